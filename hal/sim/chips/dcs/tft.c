/* TFT controllers with the MIPI Display Command Set: Sitronix ST7735 (data sheet 1.2, with the
 * ST7735S's scrolling), ST7789VW (1.0) and Ilitek ILI9341. chips.c has what differs.
 *
 * Pins: CSX, SCL, SDA, RESX, and D/CX unless the module is strapped for 9-bit words.
 *
 * Not modelled:
 * - gamma, voltages, frame rate, brightness control and the tearing output
 * - the parallel, RGB and two-lane interfaces
 * - reading the RAM, and the dummy clock before a reply
 * - the lowest bit that a 16-bit pixel's red and blue get in RAM
 * - the loss of commands that come too soon after a reset: they are reported, and obeyed
 * - non-volatile memory */
#include "hal/sim/chips/dcs/tft.h"

#include <stdio.h>

enum { SLPIN = 0x10, SLPOUT = 0x11, COLMOD_18_BIT = 0x66 };

#define LOADS_DEFAULTS_NS (5 * VIT_SIM_MS)
#define SUPPLIES_SETTLE_NS (120 * VIT_SIM_MS)

static vit_tft *tft_of(vit_lcd *lcd)
{
    return (vit_tft *)lcd;
}

static const vit_tft_traits *traits_of(const vit_lcd *lcd)
{
    return lcd->variant->extra;
}

void vit_tft_reset(vit_lcd *lcd)
{
    vit_tft *tft = tft_of(lcd);
    lcd->reg.columns.last = lcd->size.columns - 1;
    lcd->reg.rows.last = lcd->size.rows - 1;
    lcd->reg.format = VIT_LCD_666;
    tft->dcs.reg = (vit_dcs_registers){
        .colmod = COLMOD_18_BIT, .partial = {0, lcd->size.rows - 1}, .scroll_rows = lcd->size.rows};
    tft->vendor = (vit_tft_vendor){.lines = lcd->size.rows};
    /* A stream may begin long after power-up, so that is not timed. */
    tft->reset_at = tft->powered ? vit_sim_now(lcd->sim) : VIT_SIM_NEVER;
    tft->sleep_in_at = tft->sleep_out_at = VIT_SIM_NEVER;
    tft->powered = true;
    tft->software_reset = false;
}

void vit_tft_apply_directions(vit_lcd *lcd)
{
    const vit_tft *tft = tft_of(lcd);
    unsigned madctl = tft->dcs.reg.madctl ^ tft->vendor.madctl_flips;
    lcd->reg.mirror_rows = madctl & VIT_MADCTL_MY;
    lcd->reg.mirror_columns = madctl & VIT_MADCTL_MX;
    lcd->reg.exchange = madctl & VIT_MADCTL_MV;
    lcd->reg.swap_on_show = madctl & VIT_MADCTL_BGR;
    lcd->reg.flip_lines = tft->vendor.reverse_gates != tft->vendor.reverse_gates_again;
}

static void set_madctl(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)count;
    vit_dcs_keep_madctl(lcd, parameters[0]);
    vit_tft_apply_directions(lcd);
}

static void set_colmod(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)count;
    unsigned mode = parameters[0] & 7U;
    if (!(traits_of(lcd)->formats >> mode & 1)) {
        VIT_LCD_REPORT(lcd, VIT_LCD_FORMAT_VALUE, "COLMOD %02Xh is no pixel format: the %s has %s",
                       parameters[0], lcd->panel->chip->name, traits_of(lcd)->format_list);
        return;
    }
    tft_of(lcd)->dcs.reg.colmod = parameters[0];
    lcd->reg.format = mode == 3 ? VIT_LCD_444 : mode == 5 ? VIT_LCD_565 : VIT_LCD_666;
    (void)snprintf(lcd->call.decoded, sizeof lcd->call.decoded, "%d bits a pixel",
                   mode == 3   ? 12
                   : mode == 5 ? 16
                               : 18);
}

