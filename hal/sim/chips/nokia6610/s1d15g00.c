/* The Epson S1D15G00, after the manual of its sibling, the S1D15G10 (MF1493-03).
 *
 * Pins on the module: CS, SCL, SI and RES, with 9-bit words. Nothing can be read.
 *
 * Not modelled:
 * - the parallel bus, and so RAMRD and the status
 * - drive timing, the temperature gradient and the external EEPROM
 * - chips that keep half a pixel pair for the next window, or refuse type B
 * - whether DATCTL flips a picture that is already in RAM: here it does not */
#include <stdio.h>

#include "hal/sim/chips/nokia6610/s1d15g00.h"

#define POWER_SETTLES_NS (100 * VIT_SIM_MS)

static void reset(vit_lcd *lcd)
{
    vit_place now = vit_chip_place(lcd->sim);
    *own(lcd) = (registers){.scroll_mode = SCROLL_WHOLE,
                            .power_place = now,
                            .volume_place = now,
                            .comscn_place = now,
                            .lines_place = now};
    lcd->reg.format = VIT_LCD_332;
}

static void display_on(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)parameters;
    (void)count;
    registers *reg = own(lcd);
    reg->refused_display_on = !lcd->reg.awake;
    reg->refusal_place = lcd->call.place;
    lcd->reg.on |= lcd->reg.awake;
    uint64_t waited = lcd->call.place.time - reg->power_place.time;
    if (lcd->reg.awake && is_powered(reg) && waited < POWER_SETTLES_NS) {
        VIT_LCD_REPORT(
            lcd, VIT_LCD_SHORT_WAIT,
            "DISON (AFh) came %.1f ms after PWRCTR; the manual asks for a wait of 100 ms",
            (double)waited / VIT_SIM_MS);
    }
}

static void set_comscn(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)count;
    own(lcd)->comscn = parameters[0] & 3;
    own(lcd)->comscn_place = lcd->call.place;
}

static void set_disctl(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    if (count == 1 && lcd->reg.awake) {
        VIT_NOKIA_REPORT(lcd, VIT_NOKIA_ORDER, "DISCTL (CAh) came after SLPOUT");
    } else if (count == 2) {
        own(lcd)->last_driven_block = parameters[1] & 0x3F;
        own(lcd)->lines_set = true;
        own(lcd)->lines_place = lcd->call.place;
    }
}

static void set_colour_mode(vit_lcd *lcd, unsigned mode)
{
    if (mode == 1 || mode == 2 || mode == 4) {
        lcd->reg.format = mode == 1   ? VIT_LCD_332
                          : mode == 2 ? VIT_LCD_444_PAIRS
                                      : VIT_LCD_444_WORDS;
    } else {
        VIT_LCD_REPORT(lcd, VIT_LCD_FORMAT_VALUE,
                       "DATCTL's third parameter is %u, which is no colour mode: 1 is 8-bit, 2 is "
                       "12-bit type A and 4 type B",
                       mode);
    }
    if (mode == 4) {
        VIT_NOKIA_REPORT(lcd, VIT_NOKIA_TYPE_B, "DATCTL selects 12-bit type B");
    }
}

static void set_datctl(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    vit_lcd_registers *reg = &lcd->reg;
    lcd->history.direction = lcd->call.place;
    if (count == 1) {
        reg->mirror_rows = parameters[0] & 1;
        reg->mirror_columns = parameters[0] & 2;
        reg->rows_first = parameters[0] & 4;
    } else if (count == 2) {
        reg->swap_on_write = parameters[1] & 1;
    } else {
        set_colour_mode(lcd, parameters[2] & 7U);
        (void)snprintf(lcd->call.decoded, sizeof lcd->call.decoded, "%s%s%s%s, %s",
                       reg->mirror_rows ? "reverse pages, " : "",
                       reg->mirror_columns ? "reverse columns, " : "",
                       reg->rows_first ? "write downwards, " : "",
                       reg->swap_on_write ? "BGR" : "RGB",
                       reg->format == VIT_LCD_332         ? "8-bit"
                       : reg->format == VIT_LCD_444_PAIRS ? "12-bit type A"
                                                          : "12-bit type B");
    }
}

static void set_table(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    own(lcd)->table_set = true;
    vit_lcd_set_332_table(lcd, parameters, count);
}

