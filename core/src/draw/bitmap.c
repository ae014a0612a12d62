/* Bitmaps in any bit order, cut into pieces and turned into columns. */
#include "stencil.h"

#define MAX_SCALE 255

/* Fills a piece from (x, y) of the bitmap on, both multiples of 8. */
VIT_APART void read_piece(const vit_bitmap *bitmap, unsigned x, unsigned y, vit_columns *piece)
{
    const unsigned width = (uint16_t)bitmap->width;
    if (bitmap->order == VIT_BITS_ROWS || bitmap->order == VIT_BITS_XBM) {
        const size_t stride = (width + 7) / 8;
        const uint8_t *rows = bitmap->bits + y * stride + x / 8;
        for (unsigned column = 0; column < piece->width; column += 8) {
            vit_transpose(rows++, (int)stride, piece->height, bitmap->order == VIT_BITS_ROWS,
                          piece->bytes + column);
        }
        return;
    }
    /* Where rows run on, pixel n is this bit of its byte, counted down. */
    const unsigned first_bit =
        bitmap->order == VIT_BITS_MMBASIC ? width * (uint16_t)bitmap->height - 1 : 7;
    for (unsigned column = 0; column < piece->width; column++, x++) {
        unsigned bits = 0;
        if (bitmap->order == VIT_BITS_PAGES) {
            bits = bitmap->bits[y / VIT_PAGE_ROWS * width + x];
        } else {
            for (unsigned row = piece->height; row-- > 0;) {
                const uint32_t n = (uint32_t)(y + row) * width + x;
                bits = bits << 1 | (bitmap->bits[n >> 3] >> ((first_bit - n) & 7) & 1);
            }
        }
        piece->bytes[column] = (uint8_t)bits;
    }
}

/* Paints the pieces that cover `part` of the bitmap, whose corner is at (x, y). */
VIT_INLINE void paint_pieces(vit_display *display, const vit_bitmap *bitmap, const vit_box *part,
                             int32_t x, int32_t y, int scale)
{
    vit_columns piece;
    for (unsigned row = (unsigned)part->top & ~7U; row <= (unsigned)part->bottom;
         row += VIT_PAGE_ROWS) {
        piece.height = (vit_byte)vit_lower(bitmap->height - (int)row, VIT_PAGE_ROWS);
        for (unsigned column = (unsigned)part->left & ~7U; column <= (unsigned)part->right;
             column += VIT_PIECE_COLUMNS) {
            piece.width = (vit_byte)vit_lower(part->right + 1 - (int)column, VIT_PIECE_COLUMNS);
            read_piece(bitmap, column, row, &piece);
            if (scale == 1 && vit_has_buffer(display)) {
                piece.x = (int)x + (int)column;
                piece.y = (int)y + (int)row;
                vit_paint_columns(display, &piece);
            } else {
                const vit_stencil runs = {
                    {piece.bytes, (int16_t)piece.width, (int16_t)piece.height, VIT_BITS_PAGES},
                    x + (int32_t)column * scale,
                    y + (int32_t)row * scale,
                    scale,
                    false};
                vit_paint_runs(display, &runs);
            }
        }
    }
}

void vit_draw_bitmap(vit_display *display, const vit_bitmap *bitmap, int x, int y)
{
    if (bitmap->width <= 0 || bitmap->height <= 0) {
        return;
    }
    vit_box shown = {x, y, vit_plus(x, bitmap->width - 1), vit_plus(y, bitmap->height - 1)};
    if (vit_clip(display, &shown)) {
        const vit_box part = {shown.left - x, shown.top - y, shown.right - x, shown.bottom - y};
        paint_pieces(display, bitmap, &part, x, y, 1);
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
    const vit_box part =
        vit_box_of((shown.left - stencil.x) / scale, (shown.top - stencil.y) / scale,
                   (shown.right - stencil.x) / scale, (shown.bottom - stencil.y) / scale);
    vit_paint_with(display, &shown, behind);
    paint_pieces(display, bitmap, &part, stencil.x, stencil.y, scale);
}
