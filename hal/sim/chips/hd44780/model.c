/* The instructions, the bus interface, the backpack and the panels. */
#include <string.h>

#include "hal/sim/chips/hd44780/hd44780.h"

enum { INSTRUCTION_NS = 37000, HOME_NS = 1520000, BUSY_FLAG = 0x80 };

static void power_up(void *state, vit_sim *sim)
{
    hd44780 *chip = state;
    chip->sim = sim;
    vit_decoder_init(&chip->call, sim, chip);
    vit_chip_noise(chip->cgram, sizeof chip->cgram);
    memset(chip->ddram, ' ', sizeof chip->ddram);
    chip->port = UINT8_MAX;
}

/* ---- Instructions ---- */

static void step_address(hd44780 *chip, bool down)
{
    const int last =
        chip->two_lines ? HD44780_SECOND_LINE + HD44780_LINE_LENGTH - 1 : HD44780_CHARACTERS - 1;
    int next = chip->address + (down ? -1 : 1);
    if (chip->in_cgram) {
        next &= HD44780_CGRAM_SIZE - 1;
    } else if (next < 0 || (!down && next == last + 1)) {
        next = down ? last : 0;
    } else if (chip->two_lines && next == (down ? HD44780_SECOND_LINE - 1 : HD44780_LINE_LENGTH)) {
        next = down ? HD44780_LINE_LENGTH - 1 : HD44780_SECOND_LINE;
    }
    chip->address = (uint8_t)(next % HD44780_ADDRESSES);
}

static void shift_display(hd44780 *chip, bool right)
{
    chip->shift =
        (uint8_t)((chip->shift + (right ? HD44780_CHARACTERS - 1 : 1)) % HD44780_CHARACTERS);
    chip->was_shifted = true;
}

static void return_home(hd44780 *chip)
{
    chip->address = chip->shift = 0;
    chip->in_cgram = false;
    chip->busy_ns = HOME_NS;
}

static void clear_display(hd44780 *chip)
{
    memset(chip->ddram, ' ', sizeof chip->ddram);
    chip->decrement = false;
    return_home(chip);
}

static void set_entry_mode(hd44780 *chip)
{
    chip->decrement = !(chip->call.bytes[0] & 2);
    chip->shift_on_write = chip->call.bytes[0] & 1;
    vit_decoder_list(&chip->call, "%s%s", chip->decrement ? "right to left" : "left to right",
                     chip->shift_on_write ? ", shifting the display" : "");
}

static void control_display(hd44780 *chip)
{
    chip->display_on = chip->call.bytes[0] & 4;
    chip->cursor = chip->call.bytes[0] & 2;
    chip->blink = chip->call.bytes[0] & 1;
    chip->was_on |= chip->display_on;
    vit_decoder_list(&chip->call, "%s%s%s", chip->display_on ? "on" : "off",
                     chip->cursor ? ", cursor" : "", chip->blink ? ", blinking" : "");
}

static void shift(hd44780 *chip)
{
    const bool display = chip->call.bytes[0] & 8, right = chip->call.bytes[0] & 4;
    display ? shift_display(chip, right) : step_address(chip, !right);
    vit_decoder_list(&chip->call, "%s %s", display ? "display" : "cursor",
                     right ? "right" : "left");
}

static void set_function(hd44780 *chip)
{
    chip->four_bit = !(chip->call.bytes[0] & 0x10);
    chip->two_lines = chip->call.bytes[0] & 8;
    chip->function_place = chip->call.place;
    chip->was_on = chip->display_on;
    vit_decoder_list(&chip->call, "%d-bit bus, %s", chip->four_bit ? 4 : 8,
                     chip->two_lines ? "2 lines" : "1 line");
}

static void set_address(hd44780 *chip)
{
    chip->in_cgram = !(chip->call.bytes[0] & 0x80);
    chip->address = chip->call.bytes[0] & (chip->in_cgram ? 0x3F : 0x7F);
    vit_decoder_list(&chip->call, "%02Xh", chip->address);
}

VIT_ACTION(do_nothing, chip->busy_ns = 0)

