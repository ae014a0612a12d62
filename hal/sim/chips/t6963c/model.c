/* What each command does, and then the chip's side of the bus: status, operands and auto mode. */
#include <inttypes.h>

#include "hal/sim/chips/t6963c/t6963c.h"

enum { SHORT_CLOCKS = 16, LONG_CLOCKS = 32, COPY_CLOCKS = 40 * SHORT_CLOCKS };
enum { AUTO_RESET = 0xB2, AUTO_RESET_ALIAS = 0xB3, SCREEN_COPY = 0xE8 };

enum { D1, D2 }; /* the operands */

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

static unsigned pixels_covered(const t6963c *chip, uint16_t address)
{
    const unsigned width = vit_t6963c_pixels_per_byte(chip);
    if (layer_holds(&chip->graphic, (unsigned)chip->panel->height, address)) {
        return width;
    }
    return layer_holds(&chip->text, vit_t6963c_visible_rows(chip), address)
               ? width * T6963C_CELL_LINES
               : 0;
}

static void change_ram(t6963c *chip, uint16_t address, uint8_t byte, unsigned pixels)
{
    const size_t at = address % T6963C_RAM_SIZE;
    check_pointer_is_set(chip);
    if (address >= T6963C_RAM_SIZE) {
        const bool harmless = byte == 0 && (!chip->written[at] || chip->ram[at] == 0);
        vit_chip_report(chip->sim, harmless ? RULE(CLEAR_BEYOND_RAM) : RULE(BEYOND_RAM),
                        "0x%02X is written at address 0x%04X, past the end of RAM", byte, address);
    }
    vit_chip_count_picture(chip->sim, pixels, 1, chip->written[at] && chip->ram[at] == byte);
    chip->ram[at] = byte;
    chip->written_at[at] = vit_chip_place(chip->sim);
}

static void store(t6963c *chip, uint16_t address, uint8_t byte)
{
    change_ram(chip, address, byte, pixels_covered(chip, address));
    chip->written[address % T6963C_RAM_SIZE] = true;
}

static uint8_t fetch(t6963c *chip, uint16_t address)
{
    check_pointer_is_set(chip);
    if (address >= T6963C_RAM_SIZE) {
        vit_chip_report(chip->sim, RULE(BEYOND_RAM), "address 0x%04X is read, past the end of RAM",
                        address);
    }
    chip->ram_was_read |= pixels_covered(chip, address) == 0;
    return chip->ram[address % T6963C_RAM_SIZE];
}

/* The two operands as a word, less the bits that the register lacks. */
static unsigned operand_word(t6963c *chip, unsigned mask)
{
    const unsigned word = (unsigned)chip->operands[D2] << 8 | chip->operands[D1];
    if (word & ~mask) {
        vit_chip_report(chip->sim, RULE(OPERAND_RANGE),
                        "%s (0x%02X) has the operands 0x%02X, 0x%02X; the largest are 0x%02X, "
                        "0x%02X",
                        chip->call.row->name, chip->call.bytes[0], chip->operands[D1],
                        chip->operands[D2], mask & 0xFFU, mask >> 8);
    }
    return word & mask;
}

static void set_cursor_pointer(t6963c *chip)
{
    vit_decoder_list(&chip->call, "column %u, row %u", chip->operands[D1], chip->operands[D2]);
    assign(chip, &chip->cursor, operand_word(chip, 0x1F7F));
}

static void set_offset(t6963c *chip)
{
    vit_decoder_list(&chip->call, "CG RAM at 0x%04X",
                     (chip->operands[D1] & 0x1FU) * T6963C_CG_PAGE);
    assign(chip, &chip->offset, operand_word(chip, 0x001F));
}

static void note_byte_order(t6963c *chip, unsigned limit)
{
    const unsigned word = (unsigned)chip->operands[D2] << 8 | chip->operands[D1];
    const unsigned swapped = (unsigned)chip->operands[D1] << 8 | chip->operands[D2];
    if (word >= limit && swapped < limit && chip->bad_words++ == 0) {
        assign(chip, &chip->first_bad_word, word);
    }
    /* Areas are often sent as two plain bytes, so right ones say nothing of the addresses. */
    chip->bad_swapped_words +=
        swapped >= T6963C_RAM_SIZE && word < limit && limit == T6963C_RAM_SIZE;
}