/* It keeps MADCTL and COLMOD, and opens the window to suit MADCTL. */
static void reset_by_command(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    (void)parameters;
    (void)count;
    vit_tft *tft = tft_of(lcd);
    vit_dcs_registers before = tft->dcs.reg;
    vit_lcd_format format = lcd->reg.format;
    vit_lcd_reset_registers(lcd);
    tft->software_reset = true;
    tft->dcs.reg.madctl = before.madctl;
    tft->dcs.reg.colmod = before.colmod;
    lcd->reg.format = format;
    vit_tft_apply_directions(lcd);
    if (lcd->reg.exchange) {
        lcd->reg.columns.last = lcd->size.rows - 1;
        lcd->reg.rows.last = lcd->size.columns - 1;
    }
}

void vit_tft_set_table(vit_lcd *lcd, const uint8_t *parameters, size_t count)
{
    size_t index = count - 1;
    size_t channel = index < 32 ? 0 : index < 96 ? 1 : 2;
    static const size_t first_index[] = {0, 32, 96};
    lcd->reg.table[channel][index - first_index[channel]] =
        vit_lcd_widen(parameters[index] & 0x3FU, 6);
    lcd->reg.use_table |= count == lcd->call.command->parameters;
}

static uint32_t status(const vit_lcd *lcd)
{
    return vit_dcs_status(lcd) | (uint32_t)lcd->reg.awake << 31;
}

static uint32_t power_mode(const vit_lcd *lcd)
{
    return (uint32_t)lcd->reg.awake << 7 | (status(lcd) >> 16 & 0xF) << 3 |
           (uint32_t)lcd->reg.on << 2;
}

VIT_LCD_ACTION(read_id, vit_lcd_reply(lcd, traits_of(lcd)->id, 3))
VIT_LCD_ACTION(read_id_byte,
               vit_lcd_reply(lcd, traits_of(lcd)->id >> 8 * (0xDC - lcd->call.bytes[0]), 1))
VIT_LCD_ACTION(read_status, vit_lcd_reply(lcd, status(lcd), 4))
VIT_LCD_ACTION(read_power_mode, vit_lcd_reply(lcd, power_mode(lcd), 1))
VIT_LCD_ACTION(read_madctl, vit_lcd_reply(lcd, tft_of(lcd)->dcs.reg.madctl, 1))
VIT_LCD_ACTION(read_colmod, vit_lcd_reply(lcd, tft_of(lcd)->dcs.reg.colmod, 1))
/* The pointer stays, but the bytes of an unfinished pixel are dropped. */
VIT_LCD_ACTION(continue_write, lcd->write.held = 0)

const vit_lcd_command vit_tft_commands[] = {
    VIT_LCD_PLAIN(0x01, "SWRESET", "software reset", reset_by_command),
    VIT_LCD_READS(0x04, "RDDID", "read the identity", read_id),
    VIT_LCD_READS(0x09, "RDDST", "read the status", read_status),
    VIT_LCD_READS(0x0A, "RDDPM", "read the power mode", read_power_mode),
    VIT_LCD_READS(0x0B, "RDDMADCTL", "read MADCTL", read_madctl),
    VIT_LCD_READS(0x0C, "RDDCOLMOD", "read COLMOD", read_colmod),
    VIT_LCD_READS(0x0D, "RDDIM", "read the image mode", NULL),
    VIT_LCD_READS(0x0E, "RDDSM", "read the signal mode", NULL),
    VIT_LCD_READS(0x0F, "RDDSDR", "read the self-test result", NULL),
    VIT_LCD_TAKES(0x26, "GAMSET", 1, "gamma curve %u", NULL),
    VIT_LCD_ROW(0x2A, "CASET", 4, 0, WORDS, "columns %u to %u", vit_lcd_set_columns),
    VIT_LCD_ROW(0x2B, "RASET", 4, 0, WORDS, "rows %u to %u", vit_lcd_set_rows),
    VIT_LCD_READS(0x2E, "RAMRD", "read from the window's start", NULL),
    VIT_LCD_ROW(0x30, "PTLAR", 4, 0, WORDS, "partial area, rows %u to %u",
                vit_dcs_set_partial_area),
    VIT_LCD_ROW(0x33, "VSCRDEF", 6, 0, WORDS, "%u rows fixed, %u scrolling, %u fixed",
                vit_dcs_set_scroll_areas),
    VIT_LCD_TAKES(0x36, "MADCTL", 1, "%02X", set_madctl),
    /* Adafruit's ILI9341 library sends it a single zero. */
    VIT_LCD_ROW(0x37, "VSCSAD", 2, 1, WORDS, "scroll to row %u", vit_dcs_set_scroll_start),
    VIT_LCD_TAKES(0x3A, "COLMOD", 1, "%02X is no pixel format", set_colmod),
    VIT_LCD_READS(0xDA, "RDID1", "read the maker", read_id_byte),
    VIT_LCD_READS(0xDB, "RDID2", "read the version", read_id_byte),
    VIT_LCD_READS(0xDC, "RDID3", "read the module", read_id_byte),
    VIT_LCD_END_OF_TABLE,
};

