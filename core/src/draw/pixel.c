/* Single pixels. */
#include "paint.h"

/* The widest and tallest display of pages whose tiles and coordinates suit plot_page. */
#define QUICK_PAGE_COLUMNS 128
#define QUICK_PAGE_ROWS (VIT_IS_8_BIT ? 80 : 256)

/* The area from (0, 0) in which the app's coordinates are the buffer's, and nothing is clipped. It
 * is worked out here, so that it costs nothing in a program that draws no pixels. */
VIT_INLINE void find_quick_area(vit_display *display)
{
    if ((display->origin_x | display->origin_y | display->clip_left | display->clip_top |
         display->strip_top) == 0 &&
        !display->turning && vit_has_buffer(display) &&
        (!vit_uses(display, VIT_PAGES) ||
         (display->stride <= QUICK_PAGE_COLUMNS && display->height <= QUICK_PAGE_ROWS))) {
        display->quick_width = (uint16_t)(display->clip_right + 1);
        display->quick_height = (uint16_t)(display->clip_bottom + 1);
    }
}

VIT_APART void draw_anywhere(vit_display *display, int x, int y)
{
    vit_box at;
    if (!vit_touch(display, &(vit_box){x, y, x, y}, &at)) {
        return;
    }
    if (vit_uses(display, VIT_DIRECT)) {
        vit_fill_direct(display, &at);
    } else {
        vit_plot_at(display, at.left, at.top);
        find_quick_area(display);
    }
}

VIT_INLINE void plot_page(vit_display *display, vit_byte x, vit_byte y)
{
    vit_byte page = y >> VIT_PAGE_SHIFT;
    const vit_byte tile = x >> VIT_PAGE_SHIFT;
    if (!VIT_IS_8_BIT) {
        display->dirty[y >> display->tile_shift_y] |= (uint16_t)(1U << tile);
    }
    VIT_HIDE(page);
    vit_merge(display->pixels + (page * (unsigned)(uint8_t)display->stride + x), vit_bit(y),
              display->pen.replace, (vit_byte)display->pen.pattern);
    if (VIT_IS_8_BIT) {
        vit_byte byte = (vit_byte)(2 * page + (x >> 6));
        VIT_HIDE(byte);
        ((uint8_t *)display->dirty)[byte] |= (uint8_t)vit_bit(tile);
    }
}

void vit_draw_pixel(vit_display *display, int x, int y)
{
    VIT_INDEXED(display);
    if ((unsigned)x >= display->quick_width || (unsigned)y >= display->quick_height) {
        draw_anywhere(display, x, y);
    } else if (vit_uses(display, VIT_PAGES)) {
        plot_page(display, (vit_byte)x, (vit_byte)y);
    } else {
        display->dirty[y >> display->tile_shift_y] |=
            (uint16_t)(1U << (x >> display->tile_shift_x));
        vit_plot_at(display, x, y);
    }
}

vit_color vit_get_pixel(const vit_display *display, int x, int y)
{
    vit_box box = {x, y, x, y}, at;
    if (!display->pixels || display->strip_top == VIT_NO_STRIP || !vit_clip(display, &box)) {
        return VIT_TRANSPARENT;
    }
    vit_turn(display, &box, &at);
    const vit_pixel pixel =
        vit_format_get(display->format, display->pixels, display->stride, at.left, at.top);
    return vit_format_color(display->format, pixel) ^ vit_paper(display);
}
