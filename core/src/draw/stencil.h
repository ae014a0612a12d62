/* Two-colour pictures: what glyphs and bitmaps have in common. */
#ifndef VITRINE_CORE_DRAW_STENCIL_H
#define VITRINE_CORE_DRAW_STENCIL_H

#include "paint.h"

#include <vitrine/image.h>

/* Glyphs and bitmaps reach a buffer in pieces of up to this many columns. */
#define VIT_PIECE_COLUMNS 64

/* A piece, in the app's coordinates: a byte for each column, with bit 0 on top. Its bounds are up
 * to VIT_PIECE_COLUMNS wide and 8 high. */
typedef struct vit_columns {
    vit_bounds bounds;
    _Alignas(vit_word) uint8_t bytes[VIT_PIECE_COLUMNS];
} vit_columns;

/* Paints the set bits with the pen. The display must have a buffer. */
void vit_paint_columns(vit_display *display, vit_columns *columns);

/* The same for an upright buffer of pages, once the shape has begun. */
void vit_blit_pages(const vit_display *display, const vit_columns *columns);

/* Turns rows 0 to `last`, which are bytes `step` apart, into 8 columns. `order` is VIT_BITS_ROWS or
 * VIT_BITS_XBM, and `columns` is aligned as a word. */
void vit_transpose(const uint8_t *rows, int step, vit_byte last, vit_bit_order order,
                   uint8_t columns[8]);

/* A whole bitmap in its place, in the app's coordinates. */
typedef struct vit_stencil {
    vit_bitmap bitmap;
    int32_t x, y;
    int scale;
    bool in_flash;
} vit_stencil;

static inline vit_box vit_stencil_box(const vit_stencil *stencil)
{
    return vit_box_of(stencil->x, stencil->y,
                      stencil->x + (int32_t)stencil->bitmap.width * stencil->scale - 1,
                      stencil->y + (int32_t)stencil->bitmap.height * stencil->scale - 1);
}

/* Paints the set bits of a stencil in VIT_BITS_PAGES, a box for each run of a column. */
void vit_paint_runs(vit_display *display, const vit_stencil *stencil);

/* What a driver's `bitmap` gets. It is the first member of whatever `at` needs. */
struct vit_bits {
    bool (*at)(const vit_bits *bits, int x, int y);
};

/* Paints `cell`, which has the stencil at its top left corner, in one pass with no flicker. It is
 * for VIT_DIRECT. */
void vit_send_stencil(vit_display *display, const vit_stencil *stencil, vit_box cell,
                      vit_pixel background);

#endif
