/* What each command does, in the order of the ST7565R's command table, and then the chips. */
#include "hal/sim/chips/st7565/lcd.h"

enum { RESET_RATIO = 4, RESET_VOLUME = 0x20, STATUS_OFF = 0x20, STATUS_NORMAL_SEGMENTS = 0x40 };

/* The value in an opcode's low bits, which it also lists. */
static unsigned low_bits(st7565 *chip, unsigned mask)
{
    unsigned value = chip->call.bytes[0] & mask;
    vit_decoder_list(&chip->call, "%u", value);
    return value;
}

static bool switched(st7565 *chip, unsigned mask, const char *off, const char *on)
{
    bool set = chip->call.bytes[0] & mask;
    vit_decoder_list(&chip->call, "%s", set ? on : off);
    return set;
}

static void set_start_line(st7565 *chip)
{
    unsigned line = low_bits(chip, 0x3F);
    chip->reg.panned |= chip->any_data && line != chip->reg.start_line;
    chip->reg.start_line = line;
    chip->reg.start_place = chip->call.place;
}

static void set_column(st7565 *chip)
{
    st7565_registers *reg = &chip->reg;
    unsigned nibble = chip->call.bytes[0] & 0x0FU;
    reg->column = chip->call.bytes[0] & 0x10 ? (reg->column & 0x0F) | nibble << 4
                                             : (reg->column & 0xF0) | nibble;
    reg->read_primed = false;
    reg->dropped = 0;
    vit_decoder_list(&chip->call, "column %u", reg->column);
}

static void read_modify_write(st7565 *chip)
{
    st7565_registers *reg = &chip->reg;
    bool begins = chip->call.bytes[0] == 0xE0;
    if (begins) {
        reg->modify_column = reg->column;
    } else if (reg->modifying) {
        reg->column = reg->modify_column;
    }
    reg->modifying = begins;
}

static void reset_by_command(st7565 *chip)
{
    const st7565_registers before = chip->reg;
    chip->reg = (st7565_registers){.ratio = RESET_RATIO,
                                   .volume = RESET_VOLUME,
                                   .display_on = before.display_on,
                                   .reverse = before.reverse,
                                   .all_on = before.all_on,
                                   .segments_reversed = before.segments_reversed,
                                   .supplies = before.supplies};
}

VIT_ACTION(set_power, chip->reg.display_on = switched(chip, 1, "off", "on");
           chip->reg.power_place = chip->call.place)
VIT_ACTION(set_page, chip->reg.page = low_bits(chip, 0x0F))
VIT_ACTION(set_segments, chip->reg.segments_reversed = switched(chip, 1, "normal", "reversed");
           chip->reg.direction_place = chip->call.place)
VIT_ACTION(set_reverse, chip->reg.reverse = switched(chip, 1, "normal", "reverse"))
VIT_ACTION(set_all_on, chip->reg.all_on = switched(chip, 1, "show RAM", "every pixel dark");
           chip->reg.all_on_place = chip->call.place)
VIT_ACTION(set_bias, (void)switched(chip, 1, "1/9", "1/7"))
VIT_ACTION(set_commons, chip->reg.commons_reversed = switched(chip, 8, "normal", "reversed");
           chip->reg.direction_place = chip->call.place)
VIT_ACTION(set_supplies, chip->reg.supplies = low_bits(chip, 7);
           chip->reg.supply_place = chip->call.place)
VIT_ACTION(set_ratio, chip->reg.ratio = low_bits(chip, 7))
VIT_ACTION(set_volume, chip->reg.volume = chip->call.bytes[1] & 0x3FU; chip->reg.volume_set = true;
           chip->reg.volume_place = chip->call.place)

