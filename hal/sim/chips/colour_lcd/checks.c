/* Checks each memory write against its window, and then the final display state. */
#include <inttypes.h>
#include <limits.h>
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

static const struct {
    const char *name;
    unsigned bits; /* on the wire */
} formats[] = {
    [VIT_LCD_111] = {"3-bit", 4},
    [VIT_LCD_332] = {"8-bit", 8},
    [VIT_LCD_444] = {"12-bit", 12},
    [VIT_LCD_444_PAIRS] = {"12-bit", 12},
    [VIT_LCD_444_WORDS] = {"two-byte 12-bit", 16},
    [VIT_LCD_565] = {"16-bit", 16},
    [VIT_LCD_666] = {"18-bit", 24},
};

static int length_of(vit_lcd_range range)
{
    return range.last - range.first + 1;
}

/* The name of another format in which the bytes would have filled the window, or NULL. */
static const char *format_that_fits(const vit_lcd *chip, uint64_t area)
{
    static const vit_lcd_format usual[] = {VIT_LCD_565, VIT_LCD_444, VIT_LCD_666, VIT_LCD_332};
    for (size_t i = 0; i < VIT_COUNT(usual) && area >= TELLING_AREA; i++) {
        unsigned bits = formats[usual[i]].bits;
        uint64_t needed = (area * bits + 7) / 8;
        /* No TFT has 8-bit pixels, and only TFTs have 18-bit ones. */
        bool possible =
            bits != formats[chip->reg.format].bits && bits != (chip->variant->tft ? 8 : 24);
        if (possible && chip->write.bytes >= needed &&
            chip->write.bytes <= needed + (bits == 12 ? SPARE_PAIR_BYTES : 0)) {
            return formats[usual[i]].name;
        }
    }
    return NULL;
}

/* Returns whether that explains the write's length. */
static bool suspect_the_format(vit_lcd *chip, uint64_t area)
{
    const char *fitting = format_that_fits(chip, area);
    if (!fitting) {
        return false;
    }
    vit_lcd_history *history = &chip->history;
    int width = length_of(chip->reg.columns), height = length_of(chip->reg.rows);
    (void)snprintf(history->misfit, sizeof history->misfit,
                   "%" PRIu64 " bytes would fill the %dx%d window with %s pixels, but %s has the "
                   "chip in %s colour mode",
                   chip->write.bytes, width, height, fitting, chip->variant->terms->format,
                   formats[chip->reg.format].name);
    history->misfit_place = chip->call.place;
    history->misfit_bytes += chip->write.bytes;
    bool convincing = area >= CONVINCING_AREA && width >= TELLING_SIDE && height >= TELLING_SIDE;
    if (convincing) {
        VIT_LCD_REPORT(chip, VIT_LCD_PIXEL_FORMAT, "%s%s", history->misfit,
                       chip->write.pixels > area ? ", so they overrun it and wrap round" : "");
        history->misfit_bytes = 0;
    }
    return convincing;
}