static void set_address_pointer(t6963c *chip)
{
    vit_decoder_list(&chip->call, "0x%02X%02X", chip->operands[D2], chip->operands[D1]);
    note_byte_order(chip, T6963C_RAM_SIZE);
    assign(chip, &chip->address_pointer, operand_word(chip, 0xFFFF));
}

static t6963c_layer *layer_of(t6963c *chip)
{
    return chip->call.bytes[0] & 2U ? &chip->graphic : &chip->text;
}

static void set_home(t6963c *chip)
{
    t6963c_layer *layer = layer_of(chip);
    const unsigned home = operand_word(chip, 0xFFFF);
    const bool shown = chip->display.value & (layer == &chip->text ? SHOW_TEXT : SHOW_GRAPHICS);
    vit_decoder_list(&chip->call, "0x%04X", home);
    layer->paged |= shown && layer->home.set && layer->home.value != home;
    assign(chip, &layer->home, home);
}

static void set_area(t6963c *chip)
{
    vit_decoder_list(&chip->call, "%u bytes per row", chip->operands[D1]);
    note_byte_order(chip, 0x100);
    assign(chip, &layer_of(chip)->area, operand_word(chip, 0x00FF));
}

static void set_mode(t6963c *chip)
{
    static const char *const names[8] = {[MODE_OR] = "OR",
                                         [MODE_XOR] = "EXOR",
                                         [MODE_AND] = "AND",
                                         [MODE_ATTRIBUTE] = "text attribute"};
    const unsigned mode = chip->call.bytes[0] & 7U;
    if (!names[mode]) {
        vit_decoder_list(&chip->call, "undefined, ignored");
        vit_chip_report(chip->sim, RULE(UNKNOWN_COMMAND),
                        "MODE SET 0x%02X selects undefined mode %u; OR is 0x80, EXOR 0x81, AND "
                        "0x83 and text attribute 0x84",
                        chip->call.bytes[0], mode);
        return;
    }
    chip->external_cg = chip->call.bytes[0] & MODE_EXTERNAL_CG;
    vit_decoder_list(&chip->call, "%s, %s", names[mode],
                     chip->external_cg ? "CG RAM only" : "CG ROM");
    assign(chip, &chip->mode, mode);
}

static const char *on_or_off(unsigned bit)
{
    return bit ? "on" : "off";
}

static void set_display(t6963c *chip)
{
    const unsigned bits = chip->call.bytes[0] & 0x0FU;
    vit_decoder_list(&chip->call, "graphics %s, text %s, cursor %s, blink %s",
                     on_or_off(bits & SHOW_GRAPHICS), on_or_off(bits & SHOW_TEXT),
                     on_or_off(bits & SHOW_CURSOR), on_or_off(bits & SHOW_BLINK));
    assign(chip, &chip->display, bits);
    chip->display_reset = false;
}

static void set_cursor_pattern(t6963c *chip)
{
    chip->cursor_pattern = chip->call.bytes[0] & 7U;
    vit_decoder_list(&chip->call, "%u lines", chip->cursor_pattern + 1U);
}

static void set_auto_mode(t6963c *chip)
{
    static const t6963c_auto modes[] = {AUTO_WRITE, AUTO_READ, AUTO_OFF, AUTO_OFF};
    vit_decoder_list(&chip->call, "at 0x%04X", chip->address_pointer.value);
    chip->auto_mode = modes[chip->call.bytes[0] & 3U];
}

static void move_one_byte(t6963c *chip)
{
    static const int steps[] = {1, -1, 0, 0};
    const uint16_t address = chip->address_pointer.value;
    if (chip->call.bytes[0] & 1U) {
        chip->read_latch = fetch(chip, address);
        chip->read_latch_full = true;
        vit_decoder_list(&chip->call, "0x%02X from 0x%04X", chip->read_latch, address);
    } else {
        vit_decoder_list(&chip->call, "0x%02X to 0x%04X", chip->operands[D2], address);
        store(chip, address, chip->operands[D2]);
    }
    chip->address_pointer.value = (uint16_t)(address + steps[chip->call.bytes[0] >> 1 & 3U]);
}

