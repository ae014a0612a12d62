/* Bitmaps in any bit order, cut into pieces and turned into columns. */
#include "stencil.h"

#define MAX_SCALE 255
#define PIECE_COLUMNS 32

static size_t row_bytes(const vit_bitmap *bitmap)
{
    return ((size_t)bitmap->width + 7) >> 3;
}

bool vit_bitmap_bit(const vit_bitmap *bitmap, int x, int y)
{
    const uint32_t width = (uint32_t)bitmap->width, n = (uint32_t)y * width + (uint32_t)x;
    size_t byte = (size_t)(n >> 3);
    unsigned bit = ~(unsigned)n;
    if (bitmap->order == VIT_BITS_ROWS || bitmap->order == VIT_BITS_XBM) {
        byte = (size_t)y * row_bytes(bitmap) + (size_t)(x >> 3);
        bit = bitmap->order == VIT_BITS_XBM ? (unsigned)x : ~(unsigned)x;
    } else if (bitmap->order == VIT_BITS_PAGES) {
        byte = (size_t)(y >> VIT_PAGE_SHIFT) * (size_t)width + (size_t)x;
        bit = (unsigned)y;
    } else if (bitmap->order == VIT_BITS_MMBASIC) {
        bit = (unsigned)(width * (uint16_t)bitmap->height - 1 - n);
    }
    return bitmap->bits[byte] >> (bit & 7) & 1;
}

/* Swaps the bits of `mask` with those `distance` above them. */
static uint32_t swap_bits(uint32_t word, uint32_t mask, unsigned distance)
{
    const uint32_t differing = (word ^ word >> distance) & mask;
    return word ^ differing ^ differing << distance;
}

/* Bit n of 8 rows becomes columns[n * step], in three rounds of swapping ever larger squares. */
VIT_TEMPLATE void transpose(const uint8_t *rows, size_t stride, uint8_t *columns, int step)
{
    uint32_t halves[2];
    for (int i = 0; i < 2; i++) {
        const uint8_t *four = rows + (size_t)i * 4 * stride;
        uint32_t word = four[0] | (uint32_t)four[stride] << 8 | (uint32_t)four[2 * stride] << 16 |
                        (uint32_t)four[3 * stride] << 24;
        halves[i] = swap_bits(swap_bits(word, 0x00AA00AA, 7), 0x0000CCCC, 14);
    }
    const uint32_t differing = (halves[0] >> 4 ^ halves[1]) & 0x0F0F0F0F;
    const uint32_t low = halves[0] ^ differing << 4, high = halves[1] ^ differing;
    columns[0 * step] = (uint8_t)low;
    columns[1 * step] = (uint8_t)(low >> 8);
    columns[2 * step] = (uint8_t)(low >> 16);
    columns[3 * step] = (uint8_t)(low >> 24);
    columns[4 * step] = (uint8_t)high;
    columns[5 * step] = (uint8_t)(high >> 8);
    columns[6 * step] = (uint8_t)(high >> 16);
    columns[7 * step] = (uint8_t)(high >> 24);
}

/* The piece whose corner is (x, y) of the bitmap, both multiples of 8. */
VIT_APART void read_piece(const vit_bitmap *bitmap, int x, int y, const vit_bitmap *piece,
                          uint8_t columns[PIECE_COLUMNS])
{
    if (!VIT_FAST || (bitmap->order != VIT_BITS_ROWS && bitmap->order != VIT_BITS_XBM)) {
        for (int column = 0; column < piece->width; column++) {
            unsigned bits = 0;
            for (int row = 0; row < piece->height; row++) {
                bits |= (unsigned)vit_bitmap_bit(bitmap, x + column, y + row) << row;
            }
            columns[column] = (uint8_t)bits;
        }
        return;
    }
    for (int column = 0; column < piece->width; column += 8) {
        size_t stride = row_bytes(bitmap);
        const uint8_t *rows = bitmap->bits + (size_t)y * stride + ((x + column) >> 3);
        uint8_t padded[VIT_PAGE_ROWS];
        if (piece->height < VIT_PAGE_ROWS) {
            for (int row = 0; row < VIT_PAGE_ROWS; row++) {
                padded[row] = row < piece->height ? rows[(size_t)row * stride] : 0;
            }
            rows = padded;
            stride = 1;
        }
        if (bitmap->order == VIT_BITS_XBM) {
            transpose(rows, stride, columns + column, 1);
        } else {
            transpose(rows, stride, columns + column + 7, -1);
        }
    }
}

/* Only the pieces that show are read. */
static void paint_pieces(vit_display *display, const vit_stencil *whole)
{
    const vit_bitmap *bitmap = &whole->bitmap;
    vit_box part = vit_stencil_box(whole);
    if (!vit_clip(display, &part)) {
        return;
    }
    part = (vit_box){part.left - whole->x, part.top - whole->y, part.right - whole->x,
                     part.bottom - whole->y};
    const int scale = whole->scale;
    if (scale > 1) {
        part =
            (vit_box){part.left / scale, part.top / scale, part.right / scale, part.bottom / scale};
    }
    uint8_t columns[PIECE_COLUMNS];
    vit_stencil piece = {.bitmap = {columns, 0, 0, VIT_BITS_PAGES}, .scale = scale};
    for (int32_t y = part.top & ~7; y <= part.bottom; y += VIT_PAGE_ROWS) {
        piece.bitmap.height = (int16_t)vit_min(bitmap->height - y, VIT_PAGE_ROWS);
        piece.y = whole->y + y * scale;
        for (int32_t x = part.left & ~7; x <= part.right; x += PIECE_COLUMNS) {
            piece.bitmap.width = (int16_t)vit_min(part.right + 1 - x, PIECE_COLUMNS);
            piece.x = whole->x + x * scale;
            if (bitmap->order == VIT_BITS_PAGES) {
                piece.bitmap.bits = bitmap->bits + (y >> VIT_PAGE_SHIFT) * bitmap->width + x;
            } else {
                read_piece(bitmap, (int)x, (int)y, &piece.bitmap, columns);
            }
            vit_paint_columns(display, &piece);
        }
    }
}

void vit_draw_bitmap(vit_display *display, const vit_bitmap *bitmap, int x, int y)
{
    paint_pieces(display, &(vit_stencil){*bitmap, vit_limit(x, VIT_FAR), vit_limit(y, VIT_FAR), 1});
}

void vit_draw_scaled_bitmap(vit_display *display, const vit_bitmap *bitmap, int x, int y, int scale,
                            vit_color background)
{
    if (scale < 1) {
        return;
    }
    const vit_stencil stencil = {*bitmap, vit_limit(x, VIT_FAR), vit_limit(y, VIT_FAR),
                                 (int)vit_min(scale, MAX_SCALE)};
    const vit_box box = vit_stencil_box(&stencil);
    const vit_brush behind = vit_brush_of(display, background);
    if (background != VIT_TRANSPARENT && vit_sends_stencils(display)) {
        vit_send_stencil(display, &stencil, box, behind);
        return;
    }
    vit_paint(display, behind, box.left, box.top, box.right, box.bottom);
    paint_pieces(display, &stencil);
}
