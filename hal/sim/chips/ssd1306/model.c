/* What each command does, in the order of the data sheets' command tables, and then the chips. */
#include <string.h>

#include "hal/sim/chips/ssd1306/oled.h"

enum { SOLOMON_LEAST_MULTIPLEX = 16, FADE_FRAMES_UNIT = 8, SH1106_MARGIN = 2, STATUS_OFF = 0x40 };

static const char *on_or_off(bool on)
{
    return on ? "on" : "off";
}

static void note_unlisted(oled *chip)
{
    OLED_REPORT(chip, RULE_UNLISTED_VALUE, "%s (%02Xh) has the unlisted value %02Xh",
                chip->call.row->name, chip->call.bytes[0], chip->call.bytes[1]);
}

/* Fundamental commands */

static void set_contrast(oled *chip)
{
    chip->reg.contrast = chip->call.bytes[1];
    chip->reg.at.contrast = chip->call.place;
    vit_decoder_list(&chip->call, "%u", chip->reg.contrast);
}

static void set_entire_on(oled *chip)
{
    chip->reg.entire_on = chip->call.bytes[0] & 1;
    chip->reg.at.entire_on = chip->call.place;
    vit_decoder_list(&chip->call, "%s", chip->reg.entire_on ? "every pixel lit" : "show RAM");
}

static void set_inverse(oled *chip)
{
    chip->reg.inverse = chip->call.bytes[0] & 1;
    vit_decoder_list(&chip->call, "%s", chip->reg.inverse ? "inverse" : "normal");
}

static void set_power(oled *chip)
{
    chip->reg.display_on = chip->call.bytes[0] & 1;
    chip->reg.was_on |= chip->reg.display_on;
    chip->reg.at.power = chip->call.place;
    vit_decoder_list(&chip->call, "%s", on_or_off(chip->reg.display_on));
}

static void set_lock(oled *chip)
{
    chip->reg.locked = chip->call.bytes[1] & 4;
    vit_decoder_list(&chip->call, "%s", chip->reg.locked ? "locked" : "unlocked");
}

/* Scrolling and fading */

static void set_fade(oled *chip)
{
    static const char *const names[] = {"off", "off", "fade out", "blink"};
    unsigned mode = chip->call.bytes[1] >> 4 & 3U;
    chip->reg.fade = (oled_fade){
        .mode = mode < FADE_OUT ? FADE_OFF : (oled_fade_mode)mode,
        .frames_a_step = FADE_FRAMES_UNIT * ((chip->call.bytes[1] & 0x0FU) + 1),
    };
    chip->reg.at.fade = chip->call.place;
    vit_decoder_list(&chip->call, "%s, %u frames per step", names[mode],
                     chip->reg.fade.frames_a_step);
}

static void check_scroll_set_up(oled *chip, bool vertical)
{
    const uint8_t *bytes = chip->call.bytes;
    const char *name = chip->call.row->name;
    if (chip->reg.scroll.active) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP, "%s (%02Xh) comes while scrolling is active", name,
                    bytes[0]);
    } else if ((bytes[2] & 7) > (bytes[4] & 7)) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP, "%s (%02Xh) ends at page %u, before its start, %u",
                    name, bytes[0], bytes[4] & 7U, bytes[2] & 7U);
    } else if (chip->reg.scroll.first_column > chip->reg.scroll.last_column) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP, "%s (%02Xh) ends at column %u, before its start, %u",
                    name, bytes[0], chip->reg.scroll.last_column, chip->reg.scroll.first_column);
    } else if (!chip->variant->scrolls_columns && !vertical &&
               (bytes[5] != 0 || (bytes[6] & 0x7F) != 0x7F)) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP,
                    "the last two of the six parameters of %s (%02Xh) are %02Xh %02Xh, not 00h FFh",
                    name, bytes[0], bytes[5], bytes[6]);
    }
}

static void set_up_scroll(oled *chip)
{
    oled_scroll *scroll = &chip->reg.scroll;
    const uint8_t *bytes = chip->call.bytes, *columns = bytes + chip->call.count - 1;
    bool vertical = bytes[0] >= 0x29, ranged = chip->variant->scrolls_columns;
    scroll->first_column = ranged ? columns[0] & 0x7FU : 0;
    scroll->last_column = ranged ? columns[1] & 0x7FU : OLED_WIDTH - 1;
    check_scroll_set_up(chip, vertical);
    scroll->set_up = true;
    scroll->sideways =
        scroll->first_column <= scroll->last_column && (!ranged || !vertical || bytes[1] & 1);
    scroll->rightwards = bytes[0] == 0x26 || bytes[0] == 0x29;
    scroll->first_page = bytes[2] & 7U;
    scroll->frames_a_step = chip->variant->scroll_intervals[bytes[3] & 7];
    scroll->last_page = bytes[4] & 7U;
    scroll->rows_a_step = vertical ? bytes[5] & 0x3FU : 0;
    scroll->frames = 0;
    vit_decoder_list(&chip->call, "pages %u to %u %s, and %u rows up, every %u frames",
                     scroll->first_page, scroll->last_page, scroll->rightwards ? "right" : "left",
                     scroll->rows_a_step, scroll->frames_a_step);
}

static void set_scroll_area(oled *chip)
{
    oled_scroll *scroll = &chip->reg.scroll;
    scroll->fixed_rows = chip->call.bytes[1] & 0x3FU;
    scroll->area_rows = chip->call.bytes[2] & 0x7FU;
    vit_decoder_list(&chip->call, "%u fixed rows, %u scrolling", scroll->fixed_rows,
                     scroll->area_rows);
}

