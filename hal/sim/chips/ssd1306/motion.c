/* What changes by itself, frame by frame: scrolling and fading. Both are worked out from the time
 * when they are needed, and stand still while the display is off. */
#include <string.h>

#include "hal/sim/chips/ssd1306/oled.h"

enum { CLOCKS_A_ROW_AFTER_PRECHARGE = 50, FADE_FRAMES_UNIT = 8 };

uint64_t vit_oled_frame_ns(const oled *chip)
{
    const oled_registers *reg = &chip->reg;
    bool sh1106 = chip->kind == SH1106;
    int steps = (int)reg->oscillator - (sh1106 ? 5 : 8);
    int hz = (sh1106 ? 3600 : 3700) * (100 + ASSUMED_OSCILLATOR_PERCENT * steps);
    unsigned clocks = reg->phase1 + reg->phase2 + CLOCKS_A_ROW_AFTER_PRECHARGE;
    return VIT_SIM_S * reg->divider * clocks * reg->multiplex / (unsigned)hz;
}

static uint64_t frames_due(const oled *chip)
{
    uint64_t now = vit_sim_now(chip->sim);
    return chip->reg.display_on && now > chip->frame_began
               ? (now - chip->frame_began) / vit_oled_frame_ns(chip)
               : 0;
}

/* Rotates `count` cells towards the higher segments. */
static void rotate(oled_cell *cells, size_t count, size_t by)
{
    oled_cell before[SSD1306_COLUMNS];
    memcpy(before, cells, count * sizeof *cells);
    for (size_t i = 0; i < count; i++) {
        cells[(i + by) % count] = before[i];
    }
}

/* Assumed: "right" is towards the higher column addresses, under either segment remap. */
static bool moves_up_the_segments(const oled *chip, bool rightwards)
{
    return rightwards != chip->reg.segment_remap;
}

static void scroll_by(oled *chip, uint64_t steps)
{
    oled_scroll *scroll = &chip->reg.scroll;
    size_t by = (size_t)(steps % SSD1306_COLUMNS);
    for (unsigned page = scroll->first_page; page <= scroll->last_page; page++) {
        rotate(chip->ram[page], SSD1306_COLUMNS,
               moves_up_the_segments(chip, scroll->rightwards) ? by : SSD1306_COLUMNS - by);
        for (size_t segment = 0; segment < SSD1306_COLUMNS; segment++) {
            chip->ram[page][segment].history |= CELL_SCROLLED;
        }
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

void vit_oled_set_fade(oled *chip, const uint8_t *bytes)
{
    static const char *const names[] = {"off", "off", "fade out", "blink"};
    unsigned mode = bytes[1] >> 4 & 3U;
    chip->reg.fade = (oled_fade){
        .mode = mode < FADE_OUT ? FADE_OFF : (oled_fade_mode)mode,
        .frames_a_step = FADE_FRAMES_UNIT * ((bytes[1] & 0x0FU) + 1),
    };
    chip->reg.at.fade = chip->reg.at.command;
    OLED_EXPLAIN(chip, "%s, %u frames a step", names[mode], chip->reg.fade.frames_a_step);
}

static void check_set_up(oled *chip, const uint8_t *bytes, bool vertical)
{
    const char *name = vit_oled_command_name(chip);
    if (chip->reg.scroll.active) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP, "%s (%02Xh) comes while scrolling is active", name,
                    bytes[0]);
    } else if ((bytes[2] & 7) > (bytes[4] & 7)) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP, "%s (%02Xh) ends at page %u, before its start, %u",
                    name, bytes[0], bytes[4] & 7U, bytes[2] & 7U);
    } else if (!vertical && (bytes[5] != 0 || (bytes[6] & 0x7F) != 0x7F)) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP,
                    "the last two of the six parameters of %s (%02Xh) are %02Xh %02Xh, not 00h FFh",
                    name, bytes[0], bytes[5], bytes[6]);
    }
}

