/* The command table, and the commands that only change a setting. */
#include "hal/sim/chips/ssd1306/oled.h"

enum { BOTH = SSD1306 | SH1106, SSD1306_LEAST_MULTIPLEX = 16 };

static const char *on_or_off(bool on)
{
    return on ? "on" : "off";
}

static void note_unlisted(oled *chip, const uint8_t *bytes)
{
    OLED_REPORT(chip, RULE_UNLISTED_VALUE, "%s (%02Xh) has the unlisted value %02Xh",
                vit_oled_command_name(chip), bytes[0], bytes[1]);
}

static void set_power(oled *chip, const uint8_t *bytes)
{
    chip->reg.display_on = bytes[0] & 1;
    chip->reg.was_on |= chip->reg.display_on;
    chip->reg.at.power = chip->reg.at.command;
    OLED_EXPLAIN(chip, "%s", on_or_off(chip->reg.display_on));
}

static void set_pump(oled *chip, const uint8_t *bytes)
{
    bool sh1106 = chip->kind == SH1106;
    uint8_t enable = sh1106 ? 0x01 : 0x04;
    bool on = bytes[1] & enable;
    OLED_EXPLAIN(chip, "%s", on_or_off(on));
    if ((bytes[1] & ~enable) != (sh1106 ? 0x8A : 0x10)) {
        note_unlisted(chip, bytes);
    }
    if (on && !chip->reg.pump_on && chip->reg.display_on) {
        OLED_REPORT(chip, RULE_PUMP_ORDER, "%s (%02Xh) comes after Display ON (AFh)",
                    vit_oled_command_name(chip), bytes[0]);
    }
    chip->reg.pump_on = on;
    chip->reg.pump_parameter = bytes[1];
    chip->reg.at.pump = chip->reg.at.command;
}

static void set_pump_voltage(oled *chip, const uint8_t *bytes)
{
    static const char *const volts[] = {"6.4", "7.4", "8.0", "9.0"};
    OLED_EXPLAIN(chip, "%s V", volts[bytes[0] & 3]);
}

static void set_reference(oled *chip, const uint8_t *bytes)
{
    OLED_EXPLAIN(chip, "%s", bytes[1] & 0x10 ? "internal" : "external");
    if ((bytes[1] & 0xFE) == 0x8A && !chip->reg.pump_on) {
        chip->reg.at.pump = chip->reg.at.command;
        chip->reg.sent_sh1106_pump = true;
    }
}

static void set_contrast(oled *chip, const uint8_t *bytes)
{
    chip->reg.contrast = bytes[1];
    chip->reg.at.contrast = chip->reg.at.command;
    OLED_EXPLAIN(chip, "%u", chip->reg.contrast);
}

static void set_entire_on(oled *chip, const uint8_t *bytes)
{
    chip->reg.entire_on = bytes[0] & 1;
    chip->reg.at.entire_on = chip->reg.at.command;
    OLED_EXPLAIN(chip, "%s", chip->reg.entire_on ? "every dot lit" : "show RAM");
}

static void set_inverse(oled *chip, const uint8_t *bytes)
{
    chip->reg.inverse = bytes[0] & 1;
    OLED_EXPLAIN(chip, "%s", chip->reg.inverse ? "inverse" : "normal");
}

static void set_remap(oled *chip, const uint8_t *bytes)
{
    chip->reg.segment_remap = bytes[0] & 1;
    chip->reg.at.direction = chip->reg.at.command;
    OLED_EXPLAIN(chip, "column 0 is SEG%u", chip->reg.segment_remap ? chip->columns - 1 : 0);
}

static void set_scan_direction(oled *chip, const uint8_t *bytes)
{
    chip->reg.com_reversed = bytes[0] & 8;
    chip->reg.at.direction = chip->reg.at.command;
    OLED_EXPLAIN(chip, "%s", chip->reg.com_reversed ? "reversed" : "normal");
}