static void check_addresses(vit_lcd *chip)
{
    const vit_lcd_registers *reg = &chip->reg;
    if (reg->columns.first > reg->columns.last || reg->rows.first > reg->rows.last) {
        vit_lcd_range fast = reg->rows_first ? reg->rows : reg->columns;
        bool works = chip->variant->runs_on && fast.first <= fast.last;
        VIT_LCD_REPORT(
            chip, works ? VIT_LCD_WINDOW_OPEN : VIT_LCD_WINDOW_BACKWARDS,
            "the window is backwards: CASET gave columns %d to %d, and PASET rows %d to %d",
            reg->columns.first, reg->columns.last, reg->rows.first, reg->rows.last);
    }
    vit_lcd_size size = chip->size;
    /* Drivers for TFTs open windows that are too large, and so does one for the Epson to set a
     * single pixel. Nothing else is known to work. */
    bool forbidden = !chip->variant->tft && chip->write.pixels > SPARE_PAIR &&
                     (reg->columns.last >= size.columns || reg->rows.last >= size.rows);
    if (chip->write.outside > 0 || forbidden) {
        VIT_LCD_REPORT(chip, VIT_LCD_WINDOW_RANGE,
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

/* Keeps where a full picture went, for the final check to compare with the panel. */
static void remember_full_window(vit_lcd *chip)
{
    const vit_lcd_registers *reg = &chip->reg;
    vit_lcd_range columns = reg->exchange ? reg->rows : reg->columns;
    vit_lcd_range rows = reg->exchange ? reg->columns : reg->rows;
    vit_glass_area shown = vit_panel_spec_visible(chip->panel);
    if (length_of(columns) >= shown.width && length_of(rows) >= shown.height) {
        vit_lcd_history *history = &chip->history;
        history->full_window = length_of(columns) == shown.width && length_of(rows) == shown.height;
        history->full_columns = in_ram(columns, reg->mirror_columns, chip->size.columns);
        history->full_rows = in_ram(rows, reg->mirror_rows, chip->size.rows);
        history->full_place = chip->call.place;
    }
}

static void check_excess(vit_lcd *chip, uint64_t area, bool finished)
{
    const vit_lcd_write *write = &chip->write;
    uint64_t spare = write->pixels - area;
    vit_glass_area shown = vit_panel_spec_visible(chip->panel);
    /* Exactly twice the window, at 12 bits, is a driver that sends a pair for each pixel. */
    uint64_t fewest_spare = formats[chip->reg.format].bits == 12 ? 2 * area : area;
    bool frames = area >= (uint64_t)shown.width * (uint64_t)shown.height && spare >= fewest_spare &&
                  (spare % area == 0 || !finished);
    if (spare == 1 && chip->reg.format == VIT_LCD_444_PAIRS && !write->spare_did_harm) {
        return; /* the only way to end an odd count */
    }
    const char *fitting = format_that_fits(chip, area);
    if (fitting && spare > SPARE_PAIR && !frames) {
        VIT_LCD_REPORT(chip, VIT_LCD_OVERRUN,
                       "%s overruns its %dx%d window: its %" PRIu64
                       " bytes would fill it with %s pixels, but %s has the chip in %s colour mode",
                       chip->call.row->name, length_of(chip->reg.columns),
                       length_of(chip->reg.rows), write->bytes, fitting,
                       chip->variant->terms->format, formats[chip->reg.format].name);
        return;
    }
    VIT_LCD_REPORT(chip, spare <= SPARE_PAIR || frames ? VIT_LCD_SPARE_PIXELS : VIT_LCD_OVERRUN,
                   "%s overruns its %dx%d window: %" PRIu64 " %s pixels are %" PRIu64 " too many",
                   chip->call.row->name, length_of(chip->reg.columns), length_of(chip->reg.rows),
                   write->pixels, formats[chip->reg.format].name, spare);
}

static void check_tail(vit_lcd *chip)
{
    vit_lcd_format format = chip->reg.format;
    int held = chip->write.held;
    if (format == VIT_LCD_444_PAIRS && held == 2) {
        VIT_LCD_REPORT(chip, VIT_LCD_HALF_PIXEL,
                       "%s ends on an odd pixel without the third byte of its pair",
                       chip->call.row->name);
    } else if (held > 0 && !(format == VIT_LCD_444 && held == 2)) {
        VIT_LCD_REPORT(chip, VIT_LCD_HALF_PIXEL,
                       "%s ends %d byte%s into an incomplete pixel, with %s set to %s",
                       chip->call.row->name, held, held == 1 ? "" : "s",
                       chip->variant->terms->format, formats[format].name);
    }
}

static void check_write(vit_lcd *chip, bool finished)
{
    const vit_lcd_write *write = &chip->write;
    if (chip->call.count == 0) {
        return;
    }
    check_addresses(chip);
    uint64_t area = vit_lcd_window_area(chip);
    bool filled = write->pixels >= area;
    if (filled) {
        remember_full_window(chip);
    }
    bool fits = filled && write->pixels <= area + SPARE_PAIR;
    if (!fits && finished && suspect_the_format(chip, area)) {
        return;
    }
    if (write->pixels > area) {
        check_excess(chip, area, finished);
    } else if (!filled && finished) {
        check_tail(chip);
    }
}

void vit_lcd_check_call(vit_lcd *chip, bool finished)
{
    static const vit_length_rules lengths = {.missing = &vit_lcd_rules[VIT_LCD_MISSING_PARAMETER],
                                             .omitted = &vit_lcd_rules[VIT_LCD_OMITTED_PARAMETER],
                                             .surplus = &vit_lcd_rules[VIT_LCD_SURPLUS_PARAMETER],
                                             .stray = &vit_lcd_rules[VIT_LCD_STRAY_DATA],
                                             .write_command = "RAMWR"};
    if (chip->call_checked) {
        return;
    }
    chip->call_checked = true;
    vit_decoder_flush(&chip->call);
    if (chip->call.row && chip->call.row->parameters == VIT_PIXELS) {
        check_write(chip, finished);
    } else {
        vit_decoder_check_length(&chip->call, &lengths, finished);
    }
}

/* RAM this close to the panel is a border that modules differ on. */
enum { BORDER = 3 };

/* The RAM that the panel shows. */
typedef struct view {
    vit_lcd_range columns, rows;
    size_t pixels, unwritten;
    int first_unwritten_x, first_unwritten_y;
    bool has_red_or_blue;
    uint32_t some_bits, common_bits; /* equal if it is all one colour */
} view;

/* RAM that it does not show. */
typedef struct hidden {
    size_t cells, written;
    uint32_t colour;
    bool varied;
    int column, row; /* an example */
} hidden;

static void widen(vit_lcd_range *range, int value)
{
    range->first = value < range->first ? value : range->first;
    range->last = value > range->last ? value : range->last;
}

static view survey(const vit_lcd *chip)
{
    view seen = {.columns = {INT_MAX, -1}, .rows = {INT_MAX, -1}, .common_bits = UINT32_MAX};
    vit_glass_area shown = vit_panel_spec_visible(chip->panel);
    for (int y = shown.y; y < shown.y + shown.height; y++) {
        int row = vit_lcd_row_at(chip, y);
        for (int x = shown.x; x < shown.x + shown.width && row != VIT_LCD_BLANK; x++) {
            int column = vit_lcd_column_at(chip, x);
            if (column == VIT_LCD_BLANK) {
                continue;
            }
            widen(&seen.columns, column);
            widen(&seen.rows, row);
            seen.pixels++;
            uint32_t cell = chip->ram[row * chip->size.columns + column];
            seen.some_bits |= cell;
            seen.common_bits &= cell;
            if (cell & VIT_LCD_WRITTEN) {
                seen.has_red_or_blue |= (cell >> 16 & 0xFF) != (cell & 0xFF);
            } else if (seen.unwritten++ == 0) {
                seen.first_unwritten_x = x;
                seen.first_unwritten_y = y;
            }
        }
    }
    return seen;
}

static bool within(vit_lcd_range range, int value, int margin)
{
    return value >= range.first - margin && value <= range.last + margin;
}

static hidden survey_beyond(const vit_lcd *chip, const view *seen, int margin)
{
    hidden rest = {0};
    for (int i = 0; i < chip->size.columns * chip->size.rows; i++) {
        int column = i % chip->size.columns, row = i / chip->size.columns;
        if (within(seen->columns, column, margin) && within(seen->rows, row, margin)) {
            continue;
        }
        rest.cells++;
        uint32_t cell = chip->ram[i];
        if (cell & VIT_LCD_WRITTEN &&
            (rest.written++ == 0 || (!rest.varied && cell != rest.colour))) {
            rest.varied = rest.written > 1;
            rest.colour = cell;
            rest.column = column;
            rest.row = row;
        }
    }
    return rest;
}

static bool shows_colour(const vit_lcd *chip, const view *seen, uint32_t cell)
{
    for (int row = seen->rows.first; row <= seen->rows.last; row++) {
        for (int column = seen->columns.first; column <= seen->columns.last; column++) {
            if (chip->ram[row * chip->size.columns + column] == cell) {
                return true;
            }
        }
    }
    return false;
}

/* Clearing more than the panel is no mistake. */
static bool holds_a_drawing(const vit_lcd *chip, const view *seen, const hidden *rest)
{
    return rest->varied ||
           (rest->written > 0 && rest->written < rest->cells && rest->colour != VIT_LCD_WRITTEN &&
            !shows_colour(chip, seen, rest->colour));
}

/* Whether RAM out of sight has a colour that is neither the flat one on show nor a clear's. */
static bool marks_the_border(const vit_lcd *chip, const view *seen)
{
    size_t marks = 0;
    size_t cells = (size_t)chip->size.columns * (size_t)chip->size.rows;
    for (size_t i = 0; i < cells; i++) {
        marks += chip->ram[i] > VIT_LCD_WRITTEN && chip->ram[i] != seen->some_bits;
    }
    return marks > 0 && marks < cells - seen->pixels;
}

static void report_offset(vit_lcd *chip, const view *seen, vit_place place)
{
    const vit_lcd_registers *reg = &chip->reg;
    int column =
        reg->mirror_columns ? chip->size.columns - 1 - seen->columns.last : seen->columns.first;
    int row = reg->mirror_rows ? chip->size.rows - 1 - seen->rows.last : seen->rows.first;
    VIT_LCD_REPORT_AT(chip, place, VIT_LCD_OFFSET,
                      "the picture has the wrong offset: with this %s, the visible area starts at "
                      "CASET %d and PASET %d",
                      chip->variant->terms->direction, reg->exchange ? row : column,
                      reg->exchange ? column : row);
}

static void check_placement(vit_lcd *chip, const view *seen)
{
    const vit_lcd_history *history = &chip->history;
    vit_glass_area shown = vit_panel_spec_visible(chip->panel);
    if (history->scrolled || seen->pixels != (size_t)shown.width * (size_t)shown.height) {
        return;
    }
    hidden near = survey_beyond(chip, seen, 0);
    hidden far = survey_beyond(chip, seen, BORDER);
    if (history->full_window && (history->full_columns.first != seen->columns.first ||
                                 history->full_rows.first != seen->rows.first)) {
        report_offset(chip, seen, history->full_place);
    } else if (seen->unwritten > 0 && seen->unwritten == near.written) {
        report_offset(chip, seen, history->last_write);
    } else if (holds_a_drawing(chip, seen, &far) || holds_a_drawing(chip, seen, &near)) {
        bool is_far = holds_a_drawing(chip, seen, &far);
        const hidden *rest = is_far ? &far : &near;
        bool lost =
            is_far || (seen->some_bits == seen->common_bits && marks_the_border(chip, seen));
        VIT_LCD_REPORT_AT(chip, history->last_write, lost ? VIT_LCD_OFF_PANEL : VIT_LCD_IN_BORDER,
                          "RAMWR drew at column %d, row %d, outside the visible area of columns %d "
                          "to %d and rows %d to %d",
                          rest->column, rest->row, seen->columns.first, seen->columns.last,
                          seen->rows.first, seen->rows.last);
    }
}

static void check_colours(vit_lcd *chip, const view *seen)
{
    const vit_lcd_registers *reg = &chip->reg;
    const vit_lcd_history *history = &chip->history;
    const vit_lcd_terms *terms = chip->variant->terms;
    if (vit_lcd_shows_negative(chip)) {
        VIT_LCD_REPORT_AT(chip, history->polarity,
                          history->polarity_chosen ? VIT_LCD_LEFT_INVERTED : VIT_LCD_INVERSION,
                          "the picture is inverted: this panel needs %s, and %s is in force",
                          reg->inverted ? terms->invert_off : terms->invert_on,
                          reg->inverted ? terms->invert_on : terms->invert_off);
    }
    bool swaps = reg->swap_on_write || reg->swap_on_show;
    if (swaps != chip->panel->bgr && seen->has_red_or_blue) {
        VIT_LCD_REPORT_AT(chip, history->direction, VIT_LCD_COLOUR_ORDER,
                          "%s sets the colour order to %s, but this panel is %s", terms->direction,
                          swaps ? "BGR" : "RGB", swaps ? "RGB" : "BGR");
    }
    if (reg->idle || reg->partial) {
        VIT_LCD_REPORT(chip, VIT_LCD_REDUCED_MODE, "the chip is left in %s mode",
                       reg->partial ? "partial" : "idle");
    }
}

static void check_picture(vit_lcd *chip)
{
    view seen = survey(chip);
    if (seen.pixels == 0 || chip->reg.all_on || chip->reg.all_off) {
        return;
    }
    check_colours(chip, &seen);
    check_placement(chip, &seen);
    if (seen.unwritten > 0) {
        VIT_LCD_REPORT_AT(
            chip, chip->history.lit, VIT_LCD_UNWRITTEN,
            "%zu of the %zu visible pixels show RAM that was never written, the first "
            "at x %d, y %d",
            seen.unwritten, seen.pixels, seen.first_unwritten_x, seen.first_unwritten_y);
    }
}

void vit_lcd_check(void *state)
{
    vit_lcd *chip = state;
    const vit_lcd_history *history = &chip->history;
    vit_lcd_check_call(chip, vit_chip_stream_has_paused(chip->sim, chip->idle_before));
    if (history->misfit_bytes > history->picture_bytes / 2) {
        VIT_LCD_REPORT_AT(chip, history->misfit_place, VIT_LCD_PIXEL_FORMAT, "%s", history->misfit);
    }
    vit_place now = vit_chip_place(chip->sim);
    if (!chip->reg.awake) {
        VIT_LCD_REPORT_AT(chip, now, VIT_LCD_ASLEEP,
                          "the %s is in sleep mode: no SLPOUT came after the last reset or SLPIN",
                          chip->panel->chip->name);
    }
    if (!chip->reg.on) {
        VIT_LCD_REPORT_AT(chip, now, VIT_LCD_DISPLAY_OFF, "the display is off: no %s is in force",
                          chip->variant->terms->display_on);
    }
    chip->variant->check(chip);
    check_picture(chip);
}
