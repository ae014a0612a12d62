/* TFT controllers with the MIPI Display Command Set: Sitronix ST7735 (data sheet 1.2, with the
 * ST7735S's scrolling), ST7789VW (1.0) and ST7796S, Ilitek ILI9341 and ILI9488, and Galaxycore
 * GC9A01. The standard commands come first, then each vendor's, then the chips.
 *
 * Pins: CSX and RESX; SCL, SDA, SDO, and D/CX unless the module is strapped for 9-bit words; or on
 * the 8080 bus D/CX, WRX, RDX and D0 to D7.
 *
 * Not modelled:
 * - gamma, voltages, frame rate, brightness control and the tearing output
 * - the wider parallel buses, and the RGB and two-lane interfaces
 * - the lowest bit that a 16-bit pixel's red and blue get in RAM
 * - the loss of commands that come too soon after a reset, or while they are locked: they are
 *   reported, and obeyed
 * - non-volatile memory */
#include "hal/sim/chips/colour_lcd/lcd.h"

enum {
    NOP = 0x00,
    SWRESET = 0x01,
    SLPIN = 0x10,
    SLPOUT = 0x11,
    WRMEMC = 0x3C,
    COLMOD_18_BIT = 0x66
};

#define LOADS_DEFAULTS_NS (5 * VIT_SIM_MS)
#define SUPPLIES_SETTLE_NS (120 * VIT_SIM_MS)

static void reset(vit_lcd *chip)
{
    vit_tft *tft = &chip->tft;
    chip->reg.columns.last = chip->size.columns - 1;
    chip->reg.rows.last = chip->size.rows - 1;
    chip->reg.format = VIT_LCD_666;
    chip->dcs = (vit_dcs_registers){.colmod = COLMOD_18_BIT,
                                    .partial = {0, chip->size.rows - 1},
                                    .scroll_rows = chip->size.rows};
    tft->vendor = (vit_tft_vendor){.lines = chip->size.rows};
    /* A stream may begin long after power-up, so that is not timed. */
    tft->reset_at = tft->powered ? vit_sim_now(chip->sim) : VIT_SIM_NEVER;
    tft->sleep_in_at = tft->sleep_out_at = VIT_SIM_NEVER;
    tft->powered = true;
    tft->software_reset = false;
}

static void apply_directions(vit_lcd *chip)
{
    const vit_tft *tft = &chip->tft;
    unsigned madctl = chip->dcs.madctl ^ tft->vendor.madctl_flips;
    chip->reg.mirror_rows = madctl & VIT_MADCTL_MY;
    chip->reg.mirror_columns = madctl & VIT_MADCTL_MX;
    chip->reg.exchange = madctl & VIT_MADCTL_MV;
    chip->reg.swap_on_show = madctl & VIT_MADCTL_BGR;
    chip->reg.flip_lines = tft->vendor.reverse_gates != tft->vendor.reverse_gates_again;
}

static void set_madctl(vit_lcd *chip)
{
    vit_dcs_keep_madctl(chip, chip->call.bytes[1]);
    apply_directions(chip);
}

static void set_colmod(vit_lcd *chip)
{
    unsigned mode = chip->call.bytes[1] & 7U;
    if (!(chip->variant->formats >> mode & 1)) {
        VIT_LCD_REPORT(chip, VIT_LCD_FORMAT_VALUE,
                       "COLMOD %02Xh is not a valid pixel format: the %s has %s",
                       chip->call.bytes[1], chip->panel->chip->name, chip->variant->format_list);
        return;
    }
    if (chip->variant->parallel_formats >> mode & 1 &&
        vit_chip_bus(chip->sim) != VIT_SIM_PARALLEL) {
        VIT_LCD_REPORT(chip, VIT_LCD_SERIAL_FORMAT,
                       "COLMOD %02Xh is a pixel format of the parallel bus only: on SPI the %s "
                       "takes 18-bit pixels (66h), three bytes each",
                       chip->call.bytes[1], chip->panel->chip->name);
        vit_decoder_list(&chip->call, "no pixel format on SPI");
        return;
    }
    static const struct {
        vit_lcd_format format;
        int bits;
    } modes[8] = {[1] = {VIT_LCD_111, 3},
                  [3] = {VIT_LCD_444, 12},
                  [5] = {VIT_LCD_565, 16},
                  [6] = {VIT_LCD_666, 18},
                  [7] = {VIT_LCD_666, 18}};
    chip->dcs.colmod = chip->call.bytes[1];
    chip->reg.format = modes[mode].format;
    vit_decoder_list(&chip->call, "%d bits per pixel", modes[mode].bits);
}

/* It keeps MADCTL and COLMOD, and opens the window to suit MADCTL. */
static void reset_by_command(vit_lcd *chip)
{
    vit_tft *tft = &chip->tft;
    vit_dcs_registers before = chip->dcs;
    vit_lcd_format format = chip->reg.format;
    vit_lcd_reset_registers(chip);
    tft->software_reset = true;
    chip->dcs.madctl = before.madctl;
    chip->dcs.colmod = before.colmod;
    chip->reg.format = format;
    apply_directions(chip);
    if (chip->reg.exchange) {
        chip->reg.columns.last = chip->size.rows - 1;
        chip->reg.rows.last = chip->size.columns - 1;
    }
}

static void set_table(vit_lcd *chip)
{
    size_t index = chip->call.count - 1;
    size_t channel = index < 32 ? 0 : index < 96 ? 1 : 2;
    static const size_t first_index[] = {0, 32, 96};
    chip->reg.table[channel][index - first_index[channel]] =
        vit_lcd_widen(chip->call.bytes[index + 1] & 0x3FU, 6);
    chip->reg.use_table |= !vit_decoder_waits(&chip->call);
}

static uint32_t status(const vit_lcd *chip)
{
    return vit_dcs_status(chip) | (uint32_t)chip->reg.awake << 31;
}

static uint32_t power_mode(const vit_lcd *chip)
{
    return (uint32_t)chip->reg.awake << 7 | (status(chip) >> 16 & 0xF) << 3 |
           (uint32_t)chip->reg.on << 2;
}