static const vit_command instructions[] = {
    VIT_ROW(0x00, "No instruction", 0, do_nothing),
    VIT_ROW(0x01, "Clear display", 0, clear_display),
    VIT_ROW(VIT_OPCODES(0x02, 0x03), "Return home", 0, return_home),
    VIT_ROW(VIT_OPCODES(0x04, 0x07), "Entry mode set", 0, set_entry_mode),
    VIT_ROW(VIT_OPCODES(0x08, 0x0F), "Display control", 0, control_display),
    VIT_ROW(VIT_OPCODES(0x10, 0x1F), "Cursor or display shift", 0, shift),
    VIT_ROW(VIT_OPCODES(0x20, 0x3F), "Function set", 0, set_function),
    VIT_ROW(VIT_OPCODES(0x40, 0x7F), "Set CGRAM address", 0, set_address),
    VIT_ROW(VIT_OPCODES(0x80, 0xFF), "Set DDRAM address", 0, set_address),
    VIT_END_OF_TABLE,
};

/* Every byte is an instruction, so there is no signature to tell its streams by. */
static const vit_command_set commands = {.framing = VIT_PARAMETERS_AS_COMMANDS,
                                         .tables = {instructions}};

static uint8_t *addressed(hd44780 *chip)
{
    return chip->in_cgram ? &chip->cgram[chip->address] : &chip->ddram[chip->address];
}

static void write_data(hd44780 *chip, uint8_t byte)
{
    vit_hd44780_check_data(chip, byte);
    vit_chip_explain_run(chip->sim, &byte, 1, chip->in_cgram ? "lines of a glyph" : "characters");
    if (!chip->in_cgram) {
        vit_chip_count_picture(chip->sim, (size_t)HD44780_CELL_WIDTH * HD44780_CELL_HEIGHT, 1,
                               *addressed(chip) == byte);
    }
    *addressed(chip) = byte;
    step_address(chip, chip->decrement);
    if (chip->shift_on_write && !chip->in_cgram) {
        shift_display(chip, chip->decrement);
    }
}

static void execute(hd44780 *chip, vit_byte_kind kind, uint8_t byte)
{
    chip->busy_since = vit_sim_now(chip->sim);
    chip->busy_ns = INSTRUCTION_NS;
    if (kind == VIT_DATA) {
        chip->executing = "Write data";
        write_data(chip, byte);
        return;
    }
    vit_hd44780_end_run(chip);
    chip->executing = vit_decoder_start(&chip->call, byte)->name;
    vit_decoder_run(&chip->call);
}

/* ---- The bus interface ---- */

static uint64_t ready_at(const void *state)
{
    const hd44780 *chip = state;
    return vit_chip_has_fault(chip->sim, VIT_SIM_FAULT_BUSY) ? VIT_SIM_NEVER
                                                             : chip->busy_since + chip->busy_ns;
}

static uint64_t outputs_change_at(const void *state)
{
    const uint64_t ready = ready_at(state);
    return ready > vit_sim_now(((const hd44780 *)state)->sim) ? ready : VIT_SIM_NEVER;
}

/* Returns whether this strobe ends a byte. Reads and writes share the count. */
static bool count_strobe(hd44780 *chip, vit_byte_kind kind, uint8_t lines, bool reading)
{
    vit_hd44780_check_strobe(chip, kind, lines, reading);
    chip->has_half = chip->four_bit && !chip->has_half;
    if (chip->has_half) {
        chip->half = lines;
        chip->half_kind = kind;
        chip->half_was_read = reading;
    }
    return !chip->has_half;
}

static void write_strobe(hd44780 *chip, vit_byte_kind kind, uint8_t lines)
{
    const uint8_t byte = chip->four_bit ? (uint8_t)((chip->half & 0xF0) | lines >> 4) : lines;
    if (count_strobe(chip, kind, lines, false) && vit_hd44780_check_timing(chip, kind, byte)) {
        execute(chip, kind, byte);
    }
}

/* What the chip drives while E is high. */
static uint8_t output(hd44780 *chip, vit_byte_kind kind)
{
    const bool busy = vit_sim_now(chip->sim) < ready_at(chip);
    const unsigned byte =
        kind == VIT_DATA ? *addressed(chip) : chip->address | (busy ? BUSY_FLAG : 0U);
    return (uint8_t)(chip->has_half ? byte << 4 : byte);
}

static uint8_t read_strobe(void *state, vit_byte_kind kind)
{
    hd44780 *chip = state;
    const uint8_t lines = output(chip, kind);
    if (count_strobe(chip, kind, lines, true) && kind == VIT_DATA) {
        step_address(chip, chip->decrement);
    }
    return lines;
}

static void take(hd44780 *chip, vit_byte_kind kind, uint8_t byte)
{
    vit_chip_bus(chip->sim) == VIT_SIM_PARALLEL ? write_strobe(chip, kind, byte)
                                                : execute(chip, kind, byte);
}

static void take_command(void *state, uint8_t byte)
{
    take(state, VIT_COMMAND, byte);
}

