/* Painting pictures whose bytes are columns of 8 pixels: glyphs and bitmaps, piece by piece. */
#include "stencil.h"

/* Each column goes to two pages, moved down by multiplying, which an AVR does faster than it
 * shifts. `only_sets` is a constant. */
VIT_INLINE void blit(bool only_sets, const vit_pen *pen, uint8_t *upper, uint8_t *lower,
                     const uint8_t *bytes, int last, vit_byte mask, vit_byte factor)
{
    const vit_byte replace = pen->replace, value = (vit_byte)pen->pattern;
    do {
        const vit_byte column = bytes[last] & mask;
        if (column != 0) {
            const unsigned bits = (unsigned)column * factor;
            if (only_sets) {
                upper[last] = (uint8_t)(upper[last] | bits);
                lower[last] = (uint8_t)(lower[last] | bits >> 8);
            } else {
                vit_merge(upper + last, (vit_byte)bits, replace, value);
                vit_merge(lower + last, (vit_byte)(bits >> 8), replace, value);
            }
        }
    } while (--last >= 0);
}

void vit_blit_pages(const vit_display *display, const vit_box *at, const uint8_t *bytes,
                    vit_byte first_bit)
{
    /* Where the rows that show lie in one page, it stands for both, and one half of each moved
     * column is empty. */
    uint8_t *upper = vit_page_at(display, at->left, at->top);
    uint8_t *lower = (at->top ^ at->bottom) & VIT_PAGE_ROWS ? upper + display->stride : upper;
    const vit_byte rows = (vit_byte)(at->bottom - at->top);
    const vit_byte mask = (vit_byte)(((2U << rows) - 1) << first_bit);
    const vit_byte factor = vit_bit((unsigned)at->top - first_bit);
    const vit_pen *pen = &display->pen;
    if (!VIT_IS_8_BIT && pen->replace & pen->pattern) {
        blit(true, pen, upper, lower, bytes, at->right - at->left, mask, factor);
    } else {
        blit(false, pen, upper, lower, bytes, at->right - at->left, mask, factor);
    }
}

VIT_APART void store_columns(uint8_t *top, const uint8_t *bytes, const uint8_t *end, int right,
                             int down, uint32_t value, unsigned first_bit, unsigned mask)
{
    for (;; top += right) {
        unsigned bits = (unsigned)*bytes >> first_bit & mask;
        if (bits != 0) {
            for (uint8_t *at = top;; at += down) {
                if (bits & 1) {
                    vit_store_half(at, value);
                }
                bits >>= 1;
                if (bits == 0) {
                    break;
                }
            }
        }
        if (++bytes == end) {
            return;
        }
    }
}

/* Walking a buffer of rows takes the same code in every orientation. */
VIT_APART void blit_rows(const vit_display *display, const vit_columns *columns,
                         const vit_box *shown, const vit_box *at)
{
    const uint8_t *bytes = columns->bytes + (shown->left - columns->x);
    const uint8_t *end = bytes + (shown->right - shown->left + 1);
    const unsigned first_bit = (unsigned)(shown->top - columns->y);
    const unsigned mask = (2U << (shown->bottom - shown->top)) - 1;
    vit_cursor corner;
    vit_place_cursor(display, at, &corner);
    if (vit_uses(display, VIT_HALVES)) {
        const int stride = (int)display->stride;
        store_columns(vit_half_at(display, corner.x, corner.y), bytes, end,
                      2 * corner.right_x + stride * corner.right_y,
                      2 * corner.down_x + stride * corner.down_y, vit_pen_word(display), first_bit,
                      mask);
        return;
    }
    const uint32_t right = vit_position(display, corner.right_x, corner.right_y);
    const uint32_t down = vit_position(display, corner.down_x, corner.down_y);
    for (uint32_t top = vit_position(display, corner.x, corner.y); bytes != end; top += right) {
        uint32_t position = top;
        for (unsigned bits = (unsigned)*bytes++ >> first_bit & mask; bits != 0;
             bits >>= 1, position += down) {
            if (bits & 1) {
                vit_plot(display, position);
            }
        }
    }
}

void vit_paint_columns(vit_display *display, const vit_columns *columns)
{
    vit_box shown = {columns->x, columns->y, vit_plus(columns->x, (int)columns->width - 1),
                     vit_plus(columns->y, (int)columns->height - 1)};
    vit_box at;
    if (!vit_touch(display, &shown, &at)) {
        return;
    }
    if (!vit_uses(display, VIT_PAGES)) {
        blit_rows(display, columns, &shown, &at);
    } else if (display->turning) {
        display->turning->columns(display, columns, &shown, &at);
    } else {
        vit_blit_pages(display, &at, columns->bytes + (shown.left - columns->x),
                       (vit_byte)(shown.top - columns->y));
    }
}

void vit_transpose(const uint8_t *rows, int step, unsigned count, bool mirrored, uint8_t columns[8])
{
    /* Bit n of a nibble, as bit 0 of byte n. */
    static const uint32_t spread[16] VIT_FLASH = {0x00000000, 0x00000001, 0x00000100, 0x00000101,
                                                  0x00010000, 0x00010001, 0x00010100, 0x00010101,
                                                  0x01000000, 0x01000001, 0x01000100, 0x01000101,
                                                  0x01010000, 0x01010001, 0x01010100, 0x01010101};
    uint32_t low = 0, high = 0;
    for (const uint8_t *row = rows + (int)(count - 1) * step;; row -= step) {
        low = 2 * low + vit_flash_long(&spread[*row & 15]);
        high = 2 * high + vit_flash_long(&spread[*row >> 4]);
        if (row == rows) {
            break;
        }
    }
    if (mirrored) {
        columns += 7;
    }
    const int next = mirrored ? -1 : 1;
    for (int i = 0; i < 4; i++, low >>= 8, high >>= 8) {
        columns[i * next] = (uint8_t)low;
        columns[(i + 4) * next] = (uint8_t)high;
    }
}

void vit_paint_runs(vit_display *display, const vit_stencil *stencil)
{
    vit_box shown = vit_stencil_box(stencil), at;
    if (!vit_touch(display, &shown, &at)) {
        return;
    }
    const vit_bitmap *bitmap = &stencil->bitmap;
    int32_t x = stencil->x;
    for (int column = 0; column < bitmap->width; column++, x += stencil->scale) {
        int32_t y = stencil->y, start = y;
        for (int row = 0; row <= bitmap->height; row++, y += stencil->scale) {
            if (row < bitmap->height &&
                vit_read_byte(bitmap->bits + (row >> VIT_PAGE_SHIFT) * bitmap->width + column,
                              stencil->in_flash) &
                    vit_bit((unsigned)row)) {
                continue;
            }
            if (start != y) {
                vit_box run = vit_box_of(x, start, x + stencil->scale - 1, y - 1);
                vit_paint(display, &run, VIT_SOLID);
            }
            start = y + stencil->scale;
        }
    }
}
