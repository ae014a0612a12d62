/* Painting pictures whose bytes are columns of 8 pixels: glyphs and bitmaps, piece by piece. */
#include "stencil.h"

/* Two pages, and how a byte of a piece lands on them. */
typedef struct landing {
    uint8_t *upper, *lower;
    /* Columns are moved down by multiplying, which an AVR does faster than it shifts. */
    vit_byte mask, factor;
} landing;

VIT_APART void set_columns(const landing *to, const uint8_t *bytes, int last)
{
    uint8_t *upper = to->upper, *lower = to->lower;
    const vit_byte mask = to->mask, factor = to->factor;
    do {
        unsigned bits = bytes[last] & mask;
        VIT_HIDE(bits);
        if (bits != 0) {
            bits *= factor;
            upper[last] = (uint8_t)(upper[last] | bits);
            lower[last] = (uint8_t)(lower[last] | bits >> 8);
        }
    } while (--last >= 0);
}

void vit_blit_pages(const vit_display *display, const vit_box *at, const uint8_t *bytes,
                    vit_byte first_bit)
{
    VIT_INDEXED(display);
    VIT_INDEXED(at);
    /* Where the rows that show lie in one page, it stands for both, and one half of each moved
     * column is empty. */
    uint8_t *upper = vit_page_at(display, at->left, at->top);
    const vit_byte rows = (vit_byte)(at->bottom - at->top);
    const landing to = {
        upper, (at->top ^ at->bottom) & VIT_PAGE_ROWS ? upper + display->stride : upper,
        (vit_byte)(((2U << rows) - 1) << first_bit), vit_bit((unsigned)at->top - first_bit)};
    const vit_byte replace = display->pen.replace, value = (vit_byte)display->pen.pattern;
    int last = at->right - at->left;
    if (!VIT_IS_8_BIT && replace & value) {
        set_columns(&to, bytes, last);
        return;
    }
    do {
        const vit_byte column = bytes[last] & to.mask;
        if (column != 0) {
            const unsigned bits = (unsigned)column * to.factor;
            vit_merge(to.upper + last, (vit_byte)bits, replace, value);
            vit_merge(to.lower + last, (vit_byte)(bits >> 8), replace, value);
        }
    } while (--last >= 0);
}

VIT_INLINE uintptr_t store_if(unsigned set, uintptr_t at, int down, uint32_t value)
{
    if (set) {
        vit_store_half((uint8_t *)at, value);
    }
    VIT_HIDE(at);
    return at + (uintptr_t)down;
}

/* The address is a number, since it may leave the buffer after the last bit that is set. */
VIT_APART void store_column(uintptr_t at, unsigned bits, int down, uint32_t value)
{
    at = store_if(bits & 0x01, at, down, value);
    at = store_if(bits & 0x02, at, down, value);
    at = store_if(bits & 0x04, at, down, value);
    at = store_if(bits & 0x08, at, down, value);
    at = store_if(bits & 0x10, at, down, value);
    at = store_if(bits & 0x20, at, down, value);
    at = store_if(bits & 0x40, at, down, value);
    store_if(bits & 0x80, at, down, value);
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
        const int right = 2 * corner.right_x + stride * corner.right_y;
        const int down = 2 * corner.down_x + stride * corner.down_y;
        uintptr_t top = (uintptr_t)vit_half_at(display, corner.x, corner.y);
        do {
            const unsigned bits = (unsigned)*bytes >> first_bit & mask;
            if (bits != 0) {
                store_column(top, bits, down, vit_pen_word(display));
            }
            top += (uintptr_t)right;
        } while (++bytes != end);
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
    VIT_INDEXED(columns);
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

/* Sets bit 0 of each byte from four bits. An AVR tests them faster than it reads a table. */
VIT_INLINE uint32_t add_bits(uint32_t bytes, uint8_t bits, unsigned first)
{
    bytes = bits & 1 << first ? bytes | UINT32_C(0x00000001) : bytes;
    bytes = bits & 2 << first ? bytes | UINT32_C(0x00000100) : bytes;
    bytes = bits & 4 << first ? bytes | UINT32_C(0x00010000) : bytes;
    return bits & 8 << first ? bytes | UINT32_C(0x01000000) : bytes;
}

VIT_INLINE void spill(uint8_t *to, int step, uint32_t bytes)
{
    to[0] = (uint8_t)bytes;
    to[step] = (uint8_t)(bytes >> 8);
    to[2 * step] = (uint8_t)(bytes >> 16);
    to[3 * step] = (uint8_t)(bytes >> 24);
}

void vit_transpose(const uint8_t *rows, int step, unsigned count, bool mirrored, uint8_t columns[8])
{
    /* Bit n of a nibble, as bit 0 of byte n. */
    static const uint32_t spread[16] = {0x00000000, 0x00000001, 0x00000100, 0x00000101,
                                        0x00010000, 0x00010001, 0x00010100, 0x00010101,
                                        0x01000000, 0x01000001, 0x01000100, 0x01000101,
                                        0x01010000, 0x01010001, 0x01010100, 0x01010101};
    uint32_t low = 0, high = 0;
    int offset = (int)count * step;
    do {
        offset -= step;
        VIT_HIDE(offset);
        const uint8_t byte = rows[offset];
        low = VIT_IS_8_BIT ? add_bits(2 * low, byte, 0) : 2 * low + spread[byte & 15];
        high = VIT_IS_8_BIT ? add_bits(2 * high, byte, 4) : 2 * high + spread[byte >> 4];
    } while (offset != 0);
    if (mirrored) {
        spill(columns + 7, -1, low);
        spill(columns + 3, -1, high);
    } else {
        spill(columns, 1, low);
        spill(columns + 4, 1, high);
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
