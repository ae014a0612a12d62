#include "run.h"

static vit_pixel pixel_at(const vit_run *run, int i)
{
    return run->pixels[run->backwards ? run->count - 1 - i : i];
}

/* The run goes as it is if the driver's `send` takes a few pixels from anywhere, with no flush to
 * finish, and as fills of one colour if not. */
void vit_send_run(vit_display *display, vit_run *run)
{
    const vit_driver *driver = display->panel->driver;
    const size_t size = display->format->bits / 8U;
    const bool whole = driver->send && !driver->present && display->format->bits % 8 == 0;
    uint8_t bytes[VIT_RUN_PIXELS * 4], *to = bytes;
    for (int first = 0, last = 0; last < run->count && display->status == VIT_OK; last++) {
        const vit_pixel pixel = pixel_at(run, last);
        uint32_t pattern = vit_pattern(display->format, pixel);
        for (size_t n = 0; n < size; n++, pattern >>= 8) {
            *to++ = (uint8_t)pattern;
        }
        if (last + 1 != run->count && (whole || pixel_at(run, last + 1) == pixel)) {
            continue;
        }
        const vit_box *at = &run->at;
        const vit_rect area =
            vit_rect_of(at->top == at->bottom
                            ? &(vit_box){at->left + first, at->top, at->left + last, at->top}
                            : &(vit_box){at->left, at->top + first, at->left, at->top + last});
        display->status =
            (int8_t)(whole ? driver->send(display, &area, bytes, (size_t)area.width * size)
                           : driver->direct->fill(display, &area, pixel));
        first = last + 1;
    }
    run->count = 0;
}

/* Grows the run's box by a pixel at the end that it has been growing from. */
static bool extend(vit_run *run, int x, int y)
{
    const vit_box at = {vit_lower(run->at.left, x), vit_lower(run->at.top, y),
                        vit_higher(run->at.right, x), vit_higher(run->at.bottom, y)};
    const int across = at.right - at.left, down = at.bottom - at.top;
    const bool backwards = x < run->at.left || y < run->at.top;
    if ((across != 0 && down != 0) || across + down != run->count ||
        (run->count > 1 && backwards != run->backwards)) {
        return false;
    }
    run->at = at;
    run->backwards = backwards;
    return true;
}

void vit_add_to_run(vit_display *display, vit_run *run, int x, int y, vit_pixel pixel)
{
    if (run->count == 0 || run->count == VIT_RUN_PIXELS || !extend(run, x, y)) {
        vit_send_run(display, run);
        run->at = (vit_box){x, y, x, y};
        run->backwards = false;
    }
    run->pixels[run->count++] = pixel;
}
