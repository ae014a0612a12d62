/* From RAM to the panel. Scrolling and fading are worked out from the time when they are needed,
 * and stand still while the display is off. */
#include <string.h>

#include "hal/sim/chips/ssd1306/oled.h"

enum { LIT = 0xFFFFFF, HALF_THE_PADS = 32 };

uint64_t vit_oled_frame_ns(const oled *chip)
{
    const oled_registers *reg = &chip->reg;
    const oled_variant *variant = chip->variant;
    int percent =
        100 + ASSUMED_OSCILLATOR_PERCENT * ((int)reg->oscillator - (int)variant->oscillator);
    unsigned clocks = reg->phase1 + reg->phase2 + variant->drive_clocks;
    return VIT_SIM_S * reg->divider * clocks * reg->multiplex /
           (variant->oscillator_hz / 100 * (unsigned)percent);
}

static uint64_t frames_due(const oled *chip)
{
    uint64_t now = vit_sim_now(chip->sim);
    return chip->reg.display_on && now > chip->frame_began
               ? (now - chip->frame_began) / vit_oled_frame_ns(chip)
               : 0;
}

void vit_oled_rotate(oled *chip, unsigned page, unsigned first, unsigned last, bool rightwards,
                     uint64_t steps)
{
    size_t count = last - first + 1, by = (size_t)(steps % count);
    oled_cell *cells = &chip->ram[page][chip->reg.segment_remap ? OLED_WIDTH - 1 - last : first];
    oled_cell before[OLED_WIDTH];
    memcpy(before, cells, count * sizeof *cells);
    /* Assumed: "right" is towards the higher column addresses, under either segment remap. */
    by = rightwards != chip->reg.segment_remap ? by : count - by;
    for (size_t i = 0; i < count; i++) {
        cells[(i + by) % count] = before[i];
        cells[(i + by) % count].history |= chip->reg.scroll.active ? CELL_SCROLLED : 0;
    }
}

static void scroll_by(oled *chip, uint64_t steps)
{
    oled_scroll *scroll = &chip->reg.scroll;
    for (unsigned page = scroll->first_page; page <= scroll->last_page && scroll->sideways;
         page++) {
        vit_oled_rotate(chip, page, scroll->first_column, scroll->last_column, scroll->rightwards,
                        steps);
    }
    if (scroll->area_rows > 0) {
        unsigned rows = (unsigned)(steps % scroll->area_rows) * scroll->rows_a_step;
        scroll->row_shift = (scroll->row_shift + rows) % scroll->area_rows;
    }
}

void vit_oled_catch_up(oled *chip)
{
    oled_scroll *scroll = &chip->reg.scroll;
    if (!chip->reg.display_on || (!scroll->active && chip->reg.fade.mode == FADE_OFF)) {
        chip->frame_began = vit_sim_now(chip->sim);
        return;
    }
    uint64_t frames = frames_due(chip);
    chip->frame_began += frames * vit_oled_frame_ns(chip);
    chip->reg.fade.frames += frames;
    if (scroll->active) {
        frames += scroll->frames;
        scroll->frames = (unsigned)(frames % scroll->frames_a_step);
        if (frames >= scroll->frames_a_step) {
            scroll_by(chip, frames / scroll->frames_a_step);
        }
    }
}

unsigned vit_oled_fade_level(const oled *chip)
{
    const oled_fade *fade = &chip->reg.fade;
    if (fade->mode == FADE_OFF) {
        return ASSUMED_FADE_STEPS;
    }
    uint64_t steps = (fade->frames + frames_due(chip)) / fade->frames_a_step;
    if (fade->mode == FADE_OUT) {
        return steps < ASSUMED_FADE_STEPS ? ASSUMED_FADE_STEPS - (unsigned)steps : 0;
    }
    unsigned phase = (unsigned)(steps % (2 * ASSUMED_FADE_STEPS));
    return phase < ASSUMED_FADE_STEPS ? ASSUMED_FADE_STEPS - phase : phase - ASSUMED_FADE_STEPS;
}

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

/* The RAM address that a COM line shows. */
static int scan(const oled *chip, unsigned line)
{
    const oled_registers *reg = &chip->reg;
    unsigned mask = chip->variant->rows - 1;
    unsigned row = ((reg->com_reversed ? reg->multiplex - 1 - line : line) + reg->offset) & mask;
    if (row >= reg->multiplex) {
        return OLED_DARK;
    }
    row = scrolled(&reg->scroll, reg->zoom ? row / 2 : row);
    return (int)((row + reg->start_line) & mask);
}

int vit_oled_row_at(const oled *chip, int y)
{
    const oled_registers *reg = &chip->reg;
    const vit_panel_spec *panel = chip->panel;
    int last = (int)chip->variant->rows - 1;
    if (chip->variant->transposed) {
        int segment = y + panel->row_offset;
        return segment > last ? OLED_DARK : reg->segment_remap ? last - segment : segment;
    }
    /* Modules are built so that the reversed scan, C8h, is upright. */
    unsigned wired_line = (unsigned)((panel->height - 1 - y - panel->row_offset) & last);
    unsigned pad = pad_of_line(wired_line, panel->com_alternative);
    return scan(chip,
                line_of_pad(reg->com_swapped ? pad ^ HALF_THE_PADS : pad, reg->com_alternative));
}

int vit_oled_column_at(const oled *chip, int x)
{
    const vit_panel_spec *panel = chip->panel;
    int last = (int)chip->variant->columns - 1;
    int column = (panel->mirrored ? panel->width - 1 - x : x) + panel->column_offset;
    if (chip->variant->transposed) {
        return scan(chip, (unsigned)(column & last));
    }
    return column > last ? OLED_DARK : last - column;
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
    bool powered = reg->display_on && vit_oled_has_supply(chip) && vit_oled_fade_level(chip) > 0;
    bool negative = reg->inverse != panel->inverted;
    for (int y = 0; y < panel->height; y++) {
        int row = powered ? vit_oled_row_at(chip, y) : OLED_DARK;
        for (int x = 0; x < panel->width; x++) {
            int segment = vit_oled_column_at(chip, x);
            bool driven = row != OLED_DARK && segment >= 0;
            *pixel++ =
                driven && (reg->entire_on || ram_bit(chip, segment, row) != negative) ? LIT : 0;
        }
    }
}

/* By column address, as the present segment remap has it. */
void vit_oled_render_ram(void *state)
{
    oled *chip = state;
    int columns = (int)chip->variant->columns, rows = (int)chip->variant->rows;
    uint32_t *pixel = vit_chip_canvas(chip->sim, columns, rows);
    if (!pixel) {
        return;
    }
    vit_oled_catch_up(chip);
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            int segment = vit_oled_writes_remapped(chip) ? columns - 1 - column : column;
            *pixel++ = ram_bit(chip, segment, row) ? LIT : 0;
        }
    }
}

uint8_t vit_oled_contrast(const void *state)
{
    const oled *chip = state;
    return (uint8_t)(chip->reg.contrast * vit_oled_fade_level(chip) / ASSUMED_FADE_STEPS);
}
