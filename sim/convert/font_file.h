/* Reads a font of any kind, which it tells by the contents. */
#ifndef VITRINE_SIM_CONVERT_FONT_FILE_H
#define VITRINE_SIM_CONVERT_FONT_FILE_H

#include "sim/base/text_reader.h"
#include "sim/convert/characters.h"
#include "sim/convert/convert.h"
#include "sim/convert/glyphs.h"

enum { FONT_FILE_LIMIT_MB = 64 };

typedef enum font_hinting {
    HINTING_UNSAID,
    HINTING_NONE,
    HINTING_LIGHT,
    HINTING_FULL
} font_hinting;

typedef struct font_choice {
    int bits; /* of coverage: 1, 2 or 4 */
    font_hinting hinting;
    bool kerning;
    bool plain_replacement; /* leave out the font's U+FFFD, which is often its tallest glyph */
    int size;               /* pixels to the em, or 0 for the font's own */
    bool quiet;             /* about what had to be assumed */
    /* Otherwise a font gives printable ASCII, or all that it has if it is drawn or has none. */
    bool characters_chosen;
    character_set characters;
} font_choice;

/* Fills the set from set->path, in the order of the codes. U+FFFD comes too if the font has it. */
bool font_file_read(glyph_set *set, font_choice *choice, failure *why);

/* Fonts drawn as text, the form in which the project keeps its own. docs/assets.md describes it. */
#define FONT_ART_FORMAT "vitrine-font"

/* Adds the glyphs that are wanted. `why` is the reader's. */
bool font_art_read(text_reader *reader, const character_set *wanted, glyph_set *set, failure *why);

bool font_is_psf(const input_file *file);
bool font_psf_read(const input_file *file, const font_choice *choice, glyph_set *set, failure *why);

/* BDF, PCF, TrueType and OpenType fonts. A build without FreeType refuses them. */
bool font_freetype_read(const void *bytes, size_t size, const font_choice *choice, glyph_set *set,
                        failure *why);

#endif
