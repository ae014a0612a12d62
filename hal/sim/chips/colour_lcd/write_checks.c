/* Checks each command's length, and each memory write against its window. */
#include <inttypes.h>
#include <stdio.h>

#include "hal/sim/chips/colour_lcd/lcd.h"

enum {
    SPARE_PAIR = 2,
    SPARE_PAIR_BYTES = 3,
    /* Smaller windows fit some format by chance too easily. */
    TELLING_AREA = 16,
    /* Some drivers open a window down to the bottom of the panel, and fill only its first row. In
     * the last few rows, that too fits a format by chance. */
    TELLING_SIDE = 5,
    CONVINCING_AREA = 1024
};

#define REPORT(chip, rule, ...) VIT_LCD_REPORT_AT(chip, (chip)->write.place, rule, __VA_ARGS__)

static const char *format_name(const vit_lcd *chip)
{
    return vit_lcd_formats[chip->reg.format].name;
}

static int width_of(const vit_lcd *chip)
{
    return vit_lcd_length(chip->reg.columns);
}

static int height_of(const vit_lcd *chip)
{
    return vit_lcd_length(chip->reg.rows);
}

static bool is_flat(const vit_lcd_write *write)
{
    return (write->some_bits & write->missing_bits & VIT_LCD_RGB) == 0;
}

/* The name of another format in which the bytes would have filled the window, or NULL. */
static const char *format_that_fits(const vit_lcd *chip, uint64_t area)
{
    static const vit_lcd_format usual[] = {VIT_LCD_565, VIT_LCD_444, VIT_LCD_666, VIT_LCD_332};
    const vit_lcd_variant *variant = chip->variant;
    const unsigned absent = variant->tft ? 8 : variant->oled ? 12 : 24;
    for (size_t i = 0; i < VIT_COUNT(usual) && area >= TELLING_AREA && !variant->gray; i++) {
        unsigned bits = vit_lcd_formats[usual[i]].bits;
        uint64_t needed = (area * bits + 7) / 8;
        if (bits != vit_lcd_formats[chip->reg.format].bits && bits != absent &&
            chip->write.bytes >= needed &&
            chip->write.bytes <= needed + (bits == 12 ? SPARE_PAIR_BYTES : 0)) {
            return vit_lcd_formats[usual[i]].name;
        }
    }
    return NULL;
}

/* Whether it is whole rows at the top of a window that may just be open down to the bottom. */
static bool may_be_a_strip(const vit_lcd *chip, uint64_t area)
{
    const vit_panel_spec *panel = chip->panel;
    int rows = chip->reg.exchange ? panel->width : panel->height;
    return chip->write.pixels < area && width_of(chip) > 0 &&
           chip->write.pixels % (uint64_t)width_of(chip) == 0 && height_of(chip) < rows &&
           chip->reg.rows.last >= rows - 1;
}

/* Returns whether that explains the write's length. */
static bool suspect_the_format(vit_lcd *chip, uint64_t area)
{
    const char *fitting = format_that_fits(chip, area);
    if (!fitting) {
        return false;
    }
    vit_lcd_history *history = &chip->history;
    int width = width_of(chip), height = height_of(chip);
    (void)snprintf(history->misfit, sizeof history->misfit,
                   "%" PRIu64 " bytes would fill the %dx%d window with %s pixels, but %s has the "
                   "chip in %s colour mode",
                   chip->write.bytes, width, height, fitting, chip->variant->terms->format,
                   format_name(chip));
    history->misfit_place = chip->write.place;
    history->misfit_bytes += chip->write.bytes;
    bool convincing = area >= CONVINCING_AREA && width >= TELLING_SIDE && height >= TELLING_SIDE &&
                      !may_be_a_strip(chip, area);
    if (convincing) {
        REPORT(chip, VIT_LCD_PIXEL_FORMAT, "%s%s", history->misfit,
               chip->write.pixels > area ? ", so they overrun it and wrap around" : "");
        history->misfit_bytes = 0;
    }
    return convincing;
}

