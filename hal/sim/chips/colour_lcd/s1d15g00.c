/* The Epson S1D15G00, after the manual of its sibling, the S1D15G10 (MF1493-03).
 *
 * Pins on the module: CS, SCL, SI and RES, with 9-bit words. Nothing can be read.
 *
 * Not modelled:
 * - the parallel bus, and so RAMRD and the status
 * - drive timing, the temperature gradient and the external EEPROM
 * - chips that keep half a pixel pair for the next window, or refuse type B
 * - whether DATCTL flips a picture that is already in RAM: here it does not */
#include "hal/sim/chips/colour_lcd/lcd.h"

enum {
    SIZE = 132,
    BLOCK = 4,
    LAST_BLOCK = SIZE / BLOCK - 1,
    /* COM1 to COM68 leave the chip on one side, and the rest on the other. */
    FIRST_HALF = 68,
    POWER_ALL_ON = 0x0F,
    VOLUMES = 64,
    /* The manual leaves the voltage to the module. These come from the values in public drivers. */
    USUAL_VOLUME = 36,
    USUAL_RATIO = 3,
    VOLUME_STEPS_A_RATIO = 12,
    READABLE_STEPS = 26
};

enum scroll_mode { SCROLL_CENTRE, SCROLL_TOP, SCROLL_BOTTOM, SCROLL_WHOLE };

#define POWER_SETTLES_NS (100 * VIT_SIM_MS)

static bool is_powered(const vit_epson *reg)
{
    return (reg->power & POWER_ALL_ON) == POWER_ALL_ON;
}

static unsigned needed_comscn(const vit_lcd *chip)
{
    return chip->panel->com_alternative ? 1 : 0;
}

static int steps_above_usual(const vit_epson *reg)
{
    return reg->volume - USUAL_VOLUME + (reg->ratio - USUAL_RATIO) * VOLUME_STEPS_A_RATIO;
}

static void reset(vit_lcd *chip)
{
    vit_place now = vit_chip_place(chip->sim);
    chip->epson = (vit_epson){.scroll_mode = SCROLL_WHOLE,
                              .power_place = now,
                              .volume_place = now,
                              .comscn_place = now,
                              .lines_place = now};
    chip->reg.format = VIT_LCD_332;
}

static void display_on(vit_lcd *chip)
{
    vit_epson *reg = &chip->epson;
    reg->refused_display_on = !chip->reg.awake;
    reg->refusal_place = chip->call.place;
    chip->reg.on |= chip->reg.awake;
    uint64_t waited = chip->call.place.time - reg->power_place.time;
    if (chip->reg.awake && is_powered(reg) && waited < POWER_SETTLES_NS) {
        VIT_LCD_REPORT(
            chip, VIT_LCD_SHORT_WAIT,
            "DISON (AFh) came %.1f ms after PWRCTR; the manual asks for a wait of 100 ms",
            (double)waited / VIT_SIM_MS);
    }
}

static void set_comscn(vit_lcd *chip)
{
    chip->epson.comscn = chip->call.bytes[1] & 3;
    chip->epson.comscn_place = chip->call.place;
}

static void set_disctl(vit_lcd *chip)
{
    if (chip->call.count == 1 && chip->reg.awake) {
        VIT_LCD_REPORT(chip, VIT_NOKIA_ORDER, "DISCTL (CAh) came after SLPOUT");
    } else if (chip->call.count == 2) {
        chip->epson.last_driven_block = chip->call.bytes[2] & 0x3F;
        chip->epson.lines_set = true;
        chip->epson.lines_place = chip->call.place;
    }
}

static void set_colour_mode(vit_lcd *chip, unsigned mode)
{
    if (mode == 1 || mode == 2 || mode == 4) {
        chip->reg.format = mode == 1   ? VIT_LCD_332
                           : mode == 2 ? VIT_LCD_444_PAIRS
                                       : VIT_LCD_444_WORDS;
    } else {
        VIT_LCD_REPORT(chip, VIT_LCD_FORMAT_VALUE,
                       "DATCTL's third parameter is %u, which is not a valid colour mode: 1 is "
                       "8-bit, 2 is 12-bit type A and 4 type B",
                       mode);
    }
    if (mode == 4) {
        VIT_LCD_REPORT(chip, VIT_NOKIA_TYPE_B, "DATCTL selects 12-bit type B");
    }
}

