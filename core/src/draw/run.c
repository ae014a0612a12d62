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
    /* It is sent from its top left end. `back` and `first` count from the pixel that came last. */
    const int order = run->step_x + run->step_y;
    int back = order > 0 ? run->count - 1 : 0, first = back;
    for (int left = run->count - 1; left >= 0 && display->status == VIT_OK; left--, back -= order) {
        const vit_pixel *pixel = &run->pixels[run->count - 1 - back];
        uint32_t pattern = vit_pattern_of(display, *pixel);
        for (size_t n = 0; n < size; n++, pattern >>= 8) {
            *to++ = (uint8_t)pattern;
        }
        if (left != 0 && (whole || pixel[order] == *pixel)) {
            continue;
        }
        const vit_rect area = {(int16_t)(run->x - first * run->step_x),
                               (int16_t)(run->y - first * run->step_y),
                               (int16_t)((first - back) * run->step_x + 1),
                               (int16_t)((first - back) * run->step_y + 1)};
        display->status =
            (int8_t)(whole ? driver->send(display, &area, bytes, (size_t)area.width * size)
                           : driver->direct->fill(display, &area, *pixel));
        first = back - order;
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
