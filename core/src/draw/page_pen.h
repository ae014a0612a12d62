/* The pen as it moves through a buffer of pages. */
#ifndef VITRINE_CORE_DRAW_PAGE_PEN_H
#define VITRINE_CORE_DRAW_PAGE_PEN_H

#include "paint.h"

/* Three bytes in one number, so that one shift moves them down a row, and they take only one of a
 * Cortex-M0's few registers. The lowest has the bits to set, the next has those to invert after
 * that, and the highest has the row's own bit. */
typedef vit_uint24 vit_page_bits;

#define VIT_FLIP_SHIFT (8 * sizeof(vit_page_bits) - 16)
#define VIT_ROW_SHIFT (8 * sizeof(vit_page_bits) - 8)

typedef struct vit_page_pen {
    uint8_t *at;
    size_t stride;
    /* For the row that it is in, and for the first row of a page. */
    vit_page_bits bits, first;
} vit_page_pen;

void vit_place_pen(vit_page_pen *pen, const vit_display *display, int x, int y);

VIT_INLINE vit_byte vit_flip_of(vit_page_bits bits)
{
    return (vit_byte)((unsigned)bits >> VIT_FLIP_SHIFT);
}

VIT_INLINE uint8_t vit_painted(uint8_t byte, vit_page_bits bits)
{
    vit_byte set = (vit_byte)(byte | bits);
    VIT_HIDE(set);
    return (uint8_t)(set ^ vit_flip_of(bits));
}

/* The bits for all 8 rows, with no row's own. */
VIT_INLINE unsigned vit_whole_page(const vit_page_pen *pen)
{
    return (unsigned)(pen->first & (((vit_page_bits)1 << VIT_ROW_SHIFT) - 1)) * 0xFFU;
}

VIT_INLINE unsigned vit_both_bytes(uint8_t byte)
{
    return (unsigned)byte << 8 | byte;
}

/* These take rows away from a whole page. With 32 bits, the bytes have room between them. */
VIT_INLINE unsigned vit_from_row(unsigned whole, unsigned row)
{
    return VIT_IS_8_BIT ? whole & vit_both_bytes((uint8_t)-vit_bit(row)) : whole << row;
}

VIT_INLINE unsigned vit_but_last_rows(unsigned whole, unsigned rows)
{
    return VIT_IS_8_BIT ? vit_both_bytes((uint8_t)(2 * vit_bit(~rows) - 1)) : whole >> rows;
}

/* Moves the bits down a row, and returns whether that is in the next page. */
VIT_INLINE bool vit_step_down(const vit_page_pen *pen, vit_page_bits *bits)
{
    const bool leaves = (vit_int24)*bits < 0;
    *bits <<= 1;
    if (leaves) {
        *bits = pen->first;
    }
    return leaves;
}

#endif
