/* What is wrong with the picture that stays. */
#include <inttypes.h>

#include "hal/sim/chips/t6963c/rules.h"
#include "hal/sim/chips/t6963c/survey.h"

void vit_t6963c_require_set(const t6963c *chip, const t6963c_setting *setting, uint8_t opcode)
{
    if (!setting->set) {
        vit_chip_report_at(chip->sim, chip->display.place, RULE(UNSET),
                           "the display is on, but %s (0x%02X) was never sent",
                           vit_t6963c_command_name(opcode), opcode);
    }
}

static void judge_registers(const survey *all)
{
    const t6963c *chip = all->chip;
    if (all->text.on) {
        vit_t6963c_require_set(chip, &chip->text.home, 0x40);
        vit_t6963c_require_set(chip, &chip->text.area, 0x41);
    }
    if (all->graphic.on) {
        vit_t6963c_require_set(chip, &chip->graphic.home, 0x42);
        vit_t6963c_require_set(chip, &chip->graphic.area, 0x43);
    }
    vit_t6963c_require_set(chip, &chip->mode, 0x80);
    if (!(chip->display.value & SHOW_CURSOR)) {
        return;
    }
    vit_t6963c_require_set(chip, &chip->cursor, 0x21);
    const unsigned column = chip->cursor.value & 0xFFU;
    const unsigned row = chip->cursor.value >> 8U;
    if (column >= all->columns || row >= all->text.rows) {
        vit_chip_report_at(
            chip->sim, chip->cursor.place, RULE(CURSOR_OFF_SCREEN),
            "SET CURSOR POINTER gives column %u, row %u; the glass has %u x %u cells", column, row,
            all->columns, all->text.rows);
    }
}