static void check_scroll_area(oled *chip)
{
    const oled_scroll *scroll = &chip->reg.scroll;
    if (scroll->fixed_rows + scroll->area_rows > chip->reg.multiplex ||
        scroll->rows_a_step >= scroll->area_rows) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP,
                    "Set Vertical Scroll Area (A3h) has %u fixed and %u scrolling rows, which does "
                    "not fit a multiplex of %u and steps of %u rows",
                    scroll->fixed_rows, scroll->area_rows, chip->reg.multiplex,
                    scroll->rows_a_step);
    }
}

static void switch_scroll(oled *chip)
{
    oled_scroll *scroll = &chip->reg.scroll;
    if (chip->call.bytes[0] == 0x2E) {
        if (scroll->active) {
            chip->reg.at.scroll = chip->call.place;
        }
        scroll->active = false;
        scroll->frames = scroll->row_shift = 0;
    } else if (!scroll->set_up) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP,
                    "Activate Scroll (2Fh) comes before any scroll setup command");
    } else {
        scroll->active = true;
        if (scroll->rows_a_step > 0) {
            chip->reg.panned = true;
            check_scroll_area(chip);
        }
    }
}

static void shift_content(oled *chip)
{
    bool rightwards = chip->call.bytes[0] == 0x2C;
    unsigned first_page = chip->call.bytes[2] & 7U;
    unsigned last_page = chip->call.bytes[4] & 7U;
    unsigned first = chip->call.bytes[chip->call.count - 1] & 0x7FU;
    unsigned last = chip->call.bytes[chip->call.count] & 0x7FU;
    vit_decoder_list(&chip->call, "pages %u to %u, columns %u to %u, one step %s", first_page,
                     last_page, first, last, rightwards ? "right" : "left");
    if (first > last || first_page > last_page) {
        OLED_REPORT(chip, RULE_SCROLL_SET_UP, "Content Scroll Setup (%02Xh) ends before it starts",
                    chip->call.bytes[0]);
        return;
    }
    for (unsigned page = first_page; page <= last_page; page++) {
        vit_oled_rotate(chip, page, first, last, rightwards, 1);
    }
}

/* Addressing */

static void end_run(oled *chip)
{
    const oled_run *run = &chip->reg.run;
    oled_restarts *series = &chip->reg.restarts;
    vit_oled_check_run(chip);
    if (run->bytes > 0) {
        const bool is_a_page = run->bytes == (uint64_t)chip->panel->width;
        if (!is_a_page || run->first_page != series->page) {
            *series = (oled_restarts){.page = run->first_page};
        }
        series->count += is_a_page;
        series->changes += is_a_page && run->changed;
    }
    chip->reg.run = (oled_run){0};
    chip->reg.read_primed = false;
}

static void begin_addressing(oled *chip)
{
    end_run(chip);
    chip->reg.address_opcode = chip->call.bytes[0];
    chip->reg.addressed = true;
}

static void set_column_nibble(oled *chip)
{
    begin_addressing(chip);
    chip->reg.column_placed = true;
    unsigned nibble = chip->call.bytes[0] & 0x0FU;
    unsigned *column = &chip->reg.column;
    *column =
        chip->call.bytes[0] & 0x10 ? (*column & 0x0F) | nibble << 4 : (*column & 0xF0) | nibble;
    vit_decoder_list(&chip->call, "column %u", *column);
}

static void set_page(oled *chip)
{
    begin_addressing(chip);
    chip->reg.page = chip->call.bytes[0] & 0x0FU;
    chip->reg.page_placed = true;
    vit_decoder_list(&chip->call, "page %u", chip->reg.page);
}

static void set_mode(oled *chip)
{
    static const char *const names[] = {"horizontal", "vertical", "page", "invalid"};
    unsigned mode = chip->call.bytes[1] & 3U;
    end_run(chip);
    vit_decoder_list(&chip->call, "%s", names[mode]);
    if (mode > MODE_PAGE) {
        OLED_REPORT(chip, RULE_BAD_PARAMETER,
                    "the parameter %02Xh of Set Memory Addressing Mode (20h) is invalid",
                    chip->call.bytes[1]);
        return;
    }
    chip->reg.set_up_again = chip->reg.any_data && mode == chip->reg.mode;
    chip->reg.mode = (oled_mode)mode;
}

static void set_window(oled *chip)
{
    oled_registers *reg = &chip->reg;
    begin_addressing(chip);
    *(chip->call.bytes[0] == 0x21 ? &reg->column_placed : &reg->page_placed) = true;
    if (chip->call.bytes[0] == 0x21) {
        reg->column = reg->column_start = chip->call.bytes[1] & 0x7FU;
        reg->column_end = chip->call.bytes[2] & 0x7FU;
        reg->stray_column_bits = 0;
        vit_decoder_list(&chip->call, "%u to %u", reg->column_start, reg->column_end);
    } else {
        reg->page = reg->page_start = chip->call.bytes[1] & 7U;
        reg->page_end = chip->call.bytes[2] & 7U;
        vit_decoder_list(&chip->call, "%u to %u", reg->page_start, reg->page_end);
    }
    /* FFh for "the last" is a common habit, and works. */
    uint8_t last = chip->call.bytes[0] == 0x21 ? OLED_WIDTH - 1 : 7;
    if (chip->call.bytes[1] > last ||
        (chip->call.bytes[2] > last && (chip->call.bytes[2] & last) != last)) {
        OLED_REPORT(chip, RULE_BAD_PARAMETER,
                    "the parameters of %s (%02Xh) are %u and %u, but the last is %u",
                    chip->call.row->name, chip->call.bytes[0], chip->call.bytes[1],
                    chip->call.bytes[2], last);
    }
}

