/* The driver for the XPT2046 resistive touch controller, and the compatible ADS7846 and TSC2046. It
 * uses SPI mode 0 at up to 2 MHz, with its own chip select. */
#ifndef VITRINE_XPT2046_H
#define VITRINE_XPT2046_H

#include <vitrine/hal.h>

VIT_BEGIN_DECLS

/* A touch controller. Use designated initialisers. Only `exchange` is required. */
typedef struct vit_xpt2046 {
    void *context;
    /* Selects the chip, sends the bytes, replaces each with the one received, and deselects it. */
    vit_status (*exchange)(void *context, uint8_t *bytes, size_t count);
    /* Returns whether PENIRQ is low. If you provide this, the bus is not used while the screen is
     * untouched. */
    bool (*pen_down)(void *context);
    /* The largest touch resistance to accept, as a multiple of the X plate's resistance. The
     * default is 8. Increase it to accept lighter touches. */
    uint8_t resistance_limit;
    /* If this is left zero, readings from 200 to 3900 span the panel, with X across and Y down. */
    vit_calibration calibration;
} vit_xpt2046;

/* Returns a touch screen for the HAL, for a panel of that size. `chip` must stay valid while it is
 * used. Reading it returns VIT_ERR_NO_DEVICE if MISO stays high. */
vit_touch_screen vit_xpt2046_touch(vit_xpt2046 *chip, int width, int height);

VIT_END_DECLS

#endif