static void report_out_of_range(vit_lcd *chip, const char *window)
{
    enum { LARGEST_OFFSET = 4 };
    const vit_lcd_registers *reg = &chip->reg;
    const vit_lcd_size size = vit_lcd_address_space(chip);
    const int excess = reg->columns.last - size.columns > reg->rows.last - size.rows
                           ? reg->columns.last - size.columns
                           : reg->rows.last - size.rows;
    const uint64_t panel_pixels = (uint64_t)chip->panel->width * (uint64_t)chip->panel->height;
    const bool clears = chip->variant->tft && is_flat(&chip->write) &&
                        chip->write.pixels - chip->write.outside >= panel_pixels;
    if (chip->variant->tft && excess >= LARGEST_OFFSET && reg->columns.last < size.rows &&
        reg->rows.last < size.columns) {
        REPORT(chip, VIT_LCD_WINDOW_RANGE,
               "the window is out of range for this rotation: %s, but MADCTL %02Xh has MV %s, so "
               "the RAM is %dx%d",
               window, chip->dcs.madctl, reg->exchange ? "set" : "clear", size.columns, size.rows);
    } else {
        REPORT(chip, clears ? VIT_LCD_WINDOW_LARGE : VIT_LCD_WINDOW_RANGE,
               "the window is out of range: %s, but the RAM ends at column %d and row %d", window,
               size.columns / vit_lcd_address_pixels(chip) - 1, size.rows - 1);
    }
}

static void check_addresses(vit_lcd *chip)
{
    const vit_lcd_registers *reg = &chip->reg;
    const vit_lcd_variant *variant = chip->variant;
    bool backwards = reg->columns.first > reg->columns.last || reg->rows.first > reg->rows.last;
    /* Drivers for TFTs open windows that are too large, and so does one for the Epson to set a
     * single pixel. Nothing else is known to work. */
    bool out_of_range =
        chip->write.outside > 0 ||
        (!variant->tft && chip->write.pixels > SPARE_PAIR &&
         (reg->columns.last >= chip->size.columns || reg->rows.last >= chip->size.rows));
    if (!backwards && !out_of_range) {
        return;
    }
    char window[128];
    int pixels = vit_lcd_address_pixels(chip);
    (void)snprintf(window, sizeof window, "%s gave columns %d to %d and %s rows %d to %d",
                   variant->terms->columns, reg->columns.first / pixels, reg->columns.last / pixels,
                   variant->terms->rows, reg->rows.first, reg->rows.last);
    if (backwards) {
        vit_lcd_range fast = reg->rows_first ? reg->rows : reg->columns;
        bool works = variant->runs_on && fast.first <= fast.last;
        REPORT(chip, works ? VIT_LCD_WINDOW_OPEN : VIT_LCD_WINDOW_BACKWARDS,
               "the window is backwards: %s", window);
    }
    if (out_of_range) {
        report_out_of_range(chip, window);
    }
}

static vit_lcd_range in_ram(vit_lcd_range range, bool mirrored, int size)
{
    return mirrored ? (vit_lcd_range){size - 1 - range.last, size - 1 - range.first} : range;
}

/* Keeps where the picture went, for the final check to compare with the panel. */
static void remember_window(vit_lcd *chip)
{
    const vit_lcd_registers *reg = &chip->reg;
    vit_lcd_history *history = &chip->history;
    const vit_lcd_box box = {
        in_ram(reg->exchange ? reg->rows : reg->columns, reg->mirror_columns, chip->size.columns),
        in_ram(reg->exchange ? reg->columns : reg->rows, reg->mirror_rows, chip->size.rows),
        chip->write.place};
    vit_screen_area shown = vit_panel_spec_visible(chip->panel);
    if (vit_lcd_length(box.columns) >= shown.width && vit_lcd_length(box.rows) >= shown.height) {
        history->full_window = box;
    }
    unsigned directions = 1U | (unsigned)reg->exchange << 1 | (unsigned)reg->mirror_columns << 2 |
                          (unsigned)reg->mirror_rows << 3;
    if (directions != history->drawn_directions) {
        history->drawn_directions = directions;
        history->drawn = box;
    }
    vit_lcd_widen_range(&history->drawn.columns, box.columns);
    vit_lcd_widen_range(&history->drawn.rows, box.rows);
}

