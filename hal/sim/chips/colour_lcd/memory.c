/* The window, and the way from the bytes of a memory write to the RAM. */
#include "hal/sim/chips/colour_lcd/lcd.h"

enum { RED, GREEN, BLUE };

/* Each address counts as soon as it is whole. */
static void set_range(vit_lcd *lcd, vit_lcd_range *range, size_t count)
{
    size_t all = lcd->call.command->parameters;
    if (count == all / 2) {
        range->first = vit_lcd_value(lcd, 0);
    } else if (count == all) {
        range->last = vit_lcd_value(lcd, 1);
    }
}

void vit_lcd_set_columns(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)parameters;
    set_range(lcd, &lcd->reg.columns, count);
}

void vit_lcd_set_rows(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)parameters;
    set_range(lcd, &lcd->reg.rows, count);
}

void vit_lcd_start_write(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)parameters;
    (void)count;
    lcd->write = (vit_lcd_write){.column = lcd->reg.columns.first, .row = lcd->reg.rows.first};
}

void vit_lcd_set_332_table(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    size_t index = count - 1;
    lcd->reg.table[index / 8][index % 8] = vit_lcd_widen(parameters[index] & 0x0FU, 4);
}

static uint64_t addresses_in(const vit_lcd *lcd, vit_lcd_range range, int size)
{
    bool runs_on = lcd->variant->runs_on && range.last < range.first && range.first < size;
    int count = range.last - range.first + 1 + (runs_on ? size : 0);
    return count > 0 ? (uint64_t)count : 1;
}

uint64_t vit_lcd_window_area(const vit_lcd *lcd)
{
    return addresses_in(lcd, lcd->reg.columns, lcd->size.columns) *
           addresses_in(lcd, lcd->reg.rows, lcd->size.rows);
}

bool vit_lcd_writes_mirrored(const vit_lcd *lcd)
{
    const vit_lcd_registers *reg = &lcd->reg;
    /* A driver that has the rows advance first may or may not exchange x and y itself. */
    return !reg->rows_first && (reg->exchange ^ reg->mirror_columns ^ reg->mirror_rows ^
                                reg->flip_columns ^ reg->flip_lines ^ lcd->panel->mirrored);
}

static uint32_t *cell_at_pointer(vit_lcd *lcd)
{
    const vit_lcd_registers *reg = &lcd->reg;
    int column = reg->exchange ? lcd->write.row : lcd->write.column;
    int row = reg->exchange ? lcd->write.column : lcd->write.row;
    if (column >= lcd->size.columns || row >= lcd->size.rows) {
        return NULL;
    }
    column = reg->mirror_columns ? lcd->size.columns - 1 - column : column;
    row = reg->mirror_rows ? lcd->size.rows - 1 - row : row;
    return &lcd->ram[row * lcd->size.columns + column];
}

/* Returns whether the address wrapped. */
static bool step(const vit_lcd *lcd, int *address, vit_lcd_range range, int size)
{
    if (*address < range.last) {
        ++*address;
        return false;
    }
    bool runs_on = lcd->variant->runs_on && *address > range.last && *address < size;
    *address = runs_on ? (*address + 1) % size : range.first;
    return !runs_on;
}

/* Returns whether the RAM held that already. */
static bool store(vit_lcd *lcd, uint32_t rgb, uint64_t area)
{
    const vit_lcd_registers *reg = &lcd->reg;
    vit_lcd_write *write = &lcd->write;
    bool spare = write->pixels++ >= area;
    if (spare && reg->stop_at_end) {
        return true;
    }
    uint32_t *cell = cell_at_pointer(lcd);
    if (reg->rows_first) {
        (void)(step(lcd, &write->row, reg->rows, lcd->size.rows) &&
               step(lcd, &write->column, reg->columns, lcd->size.columns));
    } else {
        (void)(step(lcd, &write->column, reg->columns, lcd->size.columns) &&
               step(lcd, &write->row, reg->rows, lcd->size.rows));
    }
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

static uint32_t from_565(const vit_lcd *lcd, uint32_t bytes)
{
    uint32_t pixel = lcd->reg.low_byte_first ? (bytes >> 8 & 0xFF) | bytes << 8 : bytes;
    uint32_t red = pixel >> 11 & 0x1F, green = pixel >> 5 & 0x3F, blue = pixel & 0x1F;
    if (lcd->variant->ram_bits == 4) {
        return rgb_of(red >> 1, green >> 2, blue >> 1) * 0x11;
    }
    return lcd->reg.use_table
               ? look_up(&lcd->reg, red, green, blue)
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

/* Gives the pixels that this byte completes, and returns how many: up to two. */
static int decode(vit_lcd *lcd, uint8_t byte, uint32_t pixels[2])
{
    static const int group_size[] = {
        [VIT_LCD_332] = 1,       [VIT_LCD_444] = 3, [VIT_LCD_444_PAIRS] = 3,
        [VIT_LCD_444_WORDS] = 2, [VIT_LCD_565] = 2, [VIT_LCD_666] = 3};
    const vit_lcd_registers *reg = &lcd->reg;
    vit_lcd_write *write = &lcd->write;
    uint32_t bits = write->bits = write->bits << 8 | byte;
    if (++write->held < group_size[reg->format]) {
        if (reg->format != VIT_LCD_444 || write->held != 2) {
            return 0;
        }
        pixels[0] = from_444(reg, bits >> 4);
        return 1;
    }
    write->held = 0;
    switch (reg->format) {
    case VIT_LCD_332:
        pixels[0] = look_up(reg, bits >> 5 & 7, bits >> 2 & 7, bits & 3);
        return 1;
    case VIT_LCD_444_PAIRS:
        pixels[0] = from_444(reg, bits >> 12);
        pixels[1] = from_444(reg, bits);
        return 2;
    case VIT_LCD_565:
        pixels[0] = from_565(lcd, bits);
        return 1;
    case VIT_LCD_666:
        pixels[0] = (bits & 0xFCFCFC) | (bits >> 6 & 0x030303);
        return 1;
    default:
        pixels[0] = from_444(reg, bits);
        return 1;
    }
}

void vit_lcd_take_pixels(vit_lcd *lcd, const uint8_t *bytes, size_t count)
{
    uint64_t area = vit_lcd_window_area(lcd);
    size_t stored = 0, unchanged = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t pixels[2];
        int whole = decode(lcd, lcd->reg.reverse_bits ? reversed(bytes[i]) : bytes[i], pixels);
        for (int p = 0; p < whole; p++) {
            unchanged += store(lcd, pixels[p], area);
        }
        stored += (size_t)whole;
    }
    lcd->write.bytes += count;

    /* In halves of a byte, so that 12-bit pixels add up over calls of any size. */
    static const unsigned nibbles[] = {
        [VIT_LCD_332] = 2,       [VIT_LCD_444] = 3, [VIT_LCD_444_PAIRS] = 3,
        [VIT_LCD_444_WORDS] = 4, [VIT_LCD_565] = 4, [VIT_LCD_666] = 6};
    vit_lcd_history *history = &lcd->history;
    history->unchanged_nibbles += unchanged * nibbles[lcd->reg.format];
    size_t wasted = history->unchanged_nibbles / 2 < count ? history->unchanged_nibbles / 2 : count;
    history->unchanged_nibbles -= 2 * wasted;
    vit_chip_count_picture(lcd->sim, stored, count, wasted);

    history->picture_bytes += count;
    history->last_write = lcd->call.place;
    *(vit_lcd_writes_mirrored(lcd) ? &history->mirrored_pixels : &history->upright_pixels) +=
        stored;
}
