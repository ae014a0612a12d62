/* The Philips PCF8833, after its specification of 2003-02-14. */
#include "../common/dcs_opcodes.h"
#include "screen.h"

enum { SETCON = 0x25, SEP = VSCSAD };

enum {
    RESET_LOW_US = 10,
    RESET_READY_US = 5000,
    /* The specification gives the booster no fixed time, and its status cannot be read here. */
    BOOSTER_SETTLES_MS = 40,
    COLMOD_8_BIT = 2,
    COLMOD_12_BIT = 3,
    /* Public drivers use 48 to 63, the top of the range. The control spans 32 steps up to there. */
    LOWEST_CONTRAST = 32,
    USUAL_CONTRAST = 48
};

/* A reset leaves the display on, which would show the RAM before it is cleared. */
static const uint8_t set_up[] VIT_FLASH = {
    VIT_SEND(SWRESET), VIT_WAIT_MS(RESET_READY_US / 1000), VIT_SEND(DISPOFF),
    VIT_SEND(SLPOUT),  VIT_SEND(SETCON, USUAL_CONTRAST),   VIT_WAIT_MS(BOOSTER_SETTLES_MS),
    VIT_END_OF_SCRIPT,
};

static const uint8_t use_12_bits[] VIT_FLASH = {VIT_SEND(COLMOD, COLMOD_12_BIT), VIT_END_OF_SCRIPT};

static const uint8_t use_8_bits[] VIT_FLASH = {
    VIT_SEND(COLMOD, COLMOD_8_BIT),
    VIT_SEND(RGBSET, COLOUR_TABLE),
    VIT_END_OF_SCRIPT,
};

static const uint8_t fall_asleep[] VIT_FLASH = {VIT_SEND(SLPIN), VIT_END_OF_SCRIPT};
static const uint8_t wake_up[] VIT_FLASH = {VIT_SEND(SLPOUT), VIT_WAIT_MS(BOOSTER_SETTLES_MS),
                                            VIT_END_OF_SCRIPT};

static const vit_colour_chip chip = {
    .max_hz = UINT32_C(6666666),
    .set_columns = CASET,
    .set_rows = PASET,
    .write_memory = RAMWR,
    .inversion = {INVOFF, INVON},
    .set_up = set_up,
    .sleep = fall_asleep,
    .wake = wake_up,
};

static vit_status init(vit_display *display)
{
    const uint8_t madctl = dcs_madctl(display->panel);
    const vit_rect ram = whole_ram(display->panel);
    vit_pulse_reset(display->hal, RESET_LOW_US, RESET_READY_US);
    vit_link link;
    vit_colour_begin(&link, display);
    vit_link_run(&link, chip.set_up);
    vit_link_run(&link, vit_colour_bits(display) == 8 ? use_8_bits : use_12_bits);
    if (madctl != 0) {
        vit_link_command(&link, MADCTL, &madctl, 1);
    }
    vit_status status = vit_link_end(&link);
    return status == VIT_OK ? vit_colour_show_blank(display, &ram, DISPON) : status;
}

static vit_status set_contrast(vit_display *display, uint8_t level)
{
    const uint8_t contrast = (uint8_t)(LOWEST_CONTRAST + level / 8);
    return vit_colour_command(display, SETCON, &contrast, 1);
}

static vit_status set_scroll(vit_display *display, int rows)
{
    const uint8_t top = (uint8_t)display->panel->first_row;
    const uint8_t visible_rows[] = {top, VISIBLE_SIZE, (uint8_t)(RAM_SIZE - VISIBLE_SIZE - top)};
    rows = vit_colour_wrap_rows(display, rows);
    if (rows == 0) {
        return vit_colour_command(display, NORON, NULL, 0);
    }
    /* Scroll mode shows everything one row lower, so it starts one row later. */
    const uint8_t entry = (uint8_t)(top + (rows + 1 < VISIBLE_SIZE ? rows + 1 : 0));
    vit_link link;
    vit_colour_begin(&link, display);
    vit_link_command(&link, VSCRDEF, visible_rows, sizeof visible_rows);
    vit_link_command(&link, SEP, &entry, 1);
    return vit_link_end(&link);
}

static const vit_driver driver = {
    .init = init,
    .send = vit_colour_send,
    .address_cost = ADDRESS_COST,
    .direct = &vit_colour_surface,
    .set_contrast = set_contrast,
    .set_inverted = vit_colour_set_inverted,
    .set_sleep = vit_colour_set_sleep,
    .set_scroll = set_scroll,
};

static const vit_chip_limits limits VIT_FLASH = NOKIA_LIMITS(0);

NOKIA_PANEL(pcf8833_132x132, "pcf8833-132x132", vit_format_rgb444, 0);
NOKIA_PANEL(pcf8833_132x132_8bit, "pcf8833-132x132-8bit", vit_format_rgb332, 0);
NOKIA_PANEL(pcf8833_132x132_ge12, "pcf8833-132x132-ge12", vit_format_rgb444,
            VIT_TRAIT_MIRRORED | VIT_TRAIT_BGR);