/* On SPI, an Ilitek chip gives the single byte that its read index chose. */
static void answer(vit_lcd *chip, uint32_t value, unsigned size)
{
    unsigned index = chip->tft.vendor.read_index;
    if (index > 0 && size > 1) {
        vit_lcd_answer(chip, index > 1 && index <= size + 1 ? value >> 8 * (size + 1 - index) : 0,
                       1);
    } else {
        vit_lcd_answer(chip, value, size);
    }
}

VIT_ACTION(continue_read, chip->reply = ((vit_lcd_reply){.dummy_bits = 8, .from_ram = true}))
VIT_ACTION(start_read, vit_lcd_start_write(chip); continue_read(chip))
VIT_ACTION(read_number, answer(chip, chip->variant->number, 3); chip->reply.dummy_bits *= 8)
VIT_ACTION(read_id, answer(chip, chip->variant->id, 3))
VIT_ACTION(read_id_byte,
           vit_lcd_answer(chip, chip->variant->id >> 8 * (0xDC - chip->call.bytes[0]), 1))
VIT_ACTION(read_status, answer(chip, status(chip), 4))
VIT_ACTION(read_power_mode, vit_lcd_answer(chip, power_mode(chip), 1))
VIT_ACTION(read_madctl, vit_lcd_answer(chip, chip->dcs.madctl, 1))
VIT_ACTION(read_colmod, vit_lcd_answer(chip, chip->dcs.colmod, 1))
/* The pointer stays, but the bytes of an unfinished pixel are dropped. */
VIT_ACTION(continue_write, chip->write.held = 0)

static const vit_command commands[] = {
    VIT_ROW(0x01, "SWRESET", 0, reset_by_command, "software reset"),
    VIT_ROW(0x04, "RDDID", VIT_REPLY, read_id, "read the identity"),
    VIT_ROW(0x09, "RDDST", VIT_REPLY, read_status, "read the status"),
    VIT_ROW(0x0A, "RDDPM", VIT_REPLY, read_power_mode, "read the power mode"),
    VIT_ROW(0x0B, "RDDMADCTL", VIT_REPLY, read_madctl, "read MADCTL"),
    VIT_ROW(0x0C, "RDDCOLMOD", VIT_REPLY, read_colmod, "read COLMOD"),
    VIT_ROW(0x0D, "RDDIM", VIT_REPLY, NULL, "read the image mode"),
    VIT_ROW(0x0E, "RDDSM", VIT_REPLY, NULL, "read the signal mode"),
    VIT_ROW(0x0F, "RDDSDR", VIT_REPLY, NULL, "read the self-test result"),
    VIT_ROW(0x26, "GAMSET", 1, NULL, "gamma curve %u"),
    VIT_ROW(0x2A, "CASET", 4, vit_lcd_set_columns, "columns %u to %u",
            VIT_WORDS | VIT_LCD_ADDRESSES),
    VIT_ROW(0x2B, "RASET", 4, vit_lcd_set_rows, "rows %u to %u", VIT_WORDS | VIT_LCD_ADDRESSES),
    VIT_ROW(0x2E, "RAMRD", VIT_REPLY, start_read, "read from the window's start"),
    VIT_ROW(0x30, "PTLAR", 4, vit_dcs_set_partial_area, "partial area, rows %u to %u", VIT_WORDS),
    VIT_ROW(0x33, "VSCRDEF", 6, vit_dcs_set_scroll_areas, "%u rows fixed, %u scrolling, %u fixed",
            VIT_WORDS),
    VIT_ROW(0x36, "MADCTL", 1, set_madctl, "%02X"),
    /* Adafruit's ILI9341 library sends it a single zero. */
    VIT_ROW(0x37, "VSCSAD", 2, vit_dcs_set_scroll_start, "scroll to row %u", VIT_WORDS, 1),
    VIT_ROW(0x3A, "COLMOD", 1, set_colmod, "%02X is not a valid pixel format"),
    VIT_ROW(0xDA, "RDID1", VIT_REPLY, read_id_byte, "read the maker"),
    VIT_ROW(0xDB, "RDID2", VIT_REPLY, read_id_byte, "read the version"),
    VIT_ROW(0xDC, "RDID3", VIT_REPLY, read_id_byte, "read the module"),
    VIT_END_OF_TABLE,
};

static const vit_command newer_commands[] = {
    VIT_ROW(0x3C, "WRMEMC", VIT_PIXELS, continue_write, "go on writing"),
    VIT_ROW(0x3E, "RDMEMC", VIT_REPLY, continue_read, "go on reading"),
    VIT_ROW(0x44, "STE", 2, NULL, "tearing pulse at line %u", VIT_WORDS),
    VIT_ROW(0x45, "GSCAN", VIT_REPLY, NULL, "read the scan line"),
    VIT_ROW(0x51, "WRDISBV", 1, NULL, "brightness %u"),
    VIT_ROW(0x52, "RDDISBV", VIT_REPLY, NULL, "read the brightness"),
    VIT_ROW(0x53, "WRCTRLD", 1, NULL, "brightness control %02X"),
    VIT_ROW(0x54, "RDCTRLD", VIT_REPLY, NULL, "read the brightness control"),
    VIT_ROW(0x55, "WRCABC", 1, NULL, "adaptive brightness %02X"),
    VIT_ROW(0x56, "RDCABC", VIT_REPLY, NULL, "read the adaptive brightness"),
    VIT_ROW(0x5E, "WRCABCMB", 1, NULL, "least brightness %u"),
    VIT_ROW(0x5F, "RDCABCMB", VIT_REPLY, NULL, "read the least brightness"),
    VIT_END_OF_TABLE,
};

static const vit_command unlisted_commands[] = {
    VIT_ROW(VIT_OPCODES(0xB0, 0xFF), "a vendor's command", VIT_ANY, NULL, .flags = VIT_UNLISTED),
    VIT_END_OF_TABLE,
};

