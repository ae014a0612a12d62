/* Reads an outline font's kerning with HarfBuzz, since FreeType knows only the old kern table. */
#ifndef VITRINE_SIM_CONVERT_FONT_KERNING_H
#define VITRINE_SIM_CONVERT_FONT_KERNING_H

#include "sim/convert/glyphs.h"

/* Every pair is shaped, so the work grows with the square of this. */
enum { KERNED_GLYPH_LIMIT = 512 };

typedef struct kerning_source {
    const void *bytes;
    size_t size;
    int pixels_per_em;
    bool rounds_down; /* towards no kerning, and not to the nearest pixel */
} kerning_source;

/* Fills in the kerning of a set that is in the order of its codes. A build without HarfBuzz prints
 * a note instead. */
bool font_kerning_read(const kerning_source *source, glyph_set *set, failure *why);

#endif
