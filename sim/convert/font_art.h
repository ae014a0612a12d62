/* Fonts drawn as text, the form in which the project keeps its own. docs/assets.md describes it. */
#ifndef VITRINE_SIM_CONVERT_FONT_ART_H
#define VITRINE_SIM_CONVERT_FONT_ART_H

#include "sim/base/text_reader.h"
#include "sim/convert/characters.h"
#include "sim/convert/glyphs.h"

#define FONT_ART_FORMAT "vitrine-font"

/* Adds the glyphs that are wanted. `why` is the reader's. */
bool font_art_read(text_reader *reader, const character_set *wanted, glyph_set *set, failure *why);

#endif