/* The MD pins are taken as strapped for the shortest scan that covers the panel. */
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

static void read_screen(t6963c *chip)
{
    const uint16_t address = chip->address_pointer.value;
    const char *obstacle = why_screen_cannot_be_read(chip, chip->call.bytes[0]);
    vit_decoder_list(&chip->call, "at 0x%04X%s", address, obstacle ? ", ignored" : "");
    if (obstacle) {
        vit_chip_report(chip->sim, RULE(PEEK), "%s (0x%02X) at 0x%04X is ignored: %s",
                        chip->call.row->name, chip->call.bytes[0], address, obstacle);
        return;
    }
    const unsigned columns = scanned_columns(chip);
    const unsigned offset = (uint16_t)(address - chip->graphic.home.value);
    const unsigned line = offset / columns;
    if (chip->call.bytes[0] != SCREEN_COPY) {
        chip->read_latch = vit_t6963c_shown_byte(chip, offset % columns, line);
        chip->read_latch_full = true;
        return;
    }
    for (unsigned column = offset % columns; column < columns; column++) {
        store(chip, vit_t6963c_layer_address(&chip->graphic, column, line),
              vit_t6963c_shown_byte(chip, column, line));
    }
    /* The columns out of sight took whatever lay under them. */
    chip->ram_was_read = true;
}

static void change_bit(t6963c *chip)
{
    const uint16_t address = chip->address_pointer.value;
    const size_t at = address % T6963C_RAM_SIZE;
    const unsigned bit = 1U << (chip->call.bytes[0] & 7U);
    vit_decoder_list(&chip->call, "bit %u at 0x%04X", chip->call.bytes[0] & 7U, address);
    change_ram(chip, address,
               (uint8_t)(chip->call.bytes[0] & 8U ? chip->ram[at] | bit : chip->ram[at] & ~bit), 1);
    chip->known_bits[at] |= (uint8_t)bit;
    const unsigned shown = (1U << vit_t6963c_pixels_per_byte(chip)) - 1U;
    chip->written[at] |= (chip->known_bits[at] & shown) == shown;
}

static void ignore(t6963c *chip)
{
    vit_decoder_list(&chip->call, "ignored");
    vit_chip_report(chip->sim, RULE(UNKNOWN_COMMAND), "command 0x%02X is undefined",
                    chip->call.bytes[0]);
}

enum { QUICK = VIT_MARKED }; /* it takes SHORT_CLOCKS, not LONG_CLOCKS */

static const vit_command commands[] = {
    VIT_ROW(0x21, "SET CURSOR POINTER", 2, set_cursor_pointer),
    VIT_ROW(0x22, "SET OFFSET REGISTER", 2, set_offset),
    VIT_ROW(0x24, "SET ADDRESS POINTER", 2, set_address_pointer),
    VIT_ROW(0x40, "SET TEXT HOME ADDRESS", 2, set_home),
    VIT_ROW(0x41, "SET TEXT AREA", 2, set_area),
    VIT_ROW(0x42, "SET GRAPHIC HOME ADDRESS", 2, set_home),
    VIT_ROW(0x43, "SET GRAPHIC AREA", 2, set_area),
    VIT_ROW(VIT_OPCODES(0x80, 0x8F), "MODE SET", 0, set_mode),
    VIT_ROW(VIT_OPCODES(0x90, 0x9F), "DISPLAY MODE", 0, set_display),
    VIT_ROW(VIT_OPCODES(0xA0, 0xA7), "CURSOR PATTERN SELECT", 0, set_cursor_pattern),
    VIT_ROW(0xB0, "SET DATA AUTO WRITE", 0, set_auto_mode),
    VIT_ROW(0xB1, "SET DATA AUTO READ", 0, set_auto_mode),
    VIT_ROW(VIT_OPCODES(0xB2, 0xB3), "AUTO RESET", 0, set_auto_mode),
    VIT_ROW(0xC0, "DATA WRITE AND INCREMENT ADP", 1, move_one_byte, .flags = QUICK),
    VIT_ROW(0xC1, "DATA READ AND INCREMENT ADP", 0, move_one_byte, .flags = QUICK),
    VIT_ROW(0xC2, "DATA WRITE AND DECREMENT ADP", 1, move_one_byte, .flags = QUICK),
    VIT_ROW(0xC3, "DATA READ AND DECREMENT ADP", 0, move_one_byte, .flags = QUICK),
    VIT_ROW(0xC5, "DATA READ AND NONVARIABLE ADP", 0, move_one_byte, .flags = QUICK),
    VIT_ROW(VIT_OPCODES(0xC4, 0xC6), "DATA WRITE AND NONVARIABLE ADP", 1, move_one_byte,
            .flags = QUICK),
    VIT_ROW(0xC7, "DATA READ AND NONVARIABLE ADP", 0, move_one_byte, .flags = QUICK),
    VIT_ROW(0xE0, "SCREEN PEEK", 0, read_screen),
    VIT_ROW(0xE8, "SCREEN COPY", 0, read_screen),
    VIT_ROW(VIT_OPCODES(0xF0, 0xF7), "BIT RESET", 0, change_bit, .flags = QUICK),
    VIT_ROW(VIT_OPCODES(0xF8, 0xFF), "BIT SET", 0, change_bit, .flags = QUICK),
    VIT_ROW(VIT_OPCODES(0x00, 0xFF), "an undefined command", 0, ignore,
            .flags = QUICK | VIT_UNLISTED),
    VIT_END_OF_TABLE,
};

