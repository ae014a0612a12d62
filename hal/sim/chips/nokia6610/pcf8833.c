/* The Philips PCF8833, after its specification of 2003-02-14.
 *
 * Pins on the module: SCE, SCLK, SDIN and RES, with 9-bit words.
 *
 * Not modelled:
 * - the dither of 16-bit pixels, which is unpublished: they lose their low bits
 * - voltages, bias, frame rate, temperature, row swaps and the tearing output
 * - the time that the booster takes, and the dummy clock before a reply
 * - the one-time-programmable memory */
#include <stdio.h>

#include "hal/sim/chips/dcs/dcs.h"
#include "hal/sim/chips/nokia6610/nokia6610.h"

enum {
    SIZE = 132,
    SCROLLED_LINES = 130,
    PARTIAL_ROWS = 32,
    USUAL_CONTRAST = 48,
    FIRST_FORBIDDEN = 0xDE,
    IDENTITY = 0x458003,
    TWENTY_FIVE_DEGREES = 69
};

typedef struct registers {
    bool booster, external_clock;
    int contrast;
    vit_place booster_place, clock_place, all_pixels_place;
} registers;

typedef struct pcf8833 {
    vit_dcs dcs;
    registers reg;
} pcf8833;

static registers *own(vit_lcd *lcd)
{
    return &((pcf8833 *)lcd)->reg;
}

static void reset(vit_lcd *lcd)
{
    static const uint8_t levels[] = {0, 2, 4, 6,  9,  11, 13, 15, 0,  2,
                                     4, 6, 9, 11, 13, 15, 0,  4,  11, 15};
    for (size_t count = 1; count <= sizeof levels; count++) {
        vit_lcd_set_332_table(lcd, levels, count);
    }
    lcd->reg.on = true;
    lcd->reg.columns = lcd->reg.rows = (vit_lcd_range){2, 129};
    lcd->reg.format = VIT_LCD_444;
    ((vit_dcs *)lcd)->reg = (vit_dcs_registers){
        .colmod = 3, .partial = {0, PARTIAL_ROWS - 1}, .scroll_rows = SCROLLED_LINES};
    *own(lcd) = (registers){.booster = true};
}

static void set_madctl(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)count;
    vit_dcs_keep_madctl(lcd, parameters[0]);
    lcd->reg.mirror_rows = parameters[0] & VIT_MADCTL_MY;
    lcd->reg.mirror_columns = parameters[0] & VIT_MADCTL_MX;
    /* Unlike a TFT's MV, it leaves CASET and PASET their meanings. */
    lcd->reg.rows_first = parameters[0] & VIT_MADCTL_MV;
    lcd->reg.swap_on_show = parameters[0] & VIT_MADCTL_BGR;
}

static void set_colmod(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)count;
    uint8_t mode = parameters[0] & 7;
    if (mode != 2 && mode != 3 && mode != 5) {
        VIT_LCD_REPORT(lcd, VIT_LCD_FORMAT_VALUE,
                       "COLMOD %02Xh is no colour mode: 2 is 8-bit, 3 is 12-bit and 5 is 16-bit",
                       parameters[0]);
        return;
    }
    ((vit_dcs *)lcd)->reg.colmod = mode;
    lcd->reg.format = mode == 2 ? VIT_LCD_332 : mode == 3 ? VIT_LCD_444 : VIT_LCD_565;
    (void)snprintf(lcd->call.decoded, sizeof lcd->call.decoded, "%d bits a pixel",
                   mode == 2   ? 8
                   : mode == 3 ? 12
                               : 16);
}

static void set_contrast(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)count;
    own(lcd)->contrast = (parameters[0] & 0x3F) - (parameters[0] & 0x40);
    (void)snprintf(lcd->call.decoded, sizeof lcd->call.decoded, "contrast %d", own(lcd)->contrast);
}

static void start_write(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    vit_lcd_start_write(lcd, parameters, count);
    if (lcd->reg.reverse_bits) {
        VIT_NOKIA_REPORT(lcd, VIT_NOKIA_BIT_ORDER, "RAMWR came with DOR (BBh) in force");
    }
}

