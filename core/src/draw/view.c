/* Which part of the panel the app sees: origin and clip. */
#include "turn.h"

int vit_width(const vit_display *display)
{
    return display->orientation & 1 ? display->height : display->width;
}

int vit_height(const vit_display *display)
{
    return display->orientation & 1 ? display->width : display->height;
}

/* Narrows the clip. An empty one is kept small, so that moving the origin cannot overflow it. */
static void cut_clip(vit_display *display, vit_box box)
{
    if (!vit_clip(display, &box)) {
        box.left = -display->origin_x;
        box.top = -display->origin_y;
        box.right = box.left - 1;
        box.bottom = box.top - 1;
    }
    display->clip_left = box.left;
    display->clip_top = box.top;
    display->clip_right = box.right;
    display->clip_bottom = box.bottom;
    vit_view_changed(display);
}

void vit_clip_to_window(vit_display *display)
{
    const vit_rect *window = display->window;
    if (!window) {
        vit_view_changed(display);
        return;
    }
    const int x = vit_mirrors_x(display) ? display->width - window->x - window->width : window->x;
    const int y = vit_mirrors_y(display) ? display->height - window->y - window->height : window->y;
    vit_box box = {x, y, x + window->width - 1, y + window->height - 1};
    if (display->orientation & 1) {
        box = (vit_box){box.top, box.left, box.bottom, box.right};
    }
    cut_clip(display, (vit_box){box.left - display->origin_x, box.top - display->origin_y,
                                box.right - display->origin_x, box.bottom - display->origin_y});
}

void vit_reset_clip(vit_display *display)
{
    display->clip_left = -display->origin_x;
    display->clip_top = -display->origin_y;
    display->clip_right = vit_width(display) - 1 - display->origin_x;
    display->clip_bottom = vit_height(display) - 1 - display->origin_y;
    vit_clip_to_window(display);
}

static vit_box box_of(int x, int y, int width, int height)
{
    if (width <= 0 || height <= 0) {
        return (vit_box){0, 0, -1, -1};
    }
    return (vit_box){x, y, vit_plus(x, width - 1), vit_plus(y, height - 1)};
}

void vit_set_clip(vit_display *display, int x, int y, int width, int height)
{
    vit_reset_clip(display);
    cut_clip(display, box_of(x, y, width, height));
}

bool vit_is_visible(const vit_display *display, int x, int y, int width, int height)
{
    vit_box box = box_of(x, y, width, height);
    return vit_clip(display, &box);
}

void vit_set_origin(vit_display *display, int x, int y)
{
    const int move_x = (int)vit_limit(x, VIT_ORIGIN_MAX) - display->origin_x;
    const int move_y = (int)vit_limit(y, VIT_ORIGIN_MAX) - display->origin_y;
    display->origin_x += move_x;
    display->origin_y += move_y;
    display->clip_left -= move_x;
    display->clip_right -= move_x;
    display->clip_top -= move_y;
    display->clip_bottom -= move_y;
    vit_view_changed(display);
}