static void set_datctl(vit_lcd *chip)
{
    vit_lcd_registers *reg = &chip->reg;
    chip->history.direction = chip->call.place;
    if (chip->call.count == 1) {
        reg->mirror_rows = chip->call.bytes[1] & 1;
        reg->mirror_columns = chip->call.bytes[1] & 2;
        reg->rows_first = chip->call.bytes[1] & 4;
    } else if (chip->call.count == 2) {
        reg->swap_on_write = chip->call.bytes[2] & 1;
    } else {
        set_colour_mode(chip, chip->call.bytes[3] & 7U);
        vit_decoder_list(&chip->call, "%s%s%s%s, %s", reg->mirror_rows ? "reverse pages, " : "",
                         reg->mirror_columns ? "reverse columns, " : "",
                         reg->rows_first ? "write downwards, " : "",
                         reg->swap_on_write ? "BGR" : "RGB",
                         reg->format == VIT_LCD_332         ? "8-bit"
                         : reg->format == VIT_LCD_444_PAIRS ? "12-bit type A"
                                                            : "12-bit type B");
    }
}

static void set_table(vit_lcd *chip)
{
    chip->epson.table_set = true;
    vit_lcd_set_332_table(chip);
}

static void start_write(vit_lcd *chip)
{
    vit_lcd_start_write(chip);
    if (!chip->reg.awake) {
        VIT_LCD_REPORT(chip, VIT_NOKIA_ORDER, "RAMWR (5Ch) came in sleep mode");
    }
    if (chip->reg.format == VIT_LCD_332 && !chip->epson.table_set) {
        VIT_LCD_REPORT(chip, VIT_NOKIA_COLOUR_TABLE,
                       "DATCTL has the chip in 8-bit colour mode, but no RGBSET8 has loaded the "
                       "colour table");
    }
}

static void set_partial(vit_lcd *chip)
{
    chip->epson.partial = (vit_lcd_range){chip->call.bytes[1] & 0x3F, chip->call.bytes[2] & 0x3F};
    chip->epson.partial_place = chip->call.place;
    chip->reg.partial = true;
}

static void set_scroll_area(vit_lcd *chip)
{
    vit_epson *reg = &chip->epson;
    reg->start_block = reg->top_block = chip->call.bytes[1] & 0x3F;
    reg->bottom_block = chip->call.bytes[2] & 0x3F;
    reg->last_moving_block = chip->call.bytes[3] & 0x3F;
    reg->scroll_mode = chip->call.bytes[4] & 3;
    reg->scroll_defined = true;
    reg->scroll_place = chip->call.place;
}

static void set_scroll_start(vit_lcd *chip)
{
    chip->epson.start_block = chip->call.bytes[1] & 0x3F;
    chip->epson.scroll_place = chip->call.place;
    chip->reg.scrolling = true;
}

static void set_power(vit_lcd *chip)
{
    vit_epson *reg = &chip->epson;
    if (chip->call.bytes[1] != reg->power) {
        reg->power = chip->call.bytes[1];
        reg->power_place = chip->call.place;
    }
    reg->powered_asleep = is_powered(reg) && !chip->reg.awake;
}

static void set_volume(vit_lcd *chip, int volume)
{
    chip->epson.volume = (uint8_t)((volume + VOLUMES) % VOLUMES);
    chip->epson.volume_set = true;
    chip->epson.volume_place = chip->call.place;
}

static void set_volctr(vit_lcd *chip)
{
    if (chip->call.count == 1) {
        set_volume(chip, chip->call.bytes[1]);
    } else {
        chip->epson.ratio = chip->call.bytes[2] & 7;
    }
}

