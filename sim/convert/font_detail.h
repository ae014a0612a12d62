/* The parts of a font's layout that a vit_font_detail describes: coverage and kerning classes. */
#ifndef VITRINE_SIM_CONVERT_FONT_DETAIL_H
#define VITRINE_SIM_CONVERT_FONT_DETAIL_H

#include <vitrine/font.h>

#include "sim/convert/glyphs.h"

/* Starts zeroed. */
typedef struct font_detail {
    vit_font_detail stored;
    uint8_t *classes;
    int8_t *kerning;
    size_t rows;
} font_detail;

/* Groups the glyphs that are kerned alike. A set with no pair to adjust gets no tables. */
bool font_detail_kern(font_detail *detail, const glyph_set *set, failure *why);

/* Writes the part of a glyph that `picture` covers to zeroed bytes, or with NULL nowhere, and
 * returns the size. The picture's top is counted from `baseline` rows above the pen. */
size_t font_detail_encode(const vit_font_detail *detail, const glyph *shape,
                          const vit_glyph *picture, int baseline, uint8_t *bytes);

void font_detail_free(font_detail *detail);

#endif