/* Whether the pixels would fill the window if it were that much wider, and perhaps higher. */
static bool fills_with(const vit_lcd *chip, int more)
{
    int64_t width = width_of(chip) + more * vit_lcd_address_pixels(chip), height = height_of(chip);
    int64_t pixels = (int64_t)chip->write.pixels;
    return width > 1 && (pixels == width * height || pixels == width * (height + more));
}

static void check_excess(vit_lcd *chip, uint64_t area, bool finished)
{
    const vit_lcd_write *write = &chip->write;
    uint64_t spare = write->pixels - area;
    vit_screen_area shown = vit_panel_spec_visible(chip->panel);
    bool whole_panel = area >= (uint64_t)shown.width * (uint64_t)shown.height;
    /* Exactly twice the window, at 12 bits, is a driver that sends a pair for each pixel. */
    uint64_t fewest_spare = vit_lcd_formats[chip->reg.format].bits == 12 ? 2 * area : area;
    bool frames = (whole_panel || chip->variant->oled) && spare >= fewest_spare &&
                  (spare % area == 0 || !finished);
    if (spare == 1 && chip->reg.format == VIT_LCD_444_PAIRS && !write->spare_did_harm) {
        return; /* the only way to end an odd count */
    }
    const char *fitting = format_that_fits(chip, area);
    if (fitting && spare > SPARE_PAIR && !frames) {
        REPORT(chip, VIT_LCD_OVERRUN,
               "%s overruns its %dx%d window: its %" PRIu64
               " bytes would fill it with %s pixels, but %s has the chip in %s colour mode",
               write->name, width_of(chip), height_of(chip), write->bytes, fitting,
               chip->variant->terms->format, format_name(chip));
        return;
    }
    bool harmless = spare <= SPARE_PAIR || frames ||
                    (is_flat(write) && chip->reg.format != VIT_LCD_444_PAIRS &&
                     (whole_panel || write->window_was_cut));
    REPORT(chip, harmless ? VIT_LCD_SPARE_PIXELS : VIT_LCD_OVERRUN,
           "%s overruns its %dx%d window: %" PRIu64 " %s pixels are %" PRIu64 " too many%s",
           write->name, width_of(chip), height_of(chip), write->pixels, format_name(chip), spare,
           !harmless && fills_with(chip, 1) ? ", so its end is off by one" : "");
}

static void check_tail(vit_lcd *chip)
{
    vit_lcd_format format = chip->reg.format;
    int held = chip->write.held;
    if (format == VIT_LCD_444_PAIRS && held == 2) {
        REPORT(chip, VIT_LCD_HALF_PIXEL,
               "%s ends on an odd pixel without the third byte of its pair", chip->write.name);
    } else if (held > 0 && !(format == VIT_LCD_444 && held == 2)) {
        REPORT(chip, VIT_LCD_HALF_PIXEL,
               "%s ends %d byte%s into an incomplete pixel, with %s set to %s", chip->write.name,
               held, held == 1 ? "" : "s", chip->variant->terms->format, format_name(chip));
    }
}

/* Returns whether this is one of several short writes that were meant to go on from each other. */
static bool suspect_a_restart(vit_lcd *chip, uint64_t area)
{
    enum { CONVINCING_ROWS = 8, FEWEST_PIXELS = 4 };
    const uint64_t pause = 10 * VIT_SIM_MS;
    const vit_lcd_registers *reg = &chip->reg;
    const vit_lcd_write *write = &chip->write;
    vit_lcd_restarts *series = &chip->history.restarts;
    if (!vit_lcd_same_range(series->window.columns, reg->columns) ||
        !vit_lcd_same_range(series->window.rows, reg->rows) ||
        write->idle_before - series->idle_before > pause || series->pixels >= area) {
        *series = (vit_lcd_restarts){.window = {reg->columns, reg->rows, write->place}};
    }
    series->idle_before = write->idle_before;
    series->pixels += write->pixels;
    series->count++;
    bool rows = series->count >= CONVINCING_ROWS &&
                series->pixels == series->count * (uint64_t)width_of(chip);
    if (series->count > 1 && write->pixels >= FEWEST_PIXELS && (series->pixels == area || rows)) {
        REPORT(chip, VIT_LCD_RESTARTED,
               "each of %u writes restarts at the first pixel of the same %dx%d window, and "
               "overwrites the one before",
               series->count, width_of(chip), height_of(chip));
    }
    return series->count > 1;
}