VIT_ACTION(display_off, chip->reg.on = chip->epson.refused_display_on = false)
VIT_ACTION(show_normal, vit_lcd_set_inverted(chip, false))
VIT_ACTION(show_inverse, vit_lcd_set_inverted(chip, true))
VIT_ACTION(sleep_in, chip->reg.awake = false)
VIT_ACTION(sleep_out, chip->reg.awake = true)
VIT_ACTION(partial_out, chip->reg.partial = false)
VIT_ACTION(oscillator_on, chip->epson.oscillator = true)
VIT_ACTION(oscillator_off, chip->epson.oscillator = false)
VIT_ACTION(volume_up, set_volume(chip, chip->epson.volume + 1))
VIT_ACTION(volume_down, set_volume(chip, chip->epson.volume - 1))

static const vit_command commands[] = {
    VIT_ROW(0x15, "CASET", 2, vit_lcd_set_columns, "columns %u to %u", VIT_LCD_ADDRESSES),
    VIT_ROW(0x20, "PWRCTR", 1, set_power, "supplies %02X"),
    VIT_ROW(0x25, "NOP", 0, NULL, "no operation", VIT_NO_SURPLUS),
    VIT_ROW(0x5C, "RAMWR", VIT_PIXELS, start_write, "write from the window's start"),
    VIT_ROW(0x5D, "RAMRD", VIT_REPLY, NULL, "read, on the parallel bus only"),
    VIT_ROW(0x75, "PASET", 2, vit_lcd_set_rows, "pages %u to %u", VIT_LCD_ADDRESSES),
    VIT_ROW(0x7C, "EPSRRD1", 0, NULL, "the status gives the volume"),
    VIT_ROW(0x7D, "EPSRRD2", 0, NULL, "the status gives the ratio"),
    VIT_ROW(0x81, "VOLCTR", 2, set_volctr, "volume %u, resistor ratio %u", VIT_EACH),
    VIT_ROW(0x82, "TMPGRD", 14, NULL, "temperature gradient %u", 0, 13),
    VIT_ROW(0x94, "SLPOUT", 0, sleep_out, "wake up"),
    VIT_ROW(0x95, "SLPIN", 0, sleep_in, "sleep"),
    VIT_ROW(0xA6, "DISNOR", 0, show_normal, "normal display"),
    VIT_ROW(0xA7, "DISINV", 0, show_inverse, "inverse display"),
    VIT_ROW(0xA8, "PTLIN", 2, set_partial, "show only blocks %u to %u"),
    VIT_ROW(0xA9, "PTLOUT", 0, partial_out, "show all blocks"),
    VIT_ROW(0xAA, "ASCSET", 4, set_scroll_area,
            "scroll blocks %u to %u, on screen up to %u, mode %u"),
    VIT_ROW(0xAB, "SCSTART", 1, set_scroll_start, "scroll to block %u"),
    VIT_ROW(0xAE, "DISOFF", 0, display_off, "display off"),
    VIT_ROW(0xAF, "DISON", 0, display_on, "display on"),
    VIT_ROW(0xBB, "COMSCN", 1, set_comscn, "scan directions %u"),
    VIT_ROW(0xBC, "DATCTL", 3, set_datctl, "%02X %02X %02X", VIT_EACH),
    /* The manual counts three parameters and describes four. */
    VIT_ROW(0xCA, "DISCTL", 3, set_disctl, "clock %02X, last block %u, polarity %02X",
            VIT_ONE_MORE | VIT_EACH),
    VIT_ROW(0xCC, "EPCOUT", 0, NULL, "leave EEPROM mode"),
    VIT_ROW(0xCD, "EPCTIN", 1, NULL, "enter EEPROM mode %02X"),
    VIT_ROW(0xCE, "RGBSET8", 20, set_table, "colour table", VIT_EACH),
    VIT_ROW(0xD1, "OSCON", 0, oscillator_on, "oscillator on"),
    VIT_ROW(0xD2, "OSCOFF", 0, oscillator_off, "oscillator off"),
    VIT_ROW(0xD6, "VOLUP", 0, volume_up, "volume one up"),
    VIT_ROW(0xD7, "VOLDOWN", 0, volume_down, "volume one down"),
    VIT_ROW(0xE0, "RMWIN", VIT_PIXELS, start_write, "write from the window's start"),
    VIT_ROW(0xEE, "RMWOUT", 0, NULL, "end read-modify-write"),
    VIT_ROW(0xFC, "EPMWR", 0, NULL, "store the volume in the EEPROM"),
    VIT_ROW(0xFD, "EPMRD", 0, NULL, "fetch the volume from the EEPROM"),
    VIT_END_OF_TABLE,
};