const vit_lcd_command vit_tft_newer_commands[] = {
    VIT_LCD_WRITES(0x3C, "WRMEMC", "go on writing", continue_write),
    VIT_LCD_READS(0x3E, "RDMEMC", "go on reading", NULL),
    VIT_LCD_ROW(0x44, "STE", 2, 0, WORDS, "tearing pulse at line %u", NULL),
    VIT_LCD_READS(0x45, "GSCAN", "read the scan line", NULL),
    VIT_LCD_TAKES(0x51, "WRDISBV", 1, "brightness %u", NULL),
    VIT_LCD_READS(0x52, "RDDISBV", "read the brightness", NULL),
    VIT_LCD_TAKES(0x53, "WRCTRLD", 1, "brightness control %02X", NULL),
    VIT_LCD_READS(0x54, "RDCTRLD", "read the brightness control", NULL),
    VIT_LCD_TAKES(0x55, "WRCABC", 1, "adaptive brightness %02X", NULL),
    VIT_LCD_READS(0x56, "RDCABC", "read the adaptive brightness", NULL),
    VIT_LCD_TAKES(0x5E, "WRCABCMB", 1, "least brightness %u", NULL),
    VIT_LCD_READS(0x5F, "RDCABCMB", "read the least brightness", NULL),
    VIT_LCD_END_OF_TABLE,
};

static uint64_t since(const vit_lcd *lcd, uint64_t then)
{
    return then == VIT_SIM_NEVER ? VIT_SIM_NEVER : lcd->call.place.time - then;
}

static void report_wait(vit_lcd *lcd, vit_lcd_rule rule, uint64_t waited, const char *after,
                        uint64_t needed)
{
    VIT_LCD_REPORT(lcd, rule,
                   "%s (%02Xh) came %.1f ms after %s; the data sheet asks for a wait of %u ms",
                   lcd->call.command ? lcd->call.command->name : "a command", lcd->call.bytes[0],
                   (double)waited / VIT_SIM_MS, after, (unsigned)(needed / VIT_SIM_MS));
}

void vit_tft_before_command(vit_lcd *lcd)
{
    vit_tft *tft = tft_of(lcd);
    bool wakes = lcd->call.bytes[0] == SLPOUT && !lcd->reg.awake;
    bool sleeps = lcd->call.bytes[0] == SLPIN && lcd->reg.awake;
    uint64_t after_reset = since(lcd, tft->reset_at);
    uint64_t after_in = since(lcd, tft->sleep_in_at), after_out = since(lcd, tft->sleep_out_at);
    uint64_t out_needs = traits_of(lcd)->sleep_out_ms * VIT_SIM_MS;
    const char *reset = tft->software_reset ? "SWRESET" : "the reset";

    if (after_reset < LOADS_DEFAULTS_NS) {
        report_wait(lcd, VIT_LCD_RESET_WAIT, after_reset, reset, LOADS_DEFAULTS_NS);
    } else if (wakes && after_in < SUPPLIES_SETTLE_NS) {
        report_wait(lcd, VIT_LCD_SLEEP_CYCLE, after_in, "SLPIN", SUPPLIES_SETTLE_NS);
    } else if (sleeps && after_out < SUPPLIES_SETTLE_NS) {
        report_wait(lcd, VIT_LCD_SLEEP_CYCLE, after_out, "SLPOUT", SUPPLIES_SETTLE_NS);
    } else if (wakes && after_reset < SUPPLIES_SETTLE_NS) {
        report_wait(lcd, VIT_LCD_SHORT_WAIT, after_reset, reset, SUPPLIES_SETTLE_NS);
    } else if (after_out < out_needs) {
        report_wait(lcd, VIT_LCD_SHORT_WAIT, after_out, "SLPOUT", out_needs);
    } else if (after_in < LOADS_DEFAULTS_NS) {
        report_wait(lcd, VIT_LCD_SHORT_WAIT, after_in, "SLPIN", LOADS_DEFAULTS_NS);
    }
    tft->sleep_out_at = wakes ? lcd->call.place.time : tft->sleep_out_at;
    tft->sleep_in_at = sleeps ? lcd->call.place.time : tft->sleep_in_at;
}

