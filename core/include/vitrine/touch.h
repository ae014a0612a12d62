/* Reading and calibrating a touch screen. <vitrine/events.h> makes events of it. */
#ifndef VITRINE_TOUCH_H
#define VITRINE_TOUCH_H

#include <vitrine/draw.h>

VIT_BEGIN_DECLS

/* Reads the touch screen and applies its calibration. With a display, the point is in that
 * display's current orientation, and never outside it. With NULL, it is in the panel's own pixels.
 * It returns VIT_ERR_NO_DEVICE if the board has no touch screen. After any error, the contact is
 * not down. */
vit_status vit_read_touch(const vit_hal *hal, const vit_display *display, vit_contact *contact);

/* Works out the calibration that takes three readings of 12 bits to three pixels of the panel. It
 * covers swapped, mirrored and skewed axes. VIT_ERR_ARGUMENT, with the calibration unchanged, if
 * the readings are too nearly in line. */
vit_status vit_fit_calibration(vit_calibration *calibration, const vit_point readings[3],
                               const vit_point pixels[3]);

/* Shows four crosses, one after another, for the user to touch. Three give the calibration, and the
 * fourth checks it. On success it replaces the HAL's calibration, which the app may then store.
 *
 * It returns VIT_ERR_TIMEOUT if a cross is not touched and let go within timeout_ms,
 * VIT_ERR_REFUSED if the touches disagree, and VIT_ERR_UNSUPPORTED for a screen that needs no
 * calibration. */
vit_status vit_calibrate_touch(const vit_hal *hal, vit_display *display, uint32_t timeout_ms);

VIT_END_DECLS

#endif
