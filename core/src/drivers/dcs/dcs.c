/* TFT controllers with the MIPI Display Command Set, at 16 bits a pixel. A chip is a clock limit
 * and a script, and a panel is a row at the end of this file. */
#include <vitrine/dcs.h>

#include "../common/colour_lcd.h"
#include "../common/dcs_opcodes.h"

enum {
    RESET_LOW_US = 20,
    /* The longest wait that any of the data sheets asks for after a reset, SLPIN or SLPOUT. */
    SETTLE_MS = 120,
    COLMOD_16_BIT = 0x55,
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
    const uint8_t format = COLMOD_16_BIT;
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

/* The RAM above and below the glass is declared fixed, so that only the picture goes round. */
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

/* The Sitronix chips drive their usual glass with the voltages that they reset to. */
static const uint8_t keep_defaults[] VIT_FLASH = {VIT_END_OF_SCRIPT};

enum { PWCTRL1 = 0xC0, PWCTRL2 = 0xC1, VMCTRL1 = 0xC5, VMCTRL2 = 0xC7 };

static const uint8_t ili9341_voltages[] VIT_FLASH = {
    VIT_SEND(PWCTRL1, 0x23),       /* GVDD 4.6 V */
    VIT_SEND(PWCTRL2, 0x10),       /* the highest step-up factors */
    VIT_SEND(VMCTRL1, 0x3E, 0x28), /* VCOMH 4.25 V, VCOML -1.5 V */
    VIT_SEND(VMCTRL2, 0x86),       /* both 58 steps lower */
    VIT_END_OF_SCRIPT,
};

DCS_CHIP(st7735, 15000000, keep_defaults, {128, 160}, {132, 132}, {132, 162});
DCS_CHIP(st7789, 62500000, keep_defaults, {240, 320});
DCS_CHIP(ili9341, 10000000, ili9341_voltages, {240, 320});

/* The name is an object of its own, so that the linker drops those of unused panels. */
#define DCS_PANEL(chip, columns, rows, ...)                                                        \
    static const char chip##_##columns##x##rows[] = #chip "-" #columns "x" #rows;                  \
    const vit_panel vit_panel_##chip##_##columns##x##rows = {.name = chip##_##columns##x##rows,    \
                                                             .driver = &driver,                    \
                                                             .format = &vit_format_rgb565_be,      \
                                                             .settings = &(chip),                  \
                                                             .limits = &chip##_limits,             \
                                                             .width = (columns),                   \
                                                             .height = (rows),                     \
                                                             __VA_ARGS__}

DCS_PANEL(st7735, 128, 160, .traits = 0);
DCS_PANEL(st7735, 128, 128, .traits = VIT_TRAIT_BGR, .first_column = 2, .first_row = 1, .strap = 1);
/* The 1.3-inch module has no select pin. */
DCS_PANEL(st7789, 240, 240, .traits = VIT_TRAIT_INVERTED | VIT_TRAIT_SPI_MODE_3);
DCS_PANEL(st7789, 135, 240, .traits = VIT_TRAIT_INVERTED, .first_column = 52, .first_row = 40);
DCS_PANEL(st7789, 240, 320, .traits = VIT_TRAIT_INVERTED);
DCS_PANEL(ili9341, 240, 320, .traits = VIT_TRAIT_MIRRORED | VIT_TRAIT_BGR);