static void read_modify_write(oled *chip)
{
    oled_registers *reg = &chip->reg;
    bool begins = chip->call.bytes[0] == 0xE0;
    if (begins) {
        reg->modify_column = reg->column;
    } else if (reg->modifying) {
        end_run(chip);
        reg->column = reg->modify_column;
    }
    reg->modifying = begins;
    vit_decoder_list(&chip->call, "column %u", reg->column);
}

VIT_ACTION(set_sh1107_mode, end_run(chip);
           chip->reg.mode = chip->call.bytes[0] & 1 ? MODE_VERTICAL : MODE_PAGE)

/* Hardware configuration */

static void set_start_line(oled *chip)
{
    unsigned line = chip->call.bytes[chip->call.count] % chip->variant->rows;
    if (line != chip->reg.start_line) {
        chip->reg.panned |= chip->reg.any_data && !chip->reg.stray_start_line;
        chip->reg.at.start_line = chip->call.place;
    }
    chip->reg.start_line = line;
    vit_decoder_list(&chip->call, "%u", line);
}

static void set_remap(oled *chip)
{
    chip->reg.segment_remap = chip->call.bytes[0] & 1;
    chip->reg.at.direction = chip->call.place;
    vit_decoder_list(&chip->call, "column 0 is SEG%u",
                     chip->reg.segment_remap ? chip->variant->columns - 1 : 0);
}

static void set_multiplex(oled *chip)
{
    unsigned rows = chip->call.bytes[1] % chip->variant->rows + 1;
    vit_decoder_list(&chip->call, "%u rows", rows);
    if (chip->variant->solomon && rows < SOLOMON_LEAST_MULTIPLEX) {
        OLED_REPORT(chip, RULE_BAD_PARAMETER,
                    "the parameter %02Xh of Set Multiplex Ratio (A8h) is invalid: it is the height "
                    "minus one, from 0Fh to 3Fh",
                    chip->call.bytes[1]);
        return;
    }
    chip->reg.multiplex = rows;
    chip->reg.at.multiplex = chip->call.place;
}

static void set_scan_direction(oled *chip)
{
    chip->reg.com_reversed = chip->call.bytes[0] & 8;
    chip->reg.at.direction = chip->call.place;
    vit_decoder_list(&chip->call, "%s", chip->reg.com_reversed ? "reversed" : "normal");
}

static void set_offset(oled *chip)
{
    unsigned offset = chip->call.bytes[1] % chip->variant->rows;
    chip->reg.panned |= chip->reg.any_data && offset != chip->reg.offset;
    chip->reg.offset = offset;
    chip->reg.at.offset = chip->call.place;
    vit_decoder_list(&chip->call, "%u", offset);
}

static void set_com_pins(oled *chip)
{
    chip->reg.com_alternative = chip->call.bytes[1] & 0x10;
    chip->reg.com_swapped = chip->variant->solomon && (chip->call.bytes[1] & 0x20);
    chip->reg.at.com_pins = chip->call.place;
    vit_decoder_list(&chip->call, "%s%s", chip->reg.com_alternative ? "alternative" : "sequential",
                     chip->reg.com_swapped ? ", left and right swapped" : "");
    if ((chip->call.bytes[1] & 0xCF) != 0x02) {
        note_unlisted(chip);
    }
}

static void set_zoom(oled *chip)
{
    chip->reg.zoom = chip->call.bytes[1] & 1;
    chip->reg.at.zoom = chip->call.place;
    vit_decoder_list(&chip->call, "%s", on_or_off(chip->reg.zoom));
}

/* Timing and supply */

static void set_clock(oled *chip)
{
    chip->reg.divider = (chip->call.bytes[1] & 0x0FU) + 1;
    chip->reg.oscillator = chip->call.bytes[1] >> 4;
    chip->reg.at.clock = chip->call.place;
    vit_decoder_list(&chip->call, "divide by %u, oscillator %u", chip->reg.divider,
                     chip->reg.oscillator);
}

static void set_precharge(oled *chip)
{
    unsigned phase1 = chip->call.bytes[1] & 0x0FU;
    unsigned phase2 = chip->call.bytes[1] >> 4;
    vit_decoder_list(&chip->call, "%u and %u clocks", phase1, phase2);
    if (phase1 == 0 || phase2 == 0) {
        OLED_REPORT(chip, RULE_BAD_PARAMETER,
                    "the parameter %02Xh of Set Pre-charge Period (D9h) has a phase of 0 clocks",
                    chip->call.bytes[1]);
        return;
    }
    chip->reg.phase1 = phase1;
    chip->reg.phase2 = phase2;
}

static void set_vcomh(oled *chip)
{
    vit_decoder_list(&chip->call, "%02Xh", chip->call.bytes[1]);
    if (chip->variant->solomon && !memchr(chip->variant->vcomh_levels, chip->call.bytes[1],
                                          sizeof chip->variant->vcomh_levels)) {
        note_unlisted(chip);
    }
}