/* These commands come in pairs, with the value in the opcode's lowest bit. */
static bool value_in_opcode(const vit_lcd *lcd)
{
    return lcd->call.bytes[0] & 1;
}

static void show_all(vit_lcd *lcd, bool on)
{
    lcd->reg.all_on = on;
    lcd->reg.all_off = !on;
    own(lcd)->all_pixels_place = lcd->call.place;
}

static void switch_booster(vit_lcd *lcd, bool on)
{
    own(lcd)->booster = on;
    own(lcd)->booster_place = lcd->call.place;
}

static void switch_clock(vit_lcd *lcd, bool external)
{
    own(lcd)->external_clock = external;
    own(lcd)->clock_place = lcd->call.place;
}

static uint32_t status(vit_lcd *lcd)
{
    return vit_dcs_status(lcd) | (uint32_t)(own(lcd)->booster && lcd->reg.awake) << 31;
}

VIT_LCD_ACTION(reset_by_command, vit_lcd_reset_registers(lcd))
VIT_LCD_ACTION(set_booster, switch_booster(lcd, value_in_opcode(lcd)))
VIT_LCD_ACTION(set_all_pixels, show_all(lcd, value_in_opcode(lcd)))
VIT_LCD_ACTION(set_bit_order, lcd->reg.reverse_bits = value_in_opcode(lcd))
VIT_LCD_ACTION(set_clock, switch_clock(lcd, value_in_opcode(lcd)))
VIT_LCD_ACTION(read_id, vit_lcd_reply(lcd, IDENTITY, 3))
VIT_LCD_ACTION(read_id_byte, vit_lcd_reply(lcd, IDENTITY >> 8 * (0xDC - lcd->call.bytes[0]), 1))
VIT_LCD_ACTION(read_status, vit_lcd_reply(lcd, status(lcd), 4))
VIT_LCD_ACTION(read_temperature, vit_lcd_reply(lcd, TWENTY_FIVE_DEGREES, 1))

