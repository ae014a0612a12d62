/* The 5x8 glyphs of character ROMs, in our own drawings. Edit them in place: '#' is a pixel. */
#ifndef VITRINE_HAL_SIM_CHIPS_GLYPHS_H
#define VITRINE_HAL_SIM_CHIPS_GLYPHS_H

#include <stdint.h>

enum { VIT_GLYPH_WIDTH = 5, VIT_GLYPH_LINES = 8, VIT_BAND_GLYPHS = 8, VIT_ASCII_GLYPHS = 96 };

/* Eight glyphs side by side, with a space between them. */
typedef char vit_glyph_band[VIT_GLYPH_LINES][VIT_BAND_GLYPHS * (VIT_GLYPH_WIDTH + 1)];

/* From the space on. */
extern const vit_glyph_band vit_ascii_glyphs[VIT_ASCII_GLYPHS / VIT_BAND_GLYPHS];

/* One line of the glyph with that index, in bits 4-0. */
uint8_t vit_glyph_line(const vit_glyph_band *bands, unsigned index, unsigned line);

#endif
