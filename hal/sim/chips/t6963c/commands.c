/* What each command does. */
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "hal/sim/chips/t6963c/rules.h"
#include "hal/sim/chips/t6963c/t6963c.h"

enum { SHORT_CLOCKS = 16, LONG_CLOCKS = 32, COPY_CLOCKS = 40 * SHORT_CLOCKS };
enum { AUTO_RESET = 0xB2, AUTO_RESET_ALIAS = 0xB3, SCREEN_COPY = 0xE8 };

/* One command on its way through the chip. */
typedef struct call {
    t6963c *chip;
    const char *name;
    uint8_t opcode, d1, d2;
    uint8_t operand_count;
} call;

static void explain(const call *command, const char *format, ...) VIT_PRINTF(2, 3);

static void explain(const call *command, const char *format, ...)
{
    char detail[80];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(detail, sizeof detail, format, arguments);
    va_end(arguments);

    const uint8_t bytes[] = {command->d1, command->d2, command->opcode};
    const size_t count = command->operand_count + 1U;
    vit_chip_explain(command->chip->sim, bytes + sizeof bytes - count, count, "%s: %s",
                     command->name, detail);
}

static void assign(t6963c *chip, t6963c_setting *setting, unsigned value)
{
    *setting = (t6963c_setting){(uint16_t)value, true, vit_chip_place(chip->sim)};
}

static void check_pointer_is_set(t6963c *chip)
{
    if (!chip->address_pointer.set) {
        vit_chip_report(chip->sim, RULE(NO_ADDRESS),
                        "RAM is accessed before any SET ADDRESS POINTER (0x24)");
    }
}

static bool layer_holds(const t6963c_layer *layer, unsigned rows, uint16_t address)
{
    return (uint16_t)(address - layer->home.value) < layer->area.value * rows;
}

static unsigned dots_covered(const t6963c *chip, uint16_t address)
{
    const unsigned width = vit_t6963c_dots_per_byte(chip);
    if (layer_holds(&chip->graphic, (unsigned)chip->panel->height, address)) {
        return width;
    }
    return layer_holds(&chip->text, vit_t6963c_visible_rows(chip), address)
               ? width * T6963C_CELL_LINES
               : 0;
}

static void change_ram(t6963c *chip, uint16_t address, uint8_t byte, unsigned dots)
{
    const size_t at = address % T6963C_RAM_SIZE;
    check_pointer_is_set(chip);
    if (address >= T6963C_RAM_SIZE) {
        const bool harmless = byte == 0 && (!chip->written[at] || chip->ram[at] == 0);
        vit_chip_report(chip->sim, harmless ? RULE(CLEAR_BEYOND_RAM) : RULE(BEYOND_RAM),
                        "0x%02X is written at address 0x%04X, past the end of RAM", byte, address);
    }
    vit_chip_count_picture(chip->sim, dots, 1, chip->written[at] && chip->ram[at] == byte);
    chip->ram[at] = byte;
    chip->written_at[at] = vit_chip_place(chip->sim);
}

void vit_t6963c_store(t6963c *chip, uint16_t address, uint8_t byte)
{
    change_ram(chip, address, byte, dots_covered(chip, address));
    chip->written[address % T6963C_RAM_SIZE] = true;
}

uint8_t vit_t6963c_fetch(t6963c *chip, uint16_t address)
{
    check_pointer_is_set(chip);
    if (address >= T6963C_RAM_SIZE) {
        vit_chip_report(chip->sim, RULE(BEYOND_RAM), "address 0x%04X is read, past the end of RAM",
                        address);
    }
    chip->ram_was_read |= dots_covered(chip, address) == 0;
    return chip->ram[address % T6963C_RAM_SIZE];
}

/* The two operands as a word, less the bits that the register lacks. */
static unsigned operand_word(const call *command, unsigned mask)
{
    const unsigned word = (unsigned)command->d2 << 8 | command->d1;
    if (word & ~mask) {
        vit_chip_report(command->chip->sim, RULE(OPERAND_RANGE),
                        "%s (0x%02X) has the operands 0x%02X, 0x%02X; the largest are 0x%02X, "
                        "0x%02X",
                        command->name, command->opcode, command->d1, command->d2, mask & 0xFFU,
                        mask >> 8);
    }
    return word & mask;
}

static void set_cursor_pointer(const call *command)
{
    explain(command, "column %u, row %u", command->d1, command->d2);
    assign(command->chip, &command->chip->cursor, operand_word(command, 0x1F7F));
}