void vit_oled_set_up_scroll(oled *chip, const uint8_t *bytes)
{
    /* From the command table of revision 1.1. The SSD1315's differs. */
    static const unsigned assumed_intervals[] = {5, 64, 128, 256, 3, 4, 25, 2};
    oled_scroll *scroll = &chip->reg.scroll;
    bool vertical = bytes[0] >= 0x29;
    check_set_up(chip, bytes, vertical);
    scroll->set_up = true;
    scroll->rightwards = bytes[0] == 0x26 || bytes[0] == 0x29;
    scroll->first_page = bytes[2] & 7U;
    scroll->frames_a_step = assumed_intervals[bytes[3] & 7];
    scroll->last_page = bytes[4] & 7U;
    scroll->rows_a_step = vertical ? bytes[5] & 0x3FU : 0;
    scroll->frames = 0;
    OLED_EXPLAIN(chip, "pages %u to %u %s, and %u rows up, every %u frames", scroll->first_page,
                 scroll->last_page, scroll->rightwards ? "right" : "left", scroll->rows_a_step,
                 scroll->frames_a_step);
}

void vit_oled_set_scroll_area(oled *chip, const uint8_t *bytes)
{
    oled_scroll *scroll = &chip->reg.scroll;
    scroll->fixed_rows = bytes[1] & 0x3FU;
    scroll->area_rows = bytes[2] & 0x7FU;
    OLED_EXPLAIN(chip, "%u fixed rows, %u scrolling", scroll->fixed_rows, scroll->area_rows);
}

static void check_scroll_area(oled *chip)
{
    const oled_scroll *scroll = &chip->reg.scroll;
    if (scroll->fixed_rows + scroll->area_rows > chip->reg.multiplex ||
        scroll->rows_a_step >= scroll->area_rows) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP,
                    "Set Vertical Scroll Area (A3h) has %u fixed and %u scrolling rows, which does "
                    "not fit a multiplex of %u and steps of %u rows",
                    scroll->fixed_rows, scroll->area_rows, chip->reg.multiplex,
                    scroll->rows_a_step);
    }
}

void vit_oled_switch_scroll(oled *chip, const uint8_t *bytes)
{
    oled_scroll *scroll = &chip->reg.scroll;
    vit_chip_explain(chip->sim, bytes, 1, "%s", vit_oled_command_name(chip));
    if (bytes[0] == 0x2E) {
        if (scroll->active) {
            chip->reg.at.scroll = chip->reg.at.command;
        }
        scroll->active = false;
        scroll->frames = scroll->row_shift = 0;
    } else if (!scroll->set_up) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP, "Activate Scroll (2Fh) comes before any set-up");
    } else {
        scroll->active = true;
        if (scroll->rows_a_step > 0) {
            chip->reg.panned = true;
            check_scroll_area(chip);
        }
    }
}

void vit_oled_shift_content(oled *chip, const uint8_t *bytes)
{
    bool rightwards = bytes[0] == 0x2C;
    unsigned first_page = bytes[2] & 7U;
    unsigned last_page = bytes[4] & 7U;
    unsigned first = bytes[5] & 0x7FU;
    unsigned last = bytes[6] & 0x7FU;
    OLED_EXPLAIN(chip, "pages %u to %u, columns %u to %u, one step %s", first_page, last_page,
                 first, last, rightwards ? "right" : "left");
    if (first > last || first_page > last_page) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP, "Content Scroll Setup (%02Xh) ends before it starts",
                    bytes[0]);
        return;
    }
    size_t count = last - first + 1;
    size_t lowest = chip->reg.segment_remap ? SSD1306_COLUMNS - 1 - last : first;
    for (unsigned page = first_page; page <= last_page; page++) {
        rotate(&chip->ram[page][lowest], count,
               moves_up_the_segments(chip, rightwards) ? 1 : count - 1);
    }
}
