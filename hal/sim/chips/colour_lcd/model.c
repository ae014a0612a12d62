/* Decoding, the window, and the way from the bytes of a memory write to the RAM. */
#include <string.h>

#include "hal/sim/chips/colour_lcd/lcd.h"

enum { RED, GREEN, BLUE };

static vit_lcd_size strapped_size(const vit_lcd_variant *variant, const vit_panel_spec *panel)
{
    vit_lcd_size size = variant->sizes[0];
    for (size_t i = 1; i < VIT_COUNT(variant->sizes) && variant->sizes[i].columns > 0; i++) {
        if (panel->column_offset + panel->width > size.columns ||
            panel->row_offset + panel->height > size.rows) {
            size = variant->sizes[i];
        }
    }
    return size;
}

static void fill_with_noise(vit_lcd *chip)
{
    size_t cells = (size_t)chip->size.columns * (size_t)chip->size.rows;
    vit_chip_noise(chip->ram, cells * sizeof chip->ram[0]);
    int bits = chip->variant->ram_bits;
    uint32_t kept = 0x010101U * (0xFFU << (8 - bits) & 0xFF);
    for (size_t i = 0; i < cells; i++) {
        uint32_t top_bits =
            (chip->variant->gray ? (chip->ram[i] & 0xFF) * 0x010101U : chip->ram[i]) & kept;
        chip->ram[i] = top_bits | (top_bits >> bits & ~kept & VIT_LCD_RGB);
    }
}

void vit_lcd_power_up(void *state, vit_sim *sim)
{
    vit_lcd *chip = state;
    chip->sim = sim;
    chip->panel = vit_chip_panel(sim);
    chip->variant = chip->panel->chip->variant;
    chip->size = strapped_size(chip->variant, chip->panel);
    vit_decoder_init(&chip->call, sim, chip);
    fill_with_noise(chip);
}

void vit_lcd_reset_registers(vit_lcd *chip)
{
    memset(&chip->reg, 0, sizeof chip->reg);
    memset(&chip->write, 0, sizeof chip->write);
    chip->history.polarity = vit_chip_place(chip->sim);
    chip->history.polarity_chosen = false;
    chip->history.was_lit = false;
    chip->variant->reset(chip);
}

void vit_lcd_reset(void *state)
{
    vit_lcd *chip = state;
    /* A reset is a fair way to abandon a command. */
    vit_lcd_check_write(chip, false);
    vit_lcd_check_call(chip, false);
    vit_decoder_reset(&chip->call);
    chip->reply = (vit_lcd_reply){0};
    vit_lcd_reset_registers(chip);
}

void vit_lcd_set_inverted(vit_lcd *chip, bool inverted)
{
    /* Shorter than a frame, nobody saw it. */
    const uint64_t seen_for = 15 * VIT_SIM_MS;
    vit_lcd_history *history = &chip->history;
    if (inverted == chip->reg.inverted) {
        return;
    }
    history->polarity_chosen |= history->was_lit && history->picture_bytes > 0 &&
                                !vit_lcd_shows_negative(chip) &&
                                chip->call.place.time - history->lit.time >= seen_for;
    history->polarity = chip->call.place;
    chip->reg.inverted = inverted;
}

/* Each address counts as soon as it is whole. */
static void set_range(vit_lcd *chip, vit_lcd_range *range)
{
    int count = (int)chip->call.count, all = chip->call.row->parameters;
    if (count == all / 2) {
        range->first = vit_decoder_value(&chip->call, 0);
    } else if (count == all) {
        range->last = vit_decoder_value(&chip->call, 1);
    }
}

void vit_lcd_set_columns(vit_lcd *chip)
{
    set_range(chip, &chip->reg.columns);
}

void vit_lcd_set_rows(vit_lcd *chip)
{
    set_range(chip, &chip->reg.rows);
}

void vit_lcd_write_from(vit_lcd *chip, int column, int row)
{
    chip->write = (vit_lcd_write){.column = column, .row = row};
}

static bool cut_to_ram(vit_lcd_range *range, int size)
{
    bool cuts = range->last == size && range->first < size;
    range->last -= cuts;
    return cuts;
}