static void set_offset(const call *command)
{
    explain(command, "CG RAM at 0x%04X", (command->d1 & 0x1FU) * T6963C_CG_PAGE);
    assign(command->chip, &command->chip->offset, operand_word(command, 0x001F));
}

static void set_address_pointer(const call *command)
{
    explain(command, "0x%02X%02X", command->d2, command->d1);
    assign(command->chip, &command->chip->address_pointer, operand_word(command, 0xFFFF));
}

static t6963c_layer *layer_of(const call *command)
{
    return command->opcode & 2U ? &command->chip->graphic : &command->chip->text;
}

static void set_home(const call *command)
{
    t6963c *chip = command->chip;
    t6963c_layer *layer = layer_of(command);
    const unsigned home = operand_word(command, 0xFFFF);
    const bool shown = chip->display.value & (layer == &chip->text ? SHOW_TEXT : SHOW_GRAPHICS);
    explain(command, "0x%04X", home);
    layer->paged |= shown && layer->home.set && layer->home.value != home;
    assign(chip, &layer->home, home);
}

static void set_area(const call *command)
{
    explain(command, "%u bytes a row", command->d1);
    assign(command->chip, &layer_of(command)->area, operand_word(command, 0x00FF));
}

static void set_mode(const call *command)
{
    static const char *const names[8] = {[MODE_OR] = "OR",
                                         [MODE_XOR] = "EXOR",
                                         [MODE_AND] = "AND",
                                         [MODE_ATTRIBUTE] = "text attribute"};
    t6963c *chip = command->chip;
    const unsigned mode = command->opcode & 7U;
    if (!names[mode]) {
        explain(command, "undefined, ignored");
        vit_chip_report(chip->sim, RULE(UNKNOWN_COMMAND),
                        "MODE SET 0x%02X selects undefined mode %u; OR is 0x80, EXOR 0x81, AND "
                        "0x83 and text attribute 0x84",
                        command->opcode, mode);
        return;
    }
    chip->external_cg = command->opcode & MODE_EXTERNAL_CG;
    explain(command, "%s, %s", names[mode], chip->external_cg ? "CG RAM only" : "CG ROM");
    assign(chip, &chip->mode, mode);
}

static const char *on_or_off(unsigned bit)
{
    return bit ? "on" : "off";
}

static void set_display(const call *command)
{
    const unsigned bits = command->opcode & 0x0FU;
    explain(command, "graphics %s, text %s, cursor %s, blink %s", on_or_off(bits & SHOW_GRAPHICS),
            on_or_off(bits & SHOW_TEXT), on_or_off(bits & SHOW_CURSOR),
            on_or_off(bits & SHOW_BLINK));
    assign(command->chip, &command->chip->display, bits);
    command->chip->display_reset = false;
}

static void set_cursor_pattern(const call *command)
{
    command->chip->cursor_pattern = command->opcode & 7U;
    explain(command, "%u lines", command->chip->cursor_pattern + 1U);
}

static void set_auto_mode(const call *command)
{
    static const t6963c_auto modes[] = {AUTO_WRITE, AUTO_READ, AUTO_OFF, AUTO_OFF};
    explain(command, "at 0x%04X", command->chip->address_pointer.value);
    command->chip->auto_mode = modes[command->opcode & 3U];
}

static void move_one_byte(const call *command)
{
    static const int steps[] = {1, -1, 0, 0};
    t6963c *chip = command->chip;
    const uint16_t address = chip->address_pointer.value;
    if (command->opcode & 1U) {
        chip->read_latch = vit_t6963c_fetch(chip, address);
        chip->read_latch_full = true;
        explain(command, "0x%02X from 0x%04X", chip->read_latch, address);
    } else {
        explain(command, "0x%02X to 0x%04X", command->d2, address);
        vit_t6963c_store(chip, address, command->d2);
    }
    chip->address_pointer.value = (uint16_t)(address + steps[command->opcode >> 1 & 3U]);
}

/* The MD pins are taken as strapped for the shortest scan that covers the glass. */
static unsigned scanned_columns(const t6963c *chip)
{
    const unsigned visible = vit_t6963c_visible_columns(chip);
    if (visible <= 40) {
        return visible <= 32 ? 32 : 40;
    }
    return visible <= 64 ? 64 : 80;
}

