/* What is wrong with the state that stays. A driver passes through most of these on its way. */
#include "hal/sim/chips/ssd1306/oled.h"

enum { FLICKER_HZ = 30 };

/* How RAM falls on the glass. Counts are of bytes. */
typedef struct survey {
    unsigned dark_rows;
    unsigned shown, unwritten, scrolled, mirrored;
    unsigned lit_in_hidden_rows, lit_beside[2]; /* below and above the glass's segments */
    unsigned written_beside[2];
} survey;

static void survey_cell(const oled *chip, oled_cell cell, uint8_t shown_rows, survey *found)
{
    bool written = cell.history & CELL_WRITTEN;
    found->lit_in_hidden_rows += written && (cell.bits & ~shown_rows);
    if (shown_rows == 0) {
        return;
    }
    bool remapped = cell.history & CELL_REMAPPED;
    found->shown++;
    found->unwritten += !written;
    found->scrolled += (cell.history & CELL_SCROLLED) && cell.bits;
    found->mirrored += written && (cell.bits & shown_rows) &&
                       (remapped != chip->reg.com_reversed) != chip->panel->mirrored;
}

static survey survey_ram(const oled *chip)
{
    survey found = {0};
    uint8_t shown_rows[OLED_PAGES] = {0};
    for (int y = 0; y < chip->panel->height; y++) {
        int row = vit_oled_row_at(chip, y);
        if (row == OLED_DARK_ROW) {
            found.dark_rows++;
        } else {
            shown_rows[row / 8] |= (uint8_t)(1U << row % 8);
        }
    }
    int highest = (int)chip->columns - 1 - chip->panel->column_offset;
    int lowest = highest - chip->panel->width + 1;
    for (size_t page = 0; page < OLED_PAGES; page++) {
        for (int segment = 0; segment < (int)chip->columns; segment++) {
            oled_cell cell = chip->ram[page][segment];
            if (segment >= lowest && segment <= highest) {
                survey_cell(chip, cell, shown_rows[page], &found);
            } else if ((cell.history & (CELL_WRITTEN | CELL_SCROLLED)) == CELL_WRITTEN) {
                found.written_beside[segment > highest]++;
                found.lit_beside[segment > highest] += cell.bits != 0;
            }
        }
    }
    return found;
}

/* A setting that no command made is reported at the end of the stream. */
static vit_place made_at(const oled *chip, vit_place place)
{
    return place.time == 0 && place.mark == 0 ? vit_chip_place(chip->sim) : place;
}

#define JUDGE(chip, setting, ...)                                                                  \
    OLED_REPORT_AT(chip, made_at(chip, (chip)->reg.at.setting), __VA_ARGS__)

static void judge_supply(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    if (!reg->was_on && chip->was_reset_while_on) {
        OLED_REPORT_AT(chip, chip->reset_place, RULE_DISPLAY_OFF,
                       "a reset turned the display off, and Set Display ON (AFh) did not follow");
    } else if (!reg->display_on) {
        JUDGE(chip, power, RULE_DISPLAY_OFF, "%s",
              reg->was_on ? "the display is asleep: Set Display OFF (AEh) came last"
                          : "the display is off: Set Display ON (AFh) was never sent");
    }
    if (reg->pump_on) {
        return;
    }
    if (chip->kind == SH1106) {
        JUDGE(chip, pump, RULE_CHARGE_PUMP,
              "Set DC-DC OFF/ON (ADh) left the charge pump off, so the panel has no supply");
    } else if (reg->sent_sh1106_pump) {
        JUDGE(chip, pump, RULE_CHARGE_PUMP,
              "the charge pump is off: ADh 8Bh starts that of an SH1106, but this SSD1306 needs "
              "Charge Pump Setting (8Dh 14h)");
    } else if (reg->pump_parameter != 0 && reg->pump_parameter != 0x10) {
        JUDGE(chip, pump, RULE_CHARGE_PUMP,
              "the charge pump is off: Charge Pump Setting (8Dh) took %02Xh as its parameter, "
              "which may be the next command",
              reg->pump_parameter);
    } else {
        JUDGE(chip, pump, RULE_CHARGE_PUMP,
              "the charge pump is off: Charge Pump Setting (8Dh) has not enabled it");
    }
}

static void judge_light(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    if (reg->entire_on) {
        JUDGE(chip, entire_on, RULE_ENTIRE_ON, "Entire Display ON (A5h) is still in force");
    }
    if (reg->contrast == 0) {
        JUDGE(chip, contrast, RULE_CONTRAST_ZERO, "Set Contrast Control (81h) left the contrast 0");
    }
    if (reg->fade.mode == FADE_OUT && vit_oled_fade_level(chip) == 0) {
        JUDGE(chip, fade, RULE_FADED_OUT, "Set Fade Out and Blinking (23h) has faded to dark");
    }
    unsigned hz = (unsigned)(VIT_SIM_S / vit_oled_frame_ns(chip));
    if (hz < FLICKER_HZ) {
        JUDGE(chip, clock, RULE_FLICKER,
              "Set Display Clock Divide Ratio (D5h) divides by %u, which gives about %u frames a "
              "second",
              reg->divider, hz);
    }
    if (reg->zoom && !reg->com_alternative) {
        JUDGE(chip, zoom, RULE_ZOOM, "Set Zoom In (D6h) is on with sequential COM pins");
    }
}

