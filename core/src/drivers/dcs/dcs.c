/* TFT controllers with the MIPI Display Command Set, at 16 or 18 bits a pixel. A chip is a clock
 * limit and a script, and a panel is a row at the end of this file. */
#include <vitrine/dcs.h>

#include "../common/colour_lcd.h"
#include "../common/dcs_opcodes.h"

enum {
    RESET_LOW_US = 20,
    /* The longest wait that any of the data sheets asks for after a reset, SLPIN or SLPOUT. */
    SETTLE_MS = 120,
    COLMOD_16_BIT = 0x55,
    COLMOD_18_BIT = 0x66,
    /* CASET and PASET with four parameters each, and RAMWR. */
    ADDRESS_COST = 11
};

static const uint8_t software_reset[] VIT_FLASH = {VIT_SEND(SWRESET), VIT_WAIT_MS(SETTLE_MS),
                                                   VIT_END_OF_SCRIPT};
static const uint8_t fall_asleep[] VIT_FLASH = {VIT_SEND(SLPIN), VIT_WAIT_MS(SETTLE_MS),
                                                VIT_END_OF_SCRIPT};
static const uint8_t wake_up[] VIT_FLASH = {VIT_SEND(SLPOUT), VIT_WAIT_MS(SETTLE_MS),
                                            VIT_END_OF_SCRIPT};

static vit_status init(vit_display *display)
{
    const uint8_t format = vit_colour_bits(display) == 16 ? COLMOD_16_BIT : COLMOD_18_BIT;
    const vit_panel *panel = display->panel;
    const uint8_t madctl = dcs_madctl(panel);
    bool was_reset = vit_pulse_reset(display->hal, RESET_LOW_US, SETTLE_MS * UINT32_C(1000));
    vit_link link;
    vit_colour_begin(&link, display);
    if (!was_reset) {
        vit_link_run(&link, software_reset);
    }
    vit_link_run(&link, vit_colour_chip_of(display)->set_up);
    vit_link_run(&link, wake_up);
    vit_link_command(&link, MADCTL, &madctl, 1);
    vit_link_command(&link, COLMOD, &format, 1);
    vit_status status = vit_link_end(&link);
    const vit_rect picture = {0, 0, panel->width, panel->height};
    return status == VIT_OK ? vit_colour_show_blank(display, &picture, DISPON) : status;
}

#define HIGH_THEN_LOW(value) (uint8_t)((value) >> 8), (uint8_t)(value)

/* The RAM above and below the panel is declared fixed, so that only the picture goes round. */
static vit_status set_scroll(vit_display *display, int rows)
{
    int top = display->panel->first_row;
    int height = display->panel->height;
    const uint8_t areas[] = {HIGH_THEN_LOW(top), HIGH_THEN_LOW(height),
                             HIGH_THEN_LOW(vit_ram_rows(display->panel) - top - height)};
    int first = top + vit_colour_wrap_rows(display, rows);
    const uint8_t start[] = {HIGH_THEN_LOW(first)};
    vit_link link;
    vit_colour_begin(&link, display);
    vit_link_command(&link, VSCRDEF, areas, sizeof areas);
    vit_link_command(&link, VSCSAD, start, sizeof start);
    return vit_link_end(&link);
}

static const vit_driver driver = {
    .init = init,
    .send = vit_colour_send,
    .address_cost = ADDRESS_COST,
    .direct = &vit_colour_surface,
    .set_inverted = vit_colour_set_inverted,
    .set_sleep = vit_colour_set_sleep,
    .set_scroll = set_scroll,
};

/* The last arguments are the sizes that its RAM can have. */
#define DCS_CHIP(id, clock_hz, script, ...)                                                        \
    static const vit_colour_chip id = {.max_hz = UINT32_C(clock_hz),                               \
                                       .set_columns = CASET,                                       \
                                       .set_rows = PASET,                                          \
                                       .write_memory = RAMWR,                                      \
                                       .inversion = {INVOFF, INVON},                               \
                                       .wide_addresses = true,                                     \
                                       .set_up = (script),                                         \
                                       .sleep = fall_asleep,                                       \
                                       .wake = wake_up};                                           \
    static const vit_chip_limits id##_limits VIT_FLASH = {                                         \
        .ram = {__VA_ARGS__},                                                                      \
        .parameters = VIT_PARAMETERS_AS_DATA,                                                      \
        .traits = VIT_TRAIT_INVERTED | VIT_TRAIT_BGR | VIT_TRAIT_MIRRORED}

/* The Sitronix chips drive their usual panels with the voltages that they reset to. */
static const uint8_t keep_defaults[] VIT_FLASH = {VIT_END_OF_SCRIPT};

