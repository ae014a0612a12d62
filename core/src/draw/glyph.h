/* Finding a character's glyph. */
#ifndef VITRINE_CORE_DRAW_GLYPH_H
#define VITRINE_CORE_DRAW_GLYPH_H

#include "stencil.h"

#include <vitrine/text.h>

/* Makes `stencil` the glyph at scale 1, moved from the pen at its x and y. Returns the advance. */
int vit_find_glyph(const vit_font *font, uint32_t code, vit_stencil *stencil);

#endif