/* Each of these explains the symptoms of those after it, so only the first is reported. */
static void judge_rows(oled *chip, const survey *found)
{
    const oled_registers *reg = &chip->reg;
    const vit_panel_spec *panel = chip->panel;
    bool misplaced = !reg->panned && panel->row_offset == 0;
    if (reg->com_swapped || reg->com_alternative != panel->com_alternative) {
        JUDGE(chip, com_pins, RULE_COM_PINS,
              "Set COM Pins Hardware Configuration (DAh) is %02Xh, but this %dx%d glass needs %s",
              0x02 | reg->com_alternative << 4 | reg->com_swapped << 5, panel->width, panel->height,
              panel->com_alternative ? "12h" : "02h");
    }
    if ((int)reg->multiplex < panel->height ||
        ((int)reg->multiplex > panel->height && found->lit_in_hidden_rows > 0 && misplaced)) {
        JUDGE(chip, multiplex, RULE_MULTIPLEX,
              "Set Multiplex Ratio (A8h) drives %u rows, but the glass has %d", reg->multiplex,
              panel->height);
    } else if (reg->stray_start_line && reg->start_line != 0) {
        JUDGE(chip, start_line, RULE_WRONG_CHIP,
              "the start line is %u, because this SH1106 ran a parameter of an SSD1306 command as "
              "Set Display Start Line",
              reg->start_line);
    } else if (reg->offset != 0 && (found->dark_rows > 0 || (misplaced && reg->start_line == 0))) {
        JUDGE(chip, offset, RULE_ROW_OFFSET,
              "Set Display Offset (D3h) moves the picture by %u rows", reg->offset);
    } else if (misplaced && (reg->start_line + reg->offset) % OLED_ROWS != 0) {
        JUDGE(chip, start_line, RULE_ROW_OFFSET,
              "Set Display Start Line (%02Xh) moves the picture by %u rows", 0x40 | reg->start_line,
              reg->start_line);
    } else if (misplaced && found->lit_in_hidden_rows > 0 && !reg->zoom &&
               reg->com_alternative == panel->com_alternative) {
        JUDGE(chip, data, RULE_HIDDEN_ROWS,
              "%u bytes with lit dots lie in pages outside the %d rows of the glass",
              found->lit_in_hidden_rows, panel->height);
    }
}

static void judge_mirroring(oled *chip, const survey *found)
{
    const oled_registers *reg = &chip->reg;
    if (found->mirrored == 0) {
        return;
    }
    if ((reg->segment_remap != reg->com_reversed) != chip->panel->mirrored) {
        JUDGE(chip, direction, RULE_MIRRORED,
              "Set Segment Re-map %s with COM Output Scan Direction %s mirrors the picture",
              reg->segment_remap ? "A1h" : "A0h", reg->com_reversed ? "C8h" : "C0h");
    } else {
        JUDGE(chip, direction, RULE_REMAP_LATE,
              "%u bytes on show were written before Set Segment Re-map (%s), and stay mirrored",
              found->mirrored, reg->segment_remap ? "A1h" : "A0h");
    }
}

static void judge_contents(oled *chip, const survey *found)
{
    const vit_panel_spec *panel = chip->panel;
    bool lit_on_one_side = (found->lit_beside[0] > 0) != (found->lit_beside[1] > 0);
    bool written_on_one_side = (found->written_beside[0] > 0) != (found->written_beside[1] > 0);
    if (lit_on_one_side || (written_on_one_side && found->unwritten > 0)) {
        JUDGE(chip, data, RULE_COLUMN_OFFSET,
              "data lies beside the glass, which shows columns %d to %d of the %s's %u: the column "
              "offset is wrong%s",
              panel->column_offset, panel->column_offset + panel->width - 1, panel->chip->name,
              chip->columns, chip->kind == SH1106 ? ", as from a driver for the SSD1306" : "");
    } else if (found->unwritten > 0) {
        JUDGE(chip, power, RULE_UNWRITTEN_RAM, "%u of the %u bytes on show were never written%s",
              found->unwritten, found->shown,
              chip->reg.any_data ? "" : ": no data came at all, as if D/C were stuck low");
    }
    if (found->scrolled > 0 && !chip->reg.scroll.active) {
        JUDGE(chip, scroll, RULE_SCROLL_RESIDUE,
              "%u lit bytes that scrolling moved were not rewritten after Deactivate Scroll (2Eh)",
              found->scrolled);
    }
}

static void judge_silence(oled *chip)
{
    if (chip->was_reset_while_on) {
        OLED_REPORT_AT(chip, chip->reset_place, RULE_DISPLAY_OFF,
                       "a reset turned the display off, and no set-up followed it");
    } else if (chip->reg.any_data) {
        JUDGE(chip, data, RULE_NO_COMMANDS, "every byte came as data, as if D/C were stuck high");
    } else {
        JUDGE(chip, power, RULE_DISPLAY_OFF, "the display is off: no command reached the chip");
    }
}

void vit_oled_judge(void *state)
{
    oled *chip = state;
    const oled_registers *reg = &chip->reg;
    vit_oled_catch_up(chip);
    if (!reg->any_command) {
        judge_silence(chip);
        return;
    }
    vit_oled_judge_run(chip);
    if (reg->command_length > 0) {
        JUDGE(chip, command, RULE_MISSING_PARAMETER, "%s (%02Xh) has only %u of its %u parameters",
              vit_oled_command_name(chip), reg->command[0], (unsigned)reg->command_length - 1,
              vit_oled_find_command(chip->kind, reg->command[0])->parameters);
    }
    judge_supply(chip);
    judge_light(chip);
    survey found = survey_ram(chip);
    judge_rows(chip, &found);
    judge_mirroring(chip, &found);
    if (reg->display_on || reg->any_data) {
        judge_contents(chip, &found);
    }
}
