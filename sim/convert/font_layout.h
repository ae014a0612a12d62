/* Packs glyphs into the layout of <vitrine/font.h>. */
#ifndef VITRINE_SIM_CONVERT_FONT_LAYOUT_H
#define VITRINE_SIM_CONVERT_FONT_LAYOUT_H

#include <stdio.h>

#include <vitrine/font.h>

#include "sim/convert/font_detail.h"

/* Starts zeroed. The arrays have an entry for each glyph of the set, even in a fixed font. */
typedef struct font_layout {
    vit_font font;
    uint8_t *bitmaps;
    size_t bitmap_size;
    vit_glyph *glyphs;
    vit_font_range *ranges;
    font_detail detail;
} font_layout;

/* Gives the set a replacement glyph if it has none. The font is fixed where that is possible and
 * takes less room. */
bool font_layout_make(font_layout *layout, glyph_set *set, failure *why);

void font_layout_free(font_layout *layout);

/* The bytes of flash that its tables take. */
size_t font_layout_size(const font_layout *layout, size_t glyph_count);

/* Makes the set's lines as tall as its ink, and that many rows more. */
void font_layout_fit_lines(glyph_set *set, int leading);

/* ---- font_source.c: a converted font as C ---- */

typedef struct font_asset {
    const char *name;
    glyph_set set;
    font_layout layout;
} font_asset;

/* Writes the definition of a font_asset. */
void font_source_write(FILE *out, const void *asset);

#endif
