/* Checks the final display state, from a survey of what each byte of RAM is used for. */
#include <inttypes.h>

#include "hal/sim/chips/t6963c/t6963c.h"

/* Margins are the ends of rows that are longer than the panel. */
enum { IN_TEXT = 1, IN_GRAPHIC = 2, IN_MARGIN = 4, IN_GLYPH = 8 };

/* A layer as the panel sees it. In attribute mode the graphic layer has the shape of the text. */
typedef struct view {
    const char *name;
    const t6963c_layer *layer;
    unsigned stride, rows;
    uint8_t use;
    bool on;
} view;

typedef struct survey {
    t6963c *chip;
    view text, graphic;
    unsigned columns;
    uint8_t shown; /* the uses of the layers that are on */
    uint8_t uses[T6963C_RAM_SIZE];
} survey;

static unsigned address_in(const view *layer, unsigned column, unsigned row)
{
    return (uint16_t)(layer->layer->home.value + row * layer->stride + column);
}

static bool is_laid_out(const view *layer)
{
    return layer->layer->home.set && layer->layer->area.set;
}

/* Whether a program drew there, rather than clearing it or leaving it alone. */
static bool has_ink(const t6963c *chip, size_t at)
{
    return chip->written[at] ? chip->ram[at] != 0 : (chip->ram[at] & chip->known_bits[at]) != 0;
}

static void mark_layer(survey *all, const view *layer)
{
    const unsigned length = layer->stride > all->columns ? layer->stride : all->columns;
    const uint8_t margin = layer->on ? IN_MARGIN : 0;
    for (unsigned row = 0; row < layer->rows && is_laid_out(layer); row++) {
        for (unsigned column = 0; column < length; column++) {
            all->uses[address_in(layer, column, row) % T6963C_RAM_SIZE] |=
                column < all->columns ? layer->use : margin;
        }
    }
    all->shown |= layer->on ? layer->use : 0;
}

/* `all` must start as zeros. */
static void take_survey(survey *all, t6963c *chip)
{
    const unsigned rows = vit_t6963c_visible_rows(chip);
    all->chip = chip;
    all->columns = vit_t6963c_visible_columns(chip);
    all->text = (view){"text", &chip->text, chip->text.area.value,
                       rows,   IN_TEXT,     chip->display.value & SHOW_TEXT};
    all->graphic = (view){"graphic",
                          &chip->graphic,
                          chip->graphic.area.value,
                          (unsigned)chip->panel->height,
                          IN_GRAPHIC,
                          chip->display.value & SHOW_GRAPHICS};
    if (chip->mode.value == MODE_ATTRIBUTE) {
        all->graphic.stride = all->text.stride;
        all->graphic.rows = rows;
    }
    mark_layer(all, &all->text);
    mark_layer(all, &all->graphic);

    /* The whole page, since a program may load all 256 glyphs and use the ROM for half. */
    for (unsigned byte = 0; byte < T6963C_CG_PAGE && chip->offset.set; byte++) {
        all->uses[(vit_t6963c_glyph_address(chip, 0) + byte) % T6963C_RAM_SIZE] |= IN_GLYPH;
    }
}

/* The first byte with ink that has all the `wanted` uses and no `barred` one, or -1. */
static int find_ink(const survey *all, unsigned wanted, unsigned barred)
{
    for (size_t at = 0; at < T6963C_RAM_SIZE; at++) {
        if ((all->uses[at] & (wanted | barred)) == wanted && has_ink(all->chip, at)) {
            return (int)at;
        }
    }
    return -1;
}

static void require_set(const t6963c *chip, const t6963c_setting *setting, uint8_t opcode)
{
    if (!setting->set) {
        vit_chip_report_at(chip->sim, chip->display.place, RULE(UNSET),
                           "the display is on, but %s (0x%02X) was never sent",
                           chip->call.by_opcode[opcode]->name, opcode);
    }
}