static const char *why_screen_cannot_be_read(t6963c *chip, uint8_t opcode)
{
    chip->peek_failed =
        !layer_holds(&chip->graphic, (unsigned)chip->panel->height, chip->address_pointer.value);
    if (chip->peek_failed) {
        return "the address pointer is outside the graphic area";
    }
    if (chip->text.area.value != scanned_columns(chip) ||
        chip->graphic.area.value != scanned_columns(chip)) {
        return "the text and graphic areas differ from the column count set by the pins";
    }
    return opcode == SCREEN_COPY && chip->mode.value == MODE_ATTRIBUTE
               ? "text attribute mode is selected"
               : NULL;
}

static void read_screen(const call *command)
{
    t6963c *chip = command->chip;
    const uint16_t address = chip->address_pointer.value;
    const char *obstacle = why_screen_cannot_be_read(chip, command->opcode);
    explain(command, "at 0x%04X%s", address, obstacle ? ", ignored" : "");
    if (obstacle) {
        vit_chip_report(chip->sim, RULE(PEEK), "%s (0x%02X) at 0x%04X is ignored: %s",
                        command->name, command->opcode, address, obstacle);
        return;
    }
    const unsigned columns = scanned_columns(chip);
    const unsigned offset = (uint16_t)(address - chip->graphic.home.value);
    const unsigned line = offset / columns;
    if (command->opcode != SCREEN_COPY) {
        chip->read_latch = vit_t6963c_shown_byte(chip, offset % columns, line);
        chip->read_latch_full = true;
        return;
    }
    for (unsigned column = offset % columns; column < columns; column++) {
        vit_t6963c_store(chip, vit_t6963c_layer_address(&chip->graphic, column, line),
                         vit_t6963c_shown_byte(chip, column, line));
    }
    /* The columns out of sight took whatever lay under them. */
    chip->ram_was_read = true;
}

static void change_bit(const call *command)
{
    t6963c *chip = command->chip;
    const uint16_t address = chip->address_pointer.value;
    const size_t at = address % T6963C_RAM_SIZE;
    const unsigned bit = 1U << (command->opcode & 7U);
    explain(command, "bit %u at 0x%04X", command->opcode & 7U, address);
    change_ram(chip, address,
               (uint8_t)(command->opcode & 8U ? chip->ram[at] | bit : chip->ram[at] & ~bit), 1);
    chip->known_bits[at] |= (uint8_t)bit;
    const unsigned shown = (1U << vit_t6963c_dots_per_byte(chip)) - 1U;
    chip->written[at] |= (chip->known_bits[at] & shown) == shown;
}

static void ignore(const call *command)
{
    explain(command, "ignored");
    vit_chip_report(command->chip->sim, RULE(UNKNOWN_COMMAND), "command 0x%02X is undefined",
                    command->opcode);
}

typedef struct command_kind {
    uint8_t first, last;
    uint8_t operand_count;
    uint16_t clocks;
    const char *name;
    void (*run)(const call *command);
} command_kind;