static void set_start_line(oled *chip, const uint8_t *bytes)
{
    unsigned line = bytes[0] & 0x3FU;
    if (line != chip->reg.start_line) {
        chip->reg.panned |= chip->reg.any_data && !chip->reg.stray_start_line;
        chip->reg.at.start_line = chip->reg.at.command;
    }
    chip->reg.start_line = line;
    OLED_EXPLAIN(chip, "%u", line);
}

static void set_offset(oled *chip, const uint8_t *bytes)
{
    unsigned offset = bytes[1] & 0x3FU;
    chip->reg.panned |= chip->reg.any_data && offset != chip->reg.offset;
    chip->reg.offset = offset;
    chip->reg.at.offset = chip->reg.at.command;
    OLED_EXPLAIN(chip, "%u", offset);
}

static void set_multiplex(oled *chip, const uint8_t *bytes)
{
    unsigned rows = (bytes[1] & 0x3FU) + 1;
    OLED_EXPLAIN(chip, "%u rows", rows);
    if (chip->kind == SSD1306 && rows < SSD1306_LEAST_MULTIPLEX) {
        OLED_REPORT(chip, RULE_BAD_PARAMETER,
                    "the parameter %02Xh of Set Multiplex Ratio (A8h) is invalid: it is the height "
                    "less one, from 0Fh to 3Fh",
                    bytes[1]);
        return;
    }
    chip->reg.multiplex = rows;
    chip->reg.at.multiplex = chip->reg.at.command;
}

static void set_com_pins(oled *chip, const uint8_t *bytes)
{
    chip->reg.com_alternative = bytes[1] & 0x10;
    chip->reg.com_swapped = chip->kind == SSD1306 && (bytes[1] & 0x20);
    chip->reg.at.com_pins = chip->reg.at.command;
    OLED_EXPLAIN(chip, "%s%s", chip->reg.com_alternative ? "alternative" : "sequential",
                 chip->reg.com_swapped ? ", left and right swapped" : "");
    if ((bytes[1] & 0xCF) != 0x02) {
        note_unlisted(chip, bytes);
    }
}

static void set_clock(oled *chip, const uint8_t *bytes)
{
    chip->reg.divider = (bytes[1] & 0x0FU) + 1;
    chip->reg.oscillator = bytes[1] >> 4;
    chip->reg.at.clock = chip->reg.at.command;
    OLED_EXPLAIN(chip, "divide by %u, oscillator %u", chip->reg.divider, chip->reg.oscillator);
}

static void set_precharge(oled *chip, const uint8_t *bytes)
{
    unsigned phase1 = bytes[1] & 0x0FU;
    unsigned phase2 = bytes[1] >> 4;
    OLED_EXPLAIN(chip, "%u and %u clocks", phase1, phase2);
    if (phase1 == 0 || phase2 == 0) {
        OLED_REPORT(chip, RULE_BAD_PARAMETER,
                    "the parameter %02Xh of Set Pre-charge Period (D9h) has a phase of 0 clocks",
                    bytes[1]);
        return;
    }
    chip->reg.phase1 = phase1;
    chip->reg.phase2 = phase2;
}

static void set_vcomh(oled *chip, const uint8_t *bytes)
{
    OLED_EXPLAIN(chip, "%02Xh", bytes[1]);
    if (chip->kind == SSD1306 && bytes[1] != 0x00 && bytes[1] != 0x20 && bytes[1] != 0x30) {
        note_unlisted(chip, bytes);
    }
}

static void set_zoom(oled *chip, const uint8_t *bytes)
{
    chip->reg.zoom = bytes[1] & 1;
    chip->reg.at.zoom = chip->reg.at.command;
    OLED_EXPLAIN(chip, "%s", on_or_off(chip->reg.zoom));
}

static void do_nothing(oled *chip, const uint8_t *bytes)
{
    vit_chip_explain(chip->sim, bytes, 1, "NOP");
}

