/* BDF, PCF, TrueType and OpenType fonts. A build without FreeType refuses them. */
#ifndef VITRINE_SIM_CONVERT_FONT_FREETYPE_H
#define VITRINE_SIM_CONVERT_FONT_FREETYPE_H

#include "sim/convert/font_file.h"

bool font_freetype_read(const void *bytes, size_t size, const font_choice *choice, glyph_set *set,
                        failure *why);

#endif
