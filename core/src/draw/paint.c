/* Beginning a shape, and the shapes that are boxes. */
#include "paint.h"
#include "checks.h"

bool vit_touch(vit_display *display, vit_box *bounds, vit_box *at)
{
    VIT_INDEXED(display);
    VIT_INDEXED(bounds);
    if (!vit_clip(display, bounds) || display->pen.kernels == VIT_NO_KERNELS) {
        return false;
    }
    if (display->strip_top < 0) {
        vit_check_has_strip(display);
        vit_latch(display, VIT_ERR_UNSUPPORTED);
        return false;
    }
    const vit_box shown = *bounds;
    VIT_INDEXED(at);
    vit_turn(display, &shown, at);
    VIT_INDEXED(at);
    vit_mark(display, at);
    return true;
}

vit_pixel vit_pen_pixel(const vit_display *display)
{
    /* A new pen has every bit of VIT_WHITE set, whatever the format. */
    const vit_pixel top = VIT_WHITE >> (24 - vit_lower(display->format->bits, 24));
    return display->pen.mode == VIT_MODE_CLEAR ? 0 : display->pen.pixel & top;
}

void vit_fill_direct(vit_display *display, const vit_box *at)
{
    if (vit_direct_allows(display)) {
        const vit_rect area = vit_rect_of(at);
        const vit_surface *surface = display->panel->driver->direct;
        display->status = (int8_t)surface->fill(display, &area, vit_pen_pixel(display));
    }
}

void vit_paint(vit_display *display, vit_box *box, vit_shading shading)
{
    vit_box at;
    if (vit_touch(display, box, &at)) {
        VIT_INDEXED(display);
        vit_shade(display, &at, shading);
    }
}

void vit_place_cursor(const vit_display *display, const vit_box *at, vit_cursor *cursor)
{
    vit_heading right = {1, 1, false};
    if (display->turning) {
        display->turning->heading(display, &right);
    }
    cursor->x = right.step_x < 0 ? at->right : at->left;
    cursor->y = right.step_y < 0 ? at->bottom : at->top;
    cursor->right_x = right.vertical ? 0 : right.step_x;
    cursor->right_y = right.vertical ? right.step_y : 0;
    cursor->down_x = right.step_x - cursor->right_x;
    cursor->down_y = right.step_y - cursor->right_y;
}

void vit_fill_rect(vit_display *display, int x, int y, int width, int height)
{
    vit_box at;
    if (width > 0 && height > 0 &&
        vit_touch(display, &(vit_box){x, y, vit_plus(x, width - 1), vit_plus(y, height - 1)},
                  &at)) {
        vit_shade(display, &at, VIT_SHADED);
    }
}

void vit_draw_rect(vit_display *display, int x, int y, int width, int height)
{
    if (width <= 0 || height <= 0) {
        return;
    }
    const int right = vit_plus(x, width - 1), bottom = vit_plus(y, height - 1);
    if (width <= 2 || height <= 2 || bottom == y) {
        vit_paint(display, &(vit_box){x, y, right, bottom}, VIT_SOLID);
        return;
    }
    vit_paint(display, &(vit_box){x, y, right, y}, VIT_SOLID);
    vit_paint(display, &(vit_box){x, y + 1, x, bottom - 1}, VIT_SOLID);
    vit_paint(display, &(vit_box){right, y + 1, right, bottom - 1}, VIT_SOLID);
    vit_paint(display, &(vit_box){x, bottom, right, bottom}, VIT_SOLID);
}
