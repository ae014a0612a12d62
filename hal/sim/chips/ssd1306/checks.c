/* Checks runs of data, and the final display state. A driver passes through most of the bad states
 * on its way, so only the last one counts. */
#include "hal/sim/chips/ssd1306/oled.h"

enum { FLICKER_HZ = 30, SH1106_OFFSET = 2 };

static bool window_is_backwards(const oled_registers *reg)
{
    return reg->column_start > reg->column_end || reg->page_start > reg->page_end;
}

static uint64_t window_bytes(const oled_registers *reg)
{
    return (uint64_t)(reg->column_end - reg->column_start + 1) *
           (reg->page_end - reg->page_start + 1);
}

void vit_oled_check_addressing(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    if (chip->variant->solomon && reg->addressed &&
        reg->run.by_window == (reg->mode == MODE_PAGE)) {
        OLED_REPORT(chip, reg->run.by_window ? RULE_WINDOW_IN_PAGE_MODE : RULE_PAGE_COMMAND_MODE,
                    "%s (%02Xh) places data %s page addressing mode",
                    chip->call.by_opcode[reg->address_opcode]->name, reg->address_opcode,
                    reg->run.by_window ? "in" : "outside");
    }
    if (reg->column >= chip->variant->columns) {
        OLED_REPORT(chip, RULE_BAD_ADDRESS, "data is written at column %u, but the last is %u",
                    reg->column, chip->variant->columns - 1);
    } else if (reg->mode != MODE_PAGE && window_is_backwards(reg)) {
        OLED_REPORT(chip, RULE_BAD_ADDRESS,
                    "data is written into a window that ends before it starts (Set Column Address "
                    "%u-%u, Set Page Address %u-%u)",
                    reg->column_start, reg->column_end, reg->page_start, reg->page_end);
    }
    if (reg->column & reg->stray_column_bits) {
        OLED_REPORT(chip, RULE_WRONG_CHIP,
                    "data starts at column %u, because this %s ran the parameters of SSD1306 "
                    "commands, such as %02Xh, as column addresses",
                    reg->column, chip->panel->chip->name, reg->foreign_opcode);
    }
}

/* Zeros or equal pages overwrite nothing, but so many still show what the driver expects. */
static void check_page_run(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    const oled_run *run = &reg->run;
    if (run->bytes >= 2 * (uint64_t)OLED_WIDTH && !run->overwrote) {
        OLED_REPORT_AT(chip, run->place, RULE_PAGE_OVERRUN,
                       "%u bytes of data all wrap around in page %u: Set Memory Addressing Mode "
                       "(20h) has not taken the chip out of page mode",
                       (unsigned)run->bytes, reg->page);
    } else if (run->by_window && reg->column_end < OLED_WIDTH - 1 &&
               run->first_column <= reg->column_end &&
               run->first_column + run->bytes > reg->column_end + 1) {
        OLED_REPORT_AT(chip, run->place, RULE_PAGE_OVERRUN,
                       "data runs past the window of Set Column Address (21h), %u-%u, which page "
                       "addressing mode ignores",
                       reg->column_start, reg->column_end);
    }
}