static void check_registers(const survey *all)
{
    const t6963c *chip = all->chip;
    if (all->text.on) {
        require_set(chip, &chip->text.home, 0x40);
        require_set(chip, &chip->text.area, 0x41);
    }
    if (all->graphic.on) {
        require_set(chip, &chip->graphic.home, 0x42);
        require_set(chip, &chip->graphic.area, 0x43);
    }
    require_set(chip, &chip->mode, 0x80);
    if (!(chip->display.value & SHOW_CURSOR)) {
        return;
    }
    require_set(chip, &chip->cursor, 0x21);
    const unsigned column = chip->cursor.value & 0xFFU;
    const unsigned row = chip->cursor.value >> 8U;
    if (column >= all->columns || row >= all->text.rows) {
        vit_chip_report_at(
            chip->sim, chip->cursor.place, RULE(CURSOR_OFF_SCREEN),
            "SET CURSOR POINTER gives column %u, row %u; the panel has %u x %u cells", column, row,
            all->columns, all->text.rows);
    }
}

static unsigned columns_at(const t6963c *chip, unsigned pixels)
{
    return ((unsigned)chip->panel->width + pixels - 1) / pixels;
}

/* The layer's bytes ORed together, and whether any has bits 7 and 6 unlike each other. */
static unsigned bits_used(const survey *all, const view *layer, bool *top_bits_differ)
{
    unsigned bits = 0;
    for (size_t at = 0; at < T6963C_RAM_SIZE; at++) {
        if ((all->uses[at] & layer->use) && all->chip->written[at]) {
            const unsigned byte = all->chip->ram[at];
            bits |= byte;
            *top_bits_differ |= (byte >> 7 ^ byte >> 6) & 1U;
        }
    }
    return bits;
}

static void check_stride(const survey *all, const view *layer)
{
    const t6963c *chip = all->chip;
    const vit_place place = layer->layer->area.place;
    const unsigned pixels = vit_t6963c_pixels_per_byte(chip);
    const unsigned other_pixels = pixels == 8 ? 6 : 8;
    const bool suits_other = layer->stride == columns_at(chip, other_pixels);
    const bool is_picture = layer->use == IN_GRAPHIC && chip->mode.value != MODE_ATTRIBUTE;
    bool top_bits_differ = false;
    const unsigned bits = is_picture ? bits_used(all, layer, &top_bits_differ) : 0;

    /* 21 whole cells are the usual choice for 128 pixels at 6x8, where the 22nd has two pixels. */
    const unsigned needed = is_picture ? all->columns : (unsigned)chip->panel->width / pixels;
    if (suits_other && (layer->stride < needed || bits == 0x3F)) {
        vit_chip_report_at(chip->sim, place, RULE(FONT_STRAP),
                           "a %s area of %u bytes per row suits the %ux8 font, but the FS pins "
                           "select %ux8, which shows %u columns",
                           layer->name, layer->stride, other_pixels, pixels, all->columns);
    } else if (layer->stride < needed) {
        vit_chip_report_at(
            chip->sim, place, RULE(STRIDE),
            "the %s area (the stride) is %u bytes per row, but the panel is %u columns wide",
            layer->name, layer->stride, all->columns);
    } else if (pixels <= 6 && top_bits_differ) {
        vit_chip_report_at(
            chip->sim, place, RULE(FONT_STRAP),
            "graphic bytes have pixels in bits 7-6, which the %ux8 font does not show", pixels);
    }
}

static void check_contents(const survey *all, const view *layer)
{
    const t6963c *chip = all->chip;
    const unsigned first = address_in(layer, 0, 0);
    const unsigned last = address_in(layer, all->columns - 1, layer->rows - 1);
    if (first >= T6963C_RAM_SIZE || last >= T6963C_RAM_SIZE) {
        vit_chip_report_at(chip->sim, layer->layer->home.place, RULE(BEYOND_RAM),
                           "the %s area runs from its home address 0x%04X to 0x%04X, past the end "
                           "of RAM",
                           layer->name, first, last);
    }
    unsigned unwritten = 0;
    size_t lowest = 0;
    for (size_t at = T6963C_RAM_SIZE; at-- > 0;) {
        if ((all->uses[at] & layer->use) && !chip->written[at]) {
            unwritten++;
            lowest = at;
        }
    }
    if (unwritten > 0) {
        vit_chip_report_at(chip->sim, chip->display.place, RULE(UNWRITTEN),
                           "DISPLAY MODE shows the %s area, where %u bytes of RAM from 0x%04zX "
                           "were never written or cleared",
                           layer->name, unwritten, lowest);
    }
}