static uint64_t since(const vit_lcd *chip, uint64_t then)
{
    return then == VIT_SIM_NEVER ? VIT_SIM_NEVER : chip->call.place.time - then;
}

static void report_wait(vit_lcd *chip, vit_lcd_rule rule, uint64_t waited, const char *after,
                        uint64_t needed)
{
    VIT_LCD_REPORT(chip, rule,
                   "%s (%02Xh) came %.1f ms after %s; the data sheet asks for a wait of %u ms",
                   chip->call.row ? chip->call.row->name : "a command", chip->call.bytes[0],
                   (double)waited / VIT_SIM_MS, after, (unsigned)(needed / VIT_SIM_MS));
}

static void before_command(vit_lcd *chip)
{
    vit_tft *tft = &chip->tft;
    bool wakes = chip->call.bytes[0] == SLPOUT && !chip->reg.awake;
    bool sleeps = chip->call.bytes[0] == SLPIN && chip->reg.awake;
    uint64_t after_reset = since(chip, tft->reset_at);
    uint64_t after_in = since(chip, tft->sleep_in_at), after_out = since(chip, tft->sleep_out_at);
    uint64_t out_needs = chip->variant->sleep_out_ms * VIT_SIM_MS;
    const char *reset = tft->software_reset ? "SWRESET" : "the reset";

    if (after_reset < LOADS_DEFAULTS_NS) {
        /* Nothing is lost with a NOP, or with a second reset. */
        report_wait(chip, chip->call.bytes[0] <= SWRESET ? VIT_LCD_SHORT_WAIT : VIT_LCD_RESET_WAIT,
                    after_reset, reset, LOADS_DEFAULTS_NS);
    } else if (wakes && after_in < SUPPLIES_SETTLE_NS) {
        report_wait(chip, VIT_LCD_SLEEP_CYCLE, after_in, "SLPIN", SUPPLIES_SETTLE_NS);
    } else if (sleeps && after_out < SUPPLIES_SETTLE_NS) {
        report_wait(chip, VIT_LCD_SLEEP_CYCLE, after_out, "SLPOUT", SUPPLIES_SETTLE_NS);
    } else if (wakes && after_reset < SUPPLIES_SETTLE_NS) {
        report_wait(chip, VIT_LCD_SHORT_WAIT, after_reset, reset, SUPPLIES_SETTLE_NS);
    } else if (after_out < out_needs) {
        report_wait(chip, VIT_LCD_SHORT_WAIT, after_out, "SLPOUT", out_needs);
    } else if (after_in < LOADS_DEFAULTS_NS) {
        report_wait(chip, VIT_LCD_SHORT_WAIT, after_in, "SLPIN", LOADS_DEFAULTS_NS);
    }
    if (chip->call.row && chip->call.row->flags & VIT_MARKED && !tft->vendor.unlocked) {
        VIT_LCD_REPORT(chip, VIT_LCD_VENDOR_LOCKED, "%s (%02Xh) came with no %s before it",
                       chip->call.row->name, chip->call.bytes[0], chip->variant->unlock);
    }
    tft->sleep_out_at = wakes ? chip->call.place.time : tft->sleep_out_at;
    tft->sleep_in_at = sleeps ? chip->call.place.time : tft->sleep_in_at;
}

static bool ends_write(uint8_t opcode)
{
    return opcode != WRMEMC && opcode != NOP;
}

/* A library on an operating system may leave the wait after SWRESET to the system's slowness, which
 * a stream with no timing does not record. */
static uint64_t ready_at(const void *state)
{
    const vit_tft *tft = &((const vit_lcd *)state)->tft;
    return tft->software_reset ? tft->reset_at + LOADS_DEFAULTS_NS : 0;
}

static int scan(const vit_lcd *chip, int line)
{
    const vit_tft *tft = &chip->tft;
    const vit_dcs_registers *reg = &chip->dcs;
    int rows = chip->size.rows;
    if (tft->vendor.interlaced) {
        line = line / 2 + (line % 2) * (rows / 2);
    }
    line -= tft->vendor.first_line;
    if (tft->vendor.external || line < 0 || line >= tft->vendor.lines) {
        return VIT_LCD_BLANK;
    }
    /* With ML, the areas count from the bottom. */
    bool upwards = reg->madctl & VIT_MADCTL_ML;
    int row = upwards ? rows - 1 - line : line;
    if (chip->reg.partial && !vit_dcs_in_range(reg->partial, row)) {
        return VIT_LCD_BLANK;
    }
    if (chip->reg.scrolling && row >= reg->top_fixed && row < reg->top_fixed + reg->scroll_rows) {
        row = vit_dcs_scrolled_row(reg, row);
    }
    return upwards ? rows - 1 - row : row;
}

static void check_gates(vit_lcd *chip)
{
    const vit_tft_vendor *vendor = &chip->tft.vendor;
    const vit_panel_spec *panel = chip->panel;
    int first = chip->reg.flip_lines ? chip->size.rows - panel->row_offset - panel->height
                                     : panel->row_offset;
    if (!vendor->scan_command) {
        return;
    }
    if (vendor->interlaced) {
        VIT_LCD_REPORT_AT(
            chip, vendor->scan_place, VIT_LCD_SCAN,
            "%s has SM set, which scans odd gates and then even ones; this panel needs 0",
            vendor->scan_command);
    } else if (first < vendor->first_line ||
               first + panel->height > vendor->first_line + vendor->lines) {
        VIT_LCD_REPORT_AT(chip, vendor->scan_place, VIT_LCD_SCAN,
                          "%s drives %d lines from line %d, but the panel has %d from line %d; NL "
                          "%02Xh drives them all",
                          vendor->scan_command, vendor->lines, vendor->first_line, panel->height,
                          first, (unsigned)chip->size.rows / 8 - 1);
    }
}

