#include "touch.h"

static int16_t along(const vit_calibrated_axis *axis, vit_point reading)
{
    /* Unsigned, so that a stored calibration that was damaged cannot overflow. */
    const uint32_t sum = (uint32_t)axis->per_x * (uint32_t)reading.x +
                         (uint32_t)axis->per_y * (uint32_t)reading.y + (uint32_t)axis->offset;
    return (int16_t)(sum / VIT_CALIBRATION_ONE);
}

vit_point vit_apply_calibration(const vit_calibration *calibration, vit_point reading)
{
    return (vit_point){along(&calibration->x, reading), along(&calibration->y, reading)};
}

static int16_t within(int value, int length, bool mirrored)
{
    value = value < 0 ? 0 : value >= length ? length - 1 : value;
    return (int16_t)(mirrored ? length - 1 - value : value);
}

vit_status vit_read_touch(const vit_hal *hal, const vit_display *display, vit_contact *contact)
{
    const vit_touch_screen *screen = hal->touch;
    *contact = (vit_contact){0, 0, false};
    const vit_status status = screen ? screen->read(screen->context, contact) : VIT_ERR_NO_DEVICE;
    if (status != VIT_OK || !contact->down) {
        *contact = (vit_contact){0, 0, false};
        return status;
    }
    vit_point at = {contact->x, contact->y};
    if (screen->calibration) {
        at = vit_apply_calibration(screen->calibration, at);
    }
    if (display) {
        const vit_orientation turn = (vit_orientation)display->orientation;
        const bool sideways = turn == VIT_ROTATE_90 || turn == VIT_ROTATE_270;
        at = (vit_point){within(sideways ? at.y : at.x, vit_width(display), turn >= VIT_ROTATE_180),
                         within(sideways ? at.x : at.y, vit_height(display),
                                turn == VIT_ROTATE_90 || turn == VIT_ROTATE_180)};
    }
    contact->x = at.x;
    contact->y = at.y;
    return VIT_OK;
}