/* A library on an operating system may leave the wait after SWRESET to the system's slowness, which
 * a stream with no timing does not record. */
uint64_t vit_tft_ready_at(const void *chip)
{
    const vit_tft *tft = chip;
    return tft->software_reset ? tft->reset_at + LOADS_DEFAULTS_NS : 0;
}

int vit_tft_scan(const vit_lcd *lcd, int line)
{
    const vit_tft *tft = (const vit_tft *)lcd;
    const vit_dcs_registers *reg = &tft->dcs.reg;
    int rows = lcd->size.rows;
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
    if (lcd->reg.partial && !vit_dcs_in_range(reg->partial, row)) {
        return VIT_LCD_BLANK;
    }
    if (lcd->reg.scrolling && row >= reg->top_fixed && row < reg->top_fixed + reg->scroll_rows) {
        row = vit_dcs_scrolled_row(reg, row);
    }
    return upwards ? rows - 1 - row : row;
}

static void judge_gates(vit_lcd *lcd)
{
    const vit_tft_vendor *vendor = &tft_of(lcd)->vendor;
    const vit_panel_spec *panel = lcd->panel;
    int first = lcd->reg.flip_lines ? lcd->size.rows - panel->row_offset - panel->height
                                    : panel->row_offset;
    if (!vendor->scan_command) {
        return;
    }
    if (vendor->interlaced) {
        VIT_LCD_REPORT_AT(
            lcd, vendor->scan_place, VIT_LCD_SCAN,
            "%s has SM set, which scans odd gates and then even ones; this glass needs 0",
            vendor->scan_command);
    } else if (first < vendor->first_line ||
               first + panel->height > vendor->first_line + vendor->lines) {
        VIT_LCD_REPORT_AT(lcd, vendor->scan_place, VIT_LCD_SCAN,
                          "%s drives %d lines from line %d, but the glass has %d from line %d; NL "
                          "27h drives them all",
                          vendor->scan_command, vendor->lines, vendor->first_line, panel->height,
                          first);
    }
}

void vit_tft_judge(vit_lcd *lcd)
{
    const vit_tft *tft = tft_of(lcd);
    const vit_dcs_registers *reg = &tft->dcs.reg;
    int rows = lcd->size.rows;
    if (tft->vendor.external) {
        VIT_LCD_REPORT_AT(lcd, tft->vendor.external_place, VIT_LCD_INTERFACE,
                          "%s has RM or DM set, which selects the RGB or VSYNC interface",
                          tft->vendor.external);
    }
    if (lcd->reg.partial && (reg->partial.first >= rows || reg->partial.last >= rows)) {
        VIT_LCD_REPORT_AT(lcd, reg->partial_place, VIT_LCD_PARTIAL_AREA,
                          "PTLAR's partial area is rows %d to %d, but the RAM ends at row %d",
                          reg->partial.first, reg->partial.last, rows - 1);
    }
    judge_gates(lcd);
    vit_dcs_judge_scroll(lcd, rows, traits_of(lcd)->most_scroll_rows);
    vit_dcs_judge_mirror(lcd);
}