static void take_data(void *state, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        take(state, VIT_DATA, bytes[i]);
    }
}

/* ---- The backpack ---- */

static const hd44780_backpack backpacks[] = {
    {"", "P0 RS, P1 R/W, P2 E and P4 to P7 data", 0x01, 0x02, 0x04, 0x08, 0x08, 0},
    {"-mjkdz", "P0 to P3 data, P4 E, P5 R/W and P6 RS", 0x40, 0x20, 0x10, 0x80, 0x00, 4},
};

static const hd44780_backpack *backpack_of(const hd44780 *chip)
{
    return vit_chip_panel(chip->sim)->chip->variant;
}

static size_t write_port(void *state, const uint8_t *bytes, size_t count)
{
    enum { UNWIRED_LINES = 0x0F }; /* the chip pulls them up */
    hd44780 *chip = state;
    const hd44780_backpack *pins = backpack_of(chip);
    const uint8_t before = chip->port;
    const vit_byte_kind kind = before & pins->rs ? VIT_DATA : VIT_COMMAND;
    (void)count;
    vit_hd44780_check_pin_order(chip, &backpacks[pins == backpacks], bytes[0]);
    /* The PCF8574 starts with every pin high, which no program means as a read. */
    const bool strobed = before & ~bytes[0] & pins->e && (before != UINT8_MAX || chip->four_bit);
    chip->port = bytes[0];
    if (strobed && before & pins->rw) {
        (void)read_strobe(chip, kind);
    } else if (strobed) {
        write_strobe(chip, kind, (uint8_t)(before << pins->data_shift | UNWIRED_LINES));
    }
    vit_chip_drive_backlight(chip->sim, (chip->port & pins->backlight) == pins->backlight_on);
    return 1;
}

/* A pin that is set high is only pulled up, so the LCD can pull it low. */
static uint8_t read_port(void *state)
{
    hd44780 *chip = state;
    const hd44780_backpack *pins = backpack_of(chip);
    if (!(chip->port & pins->e) || !(chip->port & pins->rw)) {
        return chip->port;
    }
    const unsigned low =
        ~(unsigned)output(chip, chip->port & pins->rs ? VIT_DATA : VIT_COMMAND) & 0xF0;
    return (uint8_t)(chip->port & ~(low >> pins->data_shift));
}

/* ---- The panels ---- */

#define CHIP(backpack)                                                                             \
    {                                                                                              \
        .name = "HD44780", .state_size = sizeof(hd44780), .variant = (backpack),                   \
        .commands = &commands, .buses = VIT_BUS_BIT(VIT_SIM_I2C) | VIT_BUS_BIT(VIT_SIM_PARALLEL),  \
        .min_byte_ns = 1000, .has_backpack = true, .power_up = power_up, .command = take_command,  \
        .data = take_data, .i2c_write = write_port, .i2c_read = read_port, .read = read_strobe,    \
        .outputs_change_at = outputs_change_at, .ready_at = ready_at,                              \
        .render = vit_hd44780_render, .render_ram = vit_hd44780_render_ram,                        \
        .text = vit_hd44780_text, .check = vit_hd44780_judge                                       \
    }

static const vit_chip_class usual = CHIP(&backpacks[0]), mjkdz = CHIP(&backpacks[1]);

#define PANEL(columns, rows, suffix, class, address, words)                                        \
    {                                                                                              \
        .name = "hd44780-" #columns "x" #rows suffix, .summary = (words), .chip = &(class),        \
        .width = (columns)*HD44780_CELL_WIDTH + 1, .height = (rows)*HD44780_CELL_HEIGHT + 1,       \
        .cell_width = HD44780_CELL_WIDTH, .cell_height = HD44780_CELL_HEIGHT,                      \
        .i2c_address = (address), .screen = VIT_SCREEN_MONO_LCD, .dark_tint = 0x14240E,            \
        .light_tint = 0x8DB82A                                                                     \
    }

static const vit_panel_spec panels[] = {
    PANEL(16, 2, "", usual, 0x27, "LCD1602 character LCD, bare or with an I2C backpack"),
    PANEL(20, 4, "", usual, 0x27, "LCD2004 character LCD, bare or with an I2C backpack"),
    PANEL(16, 2, "-mjkdz", mjkdz, 0x20, "LCD1602 with an mjkdz backpack: data on P0 to P3"),
    PANEL(20, 4, "-mjkdz", mjkdz, 0x20, "LCD2004 with an mjkdz backpack: data on P0 to P3"),
};

const vit_chip_family vit_family_hd44780 = {panels, VIT_COUNT(panels), &vit_hd44780_rules};