static const vit_lcd_command commands[] = {
    VIT_LCD_PLAIN(0x01, "SWRESET", "software reset", reset_by_command),
    VIT_LCD_PLAIN(0x02, "BSTROFF", "booster off", set_booster),
    VIT_LCD_PLAIN(0x03, "BSTRON", "booster on", set_booster),
    VIT_LCD_READS(0x04, "RDDIDIF", "read the identity", read_id),
    VIT_LCD_READS(0x09, "RDDST", "read the status", read_status),
    VIT_LCD_PLAIN(0x22, "DALO", "all pixels off", set_all_pixels),
    VIT_LCD_PLAIN(0x23, "DAL", "all pixels on", set_all_pixels),
    VIT_LCD_TAKES(0x25, "SETCON", 1, "contrast", set_contrast),
    VIT_LCD_TAKES(0x2A, "CASET", 2, "columns %u to %u", vit_lcd_set_columns),
    VIT_LCD_TAKES(0x2B, "PASET", 2, "pages %u to %u", vit_lcd_set_rows),
    VIT_LCD_WRITES(0x2C, "RAMWR", "write from the window's start", start_write),
    VIT_LCD_TAKES(0x2D, "RGBSET", 20, "colour table", vit_lcd_set_332_table),
    VIT_LCD_TAKES(0x30, "PTLAR", 2, "partial area, rows %u to %u", vit_dcs_set_partial_area),
    VIT_LCD_TAKES(0x33, "VSCRDEF", 3, "%u rows fixed, %u scrolling, %u fixed",
                  vit_dcs_set_scroll_areas),
    VIT_LCD_TAKES(0x36, "MADCTL", 1, "%02X", set_madctl),
    VIT_LCD_TAKES(0x37, "SEP", 1, "scroll to row %u", vit_dcs_set_scroll_start),
    VIT_LCD_TAKES(0x3A, "COLMOD", 1, "%02X is no colour mode", set_colmod),
    VIT_LCD_TAKES(0xB0, "SETVOP", 2, "drive voltage %u x 32 + %u", NULL),
    VIT_LCD_PLAIN(0xB4, "BRS", "bottom rows in order", NULL),
    VIT_LCD_PLAIN(0xB5, "BRS", "bottom rows swapped", NULL),
    VIT_LCD_PLAIN(0xB6, "TRS", "top rows in order", NULL),
    VIT_LCD_PLAIN(0xB7, "TRS", "top rows swapped", NULL),
    VIT_LCD_PLAIN(0xB8, "FINV", "frame inversion off", NULL),
    VIT_LCD_PLAIN(0xB9, "FINV", "frame inversion on", NULL),
    VIT_LCD_PLAIN(0xBA, "DOR", "data bits in order", set_bit_order),
    VIT_LCD_PLAIN(0xBB, "DOR", "data bits reversed", set_bit_order),
    VIT_LCD_PLAIN(0xBC, "TCDFE", "frame rate fixed", NULL),
    VIT_LCD_PLAIN(0xBD, "TCDFE", "frame rate follows the temperature", NULL),
    VIT_LCD_PLAIN(0xBE, "TCVOPE", "voltage fixed", NULL),
    VIT_LCD_PLAIN(0xBF, "TCVOPE", "voltage follows the temperature", NULL),
    VIT_LCD_PLAIN(0xC0, "EC", "internal clock", set_clock),
    VIT_LCD_PLAIN(0xC1, "EC", "external clock", set_clock),
    VIT_LCD_TAKES(0xC2, "SETMUL", 1, "voltage multiplier %u", NULL),
    VIT_LCD_TAKES(0xC3, "TCVOPAB", 1, "temperature slopes %02X", NULL),
    VIT_LCD_TAKES(0xC4, "TCVOPCD", 1, "temperature slopes %02X", NULL),
    VIT_LCD_TAKES(0xC5, "TCDF", 4, "frame dividers %u, %u, %u and %u", NULL),
    VIT_LCD_TAKES(0xC6, "DF8", 1, "idle frame divider %u", NULL),
    VIT_LCD_TAKES(0xC7, "SETBS", 1, "bias %u", NULL),
    VIT_LCD_READS(0xC8, "RDTEMP", "read the temperature", read_temperature),
    VIT_LCD_TAKES(0xC9, "NLI", 1, "inversion every %u lines", NULL),
    VIT_LCD_READS(0xDA, "RDID1", "read the maker", read_id_byte),
    VIT_LCD_READS(0xDB, "RDID2", "read the version", read_id_byte),
    VIT_LCD_READS(0xDC, "RDID3", "read the module", read_id_byte),
    VIT_LCD_PLAIN(0xEE, "SFD", "use the registers", NULL),
    VIT_LCD_PLAIN(0xEF, "SFD", "use the factory's values", NULL),
    VIT_LCD_TAKES(0xF0, "ECM", 1, "calibration mode %02X", NULL),
    VIT_LCD_VENDOR(0xF1, "OTPSHTIN", "shift calibration data in", NULL),
    VIT_LCD_END_OF_TABLE,
};

static void before_command(vit_lcd *lcd)
{
    uint8_t opcode = lcd->call.bytes[0];
    if (opcode >= FIRST_FORBIDDEN && opcode != 0xEE && opcode != 0xEF) {
        VIT_NOKIA_REPORT(lcd, VIT_NOKIA_FACTORY, "opcode %02Xh is reserved for the module's maker",
                         opcode);
    }
}

/* The first and last outputs repeat their neighbours, and the 130 between them scroll. */
static int scrolled_row(const vit_dcs_registers *reg, int output)
{
    int line = output < 1 ? 0 : output > SCROLLED_LINES ? SCROLLED_LINES - 1 : output - 1;
    if (line < reg->top_fixed) {
        return line;
    }
    if (line >= SCROLLED_LINES - reg->bottom_fixed) {
        return line + SIZE - SCROLLED_LINES;
    }
    return vit_dcs_scrolled_row(reg, line);
}