static const vit_command commands[] = {
    VIT_ROW(VIT_OPCODES(0xAE, 0xAF), "Display ON/OFF", 0, set_power),
    VIT_ROW(VIT_OPCODES(0x40, 0x7F), "Display Start Line Set", 0, set_start_line),
    VIT_ROW(VIT_OPCODES(0xB0, 0xBF), "Page Address Set", 0, set_page),
    VIT_ROW(VIT_OPCODES(0x00, 0x1F), "Column Address Set", 0, set_column),
    VIT_ROW(VIT_OPCODES(0xA0, 0xA1), "ADC Select", 0, set_segments),
    VIT_ROW(VIT_OPCODES(0xA6, 0xA7), "Display Normal/Reverse", 0, set_reverse),
    VIT_ROW(VIT_OPCODES(0xA4, 0xA5), "Display All Points ON/OFF", 0, set_all_on),
    VIT_ROW(VIT_OPCODES(0xA2, 0xA3), "LCD Bias Set", 0, set_bias),
    VIT_ROW(0xE0, "Read-Modify-Write", 0, read_modify_write),
    VIT_ROW(0xEE, "End", 0, read_modify_write),
    VIT_ROW(0xE2, "Reset", 0, reset_by_command),
    VIT_ROW(VIT_OPCODES(0xC0, 0xCF), "Common Output Mode Select", 0, set_commons),
    VIT_ROW(VIT_OPCODES(0x28, 0x2F), "Power Control Set", 0, set_supplies),
    VIT_ROW(VIT_OPCODES(0x20, 0x27), "Regulator Resistor Ratio Set", 0, set_ratio),
    VIT_ROW(0x81, "Electronic Volume Set", 1, set_volume, "%u"),
    VIT_ROW(0xF8, "Booster Ratio Set", 1, NULL, "%u"),
    VIT_ROW(0xE3, "NOP", 0, NULL),
    VIT_END_OF_TABLE,
};

static const vit_command indicator_commands[] = {
    VIT_ROW(0xAC, "Static Indicator OFF", 0, NULL),
    VIT_ROW(0xAD, "Static Indicator ON", 1, NULL, "mode %u"),
    VIT_END_OF_TABLE,
};

static const vit_command uc1701_commands[] = {
    VIT_ROW(VIT_OPCODES(0xFA, 0xFB), "Set Advanced Program Control", 1, NULL, "%02Xh"),
    VIT_END_OF_TABLE,
};

static void take_command(void *state, uint8_t byte)
{
    st7565 *chip = state;
    chip->any_command = true;
    if (vit_decoder_waits(&chip->call)) {
        (void)vit_decoder_take(&chip->call, &byte, 1);
    } else if (vit_decoder_start(&chip->call, byte)) {
        vit_decoder_run(&chip->call);
    } else {
        vit_decoder_flush(&chip->call);
        vit_mix_up_unknown(&chip->call, &vit_st7565_rules[RULE_UNKNOWN_COMMANDS]);
    }
}

/* Returns whether that changed nothing. The column stops at the end of its page. */
static bool store(st7565 *chip, uint8_t byte)
{
    enum { HARMLESS_SURPLUS = 8 };
    st7565_registers *reg = &chip->reg;
    if (reg->page > ICON_PAGE || reg->column > COLUMNS) {
        if (byte != 0) {
            REPORT(chip, ADDRESS, "data is written at page %u, column %u", reg->page, reg->column);
        }
        return true;
    }
    if (reg->column == COLUMNS) {
        if (++reg->dropped > HARMLESS_SURPLUS && (byte != 0 || reg->dropped > COLUMNS)) {
            REPORT(chip, OVERRUN, "data runs past column 131 of page %u", reg->page);
        }
        return true;
    }
    unsigned column = reg->column;
    bool same = chip->written[reg->page][column] && chip->ram[reg->page][column] == byte;
    chip->ram[reg->page][column] = byte;
    chip->written[reg->page][column] = true;
    reg->column++;
    return same;
}

static void take_data(void *state, const uint8_t *bytes, size_t count)
{
    st7565 *chip = state;
    vit_chip_explain_run(chip->sim, bytes, count, "display data");
    if (count > 0 && vit_decoder_waits(&chip->call)) {
        REPORT(chip, PARAMETER_AS_DATA,
               "%s (%02Xh) waits for a parameter, but %02Xh comes as data, with A0 high",
               chip->call.row->name, chip->call.bytes[0], bytes[0]);
    }
    vit_mix_up_watch_data(chip->sim, &chip->watch, bytes, count);
    chip->any_data = true;
    chip->data_place = vit_chip_place(chip->sim);
    size_t unchanged = 0;
    for (size_t i = 0; i < count; i++) {
        unchanged += store(chip, bytes[i]);
    }
    vit_chip_count_picture(chip->sim, count * 8, count, unchanged);
}

