/* Single pixels. */
#include "turn.h"

/* An AVR is quick only with bytes for coordinates, and tiles of 8 by 8. */
#define HAS_BYTE_PAGES(display) (VIT_IS_8_BIT && vit_uses(display, VIT_PAGES))

/* The area from (0, 0) in which the app's coordinates are the buffer's, and nothing is clipped. It
 * is worked out here, so that it costs nothing in a program that draws no pixels. */
VIT_INLINE void find_quick_area(vit_display *display)
{
    if ((display->origin_x | display->origin_y | display->clip_left | display->clip_top |
         display->strip_top) == 0 &&
        vit_has_buffer(display) &&
        (!HAS_BYTE_PAGES(display) ||
         (display->stride <= 128 && display->tile_shift_y == VIT_PAGE_SHIFT))) {
        display->quick_width = (uint16_t)(display->clip_right + 1);
        display->quick_height = (uint16_t)(display->clip_bottom + 1);
    }
}

VIT_APART void draw_anywhere(vit_display *display, int x, int y)
{
    if (display->turning && vit_paints_buffer(display)) {
        display->turning->pixel(display, x, y);
        return;
    }
    vit_bounds bounds;
    vit_set_bounds(&bounds, x, y, 0, 0);
    if (!vit_begin_shape(display, &bounds)) {
        return;
    }
    if (vit_uses(display, VIT_ROWS) && !VIT_ONLY_RGB565) {
        vit_plot_at(display, bounds.at.left, bounds.at.top);
    } else {
        vit_fill(display, &bounds.at);
    }
    find_quick_area(display);
}

VIT_INLINE void plot_in_bytes(vit_display *display, vit_byte x, vit_byte y)
{
    vit_byte page = y >> VIT_PAGE_SHIFT;
    const vit_byte tile = x >> VIT_PAGE_SHIFT;
    VIT_HIDE(page);
    vit_merge(display->pixels + (page * (unsigned)(uint8_t)display->stride + x), vit_bit(y),
              display->pen.replace, (vit_byte)display->pen.pattern);
    vit_byte byte = (vit_byte)(2 * page + (x >> 6));
    VIT_HIDE(byte);
    ((uint8_t *)display->dirty)[byte] |= (uint8_t)vit_bit(tile);
}

/* In this order, marking may use up the coordinates. */
VIT_INLINE void plot_in_page(vit_display *display, int x, int y)
{
    size_t offset = ((unsigned)y >> VIT_PAGE_SHIFT) * display->stride + (unsigned)x;
    VIT_HIDE(offset);
    unsigned row = (unsigned)y & 7;
    VIT_HIDE(row);
    vit_mark_pixel(display, x, y);
    vit_merge(display->pixels + offset, (vit_byte)(1U << row), display->pen.replace,
              (vit_byte)display->pen.pattern);
}

void vit_draw_pixel(vit_display *display, int x, int y)
{
    VIT_INDEXED(display);
    if ((unsigned)x >= display->quick_width || (unsigned)y >= display->quick_height) {
        draw_anywhere(display, x, y);
    } else if (HAS_BYTE_PAGES(display)) {
        plot_in_bytes(display, (vit_byte)x, (vit_byte)y);
    } else if (vit_uses(display, VIT_PAGES)) {
        plot_in_page(display, x, y);
    } else {
        vit_mark_pixel(display, x, y);
        vit_plot_at(display, x, y);
    }
}

vit_color vit_get_pixel(const vit_display *display, int x, int y)
{
    vit_box at = {x, y, x, y};
    if (!display->pixels || display->strip_top == VIT_NO_STRIP || !vit_clip(display, &at)) {
        return VIT_TRANSPARENT;
    }
    vit_place(display, &at);
    const vit_pixel pixel =
        vit_format_get(display->format, display->pixels, display->stride, at.left, at.top);
    return vit_format_color(display->format, pixel) ^ vit_paper(display);
}
