/* The RAM pointer, and the data that goes through it. */
#include "hal/sim/chips/ssd1306/oled.h"

enum { SH1106_MARGIN = (SH1106_COLUMNS - SSD1306_COLUMNS) / 2, STATUS_OFF = 0x40 };

static bool window_is_backwards(const oled_registers *reg)
{
    return reg->column_start > reg->column_end || reg->page_start > reg->page_end;
}

/* Zeros or equal pages overwrite nothing, but so many still show what the driver expects. */
static void judge_page_run(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    const oled_run *run = &reg->run;
    if (run->bytes >= 2 * (uint64_t)SSD1306_COLUMNS && !run->overwrote) {
        OLED_REPORT_AT(chip, run->place, RULE_PAGE_OVERRUN,
                       "%u bytes of data all wrap round in page %u: Set Memory Addressing Mode "
                       "(20h) has not taken the chip out of page mode",
                       (unsigned)run->bytes, reg->page);
    } else if (run->by_window && reg->column_end < SSD1306_COLUMNS - 1 &&
               run->first_column <= reg->column_end &&
               run->first_column + run->bytes > reg->column_end + 1) {
        OLED_REPORT_AT(chip, run->place, RULE_PAGE_OVERRUN,
                       "data runs past the window of Set Column Address (21h), %u-%u, which page "
                       "addressing mode ignores",
                       reg->column_start, reg->column_end);
    }
}

static bool window_covers_glass(const oled *chip)
{
    const oled_registers *reg = &chip->reg;
    return (int)reg->column_end - (int)reg->column_start + 1 >= chip->panel->width &&
           ((int)reg->page_end - (int)reg->page_start + 1) * 8 >= chip->panel->height;
}