static void check_layer(const survey *all, const view *layer, const view *other)
{
    const t6963c *chip = all->chip;
    if (!is_laid_out(layer)) {
        return;
    }
    if (layer->on) {
        check_stride(all, layer);
        check_contents(all, layer);
        return;
    }
    /* A program that never uses a layer may leave it lying over glyphs or a spare page. */
    const unsigned glyphs = layer->use == IN_GRAPHIC ? IN_GLYPH : 0U;
    const int at = other->layer->paged ? -1 : find_ink(all, layer->use, other->use | glyphs);
    if (at >= 0) {
        vit_chip_report_at(chip->sim, chip->display.place,
                           layer->use == IN_TEXT ? RULE(TEXT_OFF) : RULE(GRAPHICS_OFF),
                           "DISPLAY MODE 0x%02X leaves the %s layer off, though it was drawn on "
                           "at 0x%04X",
                           0x90U | chip->display.value, layer->name, (unsigned)at);
    }
}

static void check_overlap(const survey *all)
{
    const unsigned both = IN_TEXT | IN_GRAPHIC;
    for (size_t at = 0; at < T6963C_RAM_SIZE && all->shown == both; at++) {
        if ((all->uses[at] & both) == both) {
            vit_chip_report_at(all->chip->sim, all->chip->graphic.home.place, RULE(OVERLAP),
                               "the text area (home 0x%04X) and the graphic area (home 0x%04X) "
                               "overlap from 0x%04zX",
                               all->chip->text.home.value, all->chip->graphic.home.value, at);
            return;
        }
    }
}

static void check_off_screen(const survey *all)
{
    const t6963c *chip = all->chip;
    if (chip->text.paged || chip->graphic.paged || chip->ram_was_read) {
        return;
    }
    /* A text layer that is off, or its glyphs, cannot explain pixels between the graphic rows. */
    int at = all->text.on ? -1 : find_ink(all, IN_MARGIN, IN_GRAPHIC);
    at = at >= 0 ? at : find_ink(all, 0, IN_TEXT | IN_GRAPHIC | IN_GLYPH);
    if (at < 0) {
        return;
    }
    const view *layer = all->graphic.on ? &all->graphic : &all->text;
    vit_chip_report_at(chip->sim, chip->written_at[at], RULE(OFF_SCREEN),
                       "the write at address 0x%04X is %s; the %s area has its home at 0x%04X, %u "
                       "rows and a stride of %u bytes, of which %u are visible",
                       (unsigned)at,
                       all->uses[at] & IN_MARGIN ? "past the right edge of the panel"
                                                 : "outside the text and graphic areas",
                       layer->name, layer->layer->home.value, layer->rows, layer->stride,
                       all->columns);
}

static bool panel_is_blank(const survey *all)
{
    for (unsigned line = 0; line < (unsigned)all->chip->panel->height; line++) {
        for (unsigned column = 0; column < all->columns; column++) {
            if (vit_t6963c_shown_byte(all->chip, column, line) != 0) {
                return false;
            }
        }
    }
    return true;
}

static void check_and_mode(const survey *all)
{
    const t6963c *chip = all->chip;
    if (!all->text.on || !all->graphic.on) {
        vit_chip_report_at(chip->sim, chip->mode.place, RULE(AND_MODE),
                           "MODE SET selects AND, but the %s layer is off",
                           all->text.on ? "graphic" : "text");
    } else if ((find_ink(all, IN_TEXT, 0) >= 0 || find_ink(all, IN_GRAPHIC, 0) >= 0) &&
               panel_is_blank(all)) {
        vit_chip_report_at(chip->sim, chip->mode.place, RULE(AND_MODE),
                           "MODE SET selects AND, and the text and graphics share no pixel");
    }
}

