/* Judges a memory write against its window. */
#include <inttypes.h>
#include <stdio.h>

#include "hal/sim/chips/colour_lcd/lcd.h"
#include "hal/sim/chips/colour_lcd/rules.h"

enum {
    SPARE_PAIR = 2,
    SPARE_PAIR_BYTES = 3,
    /* Smaller windows fit some format by chance too easily. */
    TELLING_AREA = 16,
    /* Some drivers open a window down to the bottom of the glass, and fill only its first row. In
     * the last few rows, that too fits a format by chance. */
    TELLING_SIDE = 5,
    CONVINCING_AREA = 1024
};

static const struct {
    const char *name;
    unsigned bits; /* on the wire */
} formats[] = {
    [VIT_LCD_332] = {"8-bit", 8},         [VIT_LCD_444] = {"12-bit", 12},
    [VIT_LCD_444_PAIRS] = {"12-bit", 12}, [VIT_LCD_444_WORDS] = {"two-byte 12-bit", 16},
    [VIT_LCD_565] = {"16-bit", 16},       [VIT_LCD_666] = {"18-bit", 24},
};

static int length_of(vit_lcd_range range)
{
    return range.last - range.first + 1;
}

/* The name of another format in which the bytes would have filled the window, or NULL. */
static const char *format_that_fits(const vit_lcd *lcd, uint64_t area)
{
    static const vit_lcd_format usual[] = {VIT_LCD_565, VIT_LCD_444, VIT_LCD_666, VIT_LCD_332};
    for (size_t i = 0; i < VIT_COUNT(usual) && area >= TELLING_AREA; i++) {
        unsigned bits = formats[usual[i]].bits;
        uint64_t needed = (area * bits + 7) / 8;
        /* No TFT has 8-bit pixels, and only TFTs have 18-bit ones. */
        bool possible =
            bits != formats[lcd->reg.format].bits && bits != (lcd->variant->tft ? 8 : 24);
        if (possible && lcd->write.bytes >= needed &&
            lcd->write.bytes <= needed + (bits == 12 ? SPARE_PAIR_BYTES : 0)) {
            return formats[usual[i]].name;
        }
    }
    return NULL;
}

/* Returns whether that explains the write's length. */
static bool suspect_the_format(vit_lcd *lcd, uint64_t area)
{
    const char *fitting = format_that_fits(lcd, area);
    if (!fitting) {
        return false;
    }
    vit_lcd_history *history = &lcd->history;
    int width = length_of(lcd->reg.columns), height = length_of(lcd->reg.rows);
    (void)snprintf(history->misfit, sizeof history->misfit,
                   "%" PRIu64 " bytes would fill the %dx%d window with %s pixels, but %s has the "
                   "chip in %s colour mode",
                   lcd->write.bytes, width, height, fitting, lcd->variant->terms->format,
                   formats[lcd->reg.format].name);
    history->misfit_place = lcd->call.place;
    history->misfit_bytes += lcd->write.bytes;
    bool convincing = area >= CONVINCING_AREA && width >= TELLING_SIDE && height >= TELLING_SIDE;
    if (convincing) {
        VIT_LCD_REPORT(lcd, VIT_LCD_PIXEL_FORMAT, "%s%s", history->misfit,
                       lcd->write.pixels > area ? ", so they overrun it and wrap round" : "");
        history->misfit_bytes = 0;
    }
    return convincing;
}

static void review_addresses(vit_lcd *lcd)
{
    const vit_lcd_registers *reg = &lcd->reg;
    if (reg->columns.first > reg->columns.last || reg->rows.first > reg->rows.last) {
        vit_lcd_range fast = reg->rows_first ? reg->rows : reg->columns;
        bool works = lcd->variant->runs_on && fast.first <= fast.last;
        VIT_LCD_REPORT(
            lcd, works ? VIT_LCD_WINDOW_OPEN : VIT_LCD_WINDOW_BACKWARDS,
            "the window is backwards: CASET gave columns %d to %d, and PASET rows %d to %d",
            reg->columns.first, reg->columns.last, reg->rows.first, reg->rows.last);
    }
    vit_lcd_size size = lcd->size;
    /* Drivers for TFTs open windows that are too large, and so does one for the Epson to set a
     * single dot. Nothing else is known to work. */
    bool forbidden = !lcd->variant->tft && lcd->write.pixels > SPARE_PAIR &&
                     (reg->columns.last >= size.columns || reg->rows.last >= size.rows);
    if (lcd->write.outside > 0 || forbidden) {
        VIT_LCD_REPORT(lcd, VIT_LCD_WINDOW_RANGE,
                       "the window is out of range: CASET gave columns %d to %d and PASET rows %d "
                       "to %d, but the RAM ends at column %d and row %d",
                       reg->columns.first, reg->columns.last, reg->rows.first, reg->rows.last,
                       (reg->exchange ? size.rows : size.columns) - 1,
                       (reg->exchange ? size.columns : size.rows) - 1);
    }
}

