/* The driver on the model. */
#ifndef VITRINE_TESTS_BCM2835_DISPLAY_H
#define VITRINE_TESTS_BCM2835_DISPLAY_H

#include <vitrine/bcm2835.h>
#include <vitrine/bcm2835_mailbox.h>
#include <vitrine/draw.h>

#include "tests/bcm2835/gpu.h"

static inline void assert_result(vit_status actual, vit_status expected)
{
    ck_assert_msg(actual == expected, "'%s', not '%s'", vit_status_text(actual),
                  vit_status_text(expected));
}

static inline void assert_ok(vit_status status)
{
    assert_result(status, VIT_OK);
}

static inline vit_status open_display(vit_display *display, const vit_hal *hal)
{
    return vit_open(display, &vit_panel_bcm2835, hal, NULL, 0);
}

static inline void fill(vit_display *display, int x, int y, int size, vit_color color)
{
    vit_set_color(display, color);
    vit_fill_rect(display, x, y, size, size);
}

#endif