static void start_write(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    vit_lcd_start_write(lcd, parameters, count);
    if (!lcd->reg.awake) {
        VIT_NOKIA_REPORT(lcd, VIT_NOKIA_ORDER, "RAMWR (5Ch) came in sleep mode");
    }
    if (lcd->reg.format == VIT_LCD_332 && !own(lcd)->table_set) {
        VIT_NOKIA_REPORT(lcd, VIT_NOKIA_COLOUR_TABLE,
                         "DATCTL has the chip in 8-bit colour mode, but no RGBSET8 has loaded the "
                         "colour table");
    }
}

static void set_partial(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    if (count == 2) {
        own(lcd)->partial = (vit_lcd_range){parameters[0] & 0x3F, parameters[1] & 0x3F};
        own(lcd)->partial_place = lcd->call.place;
        lcd->reg.partial = true;
    }
}

static void set_scroll_area(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    registers *reg = own(lcd);
    if (count == 4) {
        reg->start_block = reg->top_block = parameters[0] & 0x3F;
        reg->bottom_block = parameters[1] & 0x3F;
        reg->last_moving_block = parameters[2] & 0x3F;
        reg->scroll_mode = parameters[3] & 3;
        reg->scroll_defined = true;
        reg->scroll_place = lcd->call.place;
    }
}

static void set_scroll_start(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)count;
    own(lcd)->start_block = parameters[0] & 0x3F;
    own(lcd)->scroll_place = lcd->call.place;
    lcd->reg.scrolling = true;
}

static void set_power(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)count;
    registers *reg = own(lcd);
    if (parameters[0] != reg->power) {
        reg->power = parameters[0];
        reg->power_place = lcd->call.place;
    }
    reg->powered_asleep = is_powered(reg) && !lcd->reg.awake;
}

static void set_volume(vit_lcd *lcd, int volume)
{
    own(lcd)->volume = (uint8_t)((volume + VOLUMES) % VOLUMES);
    own(lcd)->volume_set = true;
    own(lcd)->volume_place = lcd->call.place;
}

static void set_volctr(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    if (count == 1) {
        set_volume(lcd, parameters[0]);
    } else {
        own(lcd)->ratio = parameters[1] & 7;
    }
}

VIT_LCD_ACTION(display_off, lcd->reg.on = own(lcd)->refused_display_on = false)
VIT_LCD_ACTION(show_normal, vit_lcd_set_inverted(lcd, false))
VIT_LCD_ACTION(show_inverse, vit_lcd_set_inverted(lcd, true))
VIT_LCD_ACTION(sleep_in, lcd->reg.awake = false)
VIT_LCD_ACTION(sleep_out, lcd->reg.awake = true)
VIT_LCD_ACTION(partial_out, lcd->reg.partial = false)
VIT_LCD_ACTION(oscillator_on, own(lcd)->oscillator = true)
VIT_LCD_ACTION(oscillator_off, own(lcd)->oscillator = false)
VIT_LCD_ACTION(volume_up, set_volume(lcd, own(lcd)->volume + 1))
VIT_LCD_ACTION(volume_down, set_volume(lcd, own(lcd)->volume - 1))