static const oled_command commands[] = {
    {0x00, 0x0F, 0, BOTH, "Set Lower Column Start Address", vit_oled_set_column_nibble},
    {0x10, 0x1F, 0, BOTH, "Set Higher Column Start Address", vit_oled_set_column_nibble},
    {0x20, 0x20, 1, SSD1306, "Set Memory Addressing Mode", vit_oled_set_mode},
    {0x21, 0x21, 2, SSD1306, "Set Column Address", vit_oled_set_window},
    {0x22, 0x22, 2, SSD1306, "Set Page Address", vit_oled_set_window},
    {0x23, 0x23, 1, SSD1306 | NEWER, "Set Fade Out and Blinking", vit_oled_set_fade},
    {0x26, 0x27, 6, SSD1306, "Horizontal Scroll Setup", vit_oled_set_up_scroll},
    {0x29, 0x2A, 5, SSD1306, "Vertical and Horizontal Scroll Setup", vit_oled_set_up_scroll},
    {0x2C, 0x2D, 6, SSD1306 | NEWER, "Content Scroll Setup", vit_oled_shift_content},
    {0x2E, 0x2E, 0, SSD1306, "Deactivate Scroll", vit_oled_switch_scroll},
    {0x2F, 0x2F, 0, SSD1306, "Activate Scroll", vit_oled_switch_scroll},
    {0x30, 0x33, 0, SH1106, "Set Pump Voltage", set_pump_voltage},
    {0x40, 0x7F, 0, BOTH, "Set Display Start Line", set_start_line},
    {0x81, 0x81, 1, BOTH, "Set Contrast Control", set_contrast},
    {0x8D, 0x8D, 1, SSD1306, "Charge Pump Setting", set_pump},
    {0xA0, 0xA1, 0, BOTH, "Set Segment Re-map", set_remap},
    {0xA3, 0xA3, 2, SSD1306, "Set Vertical Scroll Area", vit_oled_set_scroll_area},
    {0xA4, 0xA5, 0, BOTH, "Entire Display ON", set_entire_on},
    {0xA6, 0xA7, 0, BOTH, "Set Normal/Inverse Display", set_inverse},
    {0xA8, 0xA8, 1, BOTH, "Set Multiplex Ratio", set_multiplex},
    {0xAD, 0xAD, 1, SSD1306 | NEWER, "Internal IREF Setting", set_reference},
    {0xAD, 0xAD, 1, SH1106, "Set DC-DC OFF/ON", set_pump},
    {0xAE, 0xAF, 0, BOTH, "Set Display ON/OFF", set_power},
    {0xB0, 0xB7, 0, BOTH, "Set Page Start Address", vit_oled_set_page},
    {0xC0, 0xC0, 0, SSD1306, "Set COM Output Scan Direction", set_scan_direction},
    {0xC8, 0xC8, 0, SSD1306, "Set COM Output Scan Direction", set_scan_direction},
    {0xC0, 0xCF, 0, SH1106, "Set Common Output Scan Direction", set_scan_direction},
    {0xD3, 0xD3, 1, BOTH, "Set Display Offset", set_offset},
    {0xD5, 0xD5, 1, BOTH, "Set Display Clock Divide Ratio", set_clock},
    {0xD6, 0xD6, 1, SSD1306 | NEWER, "Set Zoom In", set_zoom},
    {0xD9, 0xD9, 1, BOTH, "Set Pre-charge Period", set_precharge},
    {0xDA, 0xDA, 1, BOTH, "Set COM Pins Hardware Configuration", set_com_pins},
    {0xDB, 0xDB, 1, BOTH, "Set VCOMH Deselect Level", set_vcomh},
    {0xE0, 0xE0, 0, SH1106, "Read-Modify-Write", vit_oled_read_modify_write},
    {0xE3, 0xE3, 0, BOTH, "NOP", do_nothing},
    {0xEE, 0xEE, 0, SH1106, "End", vit_oled_read_modify_write},
};

const oled_command *vit_oled_find_command(oled_kind kind, uint8_t opcode)
{
    for (size_t i = 0; i < VIT_COUNT(commands); i++) {
        if (opcode >= commands[i].first && opcode <= commands[i].last &&
            (commands[i].chips & kind)) {
            return &commands[i];
        }
    }
    return NULL;
}
