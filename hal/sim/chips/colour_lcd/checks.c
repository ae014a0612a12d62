/* Checks the final display state. */

#include "hal/sim/chips/colour_lcd/lcd.h"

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

static view survey(const vit_lcd *chip)
{
    view seen = {.columns = {INT32_MAX, -1}, .rows = {INT32_MAX, -1}, .common_bits = UINT32_MAX};
    vit_screen_area shown = vit_panel_spec_visible(chip->panel);
    for (int y = shown.y; y < shown.y + shown.height; y++) {
        int row = vit_lcd_row_at(chip, y);
        for (int x = shown.x; x < shown.x + shown.width && row != VIT_LCD_BLANK; x++) {
            int column = vit_lcd_column_at(chip, x);
            if (column == VIT_LCD_BLANK) {
                continue;
            }
            vit_lcd_widen_range(&seen.columns, (vit_lcd_range){column, column});
            vit_lcd_widen_range(&seen.rows, (vit_lcd_range){row, row});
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
                      "%s %d and %s %d",
                      chip->variant->terms->direction, chip->variant->terms->columns,
                      (reg->exchange ? row : column) / vit_lcd_address_pixels(chip),
                      chip->variant->terms->rows, reg->exchange ? column : row);
}

static bool has_size(const vit_lcd_box *box, int width, int height)
{
    return vit_lcd_length(box->columns) == width && vit_lcd_length(box->rows) == height;
}

static bool is_displaced(const vit_lcd_box *box, const view *seen)
{
    return has_size(box, vit_lcd_length(seen->columns), vit_lcd_length(seen->rows)) &&
           (box->columns.first != seen->columns.first || box->rows.first != seen->rows.first);
}

/* For a picture that is incomplete or cut off: whether its size tells why. */
static void explain_by_size(vit_lcd *chip)
{
    const vit_lcd_box *drawn = &chip->history.drawn;
    const vit_panel_spec *own = chip->panel, *other = NULL;
    if (has_size(drawn, own->width, own->height)) {
        return;
    }
    if (has_size(drawn, own->height, own->width)) {
        VIT_LCD_REPORT_AT(chip, drawn->place, VIT_LCD_OTHER_MODULE,
                          "the picture has the panel's size in the other orientation: %s has the "
                          "wrong rotation for it",
                          chip->variant->terms->direction);
        return;
    }
    for (size_t i = 0; own->listed && (other = own->listed(i)); i++) {
        if (other->chip == own->chip && has_size(drawn, other->width, other->height)) {
            VIT_LCD_REPORT_AT(chip, drawn->place, VIT_LCD_OTHER_MODULE,
                              "the picture has the size of panel %s, but this one is %dx%d",
                              other->name, own->width, own->height);
            return;
        }
    }
}

static void check_placement(vit_lcd *chip, const view *seen)
{
    const vit_lcd_history *history = &chip->history;
    vit_screen_area shown = vit_panel_spec_visible(chip->panel);
    if (history->scrolled || seen->pixels != (size_t)shown.width * (size_t)shown.height) {
        return;
    }
    hidden near = survey_beyond(chip, seen, 0);
    hidden far = survey_beyond(chip, seen, BORDER);
    if (seen->unwritten > 0 || holds_a_drawing(chip, seen, &far)) {
        explain_by_size(chip);
    }
    if (is_displaced(&history->full_window, seen)) {
        report_offset(chip, seen, history->full_window.place);
    } else if (is_displaced(&history->drawn, seen)) {
        report_offset(chip, seen, history->drawn.place);
    } else if (seen->unwritten > 0 && seen->unwritten == near.written) {
        report_offset(chip, seen, history->last_write);
    } else if (holds_a_drawing(chip, seen, &far) || holds_a_drawing(chip, seen, &near)) {
        bool is_far = holds_a_drawing(chip, seen, &far);
        const hidden *rest = is_far ? &far : &near;
        bool lost =
            is_far || (seen->some_bits == seen->common_bits && marks_the_border(chip, seen));
        VIT_LCD_REPORT_AT(chip, history->last_write, lost ? VIT_LCD_OFF_PANEL : VIT_LCD_IN_BORDER,
                          "%s drew at column %d, row %d, outside the visible area of columns %d "
                          "to %d and rows %d to %d",
                          chip->variant->terms->write, rest->column, rest->row, seen->columns.first,
                          seen->columns.last, seen->rows.first, seen->rows.last);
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
                          "the picture is inverted: this panel needs %s, and %s is active",
                          reg->inverted ? terms->invert_off : terms->invert_on,
                          reg->inverted ? terms->invert_on : terms->invert_off);
    }
    bool swaps = reg->swap_on_write || reg->swap_on_show;
    if (swaps != chip->panel->bgr && seen->has_red_or_blue) {
        VIT_LCD_REPORT_AT(chip, history->direction,
                          chip->panel->swapped_by_drivers ? VIT_NOKIA_COLOUR_ORDER
                                                          : VIT_LCD_COLOUR_ORDER,
                          "%s sets the colour order to %s, but this panel is %s", terms->direction,
                          swaps ? "BGR" : "RGB", swaps ? "RGB" : "BGR");
    }
    if (reg->idle || reg->partial) {
        VIT_LCD_REPORT(chip, VIT_LCD_REDUCED_MODE, "the chip is left in %s mode",
                       reg->partial ? "partial" : "idle");
    }
}

static uint16_t as_sent(const vit_lcd *chip, int column, int row)
{
    uint32_t rgb = chip->ram[row * chip->size.columns + column] & VIT_LCD_RGB;
    rgb = chip->reg.swap_on_write ? vit_lcd_swap_red_and_blue(rgb) : rgb;
    return (uint16_t)((rgb >> 8 & 0xF800) | (rgb >> 5 & 0x07E0) | (rgb >> 3 & 0x001F));
}

static void check_byte_order(vit_lcd *chip, const view *seen)
{
    vit_byte_order_votes votes = {0};
    /* Every third column is plenty. */
    for (int row = seen->rows.first + 1; row <= seen->rows.last; row++) {
        for (int column = seen->columns.first + 1; column <= seen->columns.last; column += 3) {
            if (chip->ram[row * chip->size.columns + column] & VIT_LCD_WRITTEN) {
                vit_mix_up_vote(&votes, as_sent(chip, column, row), as_sent(chip, column - 1, row),
                                as_sent(chip, column, row - 1));
            }
        }
    }
    vit_mix_up_check_byte_order(chip->sim, chip->history.last_write, &votes);
}

static void check_picture(vit_lcd *chip)
{
    view seen = survey(chip);
    if (seen.pixels == 0 || chip->reg.all_on || chip->reg.all_off) {
        return;
    }
    check_colours(chip, &seen);
    check_placement(chip, &seen);
    if (chip->reg.format == VIT_LCD_565 && chip->variant->ram_bits == 6) {
        check_byte_order(chip, &seen);
    }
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
    bool finished = vit_chip_stream_has_paused(chip->sim, chip->idle_before);
    vit_lcd_check_write(chip, finished);
    vit_lcd_check_call(chip, finished);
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
        VIT_LCD_REPORT_AT(chip, now, VIT_LCD_DISPLAY_OFF,
                          "the display is off: %s was never sent, or was undone",
                          chip->variant->terms->display_on);
    }
    chip->variant->check(chip);
    check_picture(chip);
}
