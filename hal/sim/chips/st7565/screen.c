/* From the RAM to the panel, and the checks of the final display state. */
#include <stdio.h>

#include "hal/sim/chips/st7565/lcd.h"

enum { DARK = 0x000000, CLEAR = 0xFFFFFF, NOT_WIRED = -1 };

/* Panels differ in the voltage that they need. These come from the values in public drivers. */
enum { ASSUMED_USUAL_MV = 8500, ASSUMED_LOWEST_MV = 5500, ASSUMED_HIGHEST_MV = 12500 };

/* V0 is the regulator's ratio, from 3 to 6.5, times a share of its 2.1 V reference. */
static int millivolts(const st7565_registers *reg)
{
    return (int)((6 + reg->ratio) * (99 + reg->volume) * 2100 / (2 * 162));
}

static int column_at(const st7565 *chip, int x)
{
    const vit_panel_spec *panel = chip->panel;
    int segment = panel->column_offset + (panel->mirrored ? panel->width - 1 - x : x);
    if (segment >= COLUMNS) {
        return NOT_WIRED;
    }
    return chip->reg.segments_reversed ? COLUMNS - 1 - segment : segment;
}

static int row_at(const st7565 *chip, int y)
{
    int line = y + chip->panel->row_offset;
    return ((chip->reg.commons_reversed ? line : ROWS - 1 - line) + (int)chip->reg.start_line) &
           (ROWS - 1);
}

static bool ram_bit(const st7565 *chip, int column, int row)
{
    return chip->ram[row / 8][column] >> row % 8 & 1;
}

void vit_st7565_render(void *state)
{
    const st7565 *chip = state;
    const st7565_registers *reg = &chip->reg;
    const vit_panel_spec *panel = chip->panel;
    uint32_t *pixels = vit_chip_canvas(chip->sim, panel->width, panel->height);
    for (int i = 0; pixels && i < panel->width * panel->height; i++) {
        int column = column_at(chip, i % panel->width), row = row_at(chip, i / panel->width);
        bool driven = reg->display_on && reg->supplies == ALL_SUPPLIES && column != NOT_WIRED &&
                      (reg->all_on || ram_bit(chip, column, row) != reg->reverse);
        pixels[i] = driven != panel->inverted ? DARK : CLEAR;
    }
}

void vit_st7565_render_ram(void *state)
{
    const st7565 *chip = state;
    uint32_t *pixels = vit_chip_canvas(chip->sim, COLUMNS, ROWS + 1);
    for (int i = 0; pixels && i < COLUMNS * (ROWS + 1); i++) {
        pixels[i] = ram_bit(chip, i % COLUMNS, i / COLUMNS) ? DARK : CLEAR;
    }
}

uint8_t vit_st7565_contrast(const void *state)
{
    enum { MV_A_STEP = 42 };
    return (uint8_t)(128 +
                     (millivolts(&((const st7565 *)state)->reg) - ASSUMED_USUAL_MV) / MV_A_STEP);
}

/* A setting that no command made is reported at the end of the stream. */
static vit_place made_at(const st7565 *chip, vit_place place)
{
    return place.time == 0 && place.mark == 0 ? vit_chip_place(chip->sim) : place;
}

static void check_drive(const st7565 *chip)
{
    const st7565_registers *reg = &chip->reg;
    if (!reg->display_on) {
        vit_mix_up_swallowed(&chip->call, 0xAF);
        REPORT_AT(chip, made_at(chip, reg->power_place), DISPLAY_OFF,
                  "the display is off: Display ON (AFh) was never sent, or was undone");
    } else if (reg->all_on) {
        vit_mix_up_swallowed(&chip->call, 0xA4);
        REPORT_AT(chip, made_at(chip, reg->all_on_place), ALL_ON,
                  "Display All Points ON (A5h) is still active");
    }
    if (reg->supplies != ALL_SUPPLIES) {
        REPORT_AT(chip, made_at(chip, reg->supply_place), SUPPLY,
                  "Power Control Set is %02Xh, which leaves the %s off", 0x28 | reg->supplies,
                  !(reg->supplies & 4)   ? "booster"
                  : !(reg->supplies & 2) ? "regulator"
                                         : "voltage follower");
    }
    int drive = millivolts(reg);
    if (!reg->volume_set || drive < ASSUMED_LOWEST_MV || drive > ASSUMED_HIGHEST_MV) {
        REPORT_AT(chip, made_at(chip, reg->volume_place), CONTRAST,
                  "resistor ratio %u and Electronic Volume (81h) %u%s give a contrast voltage of "
                  "%.1f V",
                  reg->ratio, reg->volume, reg->volume_set ? "" : ", which was never set,",
                  drive / 1000.0);
    }
}

