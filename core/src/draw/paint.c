/* Beginning a shape, and the shapes that are boxes. */
#include "paint.h"
#include "checks.h"
#include "turn.h"

/* Clips one axis, and gives the ends of what shows, moved by `shift`. False if nothing does. */
VIT_INLINE bool clip_extent(vit_extent *extent, int low, int high, const int *shift, int *first,
                            int *last)
{
    if (low < extent->start) {
        low = extent->start;
    }
    const unsigned hidden = (unsigned)low - (unsigned)extent->start;
    unsigned span = (unsigned)high - (unsigned)low, rest = extent->reach;
    extent->hidden = hidden;
    if (low > high || hidden > rest) {
        return false;
    }
    VIT_HIDE(rest);
    rest -= hidden;
    if (span > rest) {
        span = rest;
    }
    extent->span = span;
    *first = low + *shift;
    *last = *first + (int)span;
    return true;
}

void vit_place(const vit_display *display, vit_box *box)
{
    const int x = display->origin_x, y = display->origin_y - display->strip_top;
    *box = (vit_box){box->left + x, box->top + y, box->right + x, box->bottom + y};
    if (display->turning) {
        display->turning->box(display, box);
    }
}

/* The first and the last tile that a range of pixels is in. */
VIT_INLINE void find_tiles(unsigned *first, unsigned *last, vit_byte shift)
{
    do {
        *first >>= VIT_IS_8_BIT ? 1 : shift;
        *last >>= VIT_IS_8_BIT ? 1 : shift;
    } while (VIT_IS_8_BIT && --shift != 0);
}

void vit_mark(vit_display *display, const vit_box *at)
{
    unsigned left = (unsigned)at->left, right = (unsigned)at->right;
    find_tiles(&left, &right, display->tile_shift_x);
    const unsigned tiles = 2 * vit_wide_bit((vit_byte)right) - vit_wide_bit((vit_byte)left);
    unsigned top = (unsigned)at->top, bottom = (unsigned)at->bottom;
    find_tiles(&top, &bottom, display->tile_shift_y);
    int_fast8_t more = (int_fast8_t)(bottom - top);
    uint16_t *dirty = display->dirty + top;
    do {
        VIT_HIDE(more);
        *dirty++ |= (uint16_t)tiles;
    } while (--more >= 0);
}

bool vit_begin_shape(vit_display *display, vit_bounds *bounds)
{
    VIT_INDEXED(display);
    vit_box *at = &bounds->at;
    if (!clip_extent(&bounds->y, display->clip_top, display->clip_bottom, &display->origin_y,
                     &at->top, &at->bottom) ||
        !clip_extent(&bounds->x, display->clip_left, display->clip_right, &display->origin_x,
                     &at->left, &at->right) ||
        display->pen.kernels == VIT_NO_KERNELS) {
        return false;
    }
    const int strip_top = display->strip_top;
    if (strip_top < 0) {
        vit_check_has_strip(display);
        vit_latch(display, VIT_ERR_UNSUPPORTED);
        return false;
    }
    at->top -= strip_top;
    VIT_INDEXED(at);
    at->bottom -= strip_top;
    if (display->turning) {
        display->turning->box(display, at);
    }
    vit_mark(display, at);
    return true;
}

bool vit_begin_box(vit_display *display, vit_bounds *bounds, const vit_box *box)
{
    const vit_box whole = *box;
    vit_set_bounds(bounds, whole.left, whole.top, (unsigned)whole.right - (unsigned)whole.left,
                   (unsigned)whole.bottom - (unsigned)whole.top);
    return whole.left <= whole.right && whole.top <= whole.bottom &&
           vit_begin_shape(display, bounds);
}

void vit_paint(vit_display *display, const vit_box *box, vit_shading shading)
{
    vit_bounds bounds;
    if (vit_begin_box(display, &bounds, box)) {
        vit_shade(display, &bounds.at, shading);
    }
}

void vit_place_cursor(const vit_display *display, const vit_box *at, vit_cursor *cursor)
{
    *cursor = (vit_cursor){at->left, at->top, 1, 0, 0, 1};
    if (display->turning) {
        display->turning->cursor(display, at, cursor);
    }
}

void vit_find_steps(const vit_display *display, const vit_box *at, vit_steps *steps)
{
    vit_cursor corner;
    vit_place_cursor(display, at, &corner);
    *steps = (vit_steps){vit_position(display, corner.x, corner.y),
                         vit_position(display, corner.right_x, corner.right_y),
                         vit_position(display, corner.down_x, corner.down_y)};
}

void vit_fill_rect(vit_display *display, int x, int y, int width, int height)
{
    if (width <= 0 || height <= 0) {
        return;
    }
    vit_bounds bounds;
    vit_set_bounds(&bounds, x, y, (unsigned)width - 1, (unsigned)height - 1);
    if (vit_begin_shape(display, &bounds)) {
        VIT_INDEXED(display);
        vit_shade(display, &bounds.at, VIT_SHADED);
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