/* With no VSCRDEF, the RAM beyond a short panel goes round too. */
static void check_default_scroll_area(vit_lcd *chip)
{
    const vit_panel_spec *panel = chip->panel;
    int hidden = chip->size.rows - panel->height, column = vit_lcd_column_at(chip, 0);
    if (!chip->reg.scrolling || chip->dcs.scroll_defined || hidden <= 0 || column < 0) {
        return;
    }
    bool shows_noise = false;
    for (int y = 0; y < panel->height; y++) {
        int row = vit_lcd_row_at(chip, y);
        shows_noise |= row != VIT_LCD_BLANK &&
                       (row < panel->row_offset || row >= panel->row_offset + panel->height) &&
                       !(chip->ram[row * chip->size.columns + column] & VIT_LCD_WRITTEN);
    }
    if (shows_noise || chip->dcs.wrapped_early) {
        VIT_LCD_REPORT_AT(chip, chip->dcs.scroll_place, VIT_LCD_SCROLL_AREA,
                          "the chip scrolls with no VSCRDEF (33h), so all %d rows of its RAM "
                          "scroll; this panel needs areas of %d, %d and %d rows",
                          chip->size.rows, panel->row_offset, panel->height,
                          hidden - panel->row_offset);
    }
}

static void check(vit_lcd *chip)
{
    const vit_tft *tft = &chip->tft;
    const vit_dcs_registers *reg = &chip->dcs;
    int rows = chip->size.rows;
    if (tft->vendor.external) {
        VIT_LCD_REPORT_AT(chip, tft->vendor.external_place, VIT_LCD_INTERFACE,
                          "%s has RM or DM set, which selects the RGB or VSYNC interface",
                          tft->vendor.external);
    }
    if (chip->reg.partial && (reg->partial.first >= rows || reg->partial.last >= rows)) {
        VIT_LCD_REPORT_AT(chip, reg->partial_place, VIT_LCD_PARTIAL_AREA,
                          "PTLAR's partial area is rows %d to %d, but the RAM ends at row %d",
                          reg->partial.first, reg->partial.last, rows - 1);
    }
    if (chip->reg.all_on || chip->reg.all_off) {
        VIT_LCD_REPORT_AT(
            chip, vit_chip_place(chip->sim), VIT_LCD_ALL_PIXELS, "%s holds all pixels %s",
            chip->reg.all_on ? "ALLPON (23h)" : "ALLPOFF (22h)", chip->reg.all_on ? "on" : "off");
    }
    check_gates(chip);
    check_default_scroll_area(chip);
    vit_dcs_check_scroll(chip, rows, chip->variant->most_scroll_rows);
    vit_dcs_check_mirror(chip);
}

static void choose_interface(vit_lcd *chip, bool external)
{
    chip->tft.vendor.external = external ? chip->call.row->name : NULL;
    chip->tft.vendor.external_place = chip->call.place;
}

static void change_scan(vit_lcd *chip)
{
    chip->tft.vendor.scan_command = chip->call.row->name;
    chip->tft.vendor.scan_place = chip->call.place;
    apply_directions(chip);
}

static int lines_of(uint8_t nl)
{
    return ((nl & 0x3F) + 1) * 8;
}

/* Display Function Control (B6h), which several vendors share. */
static void set_function(vit_lcd *chip)
{
    enum { GS = 0x40, SS = 0x20, SM = 0x10 };
    vit_tft_vendor *vendor = &chip->tft.vendor;
    if (chip->call.count == 2) {
        chip->reg.flip_columns = chip->call.bytes[2] & SS;
        vendor->reverse_gates = chip->call.bytes[2] & GS;
        vendor->interlaced = chip->call.bytes[2] & SM;
    } else if (chip->call.count == 3) {
        vendor->lines = lines_of(chip->call.bytes[3]);
    }
    change_scan(chip);
}

/* ST7735 */

static const vit_command st7735_commands[] = {
    VIT_ROW(0x2D, "RGBSET", 128, set_table, "colour table", VIT_EACH),
    VIT_ROW(0xB1, "FRMCTR1", VIT_ANY, NULL, "frame rate in normal mode"),
    VIT_ROW(0xB2, "FRMCTR2", VIT_ANY, NULL, "frame rate in idle mode"),
    VIT_ROW(0xB3, "FRMCTR3", VIT_ANY, NULL, "frame rate in partial mode"),
    VIT_ROW(0xB4, "INVCTR", VIT_ANY, NULL, "line or frame polarity"),
    VIT_ROW(0xB6, "DISSET5", VIT_ANY, NULL, "output timing"),
    VIT_ROW(0xC0, "PWCTR1", VIT_ANY, NULL, "gamma reference voltage"),
    VIT_ROW(0xC1, "PWCTR2", VIT_ANY, NULL, "gate voltages"),
    VIT_ROW(0xC2, "PWCTR3", VIT_ANY, NULL, "power in normal mode"),
    VIT_ROW(0xC3, "PWCTR4", VIT_ANY, NULL, "power in idle mode"),
    VIT_ROW(0xC4, "PWCTR5", VIT_ANY, NULL, "power in partial mode"),
    VIT_ROW(0xC5, "VMCTR1", VIT_ANY, NULL, "VCOM voltage"),
    VIT_ROW(0xC7, "VMOFCTR", VIT_ANY, NULL, "VCOM offset"),
    VIT_ROW(0xD1, "WRID2", VIT_ANY, NULL, "set the version"),
    VIT_ROW(0xD2, "WRID3", VIT_ANY, NULL, "set the module's number"),
    VIT_ROW(0xD9, "NVFCTR1", VIT_ANY, NULL, "EEPROM control"),
    VIT_ROW(0xDE, "NVFCTR2", VIT_ANY, NULL, "EEPROM read"),
    VIT_ROW(0xDF, "NVFCTR3", VIT_ANY, NULL, "EEPROM write"),
    VIT_ROW(0xE0, "GMCTRP1", VIT_ANY, NULL, "positive gamma"),
    VIT_ROW(0xE1, "GMCTRN1", VIT_ANY, NULL, "negative gamma"),
    VIT_ROW(0xF0, "EXTCTRL", VIT_ANY, NULL, "enable the vendor's commands"),
    VIT_ROW(0xFC, "PWCTR6", VIT_ANY, NULL, "power in partial idle mode"),
    VIT_ROW(0xFF, "VCOM4L", VIT_ANY, NULL, "VCOM timing"),
    VIT_END_OF_TABLE,
};