void vit_lcd_start_write(vit_lcd *chip)
{
    vit_lcd_registers *reg = &chip->reg;
    vit_lcd_write_from(chip, reg->columns.first, reg->rows.first);
    if (!chip->variant->cuts_window) {
        return;
    }
    const vit_lcd_size size = vit_lcd_address_space(chip);
    bool cut = cut_to_ram(&reg->columns, size.columns);
    chip->write.window_was_cut = cut_to_ram(&reg->rows, size.rows) || cut;
    if (chip->write.window_was_cut) {
        VIT_LCD_REPORT(chip, VIT_LCD_WINDOW_LARGE,
                       "the window ends just past the RAM, whose last column is %d and last row %d",
                       size.columns - 1, size.rows - 1);
    }
}

void vit_lcd_set_332_table(vit_lcd *chip)
{
    size_t index = chip->call.count - 1;
    chip->reg.table[index / 8][index % 8] = vit_lcd_widen(chip->call.bytes[index + 1] & 0x0FU, 4);
}

static inline uint32_t *cell_at(vit_lcd *chip, int column_address, int row_address)
{
    const vit_lcd_registers *reg = &chip->reg;
    int column = reg->exchange ? row_address : column_address;
    int row = reg->exchange ? column_address : row_address;
    if (column >= chip->size.columns || row >= chip->size.rows) {
        return NULL;
    }
    column = reg->mirror_columns ? chip->size.columns - 1 - column : column;
    row = reg->mirror_rows ? chip->size.rows - 1 - row : row;
    return &chip->ram[row * chip->size.columns + column];
}

uint32_t *vit_lcd_cell(vit_lcd *chip, int column, int row)
{
    return column < 0 || row < 0 ? NULL : cell_at(chip, column, row);
}

/* Returns whether the address wrapped. */
static bool step(const vit_lcd *chip, int *address, vit_lcd_range range, int size)
{
    if (*address < range.last) {
        ++*address;
        return false;
    }
    bool runs_on = chip->variant->runs_on && *address > range.last && *address < size;
    *address = runs_on ? (*address + 1) % size : range.first;
    return !runs_on;
}

/* The pixels of one column address stay side by side. */
static void step_down(vit_lcd *chip)
{
    vit_lcd_write *write = &chip->write;
    int last = vit_lcd_address_pixels(chip) - 1;
    if ((write->column & last) != last) {
        write->column++;
    } else if (step(chip, &write->row, chip->reg.rows, chip->size.rows)) {
        (void)step(chip, &write->column, chip->reg.columns, chip->size.columns);
    } else {
        write->column -= last;
    }
}

/* The cell at the pointer, or NULL beyond the RAM. The pointer moves on. */
static inline uint32_t *next_cell(vit_lcd *chip)
{
    const vit_lcd_registers *reg = &chip->reg;
    vit_lcd_write *write = &chip->write;
    uint32_t *cell = cell_at(chip, write->column, write->row);
    if (reg->rows_first) {
        step_down(chip);
    } else {
        (void)(step(chip, &write->column, reg->columns, chip->size.columns) &&
               step(chip, &write->row, reg->rows, chip->size.rows));
    }
    return cell;
}

/* Returns whether the RAM held that already. */
static bool store(vit_lcd *chip, uint32_t rgb, uint64_t area)
{
    const vit_lcd_registers *reg = &chip->reg;
    vit_lcd_write *write = &chip->write;
    bool spare = write->pixels++ >= area;
    write->some_bits |= rgb;
    write->missing_bits |= ~rgb;
    if (spare && reg->stop_at_end) {
        return true;
    }
    uint32_t *cell = next_cell(chip);
    if (!cell) {
        write->outside++;
        return true;
    }
    uint32_t value = (reg->swap_on_write ? vit_lcd_swap_red_and_blue(rgb) : rgb) | VIT_LCD_WRITTEN;
    bool same = *cell == value;
    *cell = value;
    write->spare_did_harm |= spare && !same;
    return same;
}

static uint32_t rgb_of(uint32_t red, uint32_t green, uint32_t blue)
{
    return red << 16 | green << 8 | blue;
}

static uint32_t look_up(const vit_lcd_registers *reg, uint32_t red, uint32_t green, uint32_t blue)
{
    return rgb_of(reg->table[RED][red], reg->table[GREEN][green], reg->table[BLUE][blue]);
}

static uint32_t from_444(const vit_lcd_registers *reg, uint32_t pixel)
{
    uint32_t red = pixel >> 8 & 0xF, green = pixel >> 4 & 0xF, blue = pixel & 0xF;
    return reg->use_table ? look_up(reg, red, green, blue) : rgb_of(red, green, blue) * 0x11;
}

