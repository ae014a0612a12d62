/* The Philips PCF8833, after its specification of 2003-02-14.
 *
 * Pins on the module: SCE, SCLK, SDIN and RES, with 9-bit words.
 *
 * Not modelled:
 * - the dither of 16-bit pixels, which is unpublished: they lose their low bits
 * - voltages, bias, frame rate, temperature, row swaps and the tearing output
 * - the time that the booster takes
 * - the one-time-programmable memory */
#include "hal/sim/chips/colour_lcd/lcd.h"

enum {
    SIZE = 132,
    SCROLLED_LINES = 130,
    PARTIAL_ROWS = 32,
    USUAL_CONTRAST = 48,
    FIRST_FORBIDDEN = 0xDE,
    IDENTITY = 0x458003,
    TWENTY_FIVE_DEGREES = 69
};

static void reset(vit_lcd *chip)
{
    static const uint8_t levels[] = {0, 2, 4, 6,  9,  11, 13, 15, 0,  2,
                                     4, 6, 9, 11, 13, 15, 0,  4,  11, 15};
    for (size_t i = 0; i < sizeof levels; i++) {
        chip->reg.table[i / 8][i % 8] = vit_lcd_widen(levels[i], 4);
    }
    chip->reg.on = true;
    chip->reg.columns = chip->reg.rows = (vit_lcd_range){2, 129};
    chip->reg.format = VIT_LCD_444;
    chip->dcs = (vit_dcs_registers){
        .colmod = 3, .partial = {0, PARTIAL_ROWS - 1}, .scroll_rows = SCROLLED_LINES};
    chip->philips = (vit_philips){.booster = true};
}

static void set_madctl(vit_lcd *chip)
{
    vit_dcs_keep_madctl(chip, chip->call.bytes[1]);
    chip->reg.mirror_rows = chip->call.bytes[1] & VIT_MADCTL_MY;
    chip->reg.mirror_columns = chip->call.bytes[1] & VIT_MADCTL_MX;
    /* Unlike a TFT's MV, it leaves CASET and PASET their meanings. */
    chip->reg.rows_first = chip->call.bytes[1] & VIT_MADCTL_MV;
    chip->reg.swap_on_show = chip->call.bytes[1] & VIT_MADCTL_BGR;
}

static void set_colmod(vit_lcd *chip)
{
    uint8_t mode = chip->call.bytes[1] & 7;
    if (mode != 2 && mode != 3 && mode != 5) {
        VIT_LCD_REPORT(
            chip, VIT_LCD_FORMAT_VALUE,
            "COLMOD %02Xh is not a valid colour mode: 2 is 8-bit, 3 is 12-bit and 5 is 16-bit",
            chip->call.bytes[1]);
        return;
    }
    chip->dcs.colmod = mode;
    chip->reg.format = mode == 2 ? VIT_LCD_332 : mode == 3 ? VIT_LCD_444 : VIT_LCD_565;
    vit_decoder_list(&chip->call, "%d bits per pixel", mode == 2 ? 8 : mode == 3 ? 12 : 16);
}

static void set_contrast(vit_lcd *chip)
{
    chip->philips.contrast = (chip->call.bytes[1] & 0x3F) - (chip->call.bytes[1] & 0x40);
    vit_decoder_list(&chip->call, "contrast %d", chip->philips.contrast);
}

static void start_write(vit_lcd *chip)
{
    vit_lcd_start_write(chip);
    if (chip->reg.reverse_bits) {
        VIT_LCD_REPORT(chip, VIT_NOKIA_BIT_ORDER, "RAMWR came with DOR (BBh) active");
    }
}

/* These commands come in pairs, with the value in the opcode's lowest bit. */
static bool value_in_opcode(const vit_lcd *chip)
{
    return chip->call.bytes[0] & 1;
}

static void show_all(vit_lcd *chip, bool on)
{
    chip->reg.all_on = on;
    chip->reg.all_off = !on;
    chip->philips.all_pixels_place = chip->call.place;
}

static void switch_booster(vit_lcd *chip, bool on)
{
    chip->philips.booster = on;
    chip->philips.booster_place = chip->call.place;
}

static void switch_clock(vit_lcd *chip, bool external)
{
    chip->philips.external_clock = external;
    chip->philips.clock_place = chip->call.place;
}

static uint32_t status(vit_lcd *chip)
{
    return vit_dcs_status(chip) | (uint32_t)(chip->philips.booster && chip->reg.awake) << 31;
}

