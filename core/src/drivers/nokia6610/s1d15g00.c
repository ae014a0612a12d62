/* The Epson S1D15G00, after the manual of its sibling, the S1D15G10 (MF1493-03). */
#include "glass.h"

enum opcode {
    CASET = 0x15,
    PWRCTR = 0x20,
    RAMWR = 0x5C,
    PASET = 0x75,
    VOLCTR = 0x81,
    SLPOUT = 0x94,
    SLPIN = 0x95,
    DISNOR = 0xA6,
    DISINV = 0xA7,
    ASCSET = 0xAA,
    SCSTART = 0xAB,
    DISOFF = 0xAE,
    DISON = 0xAF,
    COMSCN = 0xBB,
    DATCTL = 0xBC,
    DISCTL = 0xCA,
    RGBSET8 = 0xCE,
    OSCON = 0xD1,
    OSCOFF = 0xD2
};

enum {
    RESET_LOW_US = 10,
    RESET_READY_US = 1000,
    POWER_SETTLES_MS = 100,
    BLOCK_ROWS = 4,
    LAST_BLOCK = RAM_SIZE / BLOCK_ROWS - 1,
    COMSCN_LOWER_HALF_BACKWARDS = 1,
    PWRCTR_ALL_ON = 0x0F,
    DATCTL_8_BIT = 1,
    DATCTL_12_BIT = 2,
    ASCSET_WHOLE_SCREEN = 3,
    RESISTOR_RATIO = 3,
    /* Public drivers use volumes from 32 to 43; the control spans 32 steps round those. */
    LOWEST_VOLUME = 20,
    USUAL_VOLUME = 36
};

static const uint8_t set_up[] = {
    VIT_SEND(DISCTL, 0, LAST_BLOCK, 0),
    VIT_SEND(COMSCN, COMSCN_LOWER_HALF_BACKWARDS),
    VIT_SEND(OSCON),
    VIT_SEND(SLPOUT),
    VIT_SEND(VOLCTR, USUAL_VOLUME, RESISTOR_RATIO),
    VIT_SEND(PWRCTR, PWRCTR_ALL_ON),
    VIT_WAIT_MS(POWER_SETTLES_MS),
    VIT_END_OF_SCRIPT,
};

static const uint8_t use_12_bits[] = {VIT_SEND(DATCTL, 0, 0, DATCTL_12_BIT), VIT_END_OF_SCRIPT};

static const uint8_t use_8_bits[] = {
    VIT_SEND(DATCTL, 0, 0, DATCTL_8_BIT),
    VIT_SEND(RGBSET8, COLOUR_TABLE),
    VIT_END_OF_SCRIPT,
};

static const uint8_t power_down[] = {
    VIT_SEND(DISOFF), VIT_SEND(PWRCTR, 0), VIT_SEND(OSCOFF), VIT_SEND(SLPIN), VIT_END_OF_SCRIPT,
};

static const uint8_t power_up[] = {
    VIT_SEND(OSCON),
    VIT_SEND(SLPOUT),
    VIT_SEND(PWRCTR, PWRCTR_ALL_ON),
    VIT_WAIT_MS(POWER_SETTLES_MS),
    VIT_SEND(DISON),
    VIT_END_OF_SCRIPT,
};

static const vit_colour_chip chip = {
    .max_hz = UINT32_C(20000000),
    .set_columns = CASET,
    .set_rows = PASET,
    .write_memory = RAMWR,
    .inversion = {DISNOR, DISINV},
    .stores_pairs = true,
    .set_up = set_up,
    .sleep = power_down,
    .wake = power_up,
};

/* The chip scrolls all 132 rows, in blocks of four. */
static vit_status set_scroll(vit_display *display, int rows)
{
    static const uint8_t whole_screen[] = {0, LAST_BLOCK, LAST_BLOCK, ASCSET_WHOLE_SCREEN};
    const uint8_t block = (uint8_t)(vit_colour_wrap_rows(display, rows) / BLOCK_ROWS);
    vit_link link;
    vit_colour_begin(&link, display);
    vit_link_command(&link, ASCSET, whole_screen, sizeof whole_screen);
    vit_link_command(&link, SCSTART, &block, 1);
    return vit_link_end(&link);
}

/* There is no reset command, so without the pin this undoes what the driver may have left on. */
static vit_status reset(vit_display *display)
{
    if (vit_pulse_reset(display->hal, RESET_LOW_US, RESET_READY_US)) {
        return VIT_OK;
    }
    vit_status status = vit_colour_script(display, power_down);
    return status == VIT_OK ? set_scroll(display, 0) : status;
}

static vit_status init(vit_display *display)
{
    const vit_colour_glass *glass = display->panel->settings;
    vit_status status = reset(display);
    if (status != VIT_OK) {
        return status;
    }
    vit_link link;
    vit_colour_begin(&link, display);
    vit_link_run(&link, chip.set_up);
    vit_link_run(&link, glass->bits_per_pixel == 8 ? use_8_bits : use_12_bits);
    status = vit_link_end(&link);
    return status == VIT_OK ? vit_colour_show_blank(display, WHOLE_RAM, DISON) : status;
}

static vit_status set_contrast(vit_display *display, uint8_t level)
{
    const uint8_t parameters[] = {(uint8_t)(LOWEST_VOLUME + level / 8), RESISTOR_RATIO};
    return vit_colour_command(display, VOLCTR, parameters, sizeof parameters);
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

const vit_panel vit_panel_s1d15g00_132x132 =
    NOKIA_PANEL("s1d15g00-132x132", driver, chip, vit_format_rgb444, 12, true);
const vit_panel vit_panel_s1d15g00_132x132_8bit =
    NOKIA_PANEL("s1d15g00-132x132-8bit", driver, chip, vit_format_rgb332, 8, true);
