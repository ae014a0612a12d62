/* Finding a character's glyph. */
#ifndef VITRINE_CORE_DRAW_GLYPH_H
#define VITRINE_CORE_DRAW_GLYPH_H

#include "stencil.h"

#include <vitrine/text.h>

/* Sets `stencil` to the glyph at scale 1 with the pen at (0, 0), and returns the advance. */
int vit_find_glyph(const vit_font *font, uint32_t code, vit_stencil *stencil);

#endif
