/* A frame in any memory strategy. */
#include "paint.h"

/* Puts back all that the vit_set_ functions of <vitrine/draw.h> change. */
static void restore_state(vit_display *display, const vit_display *saved)
{
    display->orientation = saved->orientation;
    display->origin_x = saved->origin_x;
    display->origin_y = saved->origin_y;
    display->clip_left = saved->clip_left;
    display->clip_top = saved->clip_top;
    display->clip_right = saved->clip_right;
    display->clip_bottom = saved->clip_bottom;
    display->pen = saved->pen;
    display->shade = saved->shade;
    display->paint_dithered = saved->paint_dithered;
    vit_refresh_quick_op(display);
}

static vit_status send_strip(vit_display *display)
{
    const int32_t rows = vit_min(display->strip_rows, display->height - display->strip_top);
    const vit_rect area = {0, display->strip_top, display->width, (int16_t)rows};
    return display->panel->driver->send(display, &area, display->pixels, display->stride);
}

vit_status vit_render(vit_display *display, void (*draw)(vit_display *display, void *context),
                      void *context)
{
    if (vit_is_closed(display)) {
        return (vit_status)display->status;
    }
    const vit_display saved = *display;
    const bool strips = vit_memory_strategy(display) == VIT_MEMORY_STRIP;
    if (strips && display->strip_top != VIT_NO_STRIP) {
        return VIT_ERR_UNSUPPORTED;
    }

    vit_status status = VIT_OK;
    for (int top = 0; status == VIT_OK && top < display->height; top += display->strip_rows) {
        display->strip_top = (int16_t)top;
        vit_reset_clip(display);
        vit_clear(display);
        restore_state(display, &saved);
        vit_clip_to_strip(display);
        draw(display, context);
        status = strips ? send_strip(display) : VIT_OK;
    }
    display->strip_top = saved.strip_top;
    restore_state(display, &saved);

    const vit_driver *driver = display->panel->driver;
    if (strips && status == VIT_OK && driver->present) {
        status = driver->present(display, &(vit_rect){0, 0, display->width, display->height});
    }
    vit_latch(display, status);
    return vit_flush(display);
}
