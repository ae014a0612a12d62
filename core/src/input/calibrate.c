/* Three-point calibration, and the screen that asks for it. */
#include "touch.h"

enum {
    SAMPLE_MS = 5,
    /* A touch is over when this many samples in a row find none. */
    LIFTED_SAMPLES = 8,
    MOST_SAMPLES = 1024,
    /* Twice the area of the readings' triangle: each side is then at least 256 steps long. */
    LEAST_AREA_LOG = 16
};

static int32_t rounded(int64_t dividend, int32_t divisor)
{
    const int32_t half = divisor / 2;
    return (int32_t)((dividend + ((dividend < 0) == (divisor < 0) ? half : -half)) / divisor);
}

/* Cramer's rule, with everything counted from the third point. */
static vit_calibrated_axis fit_axis(const vit_point at[3], int32_t area, int32_t first,
                                    int32_t second, int32_t third)
{
    const int64_t a = (int64_t)(first - third) * VIT_CALIBRATION_ONE;
    const int64_t b = (int64_t)(second - third) * VIT_CALIBRATION_ONE;
    vit_calibrated_axis axis;
    axis.per_x = rounded(a * (at[1].y - at[2].y) - b * (at[0].y - at[2].y), area);
    axis.per_y = rounded(b * (at[0].x - at[2].x) - a * (at[1].x - at[2].x), area);
    axis.offset = (int32_t)((int64_t)third * VIT_CALIBRATION_ONE + VIT_CALIBRATION_ONE / 2 -
                            (int64_t)axis.per_x * at[2].x - (int64_t)axis.per_y * at[2].y);
    return axis;
}

vit_status vit_fit_calibration(vit_calibration *calibration, const vit_point readings[3],
                               const vit_point pixels[3])
{
    const vit_point *at = readings;
    for (size_t i = 0; i < 3; i++) {
        if (((uint16_t)at[i].x | (uint16_t)at[i].y) >> 12 != 0) {
            return VIT_ERR_ARGUMENT;
        }
    }
    const int32_t area = (int32_t)(at[0].x - at[2].x) * (at[1].y - at[2].y) -
                         (int32_t)(at[1].x - at[2].x) * (at[0].y - at[2].y);
    if ((area < 0 ? -area : area) >> LEAST_AREA_LOG == 0) {
        return VIT_ERR_ARGUMENT;
    }
    calibration->x = fit_axis(at, area, pixels[0].x, pixels[1].x, pixels[2].x);
    calibration->y = fit_axis(at, area, pixels[0].y, pixels[1].y, pixels[2].y);
    return VIT_OK;
}

static void draw_cross(vit_display *display, void *context)
{
    const vit_point *at = context;
    vit_set_orientation(display, VIT_ROTATE_0);
    vit_set_mode(display, VIT_MODE_SET);
    vit_clear(display);
    vit_set_color(display, vit_ink(display));
    vit_fill_rect(display, at->x - 7, at->y, 15, 1);
    vit_fill_rect(display, at->x, at->y - 7, 1, 15);
}

/* The mean reading of the next touch that begins after the call. */
static vit_status await_tap(const vit_hal *hal, uint32_t timeout_ms, vit_point *reading)
{
    int32_t sum_x = 0, sum_y = 0, count = 0;
    bool was_clear = false;
    for (unsigned lifted = 0; count == 0 || lifted < LIFTED_SAMPLES;) {
        vit_contact contact = {0, 0, false};
        const vit_status status = hal->touch->read(hal->touch->context, &contact);
        if (status != VIT_OK || timeout_ms < SAMPLE_MS) {
            return status != VIT_OK ? status : VIT_ERR_TIMEOUT;
        }
        lifted = contact.down ? 0 : lifted + 1;
        was_clear |= !contact.down;
        if (contact.down && was_clear && count < MOST_SAMPLES) {
            sum_x += contact.x;
            sum_y += contact.y;
            count++;
        }
        hal->time.delay_us(hal->time.context, SAMPLE_MS * 1000U);
        timeout_ms -= SAMPLE_MS;
    }
    *reading = (vit_point){(int16_t)(sum_x / count), (int16_t)(sum_y / count)};
    return VIT_OK;
}

static bool is_near(int a, int b, int tolerance)
{
    return a >= b - tolerance && a <= b + tolerance;
}

vit_status vit_calibrate_touch(const vit_hal *hal, vit_display *display, uint32_t timeout_ms)
{
    if (!hal->touch || !hal->touch->calibration) {
        return hal->touch ? VIT_ERR_UNSUPPORTED : VIT_ERR_NO_DEVICE;
    }
    const bool sideways = display->orientation & 1;
    const int width = sideways ? vit_height(display) : vit_width(display);
    const int height = sideways ? vit_width(display) : vit_height(display);
    const int16_t left = (int16_t)(width / 8), right = (int16_t)(width - 1 - left);
    const int16_t top = (int16_t)(height / 8), bottom = (int16_t)(height - 1 - top);
    vit_point crosses[] = {{left, top}, {right, top}, {right, bottom}, {left, bottom}};
    vit_point readings[VIT_COUNT(crosses)];
    for (size_t i = 0; i < VIT_COUNT(crosses); i++) {
        vit_status status = vit_render(display, draw_cross, &crosses[i]);
        if (status == VIT_OK) {
            status = await_tap(hal, timeout_ms, &readings[i]);
        }
        if (status != VIT_OK) {
            return status;
        }
    }
    vit_calibration fitted;
    if (vit_fit_calibration(&fitted, readings, crosses) != VIT_OK) {
        return VIT_ERR_REFUSED;
    }
    const vit_point check = vit_apply_calibration(&fitted, readings[3]);
    if (!is_near(check.x, left, width / 12) || !is_near(check.y, bottom, height / 12)) {
        return VIT_ERR_REFUSED;
    }
    *hal->touch->calibration = fitted;
    return VIT_OK;
}
