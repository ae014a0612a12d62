/* The Philips PCD8544, after its specification of 1999-04-12. */
#include <vitrine/driver.h>
#include <vitrine/pcd8544.h>

#include "../../mem.h"
#include "../common/chip_limits.h"
#include "../common/link.h"

enum instruction {
    FUNCTION_SET = 0x20,
    POWER_DOWN = 0x04,
    EXTENDED = 0x01,
    /* The basic set. */
    DISPLAY_BLANK = 0x08,
    DISPLAY_NORMAL = 0x0C,
    DISPLAY_INVERSE = 0x0D,
    SET_Y = 0x40,
    SET_X = 0x80,
    /* The extended set. */
    SET_TEMPERATURE_COEFFICIENT = 0x04,
    SET_BIAS = 0x10,
    SET_VOP = 0x80
};

#define MAX_HZ UINT32_C(4000000)

enum {
    WIDTH = 84,
    HEIGHT = 48,
    BANK_ROWS = 8,
    RESET_US = 10,
    BIAS_FOR_48_ROWS = 3,
    COEFFICIENT_17_MV = 2,
    /* 3.06 V and 0.06 V a step: the control spans 5.9 V to 7.8 V. */
    LOWEST_VOP = 48,
    USUAL_VOP = 64
};

typedef struct state {
    bool asleep; /* every function set has to repeat it */
} state;
VIT_ASSERT_STATE_FITS(state);

static const uint8_t set_up[] VIT_FLASH = {
    VIT_SEND_COMMANDS(FUNCTION_SET | EXTENDED, SET_TEMPERATURE_COEFFICIENT | COEFFICIENT_17_MV,
                      SET_BIAS | BIAS_FOR_48_ROWS, SET_VOP | USUAL_VOP, FUNCTION_SET, DISPLAY_BLANK,
                      SET_Y, SET_X),
    VIT_END_OF_SCRIPT,
};

static vit_status send_instructions(vit_display *display, const uint8_t *bytes, size_t count)
{
    vit_link link;
    vit_link_begin(&link, display->hal, MAX_HZ);
    vit_link_write(&link, VIT_COMMAND, bytes, count);
    return vit_link_end(&link);
}

static uint8_t display_mode(const vit_display *display, bool inverted)
{
    return inverted != vit_has_trait(display->panel, VIT_TRAIT_INVERTED) ? DISPLAY_INVERSE
                                                                         : DISPLAY_NORMAL;
}

static vit_status init(vit_display *display)
{
    uint8_t zeros[WIDTH / 4];
    vit_zero(zeros, sizeof zeros);
    vit_pulse_reset(display->hal, RESET_US, RESET_US);
    vit_link link;
    vit_link_begin(&link, display->hal, MAX_HZ);
    vit_link_run(&link, set_up);
    if (display->panel->send_commands && vit_link_end(&link) == VIT_OK) {
        const vit_status status = vit_send_module_commands(display, MAX_HZ);
        if (status != VIT_OK) {
            return status;
        }
        vit_link_begin(&link, display->hal, MAX_HZ);
        vit_link_command(&link, FUNCTION_SET, NULL, 0); /* they may end in the extended set */
    }
    for (size_t sent = 0; sent < WIDTH * HEIGHT / BANK_ROWS; sent += sizeof zeros) {
        vit_link_write(&link, VIT_DATA, zeros, sizeof zeros);
    }
    vit_link_command(&link, display_mode(display, false), NULL, 0);
    return vit_link_end(&link);
}

/* The chip cannot mirror, so a mirrored module gets each bank backwards. */
static vit_status send(vit_display *display, const vit_rect *area, const uint8_t *pixels,
                       size_t stride)
{
    const vit_panel *panel = display->panel;
    const bool mirrored = vit_has_trait(panel, VIT_TRAIT_MIRRORED);
    const int column = panel->first_column + area->x;
    const int first_bank = (panel->first_row + area->y) / BANK_ROWS;
    vit_link link;
    vit_link_begin(&link, display->hal, MAX_HZ);
    for (int bank = 0; bank < area->height / BANK_ROWS; bank++, pixels += stride) {
        /* After a whole row the address moves on to the next bank by itself. */
        if (bank == 0 || area->width != WIDTH) {
            const uint8_t address[] = {
                (uint8_t)(SET_Y | (first_bank + bank)),
                (uint8_t)(SET_X | (mirrored ? WIDTH - column - area->width : column))};
            vit_link_write(&link, VIT_COMMAND, address, sizeof address);
        }
        for (int x = mirrored ? area->width : 0; x > 0; x--) {
            vit_link_write(&link, VIT_DATA, &pixels[x - 1], 1);
        }
        vit_link_write(&link, VIT_DATA, pixels, mirrored ? 0 : (size_t)area->width);
    }
    return vit_link_end(&link);
}

static uint8_t function_set(vit_display *display)
{
    const state *own = VIT_DRIVER_STATE(state, display);
    return own->asleep ? FUNCTION_SET | POWER_DOWN : FUNCTION_SET;
}

static vit_status set_contrast(vit_display *display, uint8_t level)
{
    const uint8_t basic = function_set(display);
    const uint8_t bytes[] = {(uint8_t)(basic | EXTENDED),
                             (uint8_t)(SET_VOP | (LOWEST_VOP + level / 8)), basic};
    return send_instructions(display, bytes, sizeof bytes);
}

static vit_status set_inverted(vit_display *display, bool inverted)
{
    const uint8_t mode = display_mode(display, inverted);
    return send_instructions(display, &mode, 1);
}

static vit_status set_sleep(vit_display *display, bool asleep)
{
    state *own = VIT_DRIVER_STATE(state, display);
    own->asleep = asleep;
    const uint8_t function = function_set(display);
    return send_instructions(display, &function, 1);
}

static const vit_driver driver = {
    .init = init,
    .send = send,
    .address_cost = 2,
    .set_contrast = set_contrast,
    .set_inverted = set_inverted,
    .set_sleep = set_sleep,
};

static const vit_chip_limits limits VIT_FLASH = {
    .ram = {{WIDTH, HEIGHT}},
    .parameters = VIT_PARAMETERS_AS_COMMANDS,
    .traits = VIT_TRAIT_INVERTED | VIT_TRAIT_MIRRORED,
    .in_pages = true,
};

const vit_panel vit_panel_pcd8544_84x48 = {
    .name = "pcd8544-84x48",
    .driver = &driver,
    .format = &vit_format_mono_pages,
    .width = WIDTH,
    .height = HEIGHT,
    .zero_is_white = true,
    .limits = &limits,
};