static void check_window_run(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    const oled_run *run = &reg->run;
    uint64_t size = window_bytes(reg);
    unsigned lap = reg->mode == MODE_VERTICAL ? reg->page_end - reg->page_start + 1
                                              : reg->column_end - reg->column_start + 1;
    if (run->by_page && run->has_pixels && run->bytes > lap && run->bytes <= OLED_WIDTH) {
        OLED_REPORT_AT(
            chip, run->place, RULE_OTHER_MODE,
            "%u bytes are addressed to page %u as in page mode, but %s", (unsigned)run->bytes,
            run->first_page,
            reg->mode == MODE_VERTICAL
                ? "the chip is in vertical addressing mode (20h 01h), so they run downwards"
                : "the chip is in horizontal addressing mode, and wraps them in the "
                  "window of an earlier Set Column Address (21h)");
    }
    /* Drivers leave a window open to the right edge, but have no reason to end it anywhere else. */
    unsigned columns = reg->column_end - reg->column_start, pages = reg->page_end - reg->page_start;
    if (run->by_window && reg->mode == MODE_HORIZONTAL && run->has_pixels && columns >= 4 &&
        (int)columns + 1 != chip->panel->width && reg->column_end < OLED_WIDTH - 1 &&
        run->bytes > columns + 1 && run->bytes % (columns + 1) != 0 &&
        (run->bytes == (uint64_t)columns * pages ||
         run->bytes == (uint64_t)columns * (pages + 1))) {
        OLED_REPORT_AT(chip, run->place, RULE_WINDOW_SIZE,
                       "the window of Set Column Address (21h), %u-%u, is one too wide for its %u "
                       "bytes: its end is inclusive",
                       reg->column_start, reg->column_end, (unsigned)run->bytes);
    }
    uint64_t frame = (uint64_t)chip->panel->width * (uint64_t)chip->panel->height / 8;
    /* After more laps it is a stream of frames, which may be cut anywhere. */
    bool spills = run->overwrote && run->bytes < 2 * size;
    if (run->bytes > size && (spills || run->bytes == frame)) {
        OLED_REPORT_AT(chip, run->place, RULE_WINDOW_OVERRUN,
                       "%u bytes of data go into a window of %u (Set Column Address %u-%u, Set "
                       "Page Address %u-%u)",
                       (unsigned)run->bytes, (unsigned)size, reg->column_start, reg->column_end,
                       reg->page_start, reg->page_end);
    }
}

/* Returns whether the run is one whole page from a later column. Some SH1107 modules are wired so.
 */
static bool check_shifted_page(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    const oled_run *run = &reg->run;
    const bool transposed = chip->variant->transposed;
    const bool shifted = run->first_column > 0 && run->bytes == OLED_WIDTH && !run->by_window &&
                         reg->mode != MODE_VERTICAL && chip->variant->columns == OLED_WIDTH;
    if (!shifted || (transposed && (int)run->first_column == chip->panel->column_offset)) {
        return shifted;
    }
    if (!transposed && run->first_column == SH1106_OFFSET) {
        OLED_REPORT_AT(chip, run->place, RULE_WRONG_CHIP,
                       "a page of 128 bytes starts at column 2, the offset of an SH1106; on this "
                       "%s it is shifted, and two bytes wrap around",
                       chip->panel->chip->name);
    } else if (transposed) {
        OLED_REPORT_AT(chip, run->place, RULE_COLUMN_OFFSET,
                       "a page of 128 bytes starts at column %u and wraps around, which suits a "
                       "module with column-offset=%u, not this one",
                       run->first_column, run->first_column);
    } else if (run->has_pixels && (run->by_page || reg->mode == MODE_PAGE)) {
        OLED_REPORT_AT(
            chip, run->place, RULE_COLUMN_OFFSET,
            "a page of 128 bytes starts at column %u and wraps around: the column offset is wrong",
            run->first_column);
    } else {
        return false;
    }
    return true;
}

static void check_wrap(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    if (!reg->run.overwrote || !reg->run.lapped) {
        return;
    }
    if (reg->mode == MODE_PAGE) {
        OLED_REPORT_AT(chip, reg->run.place, RULE_PAGE_OVERRUN,
                       "data runs past column 127 in page addressing mode, and wraps to the start "
                       "of the same page, %u",
                       reg->page);
    } else if (!chip->variant->solomon) {
        OLED_REPORT_AT(chip, reg->run.place, RULE_PAGE_OVERRUN,
                       "data runs past page 15 in vertical addressing mode, and wraps to the top "
                       "of the same column, %u",
                       reg->column);
    }
}