static void judge_window_run(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    const oled_run *run = &reg->run;
    uint64_t size =
        (uint64_t)(reg->column_end - reg->column_start + 1) * (reg->page_end - reg->page_start + 1);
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

void vit_oled_judge_run(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    const oled_run *run = &reg->run;
    if (chip->kind != SSD1306) {
        return;
    }
    if (run->first_column == SH1106_MARGIN && run->bytes == SSD1306_COLUMNS && !run->by_window) {
        OLED_REPORT_AT(chip, run->place, RULE_WRONG_CHIP,
                       "a page of 128 bytes starts at column 2, the offset of an SH1106; on this "
                       "SSD1306 it is shifted, and two bytes wrap round");
    }
    if (reg->mode == MODE_PAGE) {
        judge_page_run(chip);
    } else if (!window_is_backwards(reg)) {
        judge_window_run(chip);
    }
}

static void end_run(oled *chip)
{
    vit_oled_judge_run(chip);
    chip->reg.run = (oled_run){0};
    chip->reg.read_primed = false;
}

static void begin_addressing(oled *chip, uint8_t opcode)
{
    end_run(chip);
    chip->reg.address_opcode = opcode;
    chip->reg.addressed = true;
}

void vit_oled_set_column_nibble(oled *chip, const uint8_t *bytes)
{
    begin_addressing(chip, bytes[0]);
    unsigned nibble = bytes[0] & 0x0FU;
    unsigned *column = &chip->reg.column;
    *column = bytes[0] & 0x10 ? (*column & 0x0F) | nibble << 4 : (*column & 0xF0) | nibble;
    OLED_EXPLAIN(chip, "column %u", *column);
}

void vit_oled_set_page(oled *chip, const uint8_t *bytes)
{
    begin_addressing(chip, bytes[0]);
    chip->reg.page = bytes[0] & 7U;
    OLED_EXPLAIN(chip, "page %u", chip->reg.page);
}

void vit_oled_set_mode(oled *chip, const uint8_t *bytes)
{
    static const char *const names[] = {"horizontal", "vertical", "page", "invalid"};
    unsigned mode = bytes[1] & 3U;
    end_run(chip);
    OLED_EXPLAIN(chip, "%s", names[mode]);
    if (mode > MODE_PAGE) {
        OLED_REPORT(chip, RULE_BAD_PARAMETER,
                    "the parameter %02Xh of Set Memory Addressing Mode (20h) is invalid", bytes[1]);
        return;
    }
    chip->reg.mode = (oled_mode)mode;
}

void vit_oled_set_window(oled *chip, const uint8_t *bytes)
{
    oled_registers *reg = &chip->reg;
    begin_addressing(chip, bytes[0]);
    if (bytes[0] == 0x21) {
        reg->column = reg->column_start = bytes[1] & 0x7FU;
        reg->column_end = bytes[2] & 0x7FU;
        OLED_EXPLAIN(chip, "%u to %u", reg->column_start, reg->column_end);
    } else {
        reg->page = reg->page_start = bytes[1] & 7U;
        reg->page_end = bytes[2] & 7U;
        OLED_EXPLAIN(chip, "%u to %u", reg->page_start, reg->page_end);
    }
    /* FFh for "the last" is a common habit, and works. */
    uint8_t last = bytes[0] == 0x21 ? SSD1306_COLUMNS - 1 : OLED_PAGES - 1;
    if (bytes[1] > last || (bytes[2] > last && (bytes[2] & last) != last)) {
        OLED_REPORT(chip, RULE_BAD_PARAMETER,
                    "the parameters of %s (%02Xh) are %u and %u, but the last is %u",
                    vit_oled_command_name(chip), bytes[0], bytes[1], bytes[2], last);
    }
}

void vit_oled_read_modify_write(oled *chip, const uint8_t *bytes)
{
    oled_registers *reg = &chip->reg;
    bool begins = bytes[0] == 0xE0;
    if (begins) {
        reg->modify_column = reg->column;
    } else if (reg->modifying) {
        end_run(chip);
        reg->column = reg->modify_column;
    }
    reg->modifying = begins;
    OLED_EXPLAIN(chip, "column %u", reg->column);
}

static void check_addressing(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    if (reg->addressed && reg->run.by_window == (reg->mode == MODE_PAGE)) {
        OLED_REPORT(chip, reg->run.by_window ? RULE_WINDOW_IN_PAGE_MODE : RULE_PAGE_COMMAND_MODE,
                    "%s (%02Xh) places data %s page addressing mode",
                    vit_oled_find_command(chip->kind, reg->address_opcode)->name,
                    reg->address_opcode, reg->run.by_window ? "in" : "outside");
    }
    if (reg->column >= chip->columns) {
        OLED_REPORT(chip, RULE_BAD_ADDRESS, "data is written at column %u, but the last is %u",
                    reg->column, chip->columns - 1);
    } else if (reg->mode != MODE_PAGE && window_is_backwards(reg)) {
        OLED_REPORT(chip, RULE_BAD_ADDRESS,
                    "data is written into a window that ends before it starts (Set Column Address "
                    "%u-%u, Set Page Address %u-%u)",
                    reg->column_start, reg->column_end, reg->page_start, reg->page_end);
    }
    if (reg->column & reg->stray_column_bits) {
        OLED_REPORT(chip, RULE_WRONG_CHIP,
                    "data starts at column %u, because this SH1106 ran the parameters of SSD1306 "
                    "commands, such as %02Xh, as column addresses",
                    reg->column, reg->foreign_opcode);
    }
}

static void begin_run(oled *chip)
{
    oled_registers *reg = &chip->reg;
    reg->run.place = vit_chip_place(chip->sim);
    reg->run.first_column = reg->column;
    reg->run.by_window = reg->address_opcode == 0x21 || reg->address_opcode == 0x22;
    check_addressing(chip);
    if (chip->kind == SSD1306) {
        reg->column %= SSD1306_COLUMNS;
    }
}

/* Steps one counter of the window, and says whether it went back to its start. */
static bool step(unsigned *counter, unsigned start, unsigned end, unsigned modulus)
{
    bool wraps = *counter == end;
    *counter = wraps ? start : (*counter + 1) % modulus;
    return wraps;
}

static void advance_ssd1306(oled_registers *reg)
{
    switch (reg->mode) {
    case MODE_HORIZONTAL:
        reg->run.lapped |=
            step(&reg->column, reg->column_start, reg->column_end, SSD1306_COLUMNS) &&
            step(&reg->page, reg->page_start, reg->page_end, OLED_PAGES);
        break;
    case MODE_VERTICAL:
        reg->run.lapped |= step(&reg->page, reg->page_start, reg->page_end, OLED_PAGES) &&
                           step(&reg->column, reg->column_start, reg->column_end, SSD1306_COLUMNS);
        break;
    case MODE_PAGE:
        reg->run.lapped |=
            step(&reg->column, ASSUMED_PAGE_WRAP_COLUMN, SSD1306_COLUMNS - 1, SSD1306_COLUMNS);
        break;
    }
}

static oled_cell *cell_at_pointer(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    return &chip->ram[reg->page]
                     [reg->segment_remap ? chip->columns - 1 - reg->column : reg->column];
}

/* Past the SH1106's last column. A blank margin is harmless, whether the chip stops or wraps. */
static void drop(oled *chip, uint8_t byte)
{
    oled_run *run = &chip->reg.run;
    run->dropped++;
    if (run->overwrote || (byte == 0 && run->dropped <= SH1106_MARGIN)) {
        return;
    }
    run->overwrote = true;
    if (chip->reg.expects_page_advance) {
        OLED_REPORT(chip, RULE_WRONG_CHIP,
                    "data runs past the last column of page %u, as if in the horizontal addressing "
                    "mode of an SSD1306; this SH1106 only has page mode",
                    chip->reg.page);
    } else {
        OLED_REPORT(chip, RULE_PAGE_OVERRUN, "data runs past column 131 of page %u",
                    chip->reg.page);
    }
}

/* Returns whether RAM held that byte already. */
static bool store(oled *chip, uint8_t byte)
{
    oled_registers *reg = &chip->reg;
    oled_cell *cell = cell_at_pointer(chip);
    bool same = cell->bits == byte && (cell->history & CELL_WRITTEN);
    if (reg->run.lapped && !same && !reg->run.overwrote) {
        reg->run.overwrote = true;
        if (reg->mode == MODE_PAGE) {
            OLED_REPORT(chip, RULE_PAGE_OVERRUN,
                        "data runs past column 127 in page addressing mode, and wraps to the start "
                        "of the same page, %u",
                        reg->page);
        }
    }
    reg->run.has_dots |= byte != 0;
    *cell = (oled_cell){byte, reg->segment_remap ? CELL_WRITTEN | CELL_REMAPPED : CELL_WRITTEN};
    if (chip->kind == SSD1306) {
        advance_ssd1306(reg);
    } else {
        reg->column++;
    }
    return same;
}

/* Small programs clear the glass, and then draw from where the pointer has wrapped to. */
static void forget_a_clear(oled *chip)
{
    oled_run *run = &chip->reg.run;
    if (run->lapped && !run->has_dots && chip->reg.mode != MODE_PAGE && window_covers_glass(chip)) {
        *run = (oled_run){.place = vit_chip_place(chip->sim), .by_window = run->by_window};
    }
}

void vit_oled_data(void *state, const uint8_t *bytes, size_t count)
{
    oled *chip = state;
    oled_registers *reg = &chip->reg;
    if (count == 0) {
        return;
    }
    vit_oled_catch_up(chip);
    vit_chip_explain_run(chip->sim, bytes, count, "display data");
    if (reg->command_length > 0) {
        OLED_REPORT(chip, RULE_PARAMETER_AS_DATA,
                    "%s (%02Xh) waits for a parameter, but %02Xh comes as data, with D/C high",
                    vit_oled_command_name(chip), reg->command[0], bytes[0]);
    }
    if (reg->scroll.active) {
        OLED_REPORT(chip, RULE_WRITE_WHILE_SCROLLING,
                    "RAM is written after Activate Scroll (2Fh), with no Deactivate Scroll (2Eh)");
    }
    if (reg->run.bytes == 0) {
        begin_run(chip);
    }
    reg->any_data = true;
    reg->foreign_parameters = 0;
    reg->at.data = vit_chip_place(chip->sim);

    size_t unchanged = 0;
    for (size_t i = 0; i < count; i++, reg->run.bytes++) {
        forget_a_clear(chip);
        if (reg->column < chip->columns) {
            unchanged += store(chip, bytes[i]);
        } else {
            drop(chip, bytes[i]);
        }
    }
    vit_chip_count_picture(chip->sim, count * 8, count, unchanged);
}

uint8_t vit_oled_read(void *state, vit_byte_kind kind)
{
    oled *chip = state;
    oled_registers *reg = &chip->reg;
    if (kind == VIT_COMMAND) {
        return reg->display_on ? 0 : STATUS_OFF;
    }
    if (chip->kind == SSD1306) {
        OLED_REPORT(chip, RULE_READ, "RAM is read, which the SSD1306 cannot do on SPI or I2C");
        return 0;
    }
    if (!reg->read_primed || reg->column >= chip->columns) {
        reg->read_primed = true;
        return 0;
    }
    uint8_t byte = cell_at_pointer(chip)->bits;
    reg->column += !reg->modifying;
    return byte;
}