static uint32_t from_565(const vit_lcd *chip, uint32_t bytes)
{
    uint32_t pixel = chip->reg.low_byte_first ? (bytes >> 8 & 0xFF) | bytes << 8 : bytes;
    uint32_t red = pixel >> 11 & 0x1F, green = pixel >> 5 & 0x3F, blue = pixel & 0x1F;
    if (chip->variant->ram_bits == 4) {
        return rgb_of(red >> 1, green >> 2, blue >> 1) * 0x11;
    }
    return chip->reg.use_table
               ? look_up(&chip->reg, red, green, blue)
               : rgb_of(vit_lcd_widen(red, 5), vit_lcd_widen(green, 6), vit_lcd_widen(blue, 5));
}

static uint8_t reversed(uint8_t byte)
{
    unsigned result = 0;
    for (int bit = 0; bit < 8; bit++) {
        result = result << 1 | ((unsigned)byte >> bit & 1U);
    }
    return (uint8_t)result;
}

static int from_gray(const vit_lcd *chip, uint32_t bits, uint32_t pixels[4])
{
    int count = vit_lcd_address_pixels(chip);
    for (int i = 0; i < count; i++) {
        pixels[i] = (bits >> 4 * (chip->reg.reverse_nibbles ? i : count - 1 - i) & 0xF) * 0x111111;
    }
    return count;
}

/* Gives the pixels that this byte completes, and returns how many: up to four. */
static int decode(vit_lcd *chip, uint8_t byte, uint32_t pixels[4])
{
    const vit_lcd_registers *reg = &chip->reg;
    vit_lcd_write *write = &chip->write;
    uint32_t bits = write->bits = write->bits << 8 | byte;
    if (++write->held < vit_lcd_formats[reg->format].bytes) {
        if (reg->format != VIT_LCD_444 || write->held != 2) {
            return 0;
        }
        pixels[0] = from_444(reg, bits >> 4);
        return 1;
    }
    write->held = 0;
    switch (reg->format) {
    case VIT_LCD_111:
        pixels[0] = rgb_of(bits >> 5 & 1, bits >> 4 & 1, bits >> 3 & 1) * 0xFF;
        pixels[1] = rgb_of(bits >> 2 & 1, bits >> 1 & 1, bits & 1) * 0xFF;
        return 2;
    case VIT_LCD_332:
        pixels[0] = look_up(reg, bits >> 5 & 7, bits >> 2 & 7, bits & 3);
        return 1;
    case VIT_LCD_444_PAIRS:
        pixels[0] = from_444(reg, bits >> 12);
        pixels[1] = from_444(reg, bits);
        return 2;
    case VIT_LCD_565:
        pixels[0] = from_565(chip, bits);
        return 1;
    case VIT_LCD_666:
        pixels[0] = (bits & 0xFCFCFC) | (bits >> 6 & 0x030303);
        return 1;
    case VIT_LCD_666_LOW:
        pixels[0] = (bits << 2 & 0xFCFCFC) | (bits >> 4 & 0x030303);
        return 1;
    case VIT_LCD_GRAY:
    case VIT_LCD_GRAY_WORDS:
        return from_gray(chip, bits, pixels);
    default:
        pixels[0] = from_444(reg, bits);
        return 1;
    }
}

static void take_pixels(vit_lcd *chip, const uint8_t *bytes, size_t count)
{
    vit_lcd_write *write = &chip->write;
    if (write->bytes == 0) {
        bool after_command = chip->call.row && chip->call.row->parameters == VIT_PIXELS;
        write->name = after_command ? chip->call.row->name : chip->variant->terms->write;
        write->place = after_command ? chip->call.place : vit_chip_place(chip->sim);
        write->idle_before = vit_chip_idle_time(chip->sim);
        write->began_inside =
            write->column != chip->reg.columns.first || write->row != chip->reg.rows.first;
    }
    write->unchecked = true;
    uint64_t area = vit_lcd_window_area(chip);
    size_t stored = 0, unchanged = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t pixels[4];
        int whole = decode(chip, chip->reg.reverse_bits ? reversed(bytes[i]) : bytes[i], pixels);
        for (int p = 0; p < whole; p++) {
            unchanged += store(chip, pixels[p], area);
        }
        stored += (size_t)whole;
    }
    write->bytes += count;

    /* In halves of a byte, so that 12-bit pixels add up over calls of any size. */
    vit_lcd_history *history = &chip->history;
    history->unchanged_nibbles += unchanged * vit_lcd_formats[chip->reg.format].bits / 4;
    size_t wasted = history->unchanged_nibbles / 2 < count ? history->unchanged_nibbles / 2 : count;
    history->unchanged_nibbles -= 2 * wasted;
    vit_chip_count_picture(chip->sim, stored, count, wasted);

    history->picture_bytes += count;
    history->last_write = write->place;
    *(vit_lcd_writes_mirrored(chip) ? &history->mirrored_pixels : &history->upright_pixels) +=
        stored;
}

