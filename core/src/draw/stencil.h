/* Two-colour pictures: what glyphs and bitmaps have in common. */
#ifndef VITRINE_CORE_DRAW_STENCIL_H
#define VITRINE_CORE_DRAW_STENCIL_H

#include "paint.h"

#include <vitrine/image.h>

/* A bitmap in its place, in the app's coordinates. */
typedef struct vit_stencil {
    vit_bitmap bitmap;
    int32_t x, y;
    int scale;
} vit_stencil;

static inline vit_box vit_stencil_box(const vit_stencil *stencil)
{
    return (vit_box){stencil->x, stencil->y,
                     stencil->x + (int32_t)stencil->bitmap.width * stencil->scale - 1,
                     stencil->y + (int32_t)stencil->bitmap.height * stencil->scale - 1};
}

/* Paints the set bits of a stencil in VIT_BITS_PAGES with the pen. */
void vit_paint_columns(vit_display *display, const vit_stencil *stencil);

/* A bit in any order. It must lie in the bitmap. */
bool vit_bitmap_bit(const vit_bitmap *bitmap, int x, int y);

/* What a driver's `bitmap` gets. It is the first member of whatever `at` needs. */
struct vit_bits {
    bool (*at)(const vit_bits *bits, int x, int y);
};

/* Whether vit_send_stencil can do the job of a background and the pen on top of it. */
static inline bool vit_sends_stencils(const vit_display *display)
{
    return !display->pixels && !(display->pen & VIT_BRUSH_NONE);
}

/* Paints `cell`, which has the stencil at its top left corner, in one pass with no flicker. */
void vit_send_stencil(vit_display *display, const vit_stencil *stencil, vit_box cell,
                      vit_brush background);

/* Applies one page of columns, moved down by `shift` rows, to the two pages that it straddles. A
 * page that none of `mask` reaches may lie outside the buffer, and is left alone. */
VIT_TEMPLATE void vit_apply_columns(vit_op op, const uint8_t *columns, size_t count, unsigned mask,
                                    unsigned shift, uint8_t *pixels, ptrdiff_t offset,
                                    size_t stride)
{
    const bool upper = (mask << shift & 0xFF) != 0, lower = mask << shift > 0xFF;
    const uint8_t *end = columns + count;
    if (upper && lower) {
        for (uint8_t *at = pixels + offset; columns != end; at++) {
            const unsigned bits = (*columns++ & mask) << shift;
            vit_apply(op, at + stride, bits >> 8);
            vit_apply(op, at, bits);
        }
    } else if (upper || lower) {
        const unsigned down = upper ? 0 : 8;
        for (uint8_t *at = pixels + (upper ? offset : offset + (ptrdiff_t)stride); columns != end;
             at++) {
            vit_apply(op, at, (*columns++ & mask) << shift >> down);
        }
    }
}

#endif