static const vit_command_set command_set = {
    VIT_PARAMETERS_FIRST, {commands}, {VIT_OPCODES(0x40, 0x43), 0x24, VIT_OPCODES(0x94, 0x9F)}};

/* Zeros before a mode command, or what an interrupted program left before an AUTO RESET. */
static bool is_padding(t6963c *chip, uint32_t count)
{
    const bool zeros = chip->operands[D2] == 0 && (count == 1 || chip->operands[D1] == 0);
    const bool sets_a_mode = chip->call.bytes[0] >= 0x80 && chip->call.bytes[0] <= 0xA7;
    return count <= 2 && (chip->call.bytes[0] == AUTO_RESET || (sets_a_mode && zeros));
}

static void check_operands(t6963c *chip, uint32_t count)
{
    const unsigned wanted = (unsigned)chip->call.row->parameters;
    if (count < wanted) {
        vit_chip_report(chip->sim, RULE(MISSING_OPERAND),
                        "%s (0x%02X) takes %u operand bytes before it, and has %" PRIu32 "%s",
                        chip->call.row->name, chip->call.bytes[0], wanted, count,
                        chip->call.bytes[0] == 0xC0 ? "; auto write is 0xB0, not 0xC0" : "");
    } else if (count > wanted) {
        vit_chip_report_at(chip->sim, chip->first_operand,
                           is_padding(chip, count) ? RULE(SPARE_OPERAND) : RULE(LOST_DATA),
                           "%" PRIu32 " data bytes come before %s (0x%02X), which takes %u", count,
                           chip->call.row->name, chip->call.bytes[0], wanted);
    }
}

/* Returns the clocks that it takes. */
static unsigned execute(t6963c *chip, uint8_t opcode)
{
    const vit_command *command = vit_decoder_start(&chip->call, opcode);
    if (chip->auto_mode != AUTO_OFF && opcode != AUTO_RESET && opcode != AUTO_RESET_ALIAS) {
        vit_decoder_list(&chip->call, "ignored in auto mode");
        vit_chip_report(chip->sim, RULE(AUTO_COMMAND),
                        "%s (0x%02X) is sent while the chip is still in auto %s mode",
                        command->name, opcode, chip->auto_mode == AUTO_WRITE ? "write" : "read");
        return SHORT_CLOCKS;
    }
    if (opcode == AUTO_RESET_ALIAS || opcode == 0xC6 || opcode == 0xC7) {
        vit_chip_report(chip->sim, RULE(ALIAS), "0x%02X is taken as %s", opcode, command->name);
    }
    check_operands(chip, chip->operand_count);
    chip->operand_count = 0;
    chip->peek_failed = false;
    vit_decoder_run_after(&chip->call,
                          chip->operands + sizeof chip->operands - command->parameters);
    return opcode == SCREEN_COPY    ? COPY_CLOCKS
           : command->flags & QUICK ? SHORT_CLOCKS
                                    : LONG_CLOCKS;
}