void vit_oled_check_run(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    if (check_shifted_page(chip)) {
        return;
    }
    check_wrap(chip);
    if (!chip->variant->solomon) {
        return;
    }
    if (reg->mode == MODE_PAGE) {
        check_page_run(chip);
    } else if (!window_is_backwards(reg)) {
        check_window_run(chip);
    }
}

void vit_oled_check_burst(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    const oled_burst *burst = &reg->burst;
    if (!chip->variant->solomon || reg->mode == MODE_PAGE || window_is_backwards(reg) ||
        !burst->began_inside || !burst->varied) {
        return;
    }
    uint64_t size = window_bytes(reg);
    if (burst->bytes >= size && (burst->bytes % size == 0 || burst->after_set_up)) {
        OLED_REPORT_AT(chip, burst->place, RULE_STALE_POINTER,
                       "a whole frame starts at column %u of page %u, where earlier data left the "
                       "pointer: %s",
                       burst->column, burst->page,
                       burst->after_set_up ? "the init sequence was repeated in mid-frame, as "
                                             "after a restart, without 21h and 22h"
                       : burst->column == reg->column_start ? "no Set Page Address (22h) came"
                                                            : "no Set Column Address (21h) came");
    }
}

/* Frames with no commands between them stay in place only if each fills the window exactly. */
void vit_oled_check_pause(oled *chip)
{
    enum { NEAR_MISS = 8 };
    const oled_registers *reg = &chip->reg;
    oled_burst *burst = &chip->reg.burst;
    const uint64_t idle = vit_chip_idle_time(chip->sim);
    const bool paused = burst->bytes > 0 && idle - burst->idle_before > 5 * VIT_SIM_MS;
    burst->idle_before = idle;
    if (!paused) {
        return;
    }
    const uint64_t frame = burst->bytes - burst->paused_at;
    const uint64_t size = window_bytes(reg);
    if (chip->variant->solomon && reg->mode != MODE_PAGE && frame == burst->frame_before &&
        frame != size && frame >= OLED_WIDTH && frame + NEAR_MISS >= size &&
        frame <= size + NEAR_MISS) {
        OLED_REPORT_AT(chip, burst->place, RULE_STALE_POINTER,
                       "each frame has %u bytes, but the window holds %u, so the picture drifts",
                       (unsigned)frame, (unsigned)size);
    }
    burst->frame_before = frame;
    burst->paused_at = burst->bytes;
}

/* How RAM falls on the panel. Counts are of bytes. */
typedef struct survey {
    unsigned dark_lines;
    unsigned shown, unwritten, scrolled, mirrored;
    unsigned lit_in_hidden_rows, lit_beside[2]; /* below and above the panel's segments */
    unsigned written_beside[2];
} survey;

static void survey_cell(const oled *chip, oled_cell cell, uint8_t shown_rows, survey *found)
{
    bool written = cell.history & CELL_WRITTEN;
    found->lit_in_hidden_rows += written && (cell.bits & ~shown_rows);
    if (shown_rows == 0) {
        return;
    }
    bool remapped =
        chip->variant->transposed ? chip->reg.segment_remap : cell.history & CELL_REMAPPED;
    found->shown++;
    found->unwritten += !written;
    found->scrolled += (cell.history & CELL_SCROLLED) && cell.bits;
    found->mirrored += written && (cell.bits & shown_rows) &&
                       (remapped != chip->reg.com_reversed) != chip->panel->mirrored;
}

