/* The Epson S1D15G00, after the manual of its sibling, the S1D15G10 (MF1493-03). */
#include "screen.h"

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
    PWRCTR_ALL_ON = 0x0F,
    DATCTL_REVERSE_COLUMNS = 2,
    DATCTL_8_BIT = 1,
    DATCTL_12_BIT = 2,
    ASCSET_WHOLE_SCREEN = 3,
    RESISTOR_RATIO = 3,
    /* Public drivers use volumes from 32 to 43; the control spans 32 steps round those. */
    LOWEST_VOLUME = 20,
    USUAL_VOLUME = 36
};

static const uint8_t set_up[] VIT_FLASH = {
    VIT_SEND(OSCON),
    VIT_SEND(SLPOUT),
    VIT_SEND(VOLCTR, USUAL_VOLUME, RESISTOR_RATIO),
    VIT_SEND(PWRCTR, PWRCTR_ALL_ON),
    VIT_WAIT_MS(POWER_SETTLES_MS),
    VIT_END_OF_SCRIPT,
};

static const uint8_t load_colour_table[] VIT_FLASH = {VIT_SEND(RGBSET8, COLOUR_TABLE),
                                                      VIT_END_OF_SCRIPT};

static const uint8_t power_down[] VIT_FLASH = {
    VIT_SEND(DISOFF), VIT_SEND(PWRCTR, 0), VIT_SEND(OSCOFF), VIT_SEND(SLPIN), VIT_END_OF_SCRIPT,
};

static const uint8_t power_up[] VIT_FLASH = {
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
    const uint8_t whole_screen[] = {0, LAST_BLOCK, LAST_BLOCK, ASCSET_WHOLE_SCREEN};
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
    const vit_panel *panel = display->panel;
    const bool eight_bits = vit_colour_bits(display) == 8;
    const uint8_t duty[] = {0, LAST_BLOCK, 0};
    const uint8_t lower_half_backwards = vit_has_trait(panel, VIT_TRAIT_COM_ALTERNATIVE);
    const uint8_t data_control[] = {
        vit_has_trait(panel, VIT_TRAIT_MIRRORED) ? DATCTL_REVERSE_COLUMNS : 0,
        vit_has_trait(panel, VIT_TRAIT_BGR), eight_bits ? DATCTL_8_BIT : DATCTL_12_BIT};
    const vit_rect ram = whole_ram(panel);
    vit_status status = reset(display);
    if (status != VIT_OK) {
        return status;
    }
    vit_link link;
    vit_colour_begin(&link, display);
    vit_link_command(&link, DISCTL, duty, sizeof duty);
    vit_link_command(&link, COMSCN, &lower_half_backwards, 1);
    vit_link_run(&link, chip.set_up);
    vit_link_command(&link, DATCTL, data_control, sizeof data_control);
    if (eight_bits) {
        vit_link_run(&link, load_colour_table);
    }
    status = vit_link_end(&link);
    return status == VIT_OK ? vit_colour_show_blank(display, &ram, DISON) : status;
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

static const vit_chip_limits limits VIT_FLASH = NOKIA_LIMITS(VIT_TRAIT_COM_ALTERNATIVE);

enum { GE8 = VIT_TRAIT_INVERTED | VIT_TRAIT_COM_ALTERNATIVE };

NOKIA_PANEL(s1d15g00_132x132, "s1d15g00-132x132", vit_format_rgb444, GE8);
NOKIA_PANEL(s1d15g00_132x132_8bit, "s1d15g00-132x132-8bit", vit_format_rgb332, GE8);
