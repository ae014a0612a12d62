/* These functions read and calibrate a touch screen. To get touch events, use
 * <vitrine/events.h>. */
#ifndef VITRINE_TOUCH_H
#define VITRINE_TOUCH_H

#include <vitrine/draw.h>

VIT_BEGIN_DECLS

/* Reads the touch screen and applies its calibration. The position is in the display's current
 * orientation and is clamped to its size. If `display` is NULL, it is in the panel's native pixels.
 * It returns VIT_ERR_NO_DEVICE if the board has no touch screen. After any error, `contact->down`
 * is false. */
vit_status vit_read_touch(const vit_hal *hal, const vit_display *display, vit_contact *contact);

/* Calculates the calibration that maps three 12-bit readings to three pixels. It handles swapped,
 * mirrored and skewed axes. If the readings are nearly collinear, it returns VIT_ERR_ARGUMENT and
 * leaves the calibration unchanged. */
vit_status vit_fit_calibration(vit_calibration *calibration, const vit_point readings[3],
                               const vit_point pixels[3]);

/* Shows four crosses in sequence for the user to touch. The first three give the calibration, and
 * the fourth checks it. On success it replaces the HAL's calibration, which the app can then save.
 *
 * It returns VIT_ERR_TIMEOUT if a cross is not touched and released within `timeout_ms`,
 * VIT_ERR_REFUSED if the touches are inconsistent, and VIT_ERR_UNSUPPORTED if the screen needs no
 * calibration. */
vit_status vit_calibrate_touch(const vit_hal *hal, vit_display *display, uint32_t timeout_ms);

VIT_END_DECLS

#endif