static uint8_t read_bus(void *state, vit_byte_kind kind)
{
    st7565 *chip = state;
    st7565_registers *reg = &chip->reg;
    if (kind == VIT_COMMAND) {
        return (reg->display_on ? 0 : STATUS_OFF) |
               (reg->segments_reversed ? 0 : STATUS_NORMAL_SEGMENTS);
    }
    if (!reg->read_primed || reg->page > ICON_PAGE || reg->column >= COLUMNS) {
        reg->read_primed = true;
        return 0;
    }
    uint8_t byte = chip->ram[reg->page][reg->column];
    reg->column += !reg->modifying;
    return byte;
}

static void i2c_start(void *state, bool reading)
{
    (void)reading;
    ((st7565 *)state)->control.phase = VIT_FIRST_CONTROL;
}

static size_t i2c_write(void *state, const uint8_t *bytes, size_t count)
{
    st7565 *chip = state;
    vit_decoder_take_i2c(&chip->call, &chip->control, &vit_st7565_rules[RULE_CONTROL_BYTE], bytes,
                         count);
    return count;
}

static void power_up(void *state, vit_sim *sim)
{
    st7565 *chip = state;
    chip->sim = sim;
    chip->panel = vit_chip_panel(sim);
    vit_decoder_init(&chip->call, sim, chip);
    vit_chip_noise(chip->ram, sizeof chip->ram);
}

static void reset(void *state)
{
    st7565 *chip = state;
    vit_decoder_reset(&chip->call);
    chip->reg = (st7565_registers){.ratio = RESET_RATIO, .volume = RESET_VOLUME};
}

/* The chips */

#define COMMANDS(...)                                                                              \
    .commands = &(const vit_command_set)                                                           \
    {                                                                                              \
        VIT_PARAMETERS_AS_COMMANDS, {commands, __VA_ARGS__},                                       \
        {                                                                                          \
            VIT_OPCODES(0xA2, 0xA3), 0x2F, VIT_OPCODES(0x21, 0x27), 0x81, 0xAF, 0xE2               \
        }                                                                                          \
    }
#define CHIP(title, more_buses, ...)                                                               \
    {                                                                                              \
        .name = (title), .state_size = sizeof(st7565), .kin = "ST7565",                            \
        .buses = VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_PARALLEL) | (more_buses),         \
        .max_clock_hz = 20000000, .min_byte_ns = 400, .reset_pulse_ns = 1000,                      \
        .power_up = power_up, .reset = reset, .command = take_command, .data = take_data,          \
        .i2c_start = i2c_start, .i2c_write = i2c_write, .read = read_bus,                          \
        .render = vit_st7565_render, .render_ram = vit_st7565_render_ram,                          \
        .contrast = vit_st7565_contrast, .check = vit_st7565_check, __VA_ARGS__                    \
    }

static const vit_chip_class chip_st7565 = CHIP("ST7565", 0, COMMANDS(indicator_commands));
static const vit_chip_class chip_st7567 = CHIP("ST7567", VIT_BUS_BIT(VIT_SIM_I2C), COMMANDS(NULL));
static const vit_chip_class chip_uc1701 =
    CHIP("UC1701", 0, COMMANDS(indicator_commands, uc1701_commands));

#define PANEL(controller, text, dark, light)                                                       \
    .name = #controller "-128x64", .summary = (text), .chip = &chip_##controller, .width = 128,    \
    .height = 64, .screen = VIT_SCREEN_MONO_LCD, .dark_tint = (dark), .light_tint = (light)

static const vit_panel_spec panels[] = {
    {PANEL(st7565, "12864 COG LCD: ERC12864, GMG12864, NHD-C12864", 0x1E2A22, 0xC4D2B4)},
    {PANEL(st7567, "12864 COG LCD: JLX12864, GFX HAT", 0x1A2030, 0xDCE6F0), .i2c_address = 0x3F},
    {PANEL(uc1701, "Mini 12864 LCD of 3D printers", 0x141C3C, 0xA8C8F8)},
};

static const vit_rule_set rules = {"ST7565, ST7567 and UC1701", vit_st7565_rules, RULE_COUNT};

const vit_chip_family vit_family_st7565 = {panels, VIT_COUNT(panels), &rules};
