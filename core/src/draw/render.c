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
    display->background = saved->background;
    display->turning = saved->turning;
    display->dithering = saved->dithering;
    /* A second strip may be aligned differently. */
    vit_prepare_pen(display);
}

/* Waits for the last strip, which may be in flight even after a failure. */
static vit_status end_strips(vit_display *display, const vit_rect *area, vit_status status)
{
    const vit_driver *driver = display->panel->driver;
    const vit_async *async = display->hal ? display->hal->async : NULL;
    const vit_status waited = async ? async->wait(async->context) : VIT_OK;
    status = status == VIT_OK ? waited : status;
    if (status == VIT_OK && driver->present) {
        status = driver->present(display, area);
    }
    if (status != VIT_OK) {
        display->shadow_is_stale = true;
    }
    return status;
}

void vit_set_background(vit_display *display, vit_color color)
{
    display->background = vit_pixel_of(display, color);
}

typedef void (*draw_function)(vit_display *display, void *context);

/* `area` is in the panel's coordinates, starts on a byte and covers whole pages. */
static vit_status render(vit_display *display, const vit_rect *area, draw_function draw,
                         void *context)
{
    if (vit_is_closed(display)) {
        return (vit_status)display->status;
    }
    if (display->window) {
        return VIT_ERR_UNSUPPORTED;
    }
    const vit_driver *driver = display->panel->driver;
    const vit_display saved = *display;
    const bool strips = vit_memory_strategy(display) == VIT_MEMORY_STRIP;
    const int bottom = area->y + area->height;
    vit_status status = VIT_OK;
    vit_rect window = *area;
    display->window = &window;
    for (; status == VIT_OK && window.y < bottom; window.y = (int16_t)(window.y + window.height)) {
        window.height = (int16_t)vit_lower(display->strip_rows, bottom - window.y);
        display->strip_top = strips ? window.y : 0;
        vit_reset_clip(display);
        vit_clear_with(display, saved.background);
        restore_state(display, &saved);
        vit_clip_to_window(display);
        draw(display, context);
        if (strips) {
            const size_t offset = vit_offset_of(display, &(vit_rect){.x = window.x});
            status = (display->send_changes ? display->send_changes : driver->send)(
                display, &window, display->pixels + offset, display->stride);
        }
    }
    display->window = NULL;
    display->strip_top = saved.strip_top;
    restore_state(display, &saved);

    if (strips) {
        vit_latch(display, end_strips(display, area, status));
    }
    return vit_flush(display);
}

vit_status vit_render(vit_display *display, draw_function draw, void *context)
{
    return render(display, &(vit_rect){0, 0, (int16_t)display->width, (int16_t)display->height},
                  draw, context);
}

vit_status vit_render_area(vit_display *display, int x, int y, int width, int height,
                           draw_function draw, void *context)
{
    vit_display view = *display;
    view.strip_top = 0;
    vit_set_clip(&view, x, y, width, height);
    if (view.clip_left > view.clip_right) {
        return vit_flush(display);
    }
    vit_box box = {view.clip_left, view.clip_top, view.clip_right, view.clip_bottom};
    vit_place(&view, &box);
    const int columns =
        (vit_byte_columns(display->format) - 1) | display->panel->driver->column_mask;
    const int rows = (1 << display->format->page_shift) - 1;
    box = (vit_box){box.left & ~columns, box.top & ~rows,
                    vit_lower(box.right | columns, display->width - 1),
                    vit_lower(box.bottom | rows, display->height - 1)};
    const vit_rect area = vit_rect_of(&box);
    return render(display, &area, draw, context);
}