static void set_pump(oled *chip)
{
    const oled_variant *variant = chip->variant;
    uint8_t enable = variant->solomon ? 0x04 : 0x01;
    bool on = chip->call.bytes[1] & enable;
    vit_decoder_list(&chip->call, "%s", on_or_off(on));
    if ((chip->call.bytes[1] & ~enable & ~variant->pump_options) != variant->pump_fixed_bits) {
        note_unlisted(chip);
    }
    if (on && !vit_oled_has_supply(chip) && chip->reg.display_on) {
        OLED_REPORT(chip, RULE_PUMP_ORDER, "%s (%02Xh) comes after Display ON (AFh)",
                    chip->call.row->name, chip->call.bytes[0]);
    }
    chip->reg.pump_on = on;
    chip->reg.pump_parameter = chip->call.bytes[1];
    chip->reg.at.pump = chip->call.place;
}

static void set_pump_voltage(oled *chip)
{
    static const char *const volts[] = {"6.4", "7.4", "8.0", "9.0"};
    vit_decoder_list(&chip->call, "%s V", volts[chip->call.bytes[0] & 3]);
}

static void set_reference(oled *chip)
{
    vit_decoder_list(&chip->call, "%s", chip->call.bytes[1] & 0x10 ? "internal" : "external");
    if ((chip->call.bytes[1] & 0xFE) == 0x8A && !chip->reg.pump_on) {
        chip->reg.at.pump = chip->call.place;
        chip->reg.sent_sh1106_pump = true;
    }
}

static const vit_command common_commands[] = {
    VIT_ROW(VIT_OPCODES(0x00, 0x0F), "Set Lower Column Start Address", 0, set_column_nibble),
    VIT_ROW(VIT_OPCODES(0x10, 0x1F), "Set Higher Column Start Address", 0, set_column_nibble),
    VIT_ROW(0x81, "Set Contrast Control", 1, set_contrast),
    VIT_ROW(VIT_OPCODES(0xA0, 0xA1), "Set Segment Re-map", 0, set_remap),
    VIT_ROW(VIT_OPCODES(0xA4, 0xA5), "Entire Display ON", 0, set_entire_on),
    VIT_ROW(VIT_OPCODES(0xA6, 0xA7), "Set Normal/Inverse Display", 0, set_inverse),
    VIT_ROW(0xA8, "Set Multiplex Ratio", 1, set_multiplex),
    VIT_ROW(VIT_OPCODES(0xAE, 0xAF), "Set Display ON/OFF", 0, set_power),
    VIT_ROW(VIT_OPCODES(0xB0, 0xB7), "Set Page Start Address", 0, set_page),
    VIT_ROW(0xD3, "Set Display Offset", 1, set_offset),
    VIT_ROW(0xD5, "Set Display Clock Divide Ratio", 1, set_clock),
    VIT_ROW(0xD9, "Set Pre-charge Period", 1, set_precharge),
    VIT_ROW(0xDB, "Set VCOMH Deselect Level", 1, set_vcomh),
    VIT_ROW(0xE3, "NOP", 0, NULL),
    VIT_END_OF_TABLE,
};

static const vit_command solomon_commands[] = {
    VIT_ROW(0x20, "Set Memory Addressing Mode", 1, set_mode),
    VIT_ROW(0x21, "Set Column Address", 2, set_window),
    VIT_ROW(0x22, "Set Page Address", 2, set_window),
    VIT_ROW(VIT_OPCODES(0x26, 0x27), "Horizontal Scroll Setup", 6, set_up_scroll),
    VIT_ROW(VIT_OPCODES(0x29, 0x2A), "Vertical and Horizontal Scroll Setup", 5, set_up_scroll),
    VIT_ROW(0x2E, "Deactivate Scroll", 0, switch_scroll),
    VIT_ROW(0x2F, "Activate Scroll", 0, switch_scroll),
    VIT_ROW(VIT_OPCODES(0x40, 0x7F), "Set Display Start Line", 0, set_start_line),
    VIT_ROW(0xA3, "Set Vertical Scroll Area", 2, set_scroll_area),
    VIT_ROW(0xC0, "Set COM Output Scan Direction", 0, set_scan_direction),
    VIT_ROW(0xC8, "Set COM Output Scan Direction", 0, set_scan_direction),
    VIT_ROW(0xDA, "Set COM Pins Hardware Configuration", 1, set_com_pins),
    VIT_END_OF_TABLE,
};

/* The marked ones are not in revision 1.1 of the SSD1306's data sheet. */
static const vit_command ssd1306_commands[] = {
    VIT_ROW(0x23, "Set Fade Out and Blinking", 1, set_fade, .flags = VIT_MARKED),
    VIT_ROW(VIT_OPCODES(0x2C, 0x2D), "Content Scroll Setup", 6, shift_content, .flags = VIT_MARKED),
    VIT_ROW(0x8D, "Charge Pump Setting", 1, set_pump),
    VIT_ROW(0xAD, "Internal IREF Setting", 1, set_reference, .flags = VIT_MARKED),
    VIT_ROW(0xD6, "Set Zoom In", 1, set_zoom, .flags = VIT_MARKED),
    VIT_END_OF_TABLE,
};