static unsigned columns_at(const t6963c *chip, unsigned dots)
{
    return ((unsigned)chip->panel->width + dots - 1) / dots;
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

static void judge_stride(const survey *all, const view *layer)
{
    const t6963c *chip = all->chip;
    const vit_place place = layer->layer->area.place;
    const unsigned dots = vit_t6963c_dots_per_byte(chip);
    const unsigned other_dots = dots == 8 ? 6 : 8;
    const bool suits_other = layer->stride == columns_at(chip, other_dots);
    const bool is_picture = layer->use == IN_GRAPHIC && chip->mode.value != MODE_ATTRIBUTE;
    bool top_bits_differ = false;
    const unsigned bits = is_picture ? bits_used(all, layer, &top_bits_differ) : 0;

    /* 21 whole cells are the usual choice for 128 dots at 6x8, where the 22nd has two dots. */
    const unsigned needed = is_picture ? all->columns : (unsigned)chip->panel->width / dots;
    if (suits_other && (layer->stride < needed || bits == 0x3F)) {
        vit_chip_report_at(chip->sim, place, RULE(FONT_STRAP),
                           "a %s area of %u bytes a row suits the %ux8 font, but the FS pins "
                           "select %ux8, which shows %u columns",
                           layer->name, layer->stride, other_dots, dots, all->columns);
    } else if (layer->stride < needed) {
        vit_chip_report_at(chip->sim, place, RULE(STRIDE),
                           "the %s area (the stride) is %u bytes a row, but the glass is %u "
                           "columns wide",
                           layer->name, layer->stride, all->columns);
    } else if (dots <= 6 && top_bits_differ) {
        vit_chip_report_at(chip->sim, place, RULE(FONT_STRAP),
                           "graphic bytes have dots in bits 7-6, which the %ux8 font does not show",
                           dots);
    }
}

static void judge_contents(const survey *all, const view *layer)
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

static void judge_layer(const survey *all, const view *layer, const view *other)
{
    const t6963c *chip = all->chip;
    if (!is_laid_out(layer)) {
        return;
    }
    if (layer->on) {
        judge_stride(all, layer);
        judge_contents(all, layer);
        return;
    }
    /* A program that never uses a layer may leave it lying over glyphs or a spare page. */
    const unsigned glyphs = layer->use == IN_GRAPHIC ? IN_GLYPH : 0U;
    const int at =
        other->layer->paged ? -1 : vit_t6963c_find_ink(all, layer->use, other->use | glyphs);
    if (at >= 0) {
        vit_chip_report_at(chip->sim, chip->display.place,
                           layer->use == IN_TEXT ? RULE(TEXT_OFF) : RULE(GRAPHICS_OFF),
                           "DISPLAY MODE 0x%02X leaves the %s layer off, though it was drawn on "
                           "at 0x%04X",
                           0x90U | chip->display.value, layer->name, (unsigned)at);
    }
}

static void judge_overlap(const survey *all)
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

static void judge_off_screen(const survey *all)
{
    const t6963c *chip = all->chip;
    if (chip->text.paged || chip->graphic.paged || chip->ram_was_read) {
        return;
    }
    /* A text layer that is off, or its glyphs, cannot explain dots between the graphic rows. */
    int at = all->text.on ? -1 : vit_t6963c_find_ink(all, IN_MARGIN, IN_GRAPHIC);
    at = at >= 0 ? at : vit_t6963c_find_ink(all, 0, IN_TEXT | IN_GRAPHIC | IN_GLYPH);
    if (at < 0) {
        return;
    }
    const view *layer = all->graphic.on ? &all->graphic : &all->text;
    vit_chip_report_at(chip->sim, chip->written_at[at], RULE(OFF_SCREEN),
                       "the write at address 0x%04X is %s; the %s area has its home at 0x%04X, %u "
                       "rows and a stride of %u bytes, of which %u are visible",
                       (unsigned)at,
                       all->uses[at] & IN_MARGIN ? "past the right edge of the glass"
                                                 : "outside the text and graphic areas",
                       layer->name, layer->layer->home.value, layer->rows, layer->stride,
                       all->columns);
}

static bool glass_is_blank(const survey *all)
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

static void judge_and_mode(const survey *all)
{
    const t6963c *chip = all->chip;
    if (!all->text.on || !all->graphic.on) {
        vit_chip_report_at(chip->sim, chip->mode.place, RULE(AND_MODE),
                           "MODE SET selects AND, but the %s layer is off",
                           all->text.on ? "graphic" : "text");
    } else if ((vit_t6963c_find_ink(all, IN_TEXT, 0) >= 0 ||
                vit_t6963c_find_ink(all, IN_GRAPHIC, 0) >= 0) &&
               glass_is_blank(all)) {
        vit_chip_report_at(chip->sim, chip->mode.place, RULE(AND_MODE),
                           "MODE SET selects AND, and the text and graphics share no dot");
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

void vit_t6963c_judge(void *model)
{
    t6963c *chip = model;
    /* A run can stop between a command and its own operands. */
    if (chip->operand_count > sizeof chip->operands) {
        vit_chip_report_at(chip->sim, chip->first_operand, RULE(LOST_DATA),
                           "%" PRIu32 " data bytes are written outside auto mode, with no command "
                           "after them",
                           chip->operand_count);
    }
    if (!(chip->display.value & (SHOW_TEXT | SHOW_GRAPHICS))) {
        report_display_off(chip);
        return;
    }
    survey all = {0};
    vit_t6963c_take_survey(&all, chip);
    judge_registers(&all);
    judge_layer(&all, &all.text, &all.graphic);
    judge_layer(&all, &all.graphic, &all.text);
    judge_overlap(&all);
    judge_off_screen(&all);
    if (all.text.on) {
        vit_t6963c_judge_characters(&all);
    }
    if (chip->mode.value == MODE_ATTRIBUTE) {
        vit_t6963c_judge_attributes(&all);
    } else if (chip->mode.value == MODE_AND) {
        judge_and_mode(&all);
    }
}