/* The bus */

enum {
    STA0_COMMAND_READY = 0x01,
    STA1_DATA_READY = 0x02,
    STA2_AUTO_READ_READY = 0x04,
    STA3_AUTO_WRITE_READY = 0x08,
    STA5_OPERATING = 0x20,
    STA6_PEEK_FAILED = 0x40,
    STA7_BLINK_SHOWN = 0x80
};

enum { BYTE_CLOCKS = 16, RESET_CLOCKS = 5, BUS_CYCLE_NS = 200, SUSPICIOUS_POLLS = 5000 };

#define CLOCKS_NS(clocks) ((clocks)*VIT_SIM_S / T6963C_OSCILLATOR_HZ)

static void power_up(void *model, vit_sim *sim)
{
    t6963c *chip = model;
    chip->sim = sim;
    chip->panel = vit_chip_panel(sim);
    vit_decoder_init(&chip->call, sim, chip);
    vit_chip_noise(chip->ram, sizeof chip->ram);
}

static void reset(void *model)
{
    t6963c *chip = model;
    if (chip->display.value & (SHOW_TEXT | SHOW_GRAPHICS)) {
        chip->display_reset = true;
        chip->display.place = vit_chip_place(chip->sim);
    }
    chip->display.value = 0;
    chip->auto_mode = AUTO_OFF;
    chip->operand_count = 0;
    chip->read_latch_full = false;
    chip->peek_failed = false;
    chip->busy_until = 0;
}

static uint64_t ready_at(const void *model)
{
    const t6963c *chip = model;
    return chip->busy_until;
}

static bool is_busy(const t6963c *chip)
{
    return vit_sim_now(chip->sim) < chip->busy_until ||
           vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_BUSY);
}

static void stay_busy(t6963c *chip, unsigned clocks)
{
    chip->busy_until = vit_sim_now(chip->sim) + CLOCKS_NS(clocks);
}

/* Whether the chip takes a transfer that starts now. */
static bool accepts(t6963c *chip, const char *what, uint8_t byte)
{
    const bool checked = chip->ready_polls > 0;
    chip->ready_polls = 0;
    if (is_busy(chip)) {
        const uint64_t now = vit_sim_now(chip->sim);
        vit_chip_report(chip->sim, RULE(BUSY),
                        "%s (0x%02X) is lost: the status is busy for another %" PRIu64 " ns", what,
                        byte, chip->busy_until > now ? chip->busy_until - now : 0);
        vit_chip_explain(chip->sim, &byte, 1, "%s, lost: the chip is busy", what);
        return false;
    }
    if (!checked) {
        vit_chip_report(chip->sim, RULE(NO_STATUS), "%s (0x%02X) comes with no STATUS CHECK", what,
                        byte);
    }
    stay_busy(chip, BYTE_CLOCKS);
    return true;
}

static void write_command(void *model, uint8_t opcode)
{
    t6963c *chip = model;
    if (accepts(chip, chip->call.by_opcode[opcode]->name, opcode)) {
        stay_busy(chip, execute(chip, opcode));
    }
}

static void latch_operand(t6963c *chip, uint8_t byte)
{
    if (chip->operand_count == 0) {
        chip->first_operand = vit_chip_place(chip->sim);
    }
    if (chip->operand_count >= sizeof chip->operands) {
        vit_chip_explain_run(chip->sim, chip->operands, 1, "data that no command takes");
    }
    if (chip->operand_count < UINT32_MAX) {
        chip->operand_count++;
    }
    chip->operands[0] = chip->operands[1];
    chip->operands[1] = byte;
}

static void write_data(void *model, const uint8_t *bytes, size_t count)
{
    t6963c *chip = model;
    for (const uint8_t *byte = bytes; byte < bytes + count; byte++) {
        if (!accepts(chip, "a data write", *byte)) {
            continue;
        }
        if (chip->auto_mode == AUTO_WRITE) {
            vit_chip_explain_run(chip->sim, byte, 1, "auto write data");
            store(chip, chip->address_pointer.value++, *byte);
        } else if (chip->auto_mode == AUTO_READ) {
            vit_chip_explain_run(chip->sim, byte, 1, "data written in auto read, ignored");
            vit_chip_report(chip->sim, RULE(AUTO_DIRECTION),
                            "data 0x%02X is written after DATA AUTO READ (0xB1)", *byte);
        } else {
            latch_operand(chip, *byte);
        }
    }
}

