/* Painting pictures whose bytes are columns of 8 pixels: glyphs and bitmaps, piece by piece. */
#include "stencil.h"
#include "turn.h"

void vit_blit_pages(const vit_display *display, const vit_columns *columns)
{
    VIT_INDEXED(columns);
    const vit_bounds *bounds = &columns->bounds;
    const vit_byte first_bit = (vit_byte)bounds->y.hidden;
    const vit_byte mask = (vit_byte)(((2U << (vit_byte)bounds->y.span) - 1) << first_bit);
    /* Columns are moved down by multiplying, which an AVR does faster than it shifts. */
    const vit_byte factor = vit_bit((unsigned)bounds->at.top - first_bit);
    const vit_byte set = factor & display->pen.replace;
    const vit_byte flip = set ^ (factor & (vit_byte)display->pen.pattern);
    /* Where the rows that show lie in one page, it stands for both, and one half of each moved
     * column is empty. */
    uint8_t *upper = vit_page_at(display, bounds->at.left, bounds->at.top), *lower = upper;
    if ((bounds->at.top ^ bounds->at.bottom) & VIT_PAGE_ROWS) {
        lower += display->stride;
    }
    const uint8_t *bytes = columns->bytes + bounds->x.hidden;
    if (VIT_IS_8_BIT) {
        vit_byte count = (vit_byte)bounds->x.span;
        do {
            const vit_byte column = *bytes++ & mask;
            const unsigned sets = (unsigned)column * set, flips = (unsigned)column * flip;
            *upper = (uint8_t)((*upper | sets) ^ flips);
            upper++;
            *lower = (uint8_t)((*lower | sets >> 8) ^ flips >> 8);
            lower++;
        } while (count-- != 0);
        return;
    }
    const uint32_t both = set | (uint32_t)flip << 16;
    int i = (int)bounds->x.span;
    do {
        uint32_t bits = bytes[i] & mask;
        VIT_HIDE(bits);
        if (bits != 0) {
            bits *= both;
            upper[i] = (uint8_t)((upper[i] | bits) ^ bits >> 16);
            bits >>= 8;
            VIT_HIDE(bits);
            lower[i] = (uint8_t)((lower[i] | bits) ^ bits >> 16);
        }
    } while (--i >= 0);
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
VIT_APART void blit_rows(const vit_display *display, const vit_columns *columns)
{
    const vit_bounds *bounds = &columns->bounds;
    const uint8_t *bytes = columns->bytes + bounds->x.hidden, *end = bytes + bounds->x.span + 1;
    const unsigned first_bit = bounds->y.hidden, mask = (2U << bounds->y.span) - 1;
    vit_steps steps;
    vit_find_steps(display, &bounds->at, &steps);
    if (vit_uses(display, VIT_HALVES)) {
        const int down = vit_bytes_of(steps.down);
        uintptr_t top = (uintptr_t)(display->pixels + (steps.first >> 3));
        do {
            const unsigned bits = (unsigned)*bytes >> first_bit & mask;
            if (bits != 0) {
                store_column(top, bits, down, vit_pen_word(display));
            }
            top += (uintptr_t)vit_bytes_of(steps.right);
        } while (++bytes != end);
        return;
    }
    do {
        uint32_t position = steps.first;
        steps.first += steps.right;
        for (unsigned bits = (unsigned)*bytes >> first_bit & mask; bits != 0;
             bits >>= 1, position += steps.down) {
            if (bits & 1) {
                vit_plot(display, position);
            }
        }
    } while (++bytes != end);
}

void vit_paint_columns(vit_display *display, vit_columns *columns)
{
    if (!vit_begin_shape(display, &columns->bounds)) {
        return;
    }
    if (!vit_uses(display, VIT_PAGES)) {
        blit_rows(display, columns);
    } else if (display->turning) {
        display->turning->columns(display, columns);
    } else {
        vit_blit_pages(display, columns);
    }
}

/* Gives each bit of a byte a nibble. Bits 7 to 4 go to the high nibbles and the rest to the low
 * ones, both from the lowest byte up. An AVR tests them faster than it multiplies 32 bits. */
VIT_INLINE uint32_t add_nibbles(uint32_t nibbles, uint8_t bits)
{
    if (!VIT_IS_8_BIT) {
        /* The product has a copy every 9 bits. */
        return nibbles | (bits * UINT32_C(0x08040201) >> 3 & UINT32_C(0x11111111));
    }
    nibbles = bits & 0x80 ? nibbles | UINT32_C(0x00000010) : nibbles;
    nibbles = bits & 0x40 ? nibbles | UINT32_C(0x00001000) : nibbles;
    nibbles = bits & 0x20 ? nibbles | UINT32_C(0x00100000) : nibbles;
    nibbles = bits & 0x10 ? nibbles | UINT32_C(0x10000000) : nibbles;
    nibbles = bits & 0x08 ? nibbles | UINT32_C(0x00000001) : nibbles;
    nibbles = bits & 0x04 ? nibbles | UINT32_C(0x00000100) : nibbles;
    nibbles = bits & 0x02 ? nibbles | UINT32_C(0x00010000) : nibbles;
    return bits & 0x01 ? nibbles | UINT32_C(0x01000000) : nibbles;
}

void vit_transpose(const uint8_t *rows, int step, vit_byte last, vit_bit_order order,
                   uint8_t columns[8])
{
    /* Four rows fill the nibbles of a word. */
    uint32_t upper = 0, lower = 0;
    int offset = (int)last * step;
    do {
        if (last == 3) {
            lower = upper;
            upper = 0;
        }
        upper = add_nibbles(2 * upper, rows[offset]);
        offset -= step;
    } while (last-- != 0);
    const uint32_t exchanged = (upper >> 4 ^ lower) & UINT32_C(0x0F0F0F0F);
    const uint32_t high = lower ^ exchanged, low = upper ^ exchanged << 4;
    const bool mirrored = order == VIT_BITS_ROWS;
    vit_word *words = (vit_word *)(void *)columns;
    words[0] = vit_in_memory_order(mirrored ? high : vit_reverse_bytes(low));
    words[1] = vit_in_memory_order(mirrored ? low : vit_reverse_bytes(high));
}

void vit_paint_runs(vit_display *display, const vit_stencil *stencil)
{
    vit_bounds bounds;
    vit_box run = vit_stencil_box(stencil);
    if (!vit_begin_box(display, &bounds, &run)) {
        return;
    }
    const vit_bitmap *bitmap = &stencil->bitmap;
    for (int column = 0; column < bitmap->width; column++) {
        for (int row = 0, first = 0; row <= bitmap->height; row++) {
            if (row < bitmap->height &&
                vit_read_byte(bitmap->bits + (row >> VIT_PAGE_SHIFT) * bitmap->width + column,
                              stencil->in_flash) &
                    vit_bit((unsigned)row)) {
                continue;
            }
            if (first != row) {
                const int32_t scale = stencil->scale, x = stencil->x + column * scale;
                run = vit_box_of(x, stencil->y + first * scale, x + scale - 1,
                                 stencil->y + row * scale - 1);
                vit_paint(display, &run, VIT_SOLID);
            }
            first = row + 1;
        }
    }
}