static void report_display_off(const t6963c *chip)
{
    const char *cause = "DISPLAY MODE has both text and graphics off";
    if (chip->display_reset) {
        cause = "a reset cleared DISPLAY MODE, and it was not sent again";
    } else if (!chip->display.set) {
        cause = "no DISPLAY MODE command ever turned it on";
    }
    vit_chip_report_at(chip->sim,
                       chip->display.set ? chip->display.place : vit_chip_place(chip->sim),
                       RULE(DISPLAY_OFF), "the display is off: %s", cause);
}

static void check_glyph(const survey *all, uint8_t code, vit_place place)
{
    const t6963c *chip = all->chip;
    const unsigned address = vit_t6963c_glyph_address(chip, code);
    unsigned uses = 0;
    bool whole = true;
    for (unsigned line = 0; line < T6963C_CELL_LINES; line++) {
        uses |= all->uses[(address + line) % T6963C_RAM_SIZE];
        whole &= chip->written[(address + line) % T6963C_RAM_SIZE];
    }
    require_set(chip, &chip->offset, 0x22);
    if (address >= T6963C_RAM_SIZE) {
        vit_chip_report_at(chip->sim, chip->offset.place, RULE(BEYOND_RAM),
                           "SET OFFSET REGISTER puts the CG RAM glyph of code 0x%02X at 0x%04X, "
                           "past the end of RAM",
                           code, address);
    }
    if (uses & all->shown) {
        vit_chip_report_at(chip->sim, place, RULE(OVERLAP),
                           "the CG RAM glyph of character code 0x%02X, at 0x%04X with offset %u, "
                           "overlaps the %s area",
                           code, address, chip->offset.value,
                           uses & all->shown & IN_TEXT ? "text" : "graphic");
    } else if (!whole) {
        vit_chip_report_at(chip->sim, place, RULE(UNDEFINED_GLYPH),
                           "character code 0x%02X takes its glyph from CG RAM at 0x%04X (offset "
                           "%u), which was never written",
                           code, address, chip->offset.value);
    }
}

static unsigned codes_between(const unsigned counts[256], unsigned first, unsigned last)
{
    unsigned total = 0;
    for (unsigned code = first; code <= last; code++) {
        total += counts[code];
    }
    return total;
}

/* ASCII has nothing below 0x20, where the ROM has digits and punctuation. Its spaces and small
 * letters fall on @ and on accented letters, which are never the bulk of real text. */
static bool reads_as_ascii(const unsigned counts[256])
{
    const unsigned unlikely = counts[' '] + codes_between(counts, 'a', 'z');
    /* Words in capitals become small letters joined by @, with no digit or full stop among them. */
    const unsigned letters = codes_between(counts, 'A', 'Z');
    const bool capitals = counts[' '] >= 2 && letters >= 3 * counts[' '];
    return codes_between(counts, 0x01, 0x1F) == 0 && codes_between(counts, 0x7F, 0xFF) == 0 &&
           ((unlikely >= 4 && unlikely * 2 > codes_between(counts, 0x20, 0x7E)) || capitals);
}

static void check_characters(const survey *all)
{
    const t6963c *chip = all->chip;
    unsigned counts[256] = {0};
    vit_place last_ink = chip->display.place;
    for (size_t at = 0; at < T6963C_RAM_SIZE; at++) {
        const uint8_t code = chip->ram[at];
        if (!(all->uses[at] & IN_TEXT) || !chip->written[at]) {
            continue;
        }
        if (counts[code]++ == 0 && vit_t6963c_code_is_in_ram(chip, code)) {
            check_glyph(all, code, chip->written_at[at]);
        }
        last_ink = code != 0 ? chip->written_at[at] : last_ink;
    }
    if (!chip->external_cg && reads_as_ascii(counts)) {
        vit_chip_report_at(chip->sim, last_ink, RULE(ASCII),
                           "the character codes in the text area look like ASCII, with no 0x20 "
                           "subtracted");
    }
}

