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

typedef struct dcs_glass {
    vit_colour_glass colour;
    int16_t ram_rows;
    uint8_t madctl; /* upright, in the glass's colour order */
} dcs_glass;

static const uint8_t software_reset[] = {VIT_SEND(SWRESET), VIT_WAIT_MS(SETTLE_MS),
                                         VIT_END_OF_SCRIPT};
static const uint8_t fall_asleep[] = {VIT_SEND(SLPIN), VIT_WAIT_MS(SETTLE_MS), VIT_END_OF_SCRIPT};
static const uint8_t wake_up[] = {VIT_SEND(SLPOUT), VIT_WAIT_MS(SETTLE_MS), VIT_END_OF_SCRIPT};

static vit_status init(vit_display *display)
{
    static const uint8_t format = COLMOD_16_BIT;
    const vit_panel *panel = display->panel;
    const dcs_glass *glass = panel->settings;
    bool was_reset = vit_pulse_reset(display->hal, RESET_LOW_US, SETTLE_MS * UINT32_C(1000));
    vit_link link;
    vit_colour_begin(&link, display);
    if (!was_reset) {
        vit_link_run(&link, software_reset);
    }
    vit_link_run(&link, glass->colour.chip->set_up);
    vit_link_run(&link, wake_up);
    vit_link_command(&link, MADCTL, &glass->madctl, 1);
    vit_link_command(&link, COLMOD, &format, 1);
    vit_status status = vit_link_end(&link);
    const vit_rect picture = {0, 0, panel->width, panel->height};
    return status == VIT_OK ? vit_colour_show_blank(display, &picture, DISPON) : status;
}

#define HIGH_THEN_LOW(value) (uint8_t)((value) >> 8), (uint8_t)(value)

/* The RAM above and below the glass is declared fixed, so that only the picture goes round. */
static vit_status set_scroll(vit_display *display, int rows)
{
    const dcs_glass *glass = display->panel->settings;
    int top = glass->colour.row;
    int height = display->panel->height;
    const uint8_t areas[] = {HIGH_THEN_LOW(top), HIGH_THEN_LOW(height),
                             HIGH_THEN_LOW(glass->ram_rows - top - height)};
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

#define DCS_CHIP(clock_hz, script)                                                                 \
    {                                                                                              \
        .max_hz = UINT32_C(clock_hz), .set_columns = CASET, .set_rows = PASET,                     \
        .write_memory = RAMWR, .inversion = {INVOFF, INVON}, .wide_addresses = true,               \
        .set_up = (script), .sleep = fall_asleep, .wake = wake_up                                  \
    }

/* The Sitronix chips drive their usual glass with the voltages that they reset to. */
static const uint8_t keep_defaults[] = {VIT_END_OF_SCRIPT};

enum { PWCTRL1 = 0xC0, PWCTRL2 = 0xC1, VMCTRL1 = 0xC5, VMCTRL2 = 0xC7 };

static const uint8_t ili9341_voltages[] = {
    VIT_SEND(PWCTRL1, 0x23),       /* GVDD 4.6 V */
    VIT_SEND(PWCTRL2, 0x10),       /* the highest step-up factors */
    VIT_SEND(VMCTRL1, 0x3E, 0x28), /* VCOMH 4.25 V, VCOML -1.5 V */
    VIT_SEND(VMCTRL2, 0x86),       /* both 58 steps lower */
    VIT_END_OF_SCRIPT,
};

static const vit_colour_chip st7735 = DCS_CHIP(15000000, keep_defaults);
static const vit_colour_chip st7789 = DCS_CHIP(62500000, keep_defaults);
static const vit_colour_chip ili9341 = DCS_CHIP(10000000, ili9341_voltages);

#define DCS_PANEL(chip, columns, rows, first_column, first_row, ram_rows, madctl, inverted)        \
    const vit_panel vit_panel_##chip##_##columns##x##rows = {                                      \
        .name = #chip "-" #columns "x" #rows,                                                      \
        .driver = &driver,                                                                         \
        .format = &vit_format_rgb565_be,                                                           \
        .settings = &(const dcs_glass){{&(chip), 16, (first_column), (first_row), (inverted)},     \
                                       (ram_rows),                                                 \
                                       (madctl)},                                                  \
        .width = (columns),                                                                        \
        .height = (rows),                                                                          \
    }

/* Chip, size, corner in RAM, rows of RAM, MADCTL, needs INVON. */
DCS_PANEL(st7735, 128, 160, 0, 0, 160, 0, false);
DCS_PANEL(st7735, 128, 128, 2, 1, 132, MADCTL_BGR, false);
DCS_PANEL(st7789, 240, 240, 0, 0, 320, 0, true);
DCS_PANEL(st7789, 135, 240, 52, 40, 320, 0, true);
DCS_PANEL(st7789, 240, 320, 0, 0, 320, 0, true);
DCS_PANEL(ili9341, 240, 320, 0, 0, 320, MADCTL_MX | MADCTL_BGR, false);