VIT_ACTION(reset_by_command, vit_lcd_reset_registers(chip))
VIT_ACTION(set_booster, switch_booster(chip, value_in_opcode(chip)))
VIT_ACTION(set_all_pixels, show_all(chip, value_in_opcode(chip)))
VIT_ACTION(set_bit_order, chip->reg.reverse_bits = value_in_opcode(chip))
VIT_ACTION(set_clock, switch_clock(chip, value_in_opcode(chip)))
VIT_ACTION(read_id, vit_lcd_answer(chip, IDENTITY, 3))
VIT_ACTION(read_id_byte, vit_lcd_answer(chip, IDENTITY >> 8 * (0xDC - chip->call.bytes[0]), 1))
VIT_ACTION(read_status, vit_lcd_answer(chip, status(chip), 4))
VIT_ACTION(read_temperature, vit_lcd_answer(chip, TWENTY_FIVE_DEGREES, 1))

static const vit_command commands[] = {
    VIT_ROW(0x01, "SWRESET", 0, reset_by_command, "software reset"),
    VIT_ROW(0x02, "BSTROFF", 0, set_booster, "booster off"),
    VIT_ROW(0x03, "BSTRON", 0, set_booster, "booster on"),
    VIT_ROW(0x04, "RDDIDIF", VIT_REPLY, read_id, "read the identity"),
    VIT_ROW(0x09, "RDDST", VIT_REPLY, read_status, "read the status"),
    VIT_ROW(0x22, "DALO", 0, set_all_pixels, "all pixels off"),
    VIT_ROW(0x23, "DAL", 0, set_all_pixels, "all pixels on"),
    VIT_ROW(0x25, "SETCON", 1, set_contrast, "contrast"),
    VIT_ROW(0x2A, "CASET", 2, vit_lcd_set_columns, "columns %u to %u", VIT_LCD_ADDRESSES),
    VIT_ROW(0x2B, "PASET", 2, vit_lcd_set_rows, "pages %u to %u", VIT_LCD_ADDRESSES),
    VIT_ROW(0x2C, "RAMWR", VIT_PIXELS, start_write, "write from the window's start"),
    VIT_ROW(0x2D, "RGBSET", 20, vit_lcd_set_332_table, "colour table", VIT_EACH),
    VIT_ROW(0x30, "PTLAR", 2, vit_dcs_set_partial_area, "partial area, rows %u to %u"),
    VIT_ROW(0x33, "VSCRDEF", 3, vit_dcs_set_scroll_areas, "%u rows fixed, %u scrolling, %u fixed"),
    VIT_ROW(0x36, "MADCTL", 1, set_madctl, "%02X"),
    VIT_ROW(0x37, "SEP", 1, vit_dcs_set_scroll_start, "scroll to row %u"),
    VIT_ROW(0x3A, "COLMOD", 1, set_colmod, "%02X is not a valid colour mode"),
    VIT_ROW(0xB0, "SETVOP", 2, NULL, "drive voltage %u x 32 + %u"),
    VIT_ROW(0xB4, "BRS", 0, NULL, "bottom rows in order"),
    VIT_ROW(0xB5, "BRS", 0, NULL, "bottom rows swapped"),
    VIT_ROW(0xB6, "TRS", 0, NULL, "top rows in order"),
    VIT_ROW(0xB7, "TRS", 0, NULL, "top rows swapped"),
    VIT_ROW(0xB8, "FINV", 0, NULL, "frame inversion off"),
    VIT_ROW(0xB9, "FINV", 0, NULL, "frame inversion on"),
    VIT_ROW(0xBA, "DOR", 0, set_bit_order, "data bits in order"),
    VIT_ROW(0xBB, "DOR", 0, set_bit_order, "data bits reversed"),
    VIT_ROW(0xBC, "TCDFE", 0, NULL, "frame rate fixed"),
    VIT_ROW(0xBD, "TCDFE", 0, NULL, "frame rate follows the temperature"),
    VIT_ROW(0xBE, "TCVOPE", 0, NULL, "voltage fixed"),
    VIT_ROW(0xBF, "TCVOPE", 0, NULL, "voltage follows the temperature"),
    VIT_ROW(0xC0, "EC", 0, set_clock, "internal clock"),
    VIT_ROW(0xC1, "EC", 0, set_clock, "external clock"),
    VIT_ROW(0xC2, "SETMUL", 1, NULL, "voltage multiplier %u"),
    VIT_ROW(0xC3, "TCVOPAB", 1, NULL, "temperature slopes %02X"),
    VIT_ROW(0xC4, "TCVOPCD", 1, NULL, "temperature slopes %02X"),
    VIT_ROW(0xC5, "TCDF", 4, NULL, "frame dividers %u, %u, %u and %u"),
    VIT_ROW(0xC6, "DF8", 1, NULL, "idle frame divider %u", 0, 1),
    VIT_ROW(0xC7, "SETBS", 1, NULL, "bias %u"),
    VIT_ROW(0xC8, "RDTEMP", VIT_REPLY, read_temperature, "read the temperature"),
    VIT_ROW(0xC9, "NLI", 1, NULL, "inversion every %u lines"),
    VIT_ROW(0xDA, "RDID1", VIT_REPLY, read_id_byte, "read the maker"),
    VIT_ROW(0xDB, "RDID2", VIT_REPLY, read_id_byte, "read the version"),
    VIT_ROW(0xDC, "RDID3", VIT_REPLY, read_id_byte, "read the module"),
    VIT_ROW(0xEE, "SFD", 0, NULL, "use the registers"),
    VIT_ROW(0xEF, "SFD", 0, NULL, "use the factory's values"),
    VIT_ROW(0xF0, "ECM", 1, NULL, "calibration mode %02X"),
    VIT_ROW(0xF1, "OTPSHTIN", VIT_ANY, NULL, "shift calibration data in"),
    VIT_END_OF_TABLE,
};