static const vit_lcd_command commands[] = {
    VIT_LCD_TAKES(0x15, "CASET", 2, "columns %u to %u", vit_lcd_set_columns),
    VIT_LCD_TAKES(0x20, "PWRCTR", 1, "supplies %02X", set_power),
    VIT_LCD_PLAIN(0x25, "NOP", "no operation", NULL),
    VIT_LCD_WRITES(0x5C, "RAMWR", "write from the window's start", start_write),
    VIT_LCD_READS(0x5D, "RAMRD", "read, on the parallel bus only", NULL),
    VIT_LCD_TAKES(0x75, "PASET", 2, "pages %u to %u", vit_lcd_set_rows),
    VIT_LCD_PLAIN(0x7C, "EPSRRD1", "the status gives the volume", NULL),
    VIT_LCD_PLAIN(0x7D, "EPSRRD2", "the status gives the ratio", NULL),
    VIT_LCD_TAKES(0x81, "VOLCTR", 2, "volume %u, resistor ratio %u", set_volctr),
    VIT_LCD_ROW(0x82, "TMPGRD", 14, 13, BYTES, "temperature gradient %u", NULL),
    VIT_LCD_PLAIN(0x94, "SLPOUT", "wake up", sleep_out),
    VIT_LCD_PLAIN(0x95, "SLPIN", "sleep", sleep_in),
    VIT_LCD_PLAIN(0xA6, "DISNOR", "normal display", show_normal),
    VIT_LCD_PLAIN(0xA7, "DISINV", "inverse display", show_inverse),
    VIT_LCD_TAKES(0xA8, "PTLIN", 2, "show only blocks %u to %u", set_partial),
    VIT_LCD_PLAIN(0xA9, "PTLOUT", "show all blocks", partial_out),
    VIT_LCD_TAKES(0xAA, "ASCSET", 4, "scroll blocks %u to %u, on screen up to %u, mode %u",
                  set_scroll_area),
    VIT_LCD_TAKES(0xAB, "SCSTART", 1, "scroll to block %u", set_scroll_start),
    VIT_LCD_PLAIN(0xAE, "DISOFF", "display off", display_off),
    VIT_LCD_PLAIN(0xAF, "DISON", "display on", display_on),
    VIT_LCD_TAKES(0xBB, "COMSCN", 1, "scan directions %u", set_comscn),
    VIT_LCD_TAKES(0xBC, "DATCTL", 3, "%02X %02X %02X", set_datctl),
    /* The manual counts three parameters and describes four. */
    VIT_LCD_ROW(0xCA, "DISCTL", 3, 0, ONE_MORE, "clock %02X, last block %u, polarity %02X",
                set_disctl),
    VIT_LCD_PLAIN(0xCC, "EPCOUT", "leave EEPROM mode", NULL),
    VIT_LCD_TAKES(0xCD, "EPCTIN", 1, "enter EEPROM mode %02X", NULL),
    VIT_LCD_TAKES(0xCE, "RGBSET8", 20, "colour table", set_table),
    VIT_LCD_PLAIN(0xD1, "OSCON", "oscillator on", oscillator_on),
    VIT_LCD_PLAIN(0xD2, "OSCOFF", "oscillator off", oscillator_off),
    VIT_LCD_PLAIN(0xD6, "VOLUP", "volume one up", volume_up),
    VIT_LCD_PLAIN(0xD7, "VOLDOWN", "volume one down", volume_down),
    VIT_LCD_WRITES(0xE0, "RMWIN", "write from the window's start", start_write),
    VIT_LCD_PLAIN(0xEE, "RMWOUT", "end read-modify-write", NULL),
    VIT_LCD_PLAIN(0xFC, "EPMWR", "store the volume in the EEPROM", NULL),
    VIT_LCD_PLAIN(0xFD, "EPMRD", "fetch the volume from the EEPROM", NULL),
    VIT_LCD_END_OF_TABLE,
};

static int scrolled_block(const registers *reg, int block)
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

static int scan(const vit_lcd *lcd, int line)
{
    const registers *reg = &((const epson *)lcd)->reg;
    unsigned backwards = reg->comscn ^ needed_comscn(lcd);
    if (line < FIRST_HALF && backwards & 2) {
        line = FIRST_HALF - 1 - line;
    } else if (line >= FIRST_HALF && backwards & 1) {
        line = FIRST_HALF + SIZE - 1 - line;
    }
    int block = line / BLOCK;
    if (!reg->oscillator || !is_powered(reg) || block > reg->last_driven_block ||
        (lcd->reg.partial && (block < reg->partial.first || block > reg->partial.last))) {
        return VIT_LCD_BLANK;
    }
    return (lcd->reg.scrolling ? scrolled_block(reg, block) : block) * BLOCK + line % BLOCK;
}

static uint8_t contrast(const void *chip)
{
    int level = 128 + 4 * steps_above_usual(&((const epson *)chip)->reg);
    return (uint8_t)(level < 0 ? 0 : level > 255 ? 255 : level);
}

static bool recognises(const bool sent[256])
{
    /* CASET, PASET and RAMWR are also the SSD1351's, so it takes OSCON, SLPOUT or DATCTL too. */
    return sent[0x15] && sent[0x75] && sent[0x5C] && (sent[0xD1] || sent[0x94] || sent[0xBC]);
}

static const vit_lcd_terms terms = {
    .display_on = "DISON (AFh)",
    .invert_on = "DISINV (A7h)",
    .invert_off = "DISNOR (A6h)",
    .format = "DATCTL",
    .direction = "DATCTL",
};

static const vit_lcd_variant variant = {
    .commands = {commands},
    .terms = &terms,
    .sizes = {{SIZE, SIZE}},
    .ram_bits = 4,
    .reset = reset,
    .scan = scan,
    .judge = vit_s1d15g00_judge,
};

const vit_chip_class vit_chip_s1d15g00 = {
    .name = "Epson S1D15G00",
    .state_size = sizeof(epson),
    .variant = &variant,
    .buses = VIT_BUS_BIT(VIT_SIM_SPI9),
    .max_clock_hz = 20000000,
    .min_byte_ns = 9 * 50,
    .reset_pulse_ns = 350,
    VIT_LCD_CALLBACKS,
    .contrast = contrast,
    .recognises = recognises,
};