enum { PWCTRL1 = 0xC0, PWCTRL2 = 0xC1, VMCTRL1 = 0xC5, VMCTRL2 = 0xC7 };

static const uint8_t ili9341_voltages[] VIT_FLASH = {
    VIT_SEND(PWCTRL1, 0x23),       /* GVDD 4.6 V */
    VIT_SEND(PWCTRL2, 0x10),       /* the highest step-up factors */
    VIT_SEND(VMCTRL1, 0x3E, 0x28), /* VCOMH 4.25 V, VCOML -1.5 V */
    VIT_SEND(VMCTRL2, 0x86),       /* both 58 steps lower */
    VIT_END_OF_SCRIPT,
};

static const uint8_t ili9488_voltages[] VIT_FLASH = {
    VIT_SEND(PWCTRL1, 0x17, 0x15),       /* gamma references of 5 V and -4.875 V */
    VIT_SEND(PWCTRL2, 0x41),             /* the step-up factors */
    VIT_SEND(VMCTRL1, 0x00, 0x12, 0x80), /* VCOM, from this register */
    VIT_END_OF_SCRIPT,
};

enum { INVERSION_CONTROL = 0xB4, FUNCTION_CONTROL = 0xB6, CSCON = 0xF0 };

static const uint8_t st7796_voltages[] VIT_FLASH = {
    VIT_SEND(CSCON, 0xC3),             /* unlock the first part of the vendor's commands */
    VIT_SEND(CSCON, 0x96),             /* and the second */
    VIT_SEND(INVERSION_CONTROL, 0x01), /* by pixel */
    VIT_SEND(PWCTRL2, 0x06),           /* the gamma reference */
    VIT_SEND(VMCTRL1, 0x18),           /* VCOM 0.9 V */
    VIT_SEND(CSCON, 0x3C),             /* lock the first part */
    VIT_SEND(CSCON, 0x69),             /* and the second */
    VIT_END_OF_SCRIPT,
};

/* The values that the modules' maker gives. The data sheet describes few of these registers. */
/* clang-format off */
static const uint8_t gc9a01_set_up[] VIT_FLASH = {
    /* Access to the registers */
    VIT_SEND(0xFE), VIT_SEND(0xEF), VIT_SEND(0xEB, 0x14),
    VIT_SEND(0x84, 0x40), VIT_SEND(0x85, 0xFF), VIT_SEND(0x86, 0xFF), VIT_SEND(0x87, 0xFF),
    VIT_SEND(0x88, 0x0A), VIT_SEND(0x89, 0x21), VIT_SEND(0x8A, 0x00), VIT_SEND(0x8B, 0x80),
    VIT_SEND(0x8C, 0x01), VIT_SEND(0x8D, 0x01), VIT_SEND(0x8E, 0xFF), VIT_SEND(0x8F, 0xFF),
    /* Scan and voltages */
    VIT_SEND(FUNCTION_CONTROL, 0x00, 0x00), VIT_SEND(0x90, 0x08, 0x08, 0x08, 0x08),
    VIT_SEND(0xBD, 0x06), VIT_SEND(0xBC, 0x00), VIT_SEND(0xFF, 0x60, 0x01, 0x04),
    VIT_SEND(0xC3, 0x13), VIT_SEND(0xC4, 0x13), VIT_SEND(0xC9, 0x22), VIT_SEND(0xBE, 0x11),
    VIT_SEND(0xE1, 0x10, 0x0E), VIT_SEND(0xDF, 0x21, 0x0C, 0x02),
    VIT_SEND(0xED, 0x1B, 0x0B), VIT_SEND(0xAE, 0x77), VIT_SEND(0xCD, 0x63), VIT_SEND(0xE8, 0x34),
    /* Gamma */
    VIT_SEND(0xF0, 0x45, 0x09, 0x08, 0x08, 0x26, 0x2A),
    VIT_SEND(0xF1, 0x43, 0x70, 0x72, 0x36, 0x37, 0x6F),
    VIT_SEND(0xF2, 0x45, 0x09, 0x08, 0x08, 0x26, 0x2A),
    VIT_SEND(0xF3, 0x43, 0x70, 0x72, 0x36, 0x37, 0x6F),
    /* Gate timing */
    VIT_SEND(0x70, 0x07, 0x07, 0x04, 0x0E, 0x0F, 0x09, 0x07, 0x08, 0x03),
    VIT_SEND(0x62, 0x18, 0x0D, 0x71, 0xED, 0x70, 0x70, 0x18, 0x0F, 0x71, 0xEF, 0x70, 0x70),
    VIT_SEND(0x63, 0x18, 0x11, 0x71, 0xF1, 0x70, 0x70, 0x18, 0x13, 0x71, 0xF3, 0x70, 0x70),
    VIT_SEND(0x64, 0x28, 0x29, 0xF1, 0x01, 0xF1, 0x00, 0x07),
    VIT_SEND(0x66, 0x3C, 0x00, 0xCD, 0x67, 0x45, 0x45, 0x10, 0x00, 0x00, 0x00),
    VIT_SEND(0x67, 0x00, 0x3C, 0x00, 0x00, 0x00, 0x01, 0x54, 0x10, 0x32, 0x98),
    VIT_SEND(0x74, 0x10, 0x85, 0x80, 0x00, 0x00, 0x4E, 0x00), VIT_SEND(0x98, 0x3E, 0x07),
    VIT_END_OF_SCRIPT,
};
/* clang-format on */

