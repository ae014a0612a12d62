/* A font between its reader and its writer: a byte a pixel, in no particular layout. */
#ifndef VITRINE_SIM_CONVERT_GLYPHS_H
#define VITRINE_SIM_CONVERT_GLYPHS_H

#include "sim/base/failure.h"

enum { GLYPH_SIDE_LIMIT = 255, GLYPH_COUNT_LIMIT = 65535, GLYPH_PIXEL_LIMIT = 32 * 1024 * 1024 };

typedef struct glyph {
    uint32_t code;
    int left, top; /* from the pen on the baseline to the first pixel; y grows downwards */
    int width, height;
    int advance;
    uint8_t *pixels; /* rows from the top, each from 0 to the set's full coverage */
} glyph;

/* Starts zeroed but for the path. */
typedef struct glyph_set {
    const char *path;
    glyph *glyphs;
    size_t count, capacity, pixel_count;
    int ascent, descent; /* rows above and below the baseline */
    int line_height;
    int bits; /* of coverage; 0 counts as 1 */
    /* The pixels to add between each pair of the first `kerned` glyphs, a row for each left one. */
    int8_t *kerning;
    size_t kerned;
} glyph_set;

/* Appends a blank glyph of that shape. The pointer lasts until the next call. NULL past a limit. */
glyph *glyphs_add(glyph_set *set, const glyph *shape, failure *why);

/* Puts them in the order of their codes. */
void glyphs_sort(glyph_set *set);

void glyphs_free(glyph_set *set);

/* Gives the digits the advance of the widest, centres them in it, and drops their kerning. */
void glyphs_make_tabular(glyph_set *set);

/* The coverage at (x, y) from the pen, which may lie outside the glyph. */
int glyph_ink(const glyph *shape, int x, int y);

#endif