static void check_shortfall(vit_lcd *chip, uint64_t area)
{
    const vit_lcd_write *write = &chip->write;
    const int width = width_of(chip), height = height_of(chip);
    const uint64_t bytes = area * vit_lcd_formats[chip->reg.format].bits / 8;
    if (width < TELLING_SIDE || write->pixels <= (uint64_t)width) {
        return;
    }
    if (fills_with(chip, -1) && write->pixels % (uint64_t)width != 0) {
        REPORT(chip, is_flat(write) ? VIT_LCD_SHORT_WRITE : VIT_LCD_WINDOW_SIZE,
               "the %dx%d window is one too wide for its %" PRIu64
               " pixels: the end that %s takes is inclusive",
               width, height, write->pixels, chip->variant->terms->columns);
    } else if (bytes > UINT16_MAX && (write->bytes == bytes % (UINT16_MAX + 1) ||
                                      write->pixels == area % (UINT16_MAX + 1))) {
        REPORT(chip, VIT_LCD_WINDOW_SIZE,
               "the %dx%d window gets only %" PRIu64 " of its %" PRIu64
               " bytes, as if a 16-bit count had overflowed",
               width, height, write->bytes, bytes);
    } else if (2 * write->bytes == bytes && area >= CONVINCING_AREA &&
               !may_be_a_strip(chip, area)) {
        REPORT(chip, VIT_LCD_SHORT_WRITE,
               "the %dx%d window gets only half of its %" PRIu64
               " bytes, as if they were counted in pixels",
               width, height, bytes);
    }
}

static void check_write(vit_lcd *chip, bool finished)
{
    const vit_lcd_write *write = &chip->write;
    check_addresses(chip);
    uint64_t area = vit_lcd_window_area(chip);
    bool filled = write->pixels >= area;
    if (filled) {
        remember_window(chip);
        chip->history.restarts.pixels = area;
    }
    if (write->began_inside && write->pixels % area == 0 && !is_flat(write)) {
        REPORT(chip, VIT_LCD_STALE_POINTER,
               "the data fills its %dx%d window, but starts part-way through it, where an earlier "
               "write left the pointer",
               width_of(chip), height_of(chip));
    }
    bool restarted = !filled && finished && suspect_a_restart(chip, area);
    bool fits = filled && write->pixels <= area + SPARE_PAIR;
    if (restarted || (!fits && finished && suspect_the_format(chip, area))) {
        return;
    }
    if (write->pixels > area) {
        check_excess(chip, area, finished);
    } else if (!filled && finished) {
        check_tail(chip);
        check_shortfall(chip, area);
    }
}

void vit_lcd_check_write(vit_lcd *chip, bool finished)
{
    if (chip->write.unchecked) {
        chip->write.unchecked = false;
        check_write(chip, finished);
    }
}

void vit_lcd_check_call(vit_lcd *chip, bool finished)
{
    if (chip->call_checked) {
        return;
    }
    chip->call_checked = true;
    vit_decoder_flush(&chip->call);
    const vit_length_rules lengths = {.missing = &vit_lcd_rules[VIT_LCD_MISSING_PARAMETER],
                                      .omitted = &vit_lcd_rules[VIT_LCD_OMITTED_PARAMETER],
                                      .surplus = &vit_lcd_rules[VIT_LCD_SURPLUS_PARAMETER],
                                      .stray = &vit_lcd_rules[VIT_LCD_STRAY_DATA],
                                      .write_command = chip->variant->terms->write};
    vit_decoder_check_length(&chip->call, &lengths, finished);
}