/* ST7789 */

static void st7789_ramctrl(vit_lcd *chip)
{
    enum { RM_AND_DM = 0x13, ENDIAN = 0x08 };
    if (chip->call.count == 1) {
        choose_interface(chip, chip->call.bytes[1] & RM_AND_DM);
    } else if (chip->call.count == 2) {
        chip->reg.low_byte_first = chip->call.bytes[2] & ENDIAN;
    }
}

/* A panel's row describes its panel as it looks with the reset value, so only changes count. */
static void st7789_lcmctrl(vit_lcd *chip)
{
    enum { RESET_VALUE = 0x2C, XMY = 0x40, XBGR = 0x20, XINV = 0x10, XMX = 0x08, XMV = 2, XGS = 1 };
    if (chip->call.count != 1) {
        return;
    }
    unsigned changed = chip->call.bytes[1] ^ (unsigned)RESET_VALUE;
    chip->tft.vendor.madctl_flips =
        (uint8_t)((changed & XMY ? VIT_MADCTL_MY : 0) | (changed & XMX ? VIT_MADCTL_MX : 0) |
                  (changed & XMV ? VIT_MADCTL_MV : 0) | (changed & XBGR ? VIT_MADCTL_BGR : 0));
    chip->tft.vendor.reverse_gates_again = changed & XGS;
    chip->reg.negative = changed & XINV;
    apply_directions(chip);
}

static void st7789_gatectrl(vit_lcd *chip)
{
    enum { SM = 0x04, GS = 0x01 };
    vit_tft_vendor *vendor = &chip->tft.vendor;
    if (chip->call.count == 1) {
        vendor->lines = lines_of(chip->call.bytes[1]);
    } else if (chip->call.count == 2) {
        vendor->first_line = (chip->call.bytes[2] & 0x3F) * 8;
    } else if (chip->call.count == 3) {
        vendor->interlaced = chip->call.bytes[3] & SM;
        vendor->reverse_gates = chip->call.bytes[3] & GS;
    }
    change_scan(chip);
}

static const vit_command st7789_commands[] = {
    VIT_ROW(0x68, "RDABCSDR", VIT_REPLY, NULL, "read the brightness self-test"),
    VIT_ROW(0xB0, "RAMCTRL", VIT_ANY, st7789_ramctrl, "interface %02X, data format %02X"),
    VIT_ROW(0xB1, "RGBCTRL", VIT_ANY, NULL, "RGB interface timing"),
    VIT_ROW(0xB2, "PORCTRL", VIT_ANY, NULL, "back porch %u, front porch %u"),
    VIT_ROW(0xB3, "FRCTRL1", VIT_ANY, NULL, "frame rate in partial and idle mode"),
    VIT_ROW(0xB5, "PARCTRL", VIT_ANY, NULL, "scan outside the partial area"),
    VIT_ROW(0xB7, "GCTRL", VIT_ANY, NULL, "gate voltages"),
    VIT_ROW(0xB8, "GTADJ", VIT_ANY, NULL, "gate timing"),
    VIT_ROW(0xBA, "DGMEN", VIT_ANY, NULL, "digital gamma"),
    VIT_ROW(0xBB, "VCOMS", VIT_ANY, NULL, "VCOM voltage"),
    VIT_ROW(0xBC, "POWSAVE", VIT_ANY, NULL, "power saving"),
    VIT_ROW(0xBD, "DLPOFFSAVE", VIT_ANY, NULL, "power saving with the display off"),
    VIT_ROW(0xC0, "LCMCTRL", VIT_ANY, st7789_lcmctrl, "flips %02X"),
    VIT_ROW(0xC1, "IDSET", VIT_ANY, NULL, "set the identity"),
    VIT_ROW(0xC2, "VDVVRHEN", VIT_ANY, NULL, "take VDV and VRH from commands"),
    VIT_ROW(0xC3, "VRHS", VIT_ANY, NULL, "gamma reference voltage"),
    VIT_ROW(0xC4, "VDVS", VIT_ANY, NULL, "VDV voltage"),
    VIT_ROW(0xC5, "VCMOFSET", VIT_ANY, NULL, "VCOM offset"),
    VIT_ROW(0xC6, "FRCTRL2", VIT_ANY, NULL, "frame rate in normal mode"),
    VIT_ROW(0xC7, "CABCCTRL", VIT_ANY, NULL, "backlight output"),
    VIT_ROW(0xCC, "PWMFRSEL", VIT_ANY, NULL, "backlight frequency"),
    VIT_ROW(0xD0, "PWCTRL1", VIT_ANY, NULL, "supply voltages"),
    VIT_ROW(0xDF, "CMD2EN", VIT_ANY, NULL, "enable the vendor's commands"),
    VIT_ROW(0xE0, "PVGAMCTRL", VIT_ANY, NULL, "positive gamma"),
    VIT_ROW(0xE1, "NVGAMCTRL", VIT_ANY, NULL, "negative gamma"),
    VIT_ROW(0xE2, "DGMLUTR", VIT_ANY, NULL, "digital gamma for red"),
    VIT_ROW(0xE3, "DGMLUTB", VIT_ANY, NULL, "digital gamma for blue"),
    VIT_ROW(0xE4, "GATECTRL", VIT_ANY, st7789_gatectrl, "NL %u, SCN %u, scan %02X"),
    VIT_ROW(0xE7, "SPI2EN", VIT_ANY, NULL, "second data lane"),
    VIT_ROW(0xE8, "PWCTRL2", VIT_ANY, NULL, "booster clocks"),
    VIT_ROW(0xE9, "EQCTRL", VIT_ANY, NULL, "equalise times"),
    VIT_END_OF_TABLE,
};

/* ILI9341 */

static void ili9341_disctrl(vit_lcd *chip)
{
    enum { REV = 0x80 };
    if (chip->call.count == 2) {
        chip->reg.negative = !(chip->call.bytes[2] & REV);
    }
    set_function(chip);
}

