/* Circles. A disc is the pixels with dx * dx + dy * dy <= r * r + r, which is all those less than
 * r + 1/2 from the centre. The circle is those of them with an edge on the outside. */
#include "paint.h"

uint32_t vit_root(uint32_t square)
{
    uint32_t root = 0;
    for (uint32_t bit = square >> 12 ? 0x8000 : 0x20; bit != 0; bit >>= 1) {
        if ((root | bit) * (root | bit) <= square) {
            root |= bit;
        }
    }
    return root;
}

/* How far the disc reaches sideways, `dy` rows from its centre. */
static int32_t reach(int32_t radius, int32_t dy)
{
    return (int32_t)vit_root((uint32_t)(radius * radius + radius - dy * dy));
}

VIT_INLINE void paint_rows(vit_display *display, const vit_box *shown, int32_t x, int32_t y,
                           int32_t radius, bool filled)
{
    for (int32_t row = shown->top; row <= shown->bottom; row++) {
        const vit_brush brush = display->pen | VIT_BRUSH_MARKED | (filled ? VIT_BRUSH_SHADED : 0);
        const int32_t dy = row < y ? y - row : row - y, outer = reach(radius, dy);
        int32_t left = x - outer;
        if (!filled && dy != radius) {
            const int32_t inner = vit_min(outer, reach(radius, dy + 1) + 1);
            vit_paint(display, brush, left, row, x - inner, row);
            left = x + inner;
        }
        vit_paint(display, brush, left, row, x + outer, row);
    }
}

/* The pixels at (+-dx, +-dy) from the centre, each once. VIT_OP_NONE stands for any format. */
VIT_TEMPLATE void plot_mirrored(vit_op op, const vit_canvas *canvas, int x, int y, int dx, int dy)
{
    if (op == VIT_OP_NONE) {
        for (int i = 0; i < 4; i++) {
            if ((dx != 0 || !(i & 1)) && (dy != 0 || !(i & 2))) {
                vit_plot(canvas, (unsigned)(i & 1 ? x - dx : x + dx),
                         (unsigned)(i & 2 ? y - dy : y + dy));
            }
        }
        return;
    }
    uint8_t *above = canvas->pixels + (size_t)((y - dy) >> VIT_PAGE_SHIFT) * canvas->stride + x;
    uint8_t *below = canvas->pixels + (size_t)((y + dy) >> VIT_PAGE_SHIFT) * canvas->stride + x;
    const unsigned above_bit = 1U << ((y - dy) & 7);
    const unsigned below_bit = op == VIT_OP_FLIP && dy == 0 ? 0 : 1U << ((y + dy) & 7);
    vit_apply(op, above + dx, above_bit);
    vit_apply(op, below + dx, below_bit);
    if (op != VIT_OP_FLIP || dx != 0) {
        vit_apply(op, above - dx, above_bit);
        vit_apply(op, below - dx, below_bit);
    }
}

/* `room` is r * r + r - near * near - far * far. */
VIT_TEMPLATE void walk_octants(vit_op op, const vit_canvas *canvas, int x, int y, int radius)
{
    int32_t room = radius;
    for (int near = 0, far = radius; near <= far;) {
        plot_mirrored(op, canvas, x, y, near, far);
        if (near != far) {
            plot_mirrored(op, canvas, x, y, far, near);
        }
        room -= 2 * near++ + 1;
        if (room < 0) {
            room += 2 * far-- - 1;
        }
    }
}

/* Columns at +-dx from the centre: a byte a page. */
VIT_TEMPLATE void fill_columns(vit_op op, const vit_canvas *canvas, int x, int y, int radius)
{
    const size_t stride = canvas->stride;
    int32_t room = radius;
    for (int dx = 0, dy = radius; dx <= radius; room -= 2 * dx++ + 1) {
        while (room < 0) {
            room += 2 * dy-- - 1;
        }
        const int top = y - dy, bottom = y + dy;
        uint8_t *at = canvas->pixels + (size_t)(top >> VIT_PAGE_SHIFT) * stride + x;
        const uint8_t *last = canvas->pixels + (size_t)(bottom >> VIT_PAGE_SHIFT) * stride + x;
        const unsigned mirrored = op == VIT_OP_FLIP && dx == 0 ? 0 : 0xFF;
        unsigned mask = 0xFFU << (top & 7);
        for (; at != last; at += stride, mask = 0xFF) {
            vit_apply(op, at + dx, mask);
            vit_apply(op, at - dx, mask & mirrored);
        }
        mask &= 0xFFU >> (7 - (bottom & 7));
        vit_apply(op, at + dx, mask);
        vit_apply(op, at - dx, mask & mirrored);
    }
}

/* For a circle that is wholly in view. Turning the display only moves its centre. */
VIT_APART void plot_circle(const vit_display *display, int x, int y, int radius)
{
    const vit_canvas canvas = vit_display_canvas(display, display->pen);
    const vit_box at = vit_turn(display, &(vit_box){x, y, x, y});
    if (display->format->page_shift) {
        VIT_FOR_OP(display->pen, walk_octants, &canvas, (int)at.left, (int)at.top, radius);
    } else {
        walk_octants(VIT_OP_NONE, &canvas, (int)at.left, (int)at.top, radius);
    }
}

VIT_APART void fill_disc_pages(const vit_display *display, int x, int y, int radius)
{
    const vit_canvas canvas = {.pixels = display->pixels, .stride = display->stride};
    const vit_box at = vit_turn(display, &(vit_box){x, y, x, y});
    VIT_FOR_OP(display->pen, fill_columns, &canvas, (int)at.left, (int)at.top, radius);
}

VIT_INLINE void paint_circle(vit_display *display, int32_t x, int32_t y, int32_t radius,
                             bool filled)
{
    if (radius < 0 || !vit_are_near(x, y)) {
        return;
    }
    radius = vit_min(radius, VIT_COORDINATE_MAX);
    vit_box shown = {x - radius, y - radius, x + radius, y + radius};
    const bool whole = VIT_FAST && display->pixels && vit_is_unclipped(display, &shown);
    if (!vit_touch(display, display->pen, &shown)) {
        return;
    }
    if (whole && !filled) {
        plot_circle(display, (int)x, (int)y, (int)radius);
    } else if (whole && display->format->page_shift && !display->paint_dithered) {
        fill_disc_pages(display, (int)x, (int)y, (int)radius);
    } else {
        paint_rows(display, &shown, x, y, radius, filled);
    }
}

void vit_draw_circle(vit_display *display, int x, int y, int radius)
{
    paint_circle(display, x, y, radius, false);
}

void vit_fill_circle(vit_display *display, int x, int y, int radius)
{
    paint_circle(display, x, y, radius, true);
}