static survey survey_ram(const oled *chip)
{
    survey found = {0};
    uint8_t shown_rows[OLED_MAX_PAGES] = {0};
    bool shown_columns[OLED_MAX_COLUMNS] = {0};
    for (int y = 0; y < chip->panel->height; y++) {
        int row = vit_oled_row_at(chip, y);
        found.dark_lines += row == OLED_DARK;
        if (row != OLED_DARK) {
            shown_rows[row / 8] |= (uint8_t)(1U << row % 8);
        }
    }
    for (int x = 0; x < chip->panel->width; x++) {
        int column = vit_oled_column_at(chip, x);
        found.dark_lines += column == OLED_DARK && chip->variant->transposed;
        if (column != OLED_DARK) {
            shown_columns[column] = true;
        }
    }
    for (size_t page = 0; page < chip->variant->rows / 8; page++) {
        bool past_the_panel = false;
        for (size_t column = 0; column < chip->variant->columns; column++) {
            oled_cell cell = chip->ram[page][column];
            if (shown_columns[column]) {
                survey_cell(chip, cell, shown_rows[page], &found);
                past_the_panel = true;
            } else if ((cell.history & (CELL_WRITTEN | CELL_SCROLLED)) == CELL_WRITTEN) {
                found.written_beside[past_the_panel]++;
                found.lit_beside[past_the_panel] += cell.bits != 0;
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

#define REPORT_SETTING(chip, setting, ...)                                                         \
    OLED_REPORT_AT(chip, made_at(chip, (chip)->reg.at.setting), __VA_ARGS__)

static void check_supply(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    if (!reg->was_on && chip->was_reset_while_on) {
        OLED_REPORT_AT(chip, chip->reset_place, RULE_DISPLAY_OFF,
                       "a reset turned the display off, and Set Display ON (AFh) did not follow");
    } else if (!reg->display_on) {
        REPORT_SETTING(chip, power, RULE_DISPLAY_OFF, "%s",
                       reg->was_on ? "the display is asleep: Set Display OFF (AEh) came last"
                                   : "the display is off: Set Display ON (AFh) was never sent");
    }
    if (vit_chip_is_guessed(chip->sim) && chip->variant->solomon &&
        chip->variant->supply == SUPPLY_EXTERNAL && !chip->call.started[0xFD] &&
        !(chip->call.started[0x8D] && chip->call.started[0x14])) {
        REPORT_SETTING(
            chip, power, RULE_NO_PUMP_COMMAND,
            "no Charge Pump Setting (8Dh 14h) is sent: an SSD1309 needs none, but the more "
            "common SSD1306 stays dark");
    }
    if (vit_oled_has_supply(chip)) {
        return;
    }
    if (chip->variant->supply == SUPPLY_DC_DC) {
        REPORT_SETTING(
            chip, pump, RULE_CHARGE_PUMP,
            "Set DC-DC OFF/ON (ADh) left the charge pump off, so the panel has no supply");
    } else if (reg->sent_sh1106_pump) {
        REPORT_SETTING(chip, pump, RULE_CHARGE_PUMP,
                       "the charge pump is off: ADh 8Bh enables it on an SH1106, but this %s needs "
                       "Charge Pump Setting (8Dh 14h)",
                       chip->panel->chip->name);
    } else {
        if (reg->pump_parameter != 0 && reg->pump_parameter != 0x10) {
            REPORT_SETTING(chip, pump, RULE_BAD_PARAMETER,
                           "Charge Pump Setting (8Dh) took %02Xh as its parameter, which may be "
                           "the next command",
                           reg->pump_parameter);
        }
        REPORT_SETTING(chip, pump, RULE_CHARGE_PUMP,
                       "the charge pump is off: Charge Pump Setting (8Dh) has not enabled it");
    }
}

static void check_light(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    if (reg->entire_on) {
        REPORT_SETTING(chip, entire_on, RULE_ENTIRE_ON, "Entire Display ON (A5h) is still active");
    }
    if (reg->contrast == 0) {
        REPORT_SETTING(chip, contrast, RULE_CONTRAST_ZERO,
                       "Set Contrast Control (81h) left the contrast 0");
    }
    if (reg->fade.mode == FADE_OUT && vit_oled_fade_level(chip) == 0) {
        REPORT_SETTING(chip, fade, RULE_FADED_OUT,
                       "Set Fade Out and Blinking (23h) has faded to dark");
    }
    unsigned hz = (unsigned)(VIT_SIM_S / vit_oled_frame_ns(chip));
    if (hz < FLICKER_HZ) {
        REPORT_SETTING(chip, clock, RULE_FLICKER,
                       "Set Display Clock Divide Ratio (D5h) divides by %u, which gives about %u "
                       "frames per second",
                       reg->divider, hz);
    }
    if (reg->zoom && !reg->com_alternative) {
        REPORT_SETTING(chip, zoom, RULE_ZOOM, "Set Zoom In (D6h) is on with sequential COM pins");
    }
}

/* Each of these explains the symptoms of those after it, so only the first is reported. */
static void check_rows(oled *chip, const survey *found)
{
    const oled_registers *reg = &chip->reg;
    const vit_panel_spec *panel = chip->panel;
    bool misplaced = !reg->panned && panel->row_offset == 0;
    if (reg->com_swapped || reg->com_alternative != panel->com_alternative) {
        REPORT_SETTING(
            chip, com_pins, RULE_COM_PINS,
            "Set COM Pins Hardware Configuration (DAh) is %02Xh, but this %dx%d panel needs %s%s",
            0x02 | reg->com_alternative << 4 | reg->com_swapped << 5, panel->width, panel->height,
            panel->com_alternative ? "12h" : "02h",
            reg->com_swapped || (int)reg->multiplex != panel->height ? ""
            : panel->com_alternative ? "; 02h suits a module with com-alternative=no"
                                     : "; 12h suits a module with com-alternative=yes");
    }
    if ((int)reg->multiplex < panel->height ||
        ((int)reg->multiplex > panel->height && found->lit_in_hidden_rows > 0 && misplaced)) {
        REPORT_SETTING(chip, multiplex, RULE_MULTIPLEX,
                       "Set Multiplex Ratio (A8h) drives %u rows, but the panel has %d",
                       reg->multiplex, panel->height);
    } else if (reg->stray_start_line && reg->start_line != 0) {
        REPORT_SETTING(
            chip, start_line, RULE_WRONG_CHIP,
            "the start line is %u, because this %s ran a parameter of an SSD1306 command as "
            "Set Display Start Line",
            reg->start_line, panel->chip->name);
    } else if (reg->offset != 0 && (found->dark_lines > 0 || (misplaced && reg->start_line == 0))) {
        REPORT_SETTING(chip, offset, RULE_ROW_OFFSET,
                       "Set Display Offset (D3h) moves the picture by %u rows", reg->offset);
    } else if (misplaced && (reg->start_line + reg->offset) % chip->variant->rows != 0) {
        REPORT_SETTING(chip, start_line, RULE_ROW_OFFSET,
                       "Set Display Start Line (%02Xh) moves the picture by %u rows",
                       0x40 | reg->start_line, reg->start_line);
    } else if (misplaced && found->lit_in_hidden_rows > 0 && !reg->zoom &&
               reg->com_alternative == panel->com_alternative) {
        REPORT_SETTING(chip, data, RULE_HIDDEN_ROWS,
                       "%u bytes with lit pixels lie in pages outside the %d rows of the panel",
                       found->lit_in_hidden_rows, panel->height);
    }
}

/* The SH1107's scan runs along the RAM's columns. */
static void check_transposed_scan(oled *chip, const survey *found)
{
    const oled_registers *reg = &chip->reg;
    const vit_panel_spec *panel = chip->panel;
    unsigned line = (unsigned)panel->column_offset;
    unsigned first = reg->com_reversed ? reg->multiplex - line - (unsigned)panel->width : line;
    unsigned needed = (0U - first) % chip->variant->columns;
    unsigned moved = (reg->offset + reg->start_line - needed) % chip->variant->columns;
    if ((int)reg->multiplex < panel->width) {
        REPORT_SETTING(chip, multiplex, RULE_MULTIPLEX,
                       "Set Multiplex Ratio (A8h) drives %u columns, but the panel has %d",
                       reg->multiplex, panel->width);
    } else if (found->dark_lines > 0 ||
               (moved != 0 && !reg->panned &&
                (found->unwritten > 0 || found->lit_beside[0] + found->lit_beside[1] > 0 ||
                 (panel->width == OLED_WIDTH && panel->column_offset == 0)))) {
        REPORT_SETTING(chip, offset, RULE_ROW_OFFSET,
                       "Set Display Offset (D3h) is %02Xh and Set Display Start Line (DCh) %02Xh, "
                       "but this panel shows column 0 first with %02Xh and 00h",
                       reg->offset, reg->start_line, needed);
    }
}

static void check_mirroring(oled *chip, const survey *found)
{
    const oled_registers *reg = &chip->reg;
    if (found->mirrored == 0) {
        return;
    }
    if ((reg->segment_remap != reg->com_reversed) != chip->panel->mirrored) {
        REPORT_SETTING(
            chip, direction, RULE_MIRRORED,
            "Set Segment Re-map %s with COM Output Scan Direction %s mirrors the picture",
            reg->segment_remap ? "A1h" : "A0h", reg->com_reversed ? "C8h" : "C0h");
    } else {
        REPORT_SETTING(
            chip, direction, RULE_REMAP_LATE,
            "%u visible bytes were written before Set Segment Re-map (%s), and stay mirrored",
            found->mirrored, reg->segment_remap ? "A1h" : "A0h");
    }
}

static void check_contents(oled *chip, const survey *found)
{
    const vit_panel_spec *panel = chip->panel;
    bool lit_on_one_side = (found->lit_beside[0] > 0) != (found->lit_beside[1] > 0);
    bool written_on_one_side = (found->written_beside[0] > 0) != (found->written_beside[1] > 0);
    if (!chip->variant->transposed &&
        (lit_on_one_side || (written_on_one_side && found->unwritten > 0))) {
        REPORT_SETTING(
            chip, data, RULE_COLUMN_OFFSET,
            "data lies beside the panel, which shows columns %d to %d of the %s's %u: the column "
            "offset is wrong%s",
            panel->column_offset, panel->column_offset + panel->width - 1, panel->chip->name,
            chip->variant->columns,
            chip->variant->columns > OLED_WIDTH ? ", as from a driver for the SSD1306" : "");
    } else if (found->unwritten > 0) {
        REPORT_SETTING(chip, power, RULE_UNWRITTEN_RAM,
                       "%u of the %u visible bytes were never written%s", found->unwritten,
                       found->shown,
                       chip->reg.any_data ? ""
                       : vit_chip_bus(chip->sim) == VIT_SIM_I2C
                           ? ": no data came at all, which needs the control byte 40h"
                           : ": no data came at all, as if D/C were stuck low");
    }
    if (found->scrolled > 0 && !chip->reg.scroll.active) {
        REPORT_SETTING(
            chip, scroll, RULE_SCROLL_RESIDUE,
            "%u lit bytes that scrolling moved were not rewritten after Deactivate Scroll (2Eh)",
            found->scrolled);
    }
}

static void check_packing(oled *chip)
{
    const vit_panel_spec *panel = chip->panel;
    uint8_t bytes[OLED_MAX_PAGES * OLED_MAX_COLUMNS];
    int pages = panel->height / 8, last = (int)chip->variant->columns - 1;
    bool vertical = chip->reg.mode == MODE_VERTICAL;
    for (int i = 0; i < pages * panel->width; i++) {
        int column = chip->variant->transposed ? 0 : panel->column_offset;
        column = (column + (vertical ? i / pages : i % panel->width)) % (last + 1);
        bytes[i] = chip->ram[vertical ? i % pages : i / panel->width]
                            [vit_oled_writes_remapped(chip) ? last - column : column]
                                .bits;
    }
    vit_mix_up_check_packing(chip->sim, chip->reg.at.data,
                             vertical ? VIT_PACKED_IN_COLUMNS : VIT_PACKED_IN_PAGES, bytes,
                             panel->width, pages * 8);
}

/* Each page of a frame went to the same place, and the other pages are blank. */
static void check_restarts(oled *chip)
{
    const oled_restarts *series = &chip->reg.restarts;
    const oled_run *run = &chip->reg.run;
    const unsigned pages = (unsigned)chip->panel->height / 8;
    unsigned lit_pages = 0;
    for (size_t page = 0; page < OLED_MAX_PAGES; page++) {
        bool lit = false;
        for (size_t column = 0; column < OLED_MAX_COLUMNS; column++) {
            lit |= chip->ram[page][column].history & CELL_WRITTEN && chip->ram[page][column].bits;
        }
        lit_pages += lit;
    }
    if (pages > 1 && lit_pages <= 1 && (series->count + 1) % pages == 0 &&
        series->changes >= pages / 2 && run->first_page == series->page &&
        run->bytes == (uint64_t)chip->panel->width) {
        OLED_REPORT_AT(chip, run->place, RULE_RESTARTED,
                       "each of %u writes restarts at page %u, and overwrites the one before",
                       series->count + 1, series->page);
    }
}

/* A setting that is wrong may have been sent, and taken as a parameter. */
static void look_for_swallowed_commands(oled *chip, const survey *found)
{
    const oled_registers *reg = &chip->reg;
    const struct {
        uint8_t opcode;
        bool missed;
    } settings[] = {
        {0xAF, !reg->display_on},
        {0x8D, !vit_oled_has_supply(chip)},
        {0x22, reg->column_end == 0x22 && reg->run.overwrote},
        {0xA1, found->mirrored > 0},
        {0xC8, found->mirrored > 0},
        {0xDA, reg->com_alternative != chip->panel->com_alternative},
        {0xA8, (int)reg->multiplex != chip->panel->height && found->lit_in_hidden_rows > 0},
    };
    for (size_t i = 0; i < VIT_COUNT(settings); i++) {
        if (settings[i].missed) {
            vit_mix_up_swallowed(&chip->call, settings[i].opcode);
        }
    }
}

static void check_silence(oled *chip)
{
    if (chip->was_reset_while_on) {
        OLED_REPORT_AT(chip, chip->reset_place, RULE_DISPLAY_OFF,
                       "a reset turned the display off, and no init sequence followed it");
    } else if (chip->reg.any_data) {
        REPORT_SETTING(chip, data, RULE_NO_COMMANDS, "every byte came as data, %s",
                       vit_chip_bus(chip->sim) == VIT_SIM_I2C ? "after the control byte 40h"
                                                              : "as if D/C were stuck high");
    } else {
        REPORT_SETTING(chip, power, RULE_DISPLAY_OFF,
                       "the display is off: no command reached the chip");
    }
}

void vit_oled_check(void *state)
{
    oled *chip = state;
    const oled_registers *reg = &chip->reg;
    vit_oled_catch_up(chip);
    if (!reg->any_command) {
        check_silence(chip);
        return;
    }
    vit_oled_check_burst(chip);
    vit_oled_check_run(chip);
    const vit_decoder *call = &chip->call;
    if (vit_decoder_waits(call)) {
        OLED_REPORT_AT(chip, call->place, RULE_MISSING_PARAMETER,
                       "%s (%02Xh) has only %u of its %d parameters", call->row->name,
                       call->bytes[0], (unsigned)call->count, call->row->parameters);
    }
    check_supply(chip);
    check_light(chip);
    survey found = survey_ram(chip);
    (chip->variant->transposed ? check_transposed_scan : check_rows)(chip, &found);
    check_mirroring(chip, &found);
    if (reg->display_on || reg->any_data) {
        check_contents(chip, &found);
    }
    look_for_swallowed_commands(chip, &found);
    check_restarts(chip);
    if (found.unwritten == 0) {
        check_packing(chip);
    }
}