/* ENDIAN is for the parallel interfaces only. */
static void ili9341_ifctl(vit_lcd *chip)
{
    enum { EOR_BITS = 0xE8, WEMODE = 0x01, DM_AND_RM = 0x0E };
    if (chip->call.count == 1) {
        chip->tft.vendor.madctl_flips = chip->call.bytes[1] & EOR_BITS;
        chip->reg.stop_at_end = !(chip->call.bytes[1] & WEMODE);
        apply_directions(chip);
    } else if (chip->call.count == 3) {
        choose_interface(chip, chip->call.bytes[3] & DM_AND_RM);
    }
}

VIT_ACTION(set_read_index, chip->tft.vendor.read_index = chip->call.bytes[1] & 0x10
                                                             ? (chip->call.bytes[1] & 0x0F) + 1
                                                             : 0)

static const vit_command ili9341_commands[] = {
    VIT_ROW(0x2B, "PASET", 4, vit_lcd_set_rows, "rows %u to %u", VIT_WORDS | VIT_LCD_ADDRESSES),
    VIT_ROW(0x2D, "RGBSET", 128, set_table, "colour table", VIT_EACH),
    VIT_ROW(0xB0, "IFMODE", VIT_ANY, NULL, "RGB interface signals"),
    VIT_ROW(0xB1, "FRMCTR1", VIT_ANY, NULL, "frame rate in normal mode"),
    VIT_ROW(0xB2, "FRMCTR2", VIT_ANY, NULL, "frame rate in idle mode"),
    VIT_ROW(0xB3, "FRMCTR3", VIT_ANY, NULL, "frame rate in partial mode"),
    VIT_ROW(0xB4, "INVTR", VIT_ANY, NULL, "line or frame polarity"),
    VIT_ROW(0xB5, "PRCTR", VIT_ANY, NULL, "porches"),
    VIT_ROW(0xB6, "DISCTRL", VIT_ANY, ili9341_disctrl, "blank area %02X, scan %02X, NL %u"),
    VIT_ROW(0xB7, "ETMOD", VIT_ANY, NULL, "entry mode"),
    VIT_ROW(0xC0, "PWCTRL1", VIT_ANY, NULL, "gamma reference voltage"),
    VIT_ROW(0xC1, "PWCTRL2", VIT_ANY, NULL, "step-up factors"),
    VIT_ROW(0xC5, "VMCTRL1", VIT_ANY, NULL, "VCOM voltages"),
    VIT_ROW(0xC7, "VMCTRL2", VIT_ANY, NULL, "VCOM offset"),
    VIT_ROW(0xCB, "Power control A", VIT_ANY, NULL, "core voltage"),
    VIT_ROW(0xCF, "Power control B", VIT_ANY, NULL, "discharge and protection"),
    VIT_ROW(0xD3, "RDID4", VIT_REPLY, read_number, "read the chip's number"),
    VIT_ROW(0xD9, "SPI read index", VIT_ANY, set_read_index, "%02X"),
    VIT_ROW(0xE0, "PGAMCTRL", VIT_ANY, NULL, "positive gamma"),
    VIT_ROW(0xE1, "NGAMCTRL", VIT_ANY, NULL, "negative gamma"),
    VIT_ROW(0xE2, "DGAMCTRL1", VIT_ANY, NULL, "digital gamma"),
    VIT_ROW(0xE3, "DGAMCTRL2", VIT_ANY, NULL, "fine digital gamma"),
    VIT_ROW(0xE8, "Driver timing control A", VIT_ANY, NULL, "gate timing"),
    VIT_ROW(0xEA, "Driver timing control B", VIT_ANY, NULL, "gate timing"),
    VIT_ROW(0xED, "Power on sequence control", VIT_ANY, NULL, "soft start"),
    VIT_ROW(0xF2, "Enable 3G", VIT_ANY, NULL, "a gamma curve for each colour"),
    VIT_ROW(0xF6, "IFCTL", VIT_ANY, ili9341_ifctl, "flips %02X, data format %02X, interface %02X"),
    VIT_ROW(0xF7, "Pump ratio control", VIT_ANY, NULL, "booster ratio"),
    VIT_END_OF_TABLE,
};

/* ILI9488 */

VIT_ACTION(set_all_pixels, chip->reg.all_on = chip->call.bytes[0] & 1;
           chip->reg.all_off = !chip->reg.all_on)
VIT_ACTION(ili9488_read_index, chip->tft.vendor.read_index = chip->call.bytes[1] & 0x80
                                                                 ? (chip->call.bytes[1] & 0x1F) + 1
                                                                 : 0)

static const vit_command ili9488_commands[] = {
    VIT_ROW(0x22, "ALLPOFF", 0, set_all_pixels, "all pixels off"),
    VIT_ROW(0x23, "ALLPON", 0, set_all_pixels, "all pixels on"),
    VIT_ROW(0xB0, "IFMODE", VIT_ANY, NULL, "interface signals"),
    VIT_ROW(0xB1, "FRMCTR1", VIT_ANY, NULL, "frame rate in normal mode"),
    VIT_ROW(0xB2, "FRMCTR2", VIT_ANY, NULL, "frame rate in idle mode"),
    VIT_ROW(0xB3, "FRMCTR3", VIT_ANY, NULL, "frame rate in partial mode"),
    VIT_ROW(0xB4, "INVTR", VIT_ANY, NULL, "line or frame polarity"),
    VIT_ROW(0xB5, "PRCTR", VIT_ANY, NULL, "porches"),
    VIT_ROW(0xB6, "DISCTRL", VIT_ANY, set_function, "interface %02X, scan %02X, NL %u"),
    VIT_ROW(0xB7, "ETMOD", VIT_ANY, NULL, "entry mode"),
    VIT_ROW(0xBE, "HSLCTRL", VIT_ANY, NULL, "high-speed lanes"),
    VIT_ROW(0xC0, "PWCTRL1", VIT_ANY, NULL, "gamma reference voltages"),
    VIT_ROW(0xC1, "PWCTRL2", VIT_ANY, NULL, "step-up factors"),
    VIT_ROW(VIT_OPCODES(0xC2, 0xC4), "PWCTRL3-5", VIT_ANY, NULL, "step-up clocks"),
    VIT_ROW(0xC5, "VMCTRL", VIT_ANY, NULL, "VCOM voltage"),
    VIT_ROW(0xD3, "RDID4", VIT_REPLY, read_number, "read the chip's number"),
    VIT_ROW(0xE0, "PGAMCTRL", VIT_ANY, NULL, "positive gamma"),
    VIT_ROW(0xE1, "NGAMCTRL", VIT_ANY, NULL, "negative gamma"),
    VIT_ROW(0xE9, "SETIMAGE", VIT_ANY, NULL, "24-bit bus %u"),
    VIT_ROW(0xF7, "Adjust Control 3", VIT_ANY, NULL, "DSI pixel packing"),
    VIT_ROW(0xFB, "SPI Read Command Setting", VIT_ANY, ili9488_read_index, "%02X"),
    VIT_END_OF_TABLE,
};