static const vit_command_set command_set = {
    VIT_PARAMETERS_AS_DATA, {commands}, {0x15, 0x75, 0x5C, 0xD1, 0x94, 0xBC}};

static int scrolled_block(const vit_epson *reg, int block)
{
    int ring = reg->bottom_block - reg->top_block + 1;
    if (block < reg->top_block || ring <= 0 || !reg->scroll_defined) {
        return block;
    }
    if (block > reg->last_moving_block) {
        return reg->bottom_block + block - reg->last_moving_block;
    }
    int along = (reg->start_block + block - 2 * reg->top_block) % ring;
    return reg->top_block + (along < 0 ? along + ring : along);
}

static int scan(const vit_lcd *chip, int line)
{
    const vit_epson *reg = &chip->epson;
    unsigned backwards = reg->comscn ^ needed_comscn(chip);
    if (line < FIRST_HALF && backwards & 2) {
        line = FIRST_HALF - 1 - line;
    } else if (line >= FIRST_HALF && backwards & 1) {
        line = FIRST_HALF + SIZE - 1 - line;
    }
    int block = line / BLOCK;
    if (!reg->oscillator || !is_powered(reg) || block > reg->last_driven_block ||
        (chip->reg.partial && (block < reg->partial.first || block > reg->partial.last))) {
        return VIT_LCD_BLANK;
    }
    return (chip->reg.scrolling ? scrolled_block(reg, block) : block) * BLOCK + line % BLOCK;
}

static uint8_t contrast(const void *state)
{
    int level = 128 + 4 * steps_above_usual(&((const vit_lcd *)state)->epson);
    return (uint8_t)(level < 0 ? 0 : level > 255 ? 255 : level);
}

static void check_power(vit_lcd *chip)
{
    const vit_epson *reg = &chip->epson;
    if (reg->refused_display_on && !chip->reg.on && chip->reg.awake) {
        VIT_LCD_REPORT_AT(chip, reg->refusal_place, VIT_NOKIA_EARLY_DISON,
                          "DISON (AFh) came in sleep mode, before SLPOUT, and was ignored");
    }
    if (reg->powered_asleep && chip->reg.awake) {
        VIT_LCD_REPORT_AT(chip, reg->power_place, VIT_NOKIA_EARLY_POWER,
                          "PWRCTR (20h) came in sleep mode, before SLPOUT");
    }
    if (!reg->oscillator) {
        VIT_LCD_REPORT_AT(chip, vit_chip_place(chip->sim), VIT_NOKIA_OSCILLATOR,
                          "the oscillator is off: OSCON (D1h) was never sent, or was undone");
    }
    if (!is_powered(reg)) {
        VIT_LCD_REPORT_AT(chip, reg->power_place, VIT_NOKIA_POWER,
                          "PWRCTR (20h) is %02Xh, which leaves %s off", reg->power,
                          (reg->power & 3) == 3 ? "a booster"
                          : reg->power & 0x0C   ? "the voltage regulator"
                                                : "the power supply and its boosters");
    }
    int steps = steps_above_usual(reg);
    if (steps < -READABLE_STEPS || steps > READABLE_STEPS) {
        VIT_LCD_REPORT_AT(chip, reg->volume_place, VIT_NOKIA_CONTRAST,
                          "the contrast is far too %s: VOLCTR (81h) %s volume %u and ratio %u",
                          steps < 0 ? "low" : "high",
                          reg->volume_set ? "set" : "was never sent, which leaves", reg->volume,
                          reg->ratio);
    }
}