static void note_state(vit_lcd *chip)
{
    bool lit = chip->reg.awake && chip->reg.on;
    if (lit != chip->history.was_lit) {
        chip->history.was_lit = lit;
        chip->history.lit = chip->call.place;
    }
    chip->history.scrolled |= chip->reg.scrolling;
    chip->call_checked = false;
    chip->idle_before = vit_chip_idle_time(chip->sim);
}

/* Such a chip takes all data as pixels. */
static bool takes_parameters_as_commands(const vit_lcd *chip)
{
    return chip->panel->chip->commands->framing == VIT_PARAMETERS_AS_COMMANDS;
}

void vit_lcd_take_command(void *state, uint8_t opcode)
{
    vit_lcd *chip = state;
    if (takes_parameters_as_commands(chip) && vit_decoder_waits(&chip->call)) {
        (void)vit_decoder_take(&chip->call, &opcode, 1);
        note_state(chip);
        return;
    }
    if (!chip->variant->ends_write || chip->variant->ends_write(opcode)) {
        vit_lcd_check_write(chip, true);
    }
    vit_lcd_check_call(chip, true);
    chip->reply = (vit_lcd_reply){0};
    const vit_command *command = vit_decoder_start(&chip->call, opcode);
    if (chip->variant->before_command) {
        chip->variant->before_command(chip);
    }
    if (!command && takes_parameters_as_commands(chip)) {
        vit_mix_up_unknown(&chip->call, &vit_lcd_rules[VIT_SOLOMON_UNKNOWN_COMMANDS]);
    } else if (!command) {
        VIT_LCD_REPORT(chip, VIT_LCD_UNKNOWN_COMMAND, "opcode %02Xh is not a command of the %s",
                       opcode, chip->panel->chip->name);
    }
    vit_decoder_run(&chip->call);
    note_state(chip);
}

void vit_lcd_take_data(void *state, const uint8_t *bytes, size_t count)
{
    vit_lcd *chip = state;
    if (takes_parameters_as_commands(chip)) {
        if (vit_decoder_waits(&chip->call)) {
            VIT_LCD_REPORT(chip, VIT_SOLOMON_PARAMETER_AS_DATA,
                           "%s (%02Xh) waits for a parameter, but data comes, with D/C high",
                           chip->call.row->name, chip->call.bytes[0]);
        }
        vit_chip_explain_run(chip->sim, bytes, count, "pixels");
        take_pixels(chip, bytes, count);
    } else if (vit_decoder_take(&chip->call, bytes, count)) {
        take_pixels(chip, bytes, count);
    } else if (!chip->call.begun) {
        VIT_LCD_REPORT_AT(chip, vit_chip_place(chip->sim), VIT_LCD_STRAY_DATA,
                          "data came before any command");
    }
    note_state(chip);
}

void vit_lcd_answer(vit_lcd *chip, uint32_t value, unsigned size)
{
    chip->reply = (vit_lcd_reply){.value = value, .size = size, .dummy_bits = size > 1};
}

static uint8_t next_reply_byte(vit_lcd *chip)
{
    vit_lcd_reply *reply = &chip->reply;
    if (reply->size == 0 && reply->from_ram) {
        const uint32_t *cell = next_cell(chip);
        reply->value = cell ? *cell & 0xFCFCFC : 0;
        reply->size = 3;
    }
    return (uint8_t)(reply->size > 0 ? reply->value >> 8 * --reply->size : 0);
}

uint8_t vit_lcd_read(void *state, vit_byte_kind kind)
{
    vit_lcd *chip = state;
    if (kind != VIT_DATA) {
        return 0;
    }
    bool dummy = !chip->reply.begun && vit_chip_bus(chip->sim) == VIT_SIM_PARALLEL;
    chip->reply.begun = true;
    return dummy ? 0 : next_reply_byte(chip);
}

unsigned vit_lcd_serial_read(void *state, uint32_t *bits)
{
    vit_lcd *chip = state;
    vit_lcd_reply *reply = &chip->reply;
    if (reply->size == 0 && !reply->from_ram) {
        return 0;
    }
    unsigned dummy_bits = reply->begun ? 0 : reply->dummy_bits;
    reply->begun = true;
    *bits = next_reply_byte(chip);
    return dummy_bits + 8;
}