static void check_attributes(const survey *all)
{
    const t6963c *chip = all->chip;
    if (!all->text.on || !all->graphic.on) {
        vit_chip_report_at(chip->sim, chip->mode.place, RULE(ATTRIBUTE_LAYERS),
                           "MODE SET selects text attributes, but DISPLAY MODE 0x%02X has the %s "
                           "layer off",
                           0x90U | chip->display.value, all->text.on ? "graphic" : "text");
        return;
    }
    if (chip->graphic.area.value != chip->text.area.value) {
        vit_chip_report_at(chip->sim, chip->graphic.area.place, RULE(ATTRIBUTE_STRIDE),
                           "in text attribute mode, SET GRAPHIC AREA is %u and SET TEXT AREA %u",
                           chip->graphic.area.value, chip->text.area.value);
    }
    for (size_t at = 0; at < T6963C_RAM_SIZE; at++) {
        const unsigned kind = chip->ram[at] & 7U;
        if ((all->uses[at] & IN_GRAPHIC) && chip->written[at] && kind != ATTRIBUTE_NORMAL &&
            kind != ATTRIBUTE_HIDDEN && kind != ATTRIBUTE_REVERSE) {
            vit_chip_report_at(chip->sim, chip->written_at[at], RULE(ATTRIBUTE_VALUE),
                               "0x%02X at 0x%04zX in the graphic area is not a text attribute",
                               chip->ram[at], at);
            return;
        }
    }
}

/* Other commands may have the right order, so a few words may speak against it. */
static void check_operand_order(const t6963c *chip)
{
    const unsigned word = chip->first_bad_word.value;
    if (chip->bad_words >= 2 && chip->bad_words > 2 * chip->bad_swapped_words) {
        vit_chip_report_at(chip->sim, chip->first_bad_word.place, RULE(OPERAND_ORDER),
                           "operands come with the high byte first: 0x%04X is out of range, and "
                           "0x%04X is not",
                           word, (word >> 8 | word << 8) & 0xFFFFU);
    }
}

static void check_packing(const survey *all)
{
    const t6963c *chip = all->chip;
    uint8_t bytes[T6963C_RAM_SIZE];
    unsigned rows = all->graphic.rows / 8 * 8, size = rows * all->columns;
    if (!all->graphic.on || vit_t6963c_pixels_per_byte(chip) != 8 || size > sizeof bytes) {
        return;
    }
    for (unsigned i = 0; i < size; i++) {
        bytes[i] = chip->ram[address_in(&all->graphic, i % all->columns, i / all->columns) %
                             T6963C_RAM_SIZE];
    }
    vit_mix_up_check_packing(chip->sim, chip->address_pointer.place, VIT_PACKED_IN_ROWS, bytes,
                             (int)all->columns * 8, (int)rows);
}

void vit_t6963c_check(void *model)
{
    t6963c *chip = model;
    /* A run can stop between a command and its own operands. */
    if (chip->operand_count > sizeof chip->operands) {
        vit_chip_report_at(chip->sim, chip->first_operand, RULE(LOST_DATA),
                           "%" PRIu32 " data bytes are written outside auto mode, with no command "
                           "after them",
                           chip->operand_count);
    }
    check_operand_order(chip);
    if (!(chip->display.value & (SHOW_TEXT | SHOW_GRAPHICS))) {
        report_display_off(chip);
        return;
    }
    survey all = {0};
    take_survey(&all, chip);
    check_registers(&all);
    check_layer(&all, &all.text, &all.graphic);
    check_layer(&all, &all.graphic, &all.text);
    check_overlap(&all);
    check_off_screen(&all);
    check_packing(&all);
    if (all.text.on) {
        check_characters(&all);
    }
    if (chip->mode.value == MODE_ATTRIBUTE) {
        check_attributes(&all);
    } else if (chip->mode.value == MODE_AND) {
        check_and_mode(&all);
    }
}