/* If the columns that were written are as many as the panel has, says which module shows them. */
static void name_the_offset(const st7565 *chip, char *text, size_t size)
{
    int first = COLUMNS, last = 0;
    for (int column = 0; column < COLUMNS; column++) {
        first = chip->written[0][column] && column < first ? column : first;
        last = chip->written[0][column] ? column : last;
    }
    if (last - first + 1 == chip->panel->width) {
        (void)snprintf(text, size, "; column %d suits a module with column-offset=%d", first,
                       chip->reg.segments_reversed ? COLUMNS - 1 - last : first);
    }
}

static void check_contents(const st7565 *chip)
{
    const vit_panel_spec *panel = chip->panel;
    uint8_t shown[ROWS / 8 * COLUMNS] = {0};
    int first = COLUMNS, last = 0;
    for (int x = 0; x < panel->width; x++) {
        int column = column_at(chip, x);
        first = column != NOT_WIRED && column < first ? column : first;
        last = column > last ? column : last;
    }
    bool pages[ROWS / 8] = {0};
    for (int y = 0; y < panel->height; y++) {
        pages[row_at(chip, y) / 8] = true;
    }
    int count = 0, unwritten = 0, beside = 0, lit_beside = 0, lit_at_edges[2] = {0};
    for (int i = 0; i < ROWS / 8 * COLUMNS; i++) {
        int page = i / COLUMNS, column = i % COLUMNS;
        bool written = chip->written[page][column], lit = written && chip->ram[page][column];
        if (column < first || column > last) {
            beside += written;
            lit_beside += lit;
        } else if (pages[page]) {
            shown[count++] = chip->ram[page][column];
            unwritten += !written;
            lit_at_edges[0] += lit && column < first + 2;
            lit_at_edges[1] += lit && column > last - 2;
        }
    }
    bool pushed_over = lit_beside > ROWS / 8 && lit_at_edges[first > 0] == 0;
    if ((beside > 0 && unwritten > 0 && unwritten <= beside) || pushed_over) {
        char other[80] = "";
        name_the_offset(chip, other, sizeof other);
        REPORT_AT(chip, chip->data_place, COLUMN_OFFSET,
                  "the column offset is wrong: with ADC Select %s, the panel starts at column %d%s",
                  chip->reg.segments_reversed ? "A1h" : "A0h", first, other);
    } else if (unwritten > 0) {
        REPORT_AT(chip, made_at(chip, chip->reg.power_place), UNWRITTEN,
                  "%d of the %d visible bytes were never written", unwritten, count);
    } else if (count > 0) {
        vit_mix_up_check_packing(chip->sim, chip->data_place, VIT_PACKED_IN_PAGES, shown,
                                 last - first + 1, count / (last - first + 1) * 8);
    }
}

void vit_st7565_check(void *state)
{
    const st7565 *chip = state;
    const st7565_registers *reg = &chip->reg;
    if (chip->any_data && !chip->any_command) {
        REPORT(chip, NO_COMMANDS, "every byte came as data, as if A0 (D/C) were stuck high");
        return;
    }
    check_drive(chip);
    if ((reg->segments_reversed == reg->commons_reversed) != chip->panel->mirrored) {
        vit_mix_up_swallowed(&chip->call, reg->commons_reversed ? 0xA1 : 0xC8);
        REPORT_AT(chip, made_at(chip, reg->direction_place), MIRRORED,
                  "ADC Select %s with Common Output Mode Select %s mirrors the picture",
                  reg->segments_reversed ? "A1h" : "A0h", reg->commons_reversed ? "C8h" : "C0h");
    }
    if (reg->start_line != 0 && !reg->panned && chip->panel->row_offset == 0) {
        REPORT_AT(chip, reg->start_place, START_LINE,
                  "Display Start Line Set (%02Xh) moves the picture by %u rows",
                  0x40 | reg->start_line, reg->start_line);
    }
    if (reg->display_on || chip->any_data) {
        check_contents(chip);
    }
}
