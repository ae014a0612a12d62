/* Bitmaps in any bit order, cut into pieces and turned into columns. */
#include "stencil.h"

#define MAX_SCALE 255

/* A column of a bitmap whose rows run on, from pixel n upwards. */
VIT_APART uint8_t read_packed(const vit_bitmap *bitmap, uint32_t n, int last_row)
{
    const unsigned width = (uint16_t)bitmap->width;
    /* Pixel n is this bit of its byte, counted down. */
    const unsigned first_bit =
        bitmap->order == VIT_BITS_MMBASIC ? width * (uint16_t)bitmap->height - 1 : 7;
    unsigned bits = 0;
    do {
        bits = bits << 1 | (bitmap->bits[n >> 3] >> ((first_bit - n) & 7) & 1);
        n -= width;
    } while (--last_row >= 0);
    return (uint8_t)bits;
}

/* Fills a piece from (x, y) of the bitmap on, both multiples of 8. */
VIT_APART void read_piece(const vit_bitmap *bitmap, unsigned x, unsigned y, vit_columns *piece)
{
    const unsigned last_row = piece->bounds.y.reach;
    uint8_t *to = piece->bytes;
    const uint8_t *const last = to + piece->bounds.x.reach;
    do {
        const unsigned width = (uint16_t)bitmap->width;
        VIT_HIDE(y);
        if (bitmap->order == VIT_BITS_ROWS || bitmap->order == VIT_BITS_XBM) {
            const size_t stride = (width + 7) / 8;
            vit_transpose(bitmap->bits + (y * stride + x / 8), (int)stride, (vit_byte)last_row,
                          bitmap->order, to);
            to += 7;
            x += 7;
        } else {
            *to = bitmap->order == VIT_BITS_PAGES
                      ? bitmap->bits[y / VIT_PAGE_ROWS * width + x]
                      : read_packed(bitmap, (uint32_t)(y + last_row) * width + x, (int)last_row);
        }
        x++;
    } while (++to <= last);
}

/* Paints the pieces that cover the part of the bitmap that `shown` spans. Its corner is at (x, y).
 */
VIT_INLINE void paint_pieces(vit_display *display, const vit_bitmap *bitmap,
                             const vit_bounds *shown, int32_t x, int32_t y, int scale)
{
    vit_columns piece;
    vit_bounds *bounds = &piece.bounds;
    for (int row = (int)(shown->y.hidden & ~7U), down;
         (down = (int)(shown->y.hidden + shown->y.span - (unsigned)row)) >= 0;
         row = vit_wrap(row, VIT_PAGE_ROWS)) {
        for (int column = (int)(shown->x.hidden & ~7U), across;
             (across = (int)(shown->x.hidden + shown->x.span - (unsigned)column)) >= 0;
             column = vit_wrap(column, VIT_PIECE_COLUMNS)) {
            vit_set_bounds(bounds, (int)(x + column), (int)(y + row),
                           (unsigned)vit_lower(across, VIT_PIECE_COLUMNS - 1),
                           (unsigned)vit_lower(down, VIT_PAGE_ROWS - 1));
            read_piece(bitmap, (unsigned)column, (unsigned)row, &piece);
            if (scale == 1 && vit_has_buffer(display)) {
                vit_paint_columns(display, &piece);
                continue;
            }
            const vit_stencil runs = {{piece.bytes, (int16_t)(bounds->x.reach + 1),
                                       (int16_t)(bounds->y.reach + 1), VIT_BITS_PAGES},
                                      x + (int32_t)column * scale,
                                      y + (int32_t)row * scale,
                                      scale,
                                      false};
            vit_paint_runs(display, &runs);
        }
    }
}

void vit_draw_bitmap(vit_display *display, const vit_bitmap *bitmap, int x, int y)
{
    if (bitmap->width <= 0 || bitmap->height <= 0) {
        return;
    }
    vit_bounds bounds;
    vit_set_bounds(&bounds, x, y, (unsigned)bitmap->width - 1, (unsigned)bitmap->height - 1);
    if (vit_begin_shape(display, &bounds)) {
        paint_pieces(display, bitmap, &bounds, bounds.x.start, bounds.y.start, 1);
    }
}

void vit_draw_scaled_bitmap(vit_display *display, const vit_bitmap *bitmap, int x, int y, int scale,
                            vit_color background)
{
    if (scale < 1) {
        return;
    }
    const vit_stencil stencil = {*bitmap, vit_limit(x, VIT_FAR), vit_limit(y, VIT_FAR),
                                 vit_lower(scale, MAX_SCALE), false};
    vit_box shown = vit_stencil_box(&stencil);
    if (!vit_clip(display, &shown)) {
        return;
    }
    const vit_pixel behind = vit_pixel_of(display, background);
    if (behind != VIT_TRANSPARENT && vit_uses(display, VIT_DIRECT)) {
        vit_send_stencil(display, &stencil, shown, behind);
        return;
    }
    scale = stencil.scale;
    vit_bounds part;
    part.x.hidden = (unsigned)((shown.left - stencil.x) / scale);
    part.x.span = (unsigned)((shown.right - stencil.x) / scale) - part.x.hidden;
    part.y.hidden = (unsigned)((shown.top - stencil.y) / scale);
    part.y.span = (unsigned)((shown.bottom - stencil.y) / scale) - part.y.hidden;
    vit_paint_with(display, &shown, behind);
    paint_pieces(display, bitmap, &part, stencil.x, stencil.y, scale);
}