static const vit_command ssd1309_commands[] = {
    VIT_ROW(VIT_OPCODES(0x26, 0x27), "Horizontal Scroll Setup", 7, set_up_scroll),
    VIT_ROW(VIT_OPCODES(0x29, 0x2A), "Vertical and Horizontal Scroll Setup", 7, set_up_scroll),
    VIT_ROW(VIT_OPCODES(0x2C, 0x2D), "Content Scroll Setup", 7, shift_content),
    VIT_ROW(0xDC, "Set GPIO", 1, NULL, "%02Xh"),
    VIT_ROW(0xFD, "Set Command Lock", 1, set_lock),
    VIT_END_OF_TABLE,
};

static const vit_command ssd1315_commands[] = {
    VIT_ROW(VIT_OPCODES(0x29, 0x2A), "Vertical and Horizontal Scroll Setup", 7, set_up_scroll),
    VIT_END_OF_TABLE,
};

static const vit_command sino_wealth_commands[] = {
    VIT_ROW(0xAD, "Set DC-DC OFF/ON", 1, set_pump),
    VIT_ROW(VIT_OPCODES(0xC0, 0xCF), "Set Common Output Scan Direction", 0, set_scan_direction),
    VIT_ROW(0xE0, "Read-Modify-Write", 0, read_modify_write),
    VIT_ROW(0xEE, "End", 0, read_modify_write),
    VIT_END_OF_TABLE,
};

static const vit_command sh1106_commands[] = {
    VIT_ROW(VIT_OPCODES(0x30, 0x33), "Set Pump Voltage", 0, set_pump_voltage),
    VIT_ROW(VIT_OPCODES(0x40, 0x7F), "Set Display Start Line", 0, set_start_line),
    VIT_ROW(0xDA, "Set COM Pins Hardware Configuration", 1, set_com_pins),
    VIT_END_OF_TABLE,
};

static const vit_command sh1107_commands[] = {
    VIT_ROW(0x20, "Set Memory Addressing Mode", 0, set_sh1107_mode, "page"),
    VIT_ROW(0x21, "Set Memory Addressing Mode", 0, set_sh1107_mode, "vertical"),
    VIT_ROW(VIT_OPCODES(0xB0, 0xBF), "Set Page Address", 0, set_page),
    VIT_ROW(0xDC, "Set Display Start Line", 1, set_start_line),
    VIT_END_OF_TABLE,
};

/* After the tables come the chip's own three marks in the signature. */
#define TABLES(...)                                                                                \
    VIT_PARAMETERS_AS_COMMANDS,                                                                    \
    {                                                                                              \
        __VA_ARGS__, common_commands                                                               \
    }
#define MARKS(...)                                                                                 \
    {                                                                                              \
        0xAF, VIT_OPCODES(0xA0, 0xA1), VIT_OPCODES(0xC0, 0xC8), 0xA8, 0xD5, __VA_ARGS__            \
    }

static const vit_command_set ssd1306_set = {TABLES(ssd1306_commands, solomon_commands),
                                            MARKS(0x8D, 0x20, 0xDA)};
static const vit_command_set ssd1309_set = {TABLES(ssd1309_commands, solomon_commands),
                                            MARKS(0xFD, 0x20, 0xDA)};
static const vit_command_set ssd1315_set = {
    TABLES(ssd1315_commands, ssd1306_commands, solomon_commands), MARKS(0x8D, 0x20, 0xDA)};
static const vit_command_set sh1106_set = {TABLES(sh1106_commands, sino_wealth_commands),
                                           MARKS(0xAD, 0x02, 0xDA)};
static const vit_command_set sh1107_set = {
    TABLES(sh1107_commands, sino_wealth_commands),
    MARKS(0xDC, VIT_OPCODES(0x20, 0x21), VIT_OPCODES(0xB8, 0xBF))};

/* Decoding. A command that is half received outlasts chip select and an I2C stop. */

/* The chip skips the opcode, so each parameter then runs as a command. */
static void skip_ssd1306_command(oled *chip, const vit_command *command, uint8_t opcode)
{
    oled_registers *reg = &chip->reg;
    const char *name = chip->panel->chip->name;
    reg->foreign_opcode = opcode;
    reg->foreign_parameters = (unsigned)command->parameters;
    reg->expects_page_advance |= opcode >= 0x20 && opcode <= 0x22;
    if (opcode == 0x2F || opcode == 0x2C || opcode == 0x2D) {
        OLED_REPORT(chip, RULE_WRONG_CHIP,
                    "%s (%02Xh) is an SSD1306 command; this %s cannot scroll by itself",
                    command->name, opcode, name);
    } else {
        OLED_REPORT(chip, RULE_SSD1306_COMMAND,
                    "%s (%02Xh) is an SSD1306 command that the %s lacks", command->name, opcode,
                    name);
    }
}

/* Opcodes that working drivers send to the whole family, though only some of it has them. */
static bool is_a_relatives(uint8_t opcode)
{
    return opcode == 0xD8 || vit_command_of(&ssd1309_set, opcode) ||
           vit_command_of(&sh1106_set, opcode);
}

