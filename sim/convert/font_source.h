/* A converted font as C. */
#ifndef VITRINE_SIM_CONVERT_FONT_SOURCE_H
#define VITRINE_SIM_CONVERT_FONT_SOURCE_H

#include <stdio.h>

#include "sim/convert/font_layout.h"

typedef struct font_asset {
    const char *name;
    glyph_set set;
    font_layout layout;
} font_asset;

/* Writes the definition of a font_asset. */
void font_source_write(FILE *out, const void *asset);

#endif