static vit_lcd_range in_ram(vit_lcd_range range, bool mirrored, int size)
{
    return mirrored ? (vit_lcd_range){size - 1 - range.last, size - 1 - range.first} : range;
}

/* Keeps where a full picture went, for the judge to compare with the glass. */
static void remember_full_window(vit_lcd *lcd)
{
    const vit_lcd_registers *reg = &lcd->reg;
    vit_lcd_range columns = reg->exchange ? reg->rows : reg->columns;
    vit_lcd_range rows = reg->exchange ? reg->columns : reg->rows;
    vit_glass_area glass = vit_panel_spec_visible(lcd->panel);
    if (length_of(columns) >= glass.width && length_of(rows) >= glass.height) {
        vit_lcd_history *history = &lcd->history;
        history->full_window = length_of(columns) == glass.width && length_of(rows) == glass.height;
        history->full_columns = in_ram(columns, reg->mirror_columns, lcd->size.columns);
        history->full_rows = in_ram(rows, reg->mirror_rows, lcd->size.rows);
        history->full_place = lcd->call.place;
    }
}

static void review_excess(vit_lcd *lcd, uint64_t area, bool finished)
{
    const vit_lcd_write *write = &lcd->write;
    uint64_t spare = write->pixels - area;
    vit_glass_area glass = vit_panel_spec_visible(lcd->panel);
    /* Exactly twice the window, at 12 bits, is a driver that sends a pair for each pixel. */
    uint64_t fewest_spare = formats[lcd->reg.format].bits == 12 ? 2 * area : area;
    bool frames = area >= (uint64_t)glass.width * (uint64_t)glass.height && spare >= fewest_spare &&
                  (spare % area == 0 || !finished);
    if (spare == 1 && lcd->reg.format == VIT_LCD_444_PAIRS && !write->spare_did_harm) {
        return; /* the only way to end an odd count */
    }
    const char *fitting = format_that_fits(lcd, area);
    if (fitting && spare > SPARE_PAIR && !frames) {
        VIT_LCD_REPORT(lcd, VIT_LCD_OVERRUN,
                       "%s overruns its %dx%d window: its %" PRIu64
                       " bytes would fill it with %s pixels, but %s has the chip in %s colour mode",
                       lcd->call.command->name, length_of(lcd->reg.columns),
                       length_of(lcd->reg.rows), write->bytes, fitting, lcd->variant->terms->format,
                       formats[lcd->reg.format].name);
        return;
    }
    VIT_LCD_REPORT(lcd, spare <= SPARE_PAIR || frames ? VIT_LCD_SPARE_PIXELS : VIT_LCD_OVERRUN,
                   "%s overruns its %dx%d window: %" PRIu64 " %s pixels are %" PRIu64 " too many",
                   lcd->call.command->name, length_of(lcd->reg.columns), length_of(lcd->reg.rows),
                   write->pixels, formats[lcd->reg.format].name, spare);
}

static void review_tail(vit_lcd *lcd)
{
    vit_lcd_format format = lcd->reg.format;
    int held = lcd->write.held;
    if (format == VIT_LCD_444_PAIRS && held == 2) {
        VIT_LCD_REPORT(lcd, VIT_LCD_HALF_PIXEL,
                       "%s ends on an odd pixel without the third byte of its pair",
                       lcd->call.command->name);
    } else if (held > 0 && !(format == VIT_LCD_444 && held == 2)) {
        VIT_LCD_REPORT(lcd, VIT_LCD_HALF_PIXEL,
                       "%s ends %d byte%s into an incomplete pixel, with %s set to %s",
                       lcd->call.command->name, held, held == 1 ? "" : "s",
                       lcd->variant->terms->format, formats[format].name);
    }
}

void vit_lcd_review_write(vit_lcd *lcd, bool finished)
{
    const vit_lcd_write *write = &lcd->write;
    if (lcd->call.count == 0) {
        return;
    }
    review_addresses(lcd);
    uint64_t area = vit_lcd_window_area(lcd);
    bool filled = write->pixels >= area;
    if (filled) {
        remember_full_window(lcd);
    }
    bool fits = filled && write->pixels <= area + SPARE_PAIR;
    if (!fits && finished && suspect_the_format(lcd, area)) {
        return;
    }
    if (write->pixels > area) {
        review_excess(lcd, area, finished);
    } else if (!filled && finished) {
        review_tail(lcd);
    }
}
