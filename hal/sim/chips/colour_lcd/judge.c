/* Judges the picture that stays. */
#include "hal/sim/chips/colour_lcd/lcd.h"
#include "hal/sim/chips/colour_lcd/rules.h"

/* RAM this close to the glass is a border that modules differ on. */
enum { BORDER = 3 };

/* The RAM that the glass shows. */
typedef struct view {
    vit_lcd_range columns, rows;
    size_t dots, unwritten;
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

static view survey(const vit_lcd *lcd)
{
    view seen = {.columns = {VIT_LCD_MAX_COLUMNS, -1},
                 .rows = {VIT_LCD_MAX_ROWS, -1},
                 .common_bits = UINT32_MAX};
    vit_glass_area glass = vit_panel_spec_visible(lcd->panel);
    for (int y = glass.y; y < glass.y + glass.height; y++) {
        int row = vit_lcd_row_at(lcd, y);
        for (int x = glass.x; x < glass.x + glass.width && row != VIT_LCD_BLANK; x++) {
            int column = vit_lcd_column_at(lcd, x);
            if (column == VIT_LCD_BLANK) {
                continue;
            }
            widen(&seen.columns, column);
            widen(&seen.rows, row);
            seen.dots++;
            uint32_t cell = lcd->ram[row * lcd->size.columns + column];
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

static hidden survey_beyond(const vit_lcd *lcd, const view *seen, int margin)
{
    hidden rest = {0};
    for (int i = 0; i < lcd->size.columns * lcd->size.rows; i++) {
        int column = i % lcd->size.columns, row = i / lcd->size.columns;
        if (within(seen->columns, column, margin) && within(seen->rows, row, margin)) {
            continue;
        }
        rest.cells++;
        uint32_t cell = lcd->ram[i];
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

static bool shows_colour(const vit_lcd *lcd, const view *seen, uint32_t cell)
{
    for (int row = seen->rows.first; row <= seen->rows.last; row++) {
        for (int column = seen->columns.first; column <= seen->columns.last; column++) {
            if (lcd->ram[row * lcd->size.columns + column] == cell) {
                return true;
            }
        }
    }
    return false;
}

/* Clearing more than the glass is no mistake. */
static bool holds_a_drawing(const vit_lcd *lcd, const view *seen, const hidden *rest)
{
    return rest->varied ||
           (rest->written > 0 && rest->written < rest->cells && rest->colour != VIT_LCD_WRITTEN &&
            !shows_colour(lcd, seen, rest->colour));
}

/* Whether RAM out of sight has a colour that is neither the flat one on show nor a clear's. */
static bool marks_the_border(const vit_lcd *lcd, const view *seen)
{
    size_t marks = 0;
    size_t cells = (size_t)lcd->size.columns * (size_t)lcd->size.rows;
    for (size_t i = 0; i < cells; i++) {
        marks += lcd->ram[i] > VIT_LCD_WRITTEN && lcd->ram[i] != seen->some_bits;
    }
    return marks > 0 && marks < cells - seen->dots;
}

static void report_offset(vit_lcd *lcd, const view *seen, vit_place place)
{
    const vit_lcd_registers *reg = &lcd->reg;
    int column =
        reg->mirror_columns ? lcd->size.columns - 1 - seen->columns.last : seen->columns.first;
    int row = reg->mirror_rows ? lcd->size.rows - 1 - seen->rows.last : seen->rows.first;
    VIT_LCD_REPORT_AT(lcd, place, VIT_LCD_OFFSET,
                      "the picture has the wrong offset: with this %s, the visible area starts at "
                      "CASET %d and PASET %d",
                      lcd->variant->terms->direction, reg->exchange ? row : column,
                      reg->exchange ? column : row);
}

static void judge_placement(vit_lcd *lcd, const view *seen)
{
    const vit_lcd_history *history = &lcd->history;
    vit_glass_area glass = vit_panel_spec_visible(lcd->panel);
    if (history->scrolled || seen->dots != (size_t)glass.width * (size_t)glass.height) {
        return;
    }
    hidden near = survey_beyond(lcd, seen, 0);
    hidden far = survey_beyond(lcd, seen, BORDER);
    if (history->full_window && (history->full_columns.first != seen->columns.first ||
                                 history->full_rows.first != seen->rows.first)) {
        report_offset(lcd, seen, history->full_place);
    } else if (seen->unwritten > 0 && seen->unwritten == near.written) {
        report_offset(lcd, seen, history->last_write);
    } else if (holds_a_drawing(lcd, seen, &far) || holds_a_drawing(lcd, seen, &near)) {
        bool is_far = holds_a_drawing(lcd, seen, &far);
        const hidden *rest = is_far ? &far : &near;
        bool lost = is_far || (seen->some_bits == seen->common_bits && marks_the_border(lcd, seen));
        VIT_LCD_REPORT_AT(lcd, history->last_write, lost ? VIT_LCD_OFF_GLASS : VIT_LCD_IN_BORDER,
                          "RAMWR drew at column %d, row %d, outside the visible area of columns %d "
                          "to %d and rows %d to %d",
                          rest->column, rest->row, seen->columns.first, seen->columns.last,
                          seen->rows.first, seen->rows.last);
    }
}

static void judge_colours(vit_lcd *lcd, const view *seen)
{
    const vit_lcd_registers *reg = &lcd->reg;
    const vit_lcd_history *history = &lcd->history;
    const vit_lcd_terms *terms = lcd->variant->terms;
    if (vit_lcd_shows_negative(lcd)) {
        VIT_LCD_REPORT_AT(lcd, history->polarity,
                          history->polarity_chosen ? VIT_LCD_LEFT_INVERTED : VIT_LCD_INVERSION,
                          "the picture is inverted: this glass needs %s, and %s is in force",
                          reg->inverted ? terms->invert_off : terms->invert_on,
                          reg->inverted ? terms->invert_on : terms->invert_off);
    }
    bool swaps = reg->swap_on_write || reg->swap_on_show;
    if (swaps != lcd->panel->bgr && seen->has_red_or_blue) {
        VIT_LCD_REPORT_AT(lcd, history->direction, VIT_LCD_COLOUR_ORDER,
                          "%s sets the colour order to %s, but this glass is %s", terms->direction,
                          swaps ? "BGR" : "RGB", swaps ? "RGB" : "BGR");
    }
    if (reg->idle || reg->partial) {
        VIT_LCD_REPORT(lcd, VIT_LCD_REDUCED_MODE, "the chip is left in %s mode",
                       reg->partial ? "partial" : "idle");
    }
}

static void judge_picture(vit_lcd *lcd)
{
    view seen = survey(lcd);
    if (seen.dots == 0 || lcd->reg.all_on || lcd->reg.all_off) {
        return;
    }
    judge_colours(lcd, &seen);
    judge_placement(lcd, &seen);
    if (seen.unwritten > 0) {
        VIT_LCD_REPORT_AT(lcd, lcd->history.lit, VIT_LCD_UNWRITTEN,
                          "%zu of the %zu visible dots show RAM that was never written, the first "
                          "at x %d, y %d",
                          seen.unwritten, seen.dots, seen.first_unwritten_x,
                          seen.first_unwritten_y);
    }
}

/* A run may be stopped in the middle of a command, which is then not the driver's fault. */
static bool stream_has_paused(const vit_lcd *lcd)
{
    return vit_chip_stream_is_whole(lcd->sim) ||
           (int64_t)(vit_lcd_idle_time(lcd) - lcd->call.idle_before) >= (int64_t)VIT_SIM_MS;
}

void vit_lcd_judge(void *chip)
{
    vit_lcd *lcd = chip;
    const vit_lcd_history *history = &lcd->history;
    vit_lcd_review_call(lcd, stream_has_paused(lcd));
    if (history->misfit_bytes > history->picture_bytes / 2) {
        VIT_LCD_REPORT_AT(lcd, history->misfit_place, VIT_LCD_PIXEL_FORMAT, "%s", history->misfit);
    }
    vit_place now = vit_chip_place(lcd->sim);
    if (!lcd->reg.awake) {
        VIT_LCD_REPORT_AT(lcd, now, VIT_LCD_ASLEEP,
                          "the %s is in sleep mode: no SLPOUT came after the last reset or SLPIN",
                          lcd->panel->chip->name);
    }
    if (!lcd->reg.on) {
        VIT_LCD_REPORT_AT(lcd, now, VIT_LCD_DISPLAY_OFF, "the display is off: no %s is in force",
                          lcd->variant->terms->display_on);
    }
    lcd->variant->judge(lcd);
    judge_picture(lcd);
}
