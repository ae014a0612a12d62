#include "run.h"

/* The run goes as it is if the driver's `send` takes a few pixels from anywhere, with no flush to
 * finish, and as fills of one colour if not. */
void vit_send_run(vit_display *display, vit_run *run)
{
    if (run->count == 0) {
        return;
    }
    const vit_driver *driver = display->panel->driver;
    const size_t size = vit_bits_of(display) / 8U;
    const bool whole = driver->send && !driver->present && vit_bits_of(display) % 8 == 0;
    uint8_t bytes[VIT_RUN_PIXELS * 4], *to = bytes;
    /* It is sent from its top left end. */
    const int order = run->step_x + run->step_y, back = order > 0 ? run->count - 1 : 0;
    const int right = run->step_x * order, down = run->step_y * order;
    const vit_pixel *pixel = run->pixels + (run->count - 1 - back);
    vit_rect area = {(int16_t)(run->x - back * right), (int16_t)(run->y - back * down), 1, 1};
    for (; run->count-- != 0 && display->status == VIT_OK; pixel += run->count != 0 ? order : 0) {
        uint32_t pattern = vit_pattern_of(display, *pixel);
        for (size_t n = 0; n < size; n++, pattern >>= 8) {
            *to++ = (uint8_t)pattern;
        }
        if (run->count != 0 && (whole || pixel[order] == *pixel)) {
            area.width = (int16_t)(area.width + right);
            area.height = (int16_t)(area.height + down);
            continue;
        }
        display->status =
            (int8_t)(whole ? driver->send(display, &area, bytes, (size_t)area.width * size)
                           : driver->direct->fill(display, &area, *pixel));
        area = (vit_rect){(int16_t)(area.x + area.width * right),
                          (int16_t)(area.y + area.height * down), 1, 1};
    }
    run->count = 0;
}

void vit_add_to_run(vit_display *display, vit_run *run, int x, int y, vit_pixel pixel)
{
    if (run->count != 0) {
        const int step_x = x - run->x, step_y = y - run->y;
        if (run->count == 1 && (step_x == 0 || step_y == 0) && ((step_x + step_y + 1) & ~2) == 0) {
            run->step_x = step_x;
            run->step_y = step_y;
        } else if (run->count == VIT_RUN_PIXELS || step_x != run->step_x || step_y != run->step_y) {
            vit_send_run(display, run);
        }
    }
    if (run->count == 0) {
        run->step_x = 1;
        run->step_y = 0;
    }
    run->x = x;
    run->y = y;
    run->pixels[run->count++] = pixel;
}