/* `last_parameter` is the byte before, if that was a parameter, or else -1. */
static void report_unknown(oled *chip, uint8_t opcode, int last_parameter)
{
    const vit_command *other = vit_command_of(&ssd1306_set, opcode);
    if (other) {
        skip_ssd1306_command(chip, other, opcode);
        return;
    }
    /* Small values are column addresses and start lines, which any parameter may look like. */
    if (last_parameter >= 0x80 && !is_a_relatives(opcode)) {
        vit_mix_up_swallowed(&chip->call, (uint8_t)last_parameter);
    }
    vit_mix_up_unknown(&chip->call, &vit_oled_rules[RULE_UNKNOWN_COMMAND]);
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
static void check_for_a_swallowed_command(oled *chip, uint8_t byte)
{
    const vit_decoder *call = &chip->call;
    uint8_t opcode = call->bytes[0];
    if ((opcode == 0x20 || opcode == 0xA8 || opcode == 0xD3 || opcode == 0xDA) && byte >= 0x80 &&
        call->by_opcode[byte]) {
        OLED_REPORT(chip, RULE_BAD_PARAMETER,
                    "%s (%02Xh) lacks its parameter, and takes %s (%02Xh) for it", call->row->name,
                    opcode, call->by_opcode[byte]->name, byte);
    }
}

static bool is_locked(oled *chip, const char *what, uint8_t byte)
{
    if (chip->reg.locked) {
        OLED_REPORT(chip, RULE_LOCKED,
                    "%s %02Xh is ignored, since Set Command Lock (FDh 16h) is active", what, byte);
    }
    return chip->reg.locked;
}

static void take_command(void *state, uint8_t byte)
{
    oled *chip = state;
    oled_registers *reg = &chip->reg;
    vit_oled_catch_up(chip);
    if (reg->burst.bytes > 0) {
        vit_oled_check_burst(chip);
        reg->burst.bytes = 0;
    }
    reg->any_command = true;
    bool stray = reg->foreign_parameters > 0;
    reg->foreign_parameters -= stray;
    if (vit_decoder_waits(&chip->call)) {
        check_for_a_swallowed_command(chip, byte);
        (void)vit_decoder_take(&chip->call, &byte, 1);
        return;
    }
    if (byte != 0xFD && is_locked(chip, "command", byte)) {
        return;
    }
    const vit_decoder *call = &chip->call;
    int last_parameter = call->row && call->count > 0 ? call->bytes[call->count] : -1;
    const vit_command *command = vit_decoder_start(&chip->call, byte);
    if (!command) {
        vit_decoder_list(&chip->call, "not a command of the %s", chip->panel->chip->name);
        if (!stray) {
            report_unknown(chip, byte, last_parameter);
        }
        return;
    }
    note_origin(reg, byte, stray);
    if (command->flags & VIT_MARKED && chip->panel->chip->commands == &ssd1306_set) {
        OLED_REPORT(chip, RULE_NEWER_COMMAND, "%s (%02Xh) is not in every SSD1306", command->name,
                    byte);
    }
    vit_decoder_run(&chip->call);
}

static void i2c_start(void *state, bool reading)
{
    (void)reading;
    ((oled *)state)->control.phase = VIT_FIRST_CONTROL;
}

static size_t i2c_write(void *state, const uint8_t *bytes, size_t count)
{
    oled *chip = state;
    vit_decoder_take_i2c(&chip->call, &chip->control, &vit_oled_rules[RULE_I2C_CONTROL_BYTE], bytes,
                         count);
    return count;
}

/* The RAM */

static void begin_run(oled *chip)
{
    oled_registers *reg = &chip->reg;
    reg->run.place = vit_chip_place(chip->sim);
    reg->run.first_column = reg->column;
    reg->run.first_page = reg->page;
    reg->run.by_page = reg->page_placed && reg->page != reg->page_start;
    reg->run.by_window = reg->address_opcode == 0x21 || reg->address_opcode == 0x22;
    vit_oled_check_addressing(chip);
    if (chip->variant->columns == OLED_WIDTH) {
        reg->column %= OLED_WIDTH;
    }
}

static void begin_burst(oled *chip, uint8_t byte)
{
    oled_registers *reg = &chip->reg;
    reg->burst = (oled_burst){
        .place = vit_chip_place(chip->sim),
        .column = reg->column,
        .page = reg->page,
        .began_inside = (!reg->column_placed && reg->column != reg->column_start) ||
                        (!reg->page_placed && reg->page != reg->page_start),
        .after_set_up = reg->set_up_again,
        .first_byte = byte,
    };
    reg->column_placed = reg->page_placed = reg->set_up_again = false;
}

/* Steps one counter of the window, and says whether it went back to its start. */
static bool step(unsigned *counter, unsigned start, unsigned end, unsigned modulus)
{
    bool wraps = *counter == end;
    *counter = wraps ? start : (*counter + 1) % modulus;
    return wraps;
}

static void advance(oled *chip)
{
    oled_registers *reg = &chip->reg;
    unsigned pages = chip->variant->rows / 8;
    if (chip->variant->columns > OLED_WIDTH) {
        reg->column++; /* the SH1106 does not wrap */
    } else if (reg->mode == MODE_PAGE) {
        reg->run.lapped |= step(&reg->column, ASSUMED_PAGE_WRAP_COLUMN, OLED_WIDTH - 1, OLED_WIDTH);
    } else if (reg->mode == MODE_HORIZONTAL) {
        reg->run.lapped |= step(&reg->column, reg->column_start, reg->column_end, OLED_WIDTH) &&
                           step(&reg->page, reg->page_start, reg->page_end, pages);
    } else {
        /* The SH1107 stays in its column. */
        reg->run.lapped |= step(&reg->page, reg->page_start, reg->page_end, pages) &&
                           (!chip->variant->solomon ||
                            step(&reg->column, reg->column_start, reg->column_end, OLED_WIDTH));
    }
}

static oled_cell *cell_at_pointer(oled *chip)
{
    const oled_registers *reg = &chip->reg;
    return &chip->ram[reg->page][vit_oled_writes_remapped(chip)
                                     ? chip->variant->columns - 1 - reg->column
                                     : reg->column];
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
    if (chip->reg.expects_page_advance && !run->by_page) {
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
    reg->run.changed |= !same;
    reg->run.overwrote |= reg->run.lapped && !same;
    reg->run.has_pixels |= byte != 0;
    *cell = (oled_cell){byte, reg->segment_remap ? CELL_WRITTEN | CELL_REMAPPED : CELL_WRITTEN};
    advance(chip);
    return same;
}

static bool window_covers_panel(const oled *chip)
{
    const oled_registers *reg = &chip->reg;
    return (int)reg->column_end - (int)reg->column_start + 1 >= chip->panel->width &&
           ((int)reg->page_end - (int)reg->page_start + 1) * 8 >= chip->panel->height;
}

/* Small programs clear the panel, and then draw from where the pointer has wrapped to. */
static void forget_a_clear(oled *chip)
{
    oled_run *run = &chip->reg.run;
    if (run->lapped && !run->has_pixels && chip->reg.mode != MODE_PAGE &&
        window_covers_panel(chip)) {
        *run = (oled_run){.place = vit_chip_place(chip->sim), .by_window = run->by_window};
    }
}

static void take_data(void *state, const uint8_t *bytes, size_t count)
{
    oled *chip = state;
    oled_registers *reg = &chip->reg;
    if (count == 0 || is_locked(chip, "data", *bytes)) {
        return;
    }
    vit_oled_catch_up(chip);
    vit_chip_explain_run(chip->sim, bytes, count, "display data");
    if (vit_decoder_waits(&chip->call)) {
        OLED_REPORT(chip, RULE_PARAMETER_AS_DATA,
                    "%s (%02Xh) waits for a parameter, but %02Xh comes as data, with D/C high",
                    chip->call.row->name, chip->call.bytes[0], bytes[0]);
    }
    if (reg->scroll.active) {
        OLED_REPORT(chip, RULE_WRITE_WHILE_SCROLLING,
                    "RAM is written after Activate Scroll (2Fh), with no Deactivate Scroll (2Eh)");
    }
    if (reg->run.bytes == 0) {
        begin_run(chip);
    }
    if (reg->burst.bytes == 0) {
        begin_burst(chip, bytes[0]);
    }
    vit_oled_check_pause(chip);
    reg->burst.bytes += count;
    vit_mix_up_watch_data(chip->sim, &chip->watch, bytes, count);
    reg->any_data = true;
    reg->foreign_parameters = 0;
    reg->at.data = vit_chip_place(chip->sim);

    size_t unchanged = 0;
    for (size_t i = 0; i < count; i++, reg->run.bytes++) {
        reg->burst.varied |= bytes[i] != reg->burst.first_byte;
        forget_a_clear(chip);
        if (reg->column < chip->variant->columns) {
            unchanged += store(chip, bytes[i]);
        } else {
            drop(chip, bytes[i]);
        }
    }
    vit_chip_count_picture(chip->sim, count * 8, count, unchanged);
}

static uint8_t read_bus(void *state, vit_byte_kind kind)
{
    oled *chip = state;
    oled_registers *reg = &chip->reg;
    if (kind == VIT_COMMAND) {
        return reg->display_on ? 0 : STATUS_OFF;
    }
    if (chip->variant->solomon) {
        OLED_REPORT(chip, RULE_READ, "RAM is read, which the %s cannot do on SPI or I2C",
                    chip->panel->chip->name);
        return 0;
    }
    if (!reg->read_primed || reg->column >= chip->variant->columns) {
        reg->read_primed = true;
        return 0;
    }
    uint8_t byte = cell_at_pointer(chip)->bits;
    reg->column += !reg->modifying;
    return byte;
}

static void power_up(void *state, vit_sim *sim)
{
    oled *chip = state;
    chip->sim = sim;
    chip->panel = vit_chip_panel(sim);
    chip->variant = chip->panel->chip->variant;
    vit_decoder_init(&chip->call, sim, chip);

    uint8_t noise[OLED_MAX_PAGES][OLED_MAX_COLUMNS];
    vit_chip_noise(noise, sizeof noise);
    for (size_t page = 0; page < OLED_MAX_PAGES; page++) {
        for (size_t segment = 0; segment < OLED_MAX_COLUMNS; segment++) {
            chip->ram[page][segment].bits = noise[page][segment];
        }
    }
}

/* RAM keeps its contents. */
static void reset(void *state)
{
    oled *chip = state;
    vit_oled_catch_up(chip);
    if (chip->reg.display_on) {
        chip->was_reset_while_on = true;
        chip->reset_place = vit_chip_place(chip->sim);
    }
    const oled_variant *variant = chip->variant;
    vit_decoder_reset(&chip->call);
    chip->reg = (oled_registers){
        .pump_on = variant->supply == SUPPLY_DC_DC,
        .com_alternative = true,
        .contrast = variant->contrast,
        .multiplex = variant->rows,
        .divider = 1,
        .oscillator = variant->oscillator,
        .phase1 = 2,
        .phase2 = 2,
        .mode = MODE_PAGE,
        .column_end = variant->columns - 1,
        .page_end = variant->rows / 8 - 1,
        .scroll = {.area_rows = variant->rows},
    };
}

/* The chips */

#define OLED_CHIP(title, set, ...)                                                                 \
    {                                                                                              \
        .name = (title), .commands = &(set), .state_size = sizeof(oled),                           \
        .buses = VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_SPI9) | VIT_BUS_BIT(VIT_SIM_I2C), \
        .power_up = power_up, .reset = reset, .command = take_command, .data = take_data,          \
        .i2c_start = i2c_start, .i2c_write = i2c_write, .read = read_bus,                          \
        .render = vit_oled_render, .render_ram = vit_oled_render_ram,                              \
        .contrast = vit_oled_contrast, .check = vit_oled_check, __VA_ARGS__                        \
    }
#define SOLOMON(...)                                                                               \
    .kin = "SSD1306", .max_clock_hz = 10000000, .known_good_hz = 25000000, .min_byte_ns = 800,     \
    .reset_pulse_ns = 3000, .variant = &(const oled_variant)                                       \
    {                                                                                              \
        .columns = 128, .rows = 64, .solomon = true, .contrast = 0x7F, __VA_ARGS__                 \
    }
/* The drivers for MMBasic use 8 MHz, and Waveshare's 9 MHz. */
#define SINO_WEALTH(...)                                                                           \
    .max_clock_hz = 4000000, .known_good_hz = 12000000, .min_byte_ns = 2000,                       \
    .reset_pulse_ns = 10000, .variant = &(const oled_variant)                                      \
    {                                                                                              \
        .contrast = 0x80, .oscillator = 5, .drive_clocks = 50, __VA_ARGS__                         \
    }

static const vit_chip_class ssd1306 = OLED_CHIP(
    "SSD1306", ssd1306_set,
    SOLOMON(.supply = SUPPLY_CHARGE_PUMP, .pump_fixed_bits = 0x10, .oscillator = 8,
            .oscillator_hz = 370000, .drive_clocks = 50, .vcomh_levels = {0x00, 0x20, 0x30},
            .scroll_intervals = {5, 64, 128, 256, 3, 4, 25, 2}));
static const vit_chip_class ssd1309 =
    OLED_CHIP("SSD1309", ssd1309_set,
              SOLOMON(.supply = SUPPLY_EXTERNAL, .oscillator = 7, .oscillator_hz = 450000,
                      .drive_clocks = 65, .vcomh_levels = {0x00, 0x34, 0x3C},
                      .scroll_intervals = {5, 64, 128, 256, 2, 3, 4, 1}, .scrolls_columns = true));
static const vit_chip_class ssd1315 =
    OLED_CHIP("SSD1315", ssd1315_set,
              SOLOMON(.supply = SUPPLY_CHARGE_PUMP, .pump_fixed_bits = 0x10, .pump_options = 0x81,
                      .oscillator = 8, .oscillator_hz = 688000, .drive_clocks = 99,
                      .vcomh_levels = {0x00, 0x10, 0x20, 0x30},
                      .scroll_intervals = {6, 32, 64, 128, 3, 4, 5, 2}, .scrolls_columns = true));
static const vit_chip_class sh1106 =
    OLED_CHIP("SH1106", sh1106_set, .kin = "SSD1306",
              SINO_WEALTH(.columns = 132, .rows = 64, .supply = SUPPLY_DC_DC,
                          .pump_fixed_bits = 0x8A, .oscillator_hz = 360000));
static const vit_chip_class sh1107 = OLED_CHIP(
    "SH1107", sh1107_set,
    SINO_WEALTH(.columns = 128, .rows = 128, .supply = SUPPLY_EXTERNAL, .pump_fixed_bits = 0x80,
                .pump_options = 0x0E, .oscillator_hz = 720000, .transposed = true));

#define OLED(controller, columns, rows, text, glow)                                                \
    .name = #controller "-" #columns "x" #rows, .summary = (text), .chip = &(controller),          \
    .width = (columns), .height = (rows), .i2c_address = 0x3C, .screen = VIT_SCREEN_OLED,          \
    .dark_tint = 0x04060A, .light_tint = (glow)

enum { BLUE = 0x6CD4FF, WHITE = 0xE6F4FF, YELLOW = 0xFFE45C };

static const vit_panel_spec panels[] = {
    {OLED(ssd1306, 128, 64, "0.96-inch OLED", BLUE), .com_alternative = true},
    {OLED(ssd1306, 128, 32, "0.91-inch OLED", WHITE)},
    {OLED(ssd1306, 64, 48, "0.66-inch OLED", BLUE), .column_offset = 32, .com_alternative = true},
    {OLED(ssd1306, 72, 40, "0.42-inch OLED", WHITE), .column_offset = 28, .com_alternative = true},
    {OLED(sh1106, 128, 64, "1.3-inch OLED", WHITE), .column_offset = 2, .com_alternative = true},
    {OLED(ssd1309, 128, 64, "1.54 or 2.42-inch OLED", YELLOW), .com_alternative = true},
    {OLED(ssd1315, 128, 64, "0.96-inch OLED, the SSD1306's successor", WHITE),
     .com_alternative = true},
    {OLED(sh1107, 128, 128, "1.12 or 1.5-inch square OLED", WHITE)},
    {OLED(sh1107, 64, 128, "1.3-inch OLED: FeatherWing, Pico-OLED-1.3", WHITE),
     .column_offset = 32},
};

static const vit_rule_set rules = {"SSD1306, SSD1309, SSD1315, SH1106 and SH1107", vit_oled_rules,
                                   OLED_RULE_COUNT};

const vit_chip_family vit_family_ssd1306 = {panels, VIT_COUNT(panels), &rules};
