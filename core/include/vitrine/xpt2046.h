/* The XPT2046 controller of most resistive touch screens, and the ADS7846 and TSC2046 that it
 * copies. It is on SPI mode 0 at up to 2 MHz, with a chip select of its own. */
#ifndef VITRINE_XPT2046_H
#define VITRINE_XPT2046_H

#include <vitrine/hal.h>

VIT_BEGIN_DECLS

/* Use designated initialisers. Only `exchange` is needed. */
typedef struct vit_xpt2046 {
    void *context;
    /* Selects the chip, sends the bytes, replaces each with the one received, and deselects it. */
    vit_status (*exchange)(void *context, uint8_t *bytes, size_t count);
    /* Whether PENIRQ is low. With it, the bus is left alone while nothing touches the screen. */
    bool (*pen_down)(void *context);
    /* A touch counts while its resistance is at most this many times the X plate's; 8 if left 0.
     * Raise it for lighter touches. */
    uint8_t resistance_limit;
    /* If left 0, readings from 200 to 3900 span the panel, with X across and Y down. */
    vit_calibration calibration;
} vit_xpt2046;

/* Returns a touch screen for the HAL, for a panel of that size. `chip` must stay valid while it is
 * used. Reading it returns VIT_ERR_NO_DEVICE if MISO stays high. */
vit_touch_screen vit_xpt2046_touch(vit_xpt2046 *chip, int width, int height);

VIT_END_DECLS

#endif
