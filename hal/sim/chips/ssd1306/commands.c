/* From bus bytes to whole commands. A command that is half received outlasts chip select and an
 * I2C stop. */
#include "hal/sim/chips/ssd1306/oled.h"

enum { CONTROL_CO = 0x80, CONTROL_DATA = 0x40, CONTROL_RESERVED = 0x3F };

const char *vit_oled_command_name(const oled *chip)
{
    return vit_oled_find_command(chip->kind, chip->reg.command[0])->name;
}

/* The SH1106 skips the opcode, so each parameter then runs as a command. */
static void skip_ssd1306_command(oled *chip, const oled_command *command, uint8_t opcode)
{
    oled_registers *reg = &chip->reg;
    reg->foreign_opcode = opcode;
    reg->foreign_parameters = command->parameters;
    reg->expects_page_advance |= opcode >= 0x20 && opcode <= 0x22;
    if (opcode == 0x2F || opcode == 0x2C || opcode == 0x2D) {
        OLED_REPORT(chip, RULE_WRONG_CHIP,
                    "%s (%02Xh) is an SSD1306 command; this SH1106 cannot scroll by itself",
                    command->name, opcode);
    } else {
        OLED_REPORT(chip, RULE_SSD1306_COMMAND,
                    "%s (%02Xh) is an SSD1306 command that the SH1106 lacks", command->name,
                    opcode);
    }
}

static void skip_opcode(oled *chip, uint8_t opcode, bool stray)
{
    vit_chip_explain(chip->sim, &opcode, 1, "not a command of the %s", chip->panel->chip->name);
    if (stray) {
        return;
    }
    const oled_command *other =
        vit_oled_find_command(chip->kind == SH1106 ? SSD1306 : SH1106, opcode);
    if (other && chip->kind == SH1106) {
        skip_ssd1306_command(chip, other, opcode);
    } else if (other) {
        OLED_REPORT(chip, RULE_UNKNOWN_COMMAND,
                    "%02Xh is not an SSD1306 command; on the SH1106 it is %s", opcode, other->name);
    } else {
        OLED_REPORT(chip, RULE_UNKNOWN_COMMAND, "%02Xh is not an %s command", opcode,
                    chip->panel->chip->name);
    }
}

/* Keeps track of the settings that came from a parameter that ran as a command. */
static void note_origin(oled_registers *reg, uint8_t opcode, bool stray)
{
    if (opcode < 0x20) {
        uint8_t nibble = opcode < 0x10 ? 0x0F : 0xF0;
        reg->stray_column_bits =
            (uint8_t)(stray ? reg->stray_column_bits | nibble : reg->stray_column_bits & ~nibble);
    } else if (opcode >= 0x40 && opcode < 0x80) {
        reg->stray_start_line = stray;
    }
}

/* These take small values, so a large one that is an opcode is the next command. */
static void check_for_a_swallowed_command(oled *chip)
{
    const uint8_t *bytes = chip->reg.command;
    if (bytes[0] != 0x20 && bytes[0] != 0xA8 && bytes[0] != 0xD3 && bytes[0] != 0xDA) {
        return;
    }
    const oled_command *swallowed = vit_oled_find_command(chip->kind, bytes[1]);
    if (bytes[1] >= 0x80 && swallowed) {
        OLED_REPORT(chip, RULE_BAD_PARAMETER,
                    "%s (%02Xh) lacks its parameter, and takes %s (%02Xh) for it",
                    vit_oled_command_name(chip), bytes[0], swallowed->name, bytes[1]);
    }
}

void vit_oled_command(void *state, uint8_t byte)
{
    oled *chip = state;
    oled_registers *reg = &chip->reg;
    vit_oled_catch_up(chip);
    reg->any_command = true;
    bool stray = reg->foreign_parameters > 0;
    if (stray) {
        reg->foreign_parameters--;
    }

    bool is_opcode = reg->command_length == 0;
    const oled_command *command =
        vit_oled_find_command(chip->kind, is_opcode ? byte : reg->command[0]);
    if (!command) {
        skip_opcode(chip, byte, stray);
        return;
    }
    if (is_opcode) {
        reg->at.command = vit_chip_place(chip->sim);
        note_origin(reg, byte, stray);
        if (command->chips & NEWER) {
            OLED_REPORT(chip, RULE_NEWER_COMMAND, "%s (%02Xh) is not in every SSD1306",
                        command->name, byte);
        }
    }
    reg->command[reg->command_length++] = byte;
    if (reg->command_length > command->parameters) {
        check_for_a_swallowed_command(chip);
        command->run(chip, reg->command);
        reg->command_length = 0;
    }
}

static void take_control_byte(oled *chip, const uint8_t *control, bool first)
{
    static const char *const meanings[] = {"commands follow", "data follows", "one command follows",
                                           "one data byte follows"};
    const char *meaning = meanings[*control >> 6];
    vit_chip_explain(chip->sim, control, 1, "I2C control byte: %s", meaning);
    if (*control & CONTROL_RESERVED) {
        OLED_REPORT(chip, RULE_I2C_CONTROL_BYTE,
                    "%02Xh stands where an I2C control byte belongs, %s, and is taken to mean "
                    "\"%s\"",
                    *control, first ? "right after the address" : "after one with Co set", meaning);
    }
}

void vit_oled_i2c_start(void *state, bool reading)
{
    (void)reading;
    ((oled *)state)->i2c_phase = I2C_FIRST_CONTROL;
}

size_t vit_oled_i2c_write(void *state, const uint8_t *bytes, size_t count)
{
    oled *chip = state;
    for (size_t at = 0, length = 1; at < count; at += length, length = 1) {
        if (chip->i2c_phase != I2C_PAYLOAD) {
            take_control_byte(chip, &bytes[at], chip->i2c_phase == I2C_FIRST_CONTROL);
            chip->control = bytes[at];
            chip->i2c_phase = I2C_PAYLOAD;
            continue;
        }
        chip->i2c_phase = chip->control & CONTROL_CO ? I2C_NEXT_CONTROL : I2C_PAYLOAD;
        if (chip->control & CONTROL_DATA) {
            length = chip->control & CONTROL_CO ? 1 : count - at;
            vit_oled_data(chip, bytes + at, length);
        } else {
            vit_oled_command(chip, bytes[at]);
        }
    }
    return count;
}