/* ST7796. The marked commands need the unlock. */

static void st7796_unlock(vit_lcd *chip)
{
    uint8_t key = chip->call.bytes[1];
    chip->tft.vendor.unlocked = key == 0xC3 || (key == 0x96 && chip->tft.vendor.unlocked);
}

static const vit_command st7796_commands[] = {
    VIT_ROW(0xB0, "IFMODE", VIT_ANY, NULL, "RGB interface signals"),
    VIT_ROW(0xB1, "FRMCTR1", VIT_ANY, NULL, "frame rate in normal mode", VIT_MARKED),
    VIT_ROW(0xB4, "DIC", VIT_ANY, NULL, "column or pixel polarity", VIT_MARKED),
    VIT_ROW(0xB5, "BPC", VIT_ANY, NULL, "porches", VIT_MARKED),
    VIT_ROW(0xB6, "DFC", VIT_ANY, set_function, "interface %02X, scan %02X, NL %u", VIT_MARKED),
    VIT_ROW(0xB7, "EM", VIT_ANY, NULL, "entry mode"),
    VIT_ROW(0xC0, "PWR1", VIT_ANY, NULL, "supply voltages", VIT_MARKED),
    VIT_ROW(0xC1, "PWR2", VIT_ANY, NULL, "gamma reference voltage", VIT_MARKED),
    VIT_ROW(0xC2, "PWR3", VIT_ANY, NULL, "source and gamma current", VIT_MARKED),
    VIT_ROW(0xC5, "VCMPCTL", VIT_ANY, NULL, "VCOM voltage", VIT_MARKED),
    VIT_ROW(0xD3, "RDID4", VIT_REPLY, read_number, "read the chip's number"),
    VIT_ROW(0xE0, "PGC", VIT_ANY, NULL, "positive gamma", VIT_MARKED),
    VIT_ROW(0xE1, "NGC", VIT_ANY, NULL, "negative gamma", VIT_MARKED),
    VIT_ROW(0xE8, "DOCA", VIT_ANY, NULL, "output timing", VIT_MARKED),
    VIT_ROW(0xF0, "CSCON", VIT_ANY, st7796_unlock, "command set key %02X"),
    VIT_ROW(0xFB, "SPIRC", VIT_ANY, NULL, "SPI read control"),
    VIT_END_OF_TABLE,
};

/* GC9A01. Every module's set-up has registers that the data sheet does not describe. */

VIT_ACTION(gc9a01_unlock, chip->tft.vendor.unlocked = true)
VIT_ACTION(gc9a01_set_up_gates, chip->tft.vendor.gates_set_up = true)

static const vit_command gc9a01_commands[] = {
    VIT_ROW(VIT_OPCODES(0x60, 0x7F), "Undocumented", VIT_ANY, gc9a01_set_up_gates, "gate timing"),
    VIT_ROW(VIT_OPCODES(0x80, 0xAF), "Undocumented", VIT_ANY, NULL, "access and analogue settings"),
    VIT_ROW(0xB5, "Blanking Porch Control", VIT_ANY, NULL, "porches"),
    VIT_ROW(0xB6, "Display Function Control", VIT_ANY, set_function, "%02X, scan %02X"),
    VIT_ROW(0xBA, "TE Control", VIT_ANY, NULL, "tearing pulse"),
    VIT_ROW(VIT_OPCODES(0xBC, 0xBE), "Undocumented", VIT_ANY, NULL, "analogue settings"),
    VIT_ROW(0xC1, "Power Control 1", VIT_ANY, NULL, "reference voltage", VIT_MARKED),
    VIT_ROW(0xC3, "Power Control 2", VIT_ANY, NULL, "VREG1A", VIT_MARKED),
    VIT_ROW(0xC4, "Power Control 3", VIT_ANY, NULL, "VREG1B", VIT_MARKED),
    VIT_ROW(0xC9, "Power Control 4", VIT_ANY, NULL, "VREG2A", VIT_MARKED),
    VIT_ROW(0xCD, "Undocumented", VIT_ANY, NULL, "analogue settings"),
    VIT_ROW(0xDF, "Undocumented", VIT_ANY, NULL, "analogue settings"),
    VIT_ROW(0xE1, "Undocumented", VIT_ANY, NULL, "analogue settings"),
    VIT_ROW(0xE8, "Frame Rate", VIT_ANY, NULL, "polarity and frame rate", VIT_MARKED),
    VIT_ROW(0xE9, "SPI 2data Control", VIT_ANY, NULL, "second data lane"),
    VIT_ROW(VIT_OPCODES(0xEB, 0xED), "Undocumented", VIT_ANY, NULL, "charge pump"),
    VIT_ROW(0xEF, "Inter Register Enable 2", 0, gc9a01_unlock, "unlock"),
    VIT_ROW(VIT_OPCODES(0xF0, 0xF3), "SET_GAMMA", VIT_ANY, NULL, "gamma", VIT_MARKED),
    VIT_ROW(0xF6, "Interface Control", VIT_ANY, NULL, "%02X"),
    VIT_ROW(0xFE, "Inter Register Enable 1", 0, NULL, "unlock"),
    VIT_ROW(0xFF, "Undocumented", VIT_ANY, NULL, "analogue settings"),
    VIT_END_OF_TABLE,
};