DCS_CHIP(ili9488, 20000000, ili9488_voltages, {320, 480});
DCS_CHIP(st7796, 15000000, st7796_voltages, {320, 480});
DCS_CHIP(gc9a01, 62500000, gc9a01_set_up, {240, 240});
DCS_CHIP(st7735, 15000000, keep_defaults, {128, 160}, {132, 132}, {132, 162});
DCS_CHIP(st7789, 62500000, keep_defaults, {240, 320});
DCS_CHIP(ili9341, 10000000, ili9341_voltages, {240, 320});

#define DCS(chip, pixels) .driver = &driver, .format = &vit_format_##pixels, .settings = &(chip)
#define DCS_PANEL(chip, columns, rows, ...)                                                        \
    VIT_DEFINE_PANEL(chip, columns, rows, DCS(chip, rgb565_be), __VA_ARGS__)
/* One of several ST7735 modules of the same size. */
#define ST7735_PANEL(columns, rows, kind, ...)                                                     \
    VIT_DEFINE_NAMED_PANEL(st7735_##columns##x##rows##_##kind,                                     \
                           "st7735-" #columns "x" #rows "-" #kind, DCS(st7735, rgb565_be),         \
                           .limits = &st7735_limits, .width = (columns), .height = (rows),         \
                           __VA_ARGS__)

DCS_PANEL(st7735, 128, 160, .traits = 0);
DCS_PANEL(st7735, 128, 128, .traits = VIT_TRAIT_BGR, .first_column = 2, .first_row = 1, .strap = 1);
/* The 1.3-inch module has no select pin. */
DCS_PANEL(st7789, 240, 240, .traits = VIT_TRAIT_INVERTED | VIT_TRAIT_SPI_MODE_3);
DCS_PANEL(st7789, 135, 240, .traits = VIT_TRAIT_INVERTED, .first_column = 52, .first_row = 40);
DCS_PANEL(st7789, 240, 320, .traits = VIT_TRAIT_INVERTED);
DCS_PANEL(ili9341, 240, 320, .traits = VIT_TRAIT_MIRRORED | VIT_TRAIT_BGR);
ST7735_PANEL(128, 160, blacktab, .traits = 0);
ST7735_PANEL(128, 160, redtab, .traits = VIT_TRAIT_BGR);
ST7735_PANEL(128, 160, greentab, .traits = VIT_TRAIT_BGR, .first_column = 2, .first_row = 1,
             .strap = 2);
ST7735_PANEL(128, 160, greentab2, .first_column = 2, .first_row = 1, .strap = 2);
DCS_PANEL(st7735, 80, 160, .traits = VIT_TRAIT_INVERTED | VIT_TRAIT_BGR, .first_column = 26,
          .first_row = 1, .strap = 2);
ST7735_PANEL(80, 160, tn, .first_column = 24);
DCS_PANEL(st7789, 170, 320, .traits = VIT_TRAIT_INVERTED, .first_column = 35);
DCS_PANEL(st7789, 172, 320, .traits = VIT_TRAIT_INVERTED, .first_column = 34);
DCS_PANEL(st7789, 240, 280, .traits = VIT_TRAIT_INVERTED, .first_row = 20);
DCS_PANEL(st7796, 320, 480, .traits = VIT_TRAIT_MIRRORED | VIT_TRAIT_BGR);
DCS_PANEL(gc9a01, 240, 240, .traits = VIT_TRAIT_INVERTED | VIT_TRAIT_MIRRORED | VIT_TRAIT_BGR);
/* On SPI it takes only 18-bit pixels: the top six bits of three bytes. */
VIT_DEFINE_PANEL(ili9488, 320, 480, DCS(ili9488, rgb888),
                 .traits = VIT_TRAIT_MIRRORED | VIT_TRAIT_BGR);