/* The first row that matches counts. */
static const command_kind commands[] = {
    {0x21, 0x21, 2, LONG_CLOCKS, "SET CURSOR POINTER", set_cursor_pointer},
    {0x22, 0x22, 2, LONG_CLOCKS, "SET OFFSET REGISTER", set_offset},
    {0x24, 0x24, 2, LONG_CLOCKS, "SET ADDRESS POINTER", set_address_pointer},
    {0x40, 0x40, 2, LONG_CLOCKS, "SET TEXT HOME ADDRESS", set_home},
    {0x41, 0x41, 2, LONG_CLOCKS, "SET TEXT AREA", set_area},
    {0x42, 0x42, 2, LONG_CLOCKS, "SET GRAPHIC HOME ADDRESS", set_home},
    {0x43, 0x43, 2, LONG_CLOCKS, "SET GRAPHIC AREA", set_area},
    {0x80, 0x8F, 0, LONG_CLOCKS, "MODE SET", set_mode},
    {0x90, 0x9F, 0, LONG_CLOCKS, "DISPLAY MODE", set_display},
    {0xA0, 0xA7, 0, LONG_CLOCKS, "CURSOR PATTERN SELECT", set_cursor_pattern},
    {0xB0, 0xB0, 0, LONG_CLOCKS, "SET DATA AUTO WRITE", set_auto_mode},
    {0xB1, 0xB1, 0, LONG_CLOCKS, "SET DATA AUTO READ", set_auto_mode},
    {0xB2, 0xB3, 0, LONG_CLOCKS, "AUTO RESET", set_auto_mode},
    {0xC0, 0xC0, 1, SHORT_CLOCKS, "DATA WRITE AND INCREMENT ADP", move_one_byte},
    {0xC1, 0xC1, 0, SHORT_CLOCKS, "DATA READ AND INCREMENT ADP", move_one_byte},
    {0xC2, 0xC2, 1, SHORT_CLOCKS, "DATA WRITE AND DECREMENT ADP", move_one_byte},
    {0xC3, 0xC3, 0, SHORT_CLOCKS, "DATA READ AND DECREMENT ADP", move_one_byte},
    {0xC5, 0xC5, 0, SHORT_CLOCKS, "DATA READ AND NONVARIABLE ADP", move_one_byte},
    {0xC4, 0xC6, 1, SHORT_CLOCKS, "DATA WRITE AND NONVARIABLE ADP", move_one_byte},
    {0xC7, 0xC7, 0, SHORT_CLOCKS, "DATA READ AND NONVARIABLE ADP", move_one_byte},
    {0xE0, 0xE0, 0, LONG_CLOCKS, "SCREEN PEEK", read_screen},
    {0xE8, 0xE8, 0, COPY_CLOCKS, "SCREEN COPY", read_screen},
    {0xF0, 0xF7, 0, SHORT_CLOCKS, "BIT RESET", change_bit},
    {0xF8, 0xFF, 0, SHORT_CLOCKS, "BIT SET", change_bit},
    {0x00, 0xFF, 0, SHORT_CLOCKS, "an undefined command", ignore},
};

static const command_kind *kind_of(uint8_t opcode)
{
    const command_kind *kind = commands;
    while (opcode < kind->first || opcode > kind->last) {
        kind++;
    }
    return kind;
}

const char *vit_t6963c_command_name(uint8_t opcode)
{
    return kind_of(opcode)->name;
}

/* Zeros before a mode command, or what an interrupted program left before an AUTO RESET. */
static bool is_padding(const call *command, uint32_t count)
{
    const bool zeros = command->d2 == 0 && (count == 1 || command->d1 == 0);
    const bool sets_a_mode = command->opcode >= 0x80 && command->opcode <= 0xA7;
    return count <= 2 && (command->opcode == AUTO_RESET || (sets_a_mode && zeros));
}

static void check_operands(const call *command, uint32_t count)
{
    t6963c *chip = command->chip;
    if (count < command->operand_count) {
        vit_chip_report(chip->sim, RULE(MISSING_OPERAND),
                        "%s (0x%02X) takes %u operand bytes before it, and has %" PRIu32 "%s",
                        command->name, command->opcode, command->operand_count, count,
                        command->opcode == 0xC0 ? "; auto write is 0xB0, not 0xC0" : "");
    } else if (count > command->operand_count) {
        vit_chip_report_at(chip->sim, chip->first_operand,
                           is_padding(command, count) ? RULE(SPARE_OPERAND) : RULE(LOST_DATA),
                           "%" PRIu32 " data bytes come before %s (0x%02X), which takes %u", count,
                           command->name, command->opcode, command->operand_count);
    }
}

unsigned vit_t6963c_execute(t6963c *chip, uint8_t opcode)
{
    const command_kind *kind = kind_of(opcode);
    call command = {chip, kind->name, opcode, chip->operands[0], chip->operands[1], 0};
    if (chip->auto_mode != AUTO_OFF && opcode != AUTO_RESET && opcode != AUTO_RESET_ALIAS) {
        explain(&command, "ignored in auto mode");
        vit_chip_report(chip->sim, RULE(AUTO_COMMAND),
                        "%s (0x%02X) is sent while the chip is still in auto %s mode", kind->name,
                        opcode, chip->auto_mode == AUTO_WRITE ? "write" : "read");
        return SHORT_CLOCKS;
    }
    if (opcode == AUTO_RESET_ALIAS || opcode == 0xC6 || opcode == 0xC7) {
        vit_chip_report(chip->sim, RULE(ALIAS), "0x%02X is taken as %s", opcode, kind->name);
    }
    command.operand_count = kind->operand_count;
    check_operands(&command, chip->operand_count);
    chip->operand_count = 0;
    chip->peek_failed = false;
    kind->run(&command);
    return kind->clocks;
}