static uint8_t read_status(t6963c *chip)
{
    unsigned status = STA5_OPERATING;
    status |= chip->peek_failed ? STA6_PEEK_FAILED : 0U;
    status |= vit_t6963c_blink_shown(chip) ? STA7_BLINK_SHOWN : 0U;
    if (is_busy(chip)) {
        return (uint8_t)status;
    }
    status |= STA0_COMMAND_READY | STA1_DATA_READY;
    status |= chip->auto_mode == AUTO_READ ? STA2_AUTO_READ_READY : 0U;
    status |= chip->auto_mode == AUTO_WRITE ? STA3_AUTO_WRITE_READY : 0U;
    if (chip->ready_polls < SUSPICIOUS_POLLS && ++chip->ready_polls == SUSPICIOUS_POLLS) {
        vit_chip_report(chip->sim, RULE(ENDLESS_POLL),
                        "STATUS READ has answered 0x%02X, ready, %d times in a row", status,
                        SUSPICIOUS_POLLS);
    }
    return (uint8_t)status;
}

static uint8_t read_data(t6963c *chip)
{
    if (!accepts(chip, "a data read", chip->read_latch)) {
        return chip->read_latch;
    }
    if (chip->auto_mode == AUTO_READ) {
        chip->read_latch = fetch(chip, chip->address_pointer.value++);
    } else if (chip->auto_mode == AUTO_WRITE) {
        vit_chip_report(chip->sim, RULE(AUTO_DIRECTION),
                        "data is read after DATA AUTO WRITE (0xB0)");
    } else if (!chip->read_latch_full) {
        vit_chip_report(chip->sim, RULE(STALE_READ), "data is read with no DATA READ before it");
    }
    chip->read_latch_full = false;
    vit_chip_explain_run(chip->sim, &chip->read_latch, 1, "data read");
    return chip->read_latch;
}

static uint8_t read_bus(void *model, vit_byte_kind kind)
{
    return kind == VIT_COMMAND ? read_status(model) : read_data(model);
}

static const vit_chip_class chip_class = {
    .name = "T6963C",
    .state_size = sizeof(t6963c),
    .buses = VIT_BUS_BIT(VIT_SIM_PARALLEL),
    .min_byte_ns = BUS_CYCLE_NS,
    .reset_pulse_ns = CLOCKS_NS(RESET_CLOCKS),
    .power_up = power_up,
    .reset = reset,
    .command = write_command,
    .data = write_data,
    .command_when_high = true,
    .read = read_bus,
    .ready_at = ready_at,
    .render = vit_t6963c_render,
    .render_ram = vit_t6963c_render_ram,
    .check = vit_t6963c_check,
    .commands = &command_set,
};

#define MODULE(panel_name, text, columns, rows, strap)                                             \
    {                                                                                              \
        .name = (panel_name), .summary = (text), .chip = &chip_class, .width = (columns),          \
        .height = (rows), .font_width = (strap), .screen = VIT_SCREEN_MONO_LCD,                    \
        .dark_tint = 0x1C2A30, .light_tint = 0xA9C23F                                              \
    }

static const vit_panel_spec panels[] = {
    MODULE("t6963c-128x64", "Text and graphic LCD, as on the EID005", 128, 64, 8),
    MODULE("t6963c-240x64", "Wide text and graphic LCD", 240, 64, 8),
    MODULE("t6963c-240x128", "Large text and graphic LCD", 240, 128, 8),
    MODULE("t6963c-128x64-6x8", "t6963c-128x64 with FS high: 6 pixels per byte", 128, 64, 6),
    MODULE("t6963c-240x64-6x8", "t6963c-240x64 with FS high: 6 pixels per byte", 240, 64, 6),
    MODULE("t6963c-240x128-6x8", "t6963c-240x128 with FS high: 6 pixels per byte", 240, 128, 6),
};

static const vit_rule_set rules = {"T6963C", vit_t6963c_rules, RULE_COUNT};

const vit_chip_family vit_family_t6963c = {panels, VIT_COUNT(panels), &rules};
