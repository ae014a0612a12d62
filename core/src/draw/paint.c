#include "paint.h"
#include "checks.h"

/* Clips `box`, puts it in the panel's coordinates in `at`, and marks it dirty. */
VIT_TEMPLATE bool locate(vit_display *display, vit_brush brush, vit_box *box, vit_box *at)
{
    if (brush & VIT_BRUSH_NONE || !vit_clip(display, box)) {
        return false;
    }
    if (display->strip_top < 0) {
        vit_check_has_strip(display);
        vit_latch(display, VIT_ERR_UNSUPPORTED);
        return false;
    }
    *at = vit_turn(display, box);
    if (!(brush & VIT_BRUSH_MARKED)) {
        vit_mark(display, at);
    }
    return true;
}

/* Returns whether any of the box shows. */
VIT_TEMPLATE bool paint(vit_display *display, vit_brush brush, vit_box *box)
{
    vit_box at;
    if (!locate(display, brush, box, &at)) {
        return false;
    }
    if (brush & VIT_BRUSH_DRY) {
        return true;
    }
    const vit_rect area = vit_rect_of(&at);
    if (display->paint_dithered &&
        (brush & (VIT_BRUSH_SHADED | VIT_BRUSH_PAPER)) == VIT_BRUSH_SHADED) {
        display->paint_dithered(display, brush, &area);
    } else if (display->pixels) {
        display->format->fill(display, brush, &area);
    } else if (vit_direct_allows(display, brush)) {
        const vit_surface *surface = display->panel->driver->direct;
        display->status = (int8_t)surface->fill(display, &area, vit_brush_pixel(brush));
    }
    return true;
}

bool vit_touch(vit_display *display, vit_brush brush, vit_box *bounds)
{
    return paint(display, brush | VIT_BRUSH_DRY, bounds);
}

void vit_paint(vit_display *display, vit_brush brush, int32_t left, int32_t top, int32_t right,
               int32_t bottom)
{
    paint(display, brush, &(vit_box){left, top, right, bottom});
}

vit_cursor vit_cursor_at(const vit_display *display, int32_t x, int32_t y)
{
    const vit_box at = vit_turn(display, &(vit_box){x, y, x, y});
    const int step_x = vit_mirrors_x(display) ? -1 : 1, step_y = vit_mirrors_y(display) ? -1 : 1;
    if (display->orientation & 1) {
        return (vit_cursor){(int)at.left, (int)at.top, 0, step_y, step_x, 0};
    }
    return (vit_cursor){(int)at.left, (int)at.top, step_x, 0, 0, step_y};
}

VIT_APART void draw_any_pixel(vit_display *display, int x, int y)
{
    vit_box at;
    if (!VIT_FAST || !display->pixels) {
        vit_paint(display, display->pen, x, y, x, y);
    } else if (locate(display, display->pen, &(vit_box){x, y, x, y}, &at)) {
        const vit_canvas canvas = vit_display_canvas(display, display->pen);
        vit_plot(&canvas, (unsigned)at.left, (unsigned)at.top);
    }
}

void vit_draw_pixel(vit_display *display, int x, int y)
{
    const unsigned column = (unsigned)x, row = (unsigned)y;
    if (!VIT_FAST || column >= display->quick_width || row > (uint16_t)display->clip_bottom) {
        draw_any_pixel(display, x, y);
        return;
    }
    const unsigned page = row >> VIT_PAGE_SHIFT;
    display->dirty[page] |= (uint16_t)(1U << (column >> VIT_PAGE_SHIFT));
    uint8_t *at = display->pixels + (page * display->stride + column);
    const unsigned bit = 1U << (row & 7);
    if (display->quick_op == VIT_OP_SET) {
        *at = (uint8_t)(*at | bit);
    } else {
        vit_apply(display->quick_op, at, bit);
    }
}

vit_color vit_get_pixel(const vit_display *display, int x, int y)
{
    vit_box box = {x, y, x, y};
    if (!display->pixels || display->strip_top == VIT_NO_STRIP || !vit_clip(display, &box)) {
        return VIT_TRANSPARENT;
    }
    const vit_cursor at = vit_cursor_at(display, x, y);
    vit_pixel pixel = vit_format_get(display->format, display->pixels, display->stride, at.x, at.y);
    return vit_format_color(display->format, pixel) ^ vit_paper(display);
}

void vit_fill_rect(vit_display *display, int x, int y, int width, int height)
{
    if (width <= 0 || height <= 0) {
        return;
    }
    paint(display, display->pen | VIT_BRUSH_SHADED,
          &(vit_box){x, y, vit_last(x, width), vit_last(y, height)});
}

void vit_draw_rect(vit_display *display, int x, int y, int width, int height)
{
    if (width <= 0 || height <= 0) {
        return;
    }
    const int32_t right = vit_last(x, width), bottom = vit_last(y, height);
    if (width <= 2 || height <= 2 || bottom == y) {
        vit_paint(display, display->pen, x, y, right, bottom);
        return;
    }
    vit_paint(display, display->pen, x, y, right, y);
    vit_paint(display, display->pen, x, (int32_t)y + 1, x, bottom - 1);
    vit_paint(display, display->pen, right, (int32_t)y + 1, right, bottom - 1);
    vit_paint(display, display->pen, x, bottom, right, bottom);
}

void vit_clear(vit_display *display)
{
    vit_paint(display, VIT_BRUSH_PAPER, display->clip_left, display->clip_top, display->clip_right,
              display->clip_bottom);
}

void vit_clear_to(vit_display *display, vit_color color)
{
    const uint8_t shade = display->shade;
    display->shade = vit_luma(color ^ vit_paper(display));
    vit_paint(display, vit_brush_of(display, color) | VIT_BRUSH_SHADED, display->clip_left,
              display->clip_top, display->clip_right, display->clip_bottom);
    display->shade = shade;
}