static void gc9a01_check(vit_lcd *chip)
{
    if (!chip->tft.vendor.gates_set_up && chip->reg.awake) {
        VIT_LCD_REPORT_AT(chip, chip->history.lit, VIT_LCD_VENDOR_SET_UP,
                          "the GC9A01 got none of the gate timing registers, 60h to 74h");
    }
    check(chip);
}

/* The chips */

/* The clock limits follow from the write cycle. After each comes the fastest clock that popular
 * libraries use, and the largest size of the RAM. */
#define TFT(title, set, clock_hz, usual_hz, columns, rows, ...)                                    \
    {                                                                                              \
        .name = (title), .commands = &(set),                                                       \
        .buses =                                                                                   \
            VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_SPI9) | VIT_BUS_BIT(VIT_SIM_PARALLEL), \
        .max_clock_hz = (clock_hz), .known_good_hz = (usual_hz),                                   \
        .min_byte_ns = (uint32_t)(8 * VIT_SIM_S / (clock_hz)), .reset_pulse_ns = 10000,            \
        VIT_LCD_CLASS(columns, rows), .ready_at = ready_at, .variant = &(const vit_lcd_variant)    \
        {                                                                                          \
            .terms = &vit_dcs_terms, .ram_bits = 6, .tft = true, .reset = reset,                   \
            .before_command = before_command, .ends_write = ends_write, .scan = scan, __VA_ARGS__  \
        }                                                                                          \
    }
#define TFT_COMMANDS(own, newer, ...)                                                              \
    {                                                                                              \
        VIT_PARAMETERS_AS_DATA, {own, commands, vit_dcs_commands, newer, unlisted_commands},       \
        {                                                                                          \
            0x11, 0x2A, 0x2B, 0x2C, __VA_ARGS__                                                    \
        }                                                                                          \
    }

static const vit_command_set st7735_set = TFT_COMMANDS(st7735_commands, NULL, 0xB2, 0xB3, 0xC4);
static const vit_command_set st7789_set =
    TFT_COMMANDS(st7789_commands, newer_commands, 0xB2, 0xBB, 0xD0);
static const vit_command_set ili9341_set =
    TFT_COMMANDS(ili9341_commands, newer_commands, 0xCB, 0xCF, 0xE8);
static const vit_command_set ili9488_set =
    TFT_COMMANDS(ili9488_commands, newer_commands, 0xB0, 0xB4, 0xF7);
static const vit_command_set st7796_set =
    TFT_COMMANDS(st7796_commands, newer_commands, 0xF0, 0xB4, 0xE8);
static const vit_command_set gc9a01_set =
    TFT_COMMANDS(gc9a01_commands, newer_commands, 0xFE, 0x62, 0xF3);

/* Drivers for the ST7735 count 162 scroll rows, whichever size is strapped. */
const vit_chip_class vit_chip_st7735 =
    TFT("ST7735", st7735_set, 15151515, 40000000, 132, 162,
        .sizes = {{128, 160}, {132, 132}, {132, 162}}, .formats = 1 << 3 | 1 << 5 | 1 << 6,
        .format_list = "03h for 12 bits, 05h for 16 and 06h for 18", .sleep_out_ms = 120,
        .most_scroll_rows = 162, .id = 0x7C89F0, .check = check);
const vit_chip_class vit_chip_st7789 =
    TFT("ST7789", st7789_set, 62500000, 80000000, 240, 320, .sizes = {{240, 320}},
        .formats = 1 << 3 | 1 << 5 | 1 << 6 | 1 << 7,
        .format_list = "53h for 12 bits, 55h for 16 and 66h for 18", .sleep_out_ms = 5,
        .most_scroll_rows = 320, .id = 0x858552, .cuts_window = true, .check = check);
const vit_chip_class vit_chip_ili9341 = TFT(
    "ILI9341", ili9341_set, 10000000, 80000000, 240, 320, .sizes = {{240, 320}},
    .formats = 1 << 5 | 1 << 6, .format_list = "55h for 16 bits and 66h for 18", .sleep_out_ms = 5,
    .most_scroll_rows = 320, .number = 0x009341, .cuts_window = true, .check = check);
const vit_chip_class vit_chip_ili9488 =
    TFT("ILI9488", ili9488_set, 20000000, 62500000, 320, 480, .sizes = {{320, 480}},
        .formats = 1 << 1 | 1 << 5 | 1 << 6 | 1 << 7, .parallel_formats = 1 << 5,
        .format_list = "61h for 3 bits, 66h for 18, and on the parallel bus 55h for 16",
        .sleep_out_ms = 5, .most_scroll_rows = 480, .id = 0x548066, .number = 0x009488,
        .cuts_window = true, .check = check);
const vit_chip_class vit_chip_st7796 =
    TFT("ST7796", st7796_set, 15151515, 80000000, 320, 480, .sizes = {{320, 480}},
        .formats = 1 << 5 | 1 << 6 | 1 << 7, .format_list = "55h for 16 bits and 66h for 18",
        .sleep_out_ms = 5, .most_scroll_rows = 480, .number = 0x007796, .cuts_window = true,
        .unlock = "CSCON (F0h C3h, F0h 96h)", .check = check);
const vit_chip_class vit_chip_gc9a01 =
    TFT("GC9A01", gc9a01_set, 100000000, 100000000, 240, 240, .sizes = {{240, 240}},
        .formats = 1 << 3 | 1 << 5 | 1 << 6,
        .format_list = "03h for 12 bits, 05h for 16 and 06h for 18", .sleep_out_ms = 5,
        .most_scroll_rows = 240, .id = 0x009A01, .cuts_window = true,
        .unlock = "Inter Register Enable (FEh, EFh)", .check = gc9a01_check);
