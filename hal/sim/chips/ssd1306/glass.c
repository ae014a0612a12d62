/* From RAM to the glass. */
#include "hal/sim/chips/ssd1306/oled.h"

enum { LIT = 0xFFFFFF, HALF_THE_PADS = OLED_ROWS / 2, ROW_MASK = OLED_ROWS - 1 };

static unsigned pad_of_line(unsigned line, bool alternative)
{
    return alternative ? line / 2 + line % 2 * HALF_THE_PADS : line;
}

static unsigned line_of_pad(unsigned pad, bool alternative)
{
    return alternative ? pad % HALF_THE_PADS * 2 + pad / HALF_THE_PADS : pad;
}

static unsigned scrolled(const oled_scroll *scroll, unsigned row)
{
    if (row < scroll->fixed_rows || row >= scroll->fixed_rows + scroll->area_rows) {
        return row;
    }
    return scroll->fixed_rows + (row - scroll->fixed_rows + scroll->row_shift) % scroll->area_rows;
}

int vit_oled_row_at(const oled *chip, int y)
{
    const oled_registers *reg = &chip->reg;
    const vit_panel_spec *panel = chip->panel;
    /* Modules are built so that the reversed scan, C8h, is upright. */
    unsigned wired_line = (unsigned)(panel->height - 1 - y - panel->row_offset) & ROW_MASK;
    unsigned pad = pad_of_line(wired_line, panel->com_alternative);
    unsigned line = line_of_pad(reg->com_swapped ? pad ^ HALF_THE_PADS : pad, reg->com_alternative);
    unsigned row =
        ((reg->com_reversed ? reg->multiplex - 1 - line : line) + reg->offset) & ROW_MASK;
    if (row >= reg->multiplex) {
        return OLED_DARK_ROW;
    }
    row = scrolled(&reg->scroll, reg->zoom ? row / 2 : row);
    return (int)((row + reg->start_line) & ROW_MASK);
}

int vit_oled_segment_at(const oled *chip, int x)
{
    const vit_panel_spec *panel = chip->panel;
    int column = (panel->mirrored ? panel->width - 1 - x : x) + panel->column_offset;
    return column >= 0 && column < (int)chip->columns ? (int)chip->columns - 1 - column : -1;
}

static bool ram_bit(const oled *chip, int segment, int row)
{
    return chip->ram[row / 8][segment].bits >> (row % 8) & 1;
}

void vit_oled_render(void *state)
{
    oled *chip = state;
    const oled_registers *reg = &chip->reg;
    const vit_panel_spec *panel = chip->panel;
    uint32_t *pixel = vit_chip_canvas(chip->sim, panel->width, panel->height);
    if (!pixel) {
        return;
    }
    vit_oled_catch_up(chip);
    bool powered = reg->display_on && reg->pump_on && vit_oled_fade_level(chip) > 0;
    bool negative = reg->inverse != panel->inverted;
    for (int y = 0; y < panel->height; y++) {
        int row = powered ? vit_oled_row_at(chip, y) : OLED_DARK_ROW;
        for (int x = 0; x < panel->width; x++) {
            int segment = vit_oled_segment_at(chip, x);
            bool driven = row != OLED_DARK_ROW && segment >= 0;
            *pixel++ =
                driven && (reg->entire_on || ram_bit(chip, segment, row) != negative) ? LIT : 0;
        }
    }
}

/* By column address, as the present segment remap has it. */
void vit_oled_render_ram(void *state)
{
    oled *chip = state;
    int columns = (int)chip->columns;
    uint32_t *pixel = vit_chip_canvas(chip->sim, columns, OLED_ROWS);
    if (!pixel) {
        return;
    }
    vit_oled_catch_up(chip);
    for (int row = 0; row < OLED_ROWS; row++) {
        for (int column = 0; column < columns; column++) {
            int segment = chip->reg.segment_remap ? columns - 1 - column : column;
            *pixel++ = ram_bit(chip, segment, row) ? LIT : 0;
        }
    }
}

uint8_t vit_oled_contrast(const void *state)
{
    const oled *chip = state;
    return (uint8_t)(chip->reg.contrast * vit_oled_fade_level(chip) / ASSUMED_FADE_STEPS);
}