/* The chip makes any partial area into 32 rows from a multiple of 4. */
static vit_lcd_range partial_area(const vit_dcs_registers *reg)
{
    int first = reg->partial.first / 4 * 4 % SIZE;
    return (vit_lcd_range){first, (first + PARTIAL_ROWS - 1) % SIZE};
}

static int scan(const vit_lcd *lcd, int line)
{
    const pcf8833 *chip = (const pcf8833 *)lcd;
    const vit_dcs_registers *reg = &chip->dcs.reg;
    /* With LAO, the areas count from the bottom. */
    bool upwards = reg->madctl & VIT_MADCTL_ML;
    int row = upwards ? SIZE - 1 - line : line;
    if (!chip->reg.booster || chip->reg.external_clock ||
        (lcd->reg.partial && !vit_dcs_in_range(partial_area(reg), row))) {
        return VIT_LCD_BLANK;
    }
    row = lcd->reg.scrolling ? scrolled_row(reg, row) : row;
    return upwards ? SIZE - 1 - row : row;
}

/* Modules show a picture over the whole range, so a step counts for little. */
static uint8_t contrast(const void *chip)
{
    int steps = ((const pcf8833 *)chip)->reg.contrast - USUAL_CONTRAST;
    return (uint8_t)(128 + (steps > 0 ? 4 * steps : steps));
}

static void judge(vit_lcd *lcd)
{
    const registers *reg = own(lcd);
    const vit_dcs_registers *dcs = &((vit_dcs *)lcd)->reg;
    if (!reg->booster) {
        VIT_NOKIA_REPORT_AT(lcd, reg->booster_place, VIT_NOKIA_POWER,
                            "BSTROFF (02h) left the booster off");
    }
    if (reg->external_clock) {
        VIT_LCD_REPORT_AT(lcd, reg->clock_place, VIT_LCD_INTERFACE,
                          "EC (C1h) selects an external clock");
    }
    if (lcd->reg.all_on || lcd->reg.all_off) {
        VIT_NOKIA_REPORT_AT(lcd, reg->all_pixels_place, VIT_NOKIA_ALL_PIXELS, "%s",
                            lcd->reg.all_on ? "DAL (23h) holds all pixels on"
                                            : "DALO (22h) holds all pixels off");
    }
    vit_lcd_range area = partial_area(dcs);
    if (lcd->reg.partial && (area.first != dcs->partial.first || area.last != dcs->partial.last)) {
        VIT_LCD_REPORT_AT(
            lcd, dcs->partial_place, VIT_LCD_PARTIAL_AREA,
            "PTLAR's partial area of rows %d to %d is not 32 rows from a multiple of 4",
            dcs->partial.first, dcs->partial.last);
    }
    vit_dcs_judge_scroll(lcd, SCROLLED_LINES, SIZE);
    vit_dcs_judge_mirror(lcd);
}

static bool recognises(const bool sent[256])
{
    return vit_dcs_stream(sent) && !vit_dcs_stream_names_a_tft(sent);
}

static const vit_lcd_variant variant = {
    .commands = {commands, vit_dcs_commands},
    .terms = &vit_dcs_terms,
    .sizes = {{SIZE, SIZE}},
    .ram_bits = 4,
    .runs_on = true,
    .reset = reset,
    .before_command = before_command,
    .scan = scan,
    .judge = judge,
};

const vit_chip_class vit_chip_pcf8833 = {
    .name = "Philips PCF8833",
    .state_size = sizeof(pcf8833),
    .variant = &variant,
    .buses = VIT_BUS_BIT(VIT_SIM_SPI9),
    .max_clock_hz = 6666667,
    .min_byte_ns = 9 * 150,
    .reset_pulse_ns = 500,
    VIT_LCD_CALLBACKS,
    .contrast = contrast,
    .recognises = recognises,
};