static const vit_command_set command_set = {
    VIT_PARAMETERS_AS_DATA, {commands, vit_dcs_commands}, {0x11, 0x2A, 0x2B, 0x2C, 0x25, 0x03}};

static void before_command(vit_lcd *chip)
{
    uint8_t opcode = chip->call.bytes[0];
    if (opcode >= FIRST_FORBIDDEN && opcode != 0xEE && opcode != 0xEF) {
        VIT_LCD_REPORT(chip, VIT_NOKIA_FACTORY, "opcode %02Xh is reserved for the module's maker",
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

static int scan(const vit_lcd *chip, int line)
{
    const vit_dcs_registers *reg = &chip->dcs;
    /* With LAO, the areas count from the bottom. */
    bool upwards = reg->madctl & VIT_MADCTL_ML;
    int row = upwards ? SIZE - 1 - line : line;
    if (!chip->philips.booster || chip->philips.external_clock ||
        (chip->reg.partial && !vit_dcs_in_range(partial_area(reg), row))) {
        return VIT_LCD_BLANK;
    }
    row = chip->reg.scrolling ? scrolled_row(reg, row) : row;
    return upwards ? SIZE - 1 - row : row;
}

/* Modules show a picture over the whole range, so a step counts for little. */
static uint8_t contrast(const void *state)
{
    int steps = ((const vit_lcd *)state)->philips.contrast - USUAL_CONTRAST;
    return (uint8_t)(128 + (steps > 0 ? 4 * steps : steps));
}

static void check(vit_lcd *chip)
{
    const vit_philips *reg = &chip->philips;
    const vit_dcs_registers *dcs = &chip->dcs;
    if (!reg->booster) {
        VIT_LCD_REPORT_AT(chip, reg->booster_place, VIT_NOKIA_POWER,
                          "BSTROFF (02h) left the booster off");
    }
    if (reg->external_clock) {
        VIT_LCD_REPORT_AT(chip, reg->clock_place, VIT_LCD_INTERFACE,
                          "EC (C1h) selects an external clock");
    }
    if (chip->reg.all_on || chip->reg.all_off) {
        VIT_LCD_REPORT_AT(chip, reg->all_pixels_place, VIT_NOKIA_ALL_PIXELS, "%s",
                          chip->reg.all_on ? "DAL (23h) holds all pixels on"
                                           : "DALO (22h) holds all pixels off");
    }
    vit_lcd_range area = partial_area(dcs);
    if (chip->reg.partial && (area.first != dcs->partial.first || area.last != dcs->partial.last)) {
        VIT_LCD_REPORT_AT(
            chip, dcs->partial_place, VIT_LCD_PARTIAL_AREA,
            "PTLAR's partial area of rows %d to %d is not 32 rows from a multiple of 4",
            dcs->partial.first, dcs->partial.last);
    }
    vit_dcs_check_scroll(chip, SCROLLED_LINES, SIZE);
    vit_dcs_check_mirror(chip);
}

static const vit_lcd_variant variant = {
    .terms = &vit_dcs_terms,
    .sizes = {{SIZE, SIZE}},
    .ram_bits = 4,
    .runs_on = true,
    .reset = reset,
    .before_command = before_command,
    .scan = scan,
    .check = check,
};

const vit_chip_class vit_chip_pcf8833 = {
    .name = "Philips PCF8833",
    .commands = &command_set,
    .variant = &variant,
    .buses = VIT_BUS_BIT(VIT_SIM_SPI9),
    .max_clock_hz = 6666667,
    .min_byte_ns = 9 * 150,
    .reset_pulse_ns = 500,
    VIT_LCD_CLASS(SIZE, SIZE),
    .contrast = contrast,
};