static void check_scan(vit_lcd *chip)
{
    const vit_epson *reg = &chip->epson;
    if (reg->last_driven_block != LAST_BLOCK) {
        VIT_LCD_REPORT_AT(chip, reg->lines_place, VIT_LCD_SCAN,
                          "DISCTL (CAh) %s a duty of %d lines, but the panel has 132: its second "
                          "parameter must be 132 / 4 - 1 = 32",
                          reg->lines_set ? "set" : "was never sent, which leaves",
                          (reg->last_driven_block + 1) * BLOCK);
    }
    if (reg->comscn != needed_comscn(chip)) {
        VIT_LCD_REPORT_AT(chip, reg->comscn_place, VIT_NOKIA_COMSCN,
                          "COMSCN (BBh) is %u, but this panel needs %u", reg->comscn,
                          needed_comscn(chip));
    }
    if (chip->reg.partial &&
        (reg->partial.first > reg->partial.last || reg->partial.last > LAST_BLOCK)) {
        VIT_LCD_REPORT_AT(chip, reg->partial_place, VIT_LCD_PARTIAL_AREA,
                          "PTLIN's partial area is blocks %d to %d, of 0 to 32", reg->partial.first,
                          reg->partial.last);
    }
    if (vit_lcd_writes_mirrored(chip) && chip->history.mirrored_pixels > 0) {
        VIT_LCD_REPORT_AT(chip, chip->history.direction, VIT_NOKIA_REVERSED,
                          "DATCTL's address directions mirror the picture");
    }
}

static void check_scroll(vit_lcd *chip)
{
    const vit_epson *reg = &chip->epson;
    int top = reg->top_block, bottom = reg->bottom_block, moving = reg->last_moving_block;
    bool from_top = reg->scroll_mode == SCROLL_TOP || reg->scroll_mode == SCROLL_WHOLE;
    bool to_bottom = reg->scroll_mode == SCROLL_BOTTOM || reg->scroll_mode == SCROLL_WHOLE;
    if (!reg->scroll_defined) {
        VIT_LCD_REPORT_AT(chip, reg->scroll_place, VIT_LCD_SCROLL_AREA,
                          "SCSTART (ABh) came with no ASCSET to define the scroll area");
    } else if (top > moving || moving > bottom || bottom > LAST_BLOCK || (from_top && top != 0) ||
               (to_bottom && (bottom != LAST_BLOCK || moving != LAST_BLOCK))) {
        VIT_LCD_REPORT_AT(chip, reg->scroll_place, VIT_LCD_SCROLL_AREA,
                          "ASCSET's blocks %d, %d and %d are not a valid scroll area in mode %d",
                          top, bottom, moving, reg->scroll_mode);
    } else if (reg->start_block < top || reg->start_block > bottom) {
        VIT_LCD_REPORT_AT(chip, reg->scroll_place, VIT_LCD_SCROLL_AREA,
                          "SCSTART's block %d is outside the scroll area, blocks %d to %d",
                          reg->start_block, top, bottom);
    }
}

static void check(vit_lcd *chip)
{
    check_power(chip);
    check_scan(chip);
    if (chip->reg.scrolling) {
        check_scroll(chip);
    }
}

static const vit_lcd_terms terms = {
    .display_on = "DISON (AFh)",
    .invert_on = "DISINV (A7h)",
    .invert_off = "DISNOR (A6h)",
    .format = "DATCTL",
    .direction = "DATCTL",
    .columns = "CASET",
    .rows = "PASET",
    .write = "RAMWR",
};

static const vit_lcd_variant variant = {
    .terms = &terms,
    .sizes = {{SIZE, SIZE}},
    .ram_bits = 4,
    .reset = reset,
    .scan = scan,
    .check = check,
};

const vit_chip_class vit_chip_s1d15g00 = {
    .name = "Epson S1D15G00",
    .commands = &command_set,
    .variant = &variant,
    .buses = VIT_BUS_BIT(VIT_SIM_SPI9),
    .max_clock_hz = 20000000,
    .min_byte_ns = 9 * 50,
    .reset_pulse_ns = 350,
    VIT_LCD_CLASS(SIZE, SIZE),
    .contrast = contrast,
};
