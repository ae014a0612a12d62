/* Finding glyphs, and setting them side by side. */
#ifndef VITRINE_CORE_DRAW_GLYPH_H
#define VITRINE_CORE_DRAW_GLYPH_H

#include "stencil.h"

#include <vitrine/text.h>

/* Reads the next character, which must not be the end, and gives its glyph and its number. */
unsigned vit_next_glyph(const vit_font *font, const char **text, vit_glyph *glyph);

/* A number that no glyph has: what comes before the first of a line. */
#define VIT_NO_GLYPH 0xFFFFU

struct vit_typesetter;

/* Reached only through a font's detail, so that plain text links none of it. */
struct vit_font_renderer {
    /* vit_typeset, for vit_draw_text. */
    void (*typeset)(struct vit_typesetter *setter);
    /* Draws the text up to `end`, a "\n" or its own end, and returns where it stopped. */
    const char *(*draw)(vit_display *display, const vit_font *font, const char *text,
                        const char *end, int32_t x, int32_t y, int scale);
    /* The pixels to add between the glyphs with those numbers. */
    int (*kerning)(const vit_font_detail *detail, unsigned first, unsigned second);
};

/* Paints a glyph with the pen at (x, y), as boxes. */
void vit_paint_glyph(vit_display *display, const vit_font *font, const vit_glyph *glyph, int32_t x,
                     int32_t y, int scale);

/* Gathers the glyphs of a line into pieces, so that clipping and addressing are done once for
 * several of them. */
typedef struct vit_typesetter {
    vit_glyph glyph;
    vit_display *display;
    const vit_font *font;
    /* What is left of the line. */
    const char *text, *end;
    /* Where the pen starts, and the rows that can show. */
    int x, y, top, bottom;
    void (*paint)(vit_display *display, vit_columns *piece);
    /* The rest is for vit_typeset. Another glyph joins a piece while the pen has moved less than
     * `room`, and each of a fixed font has that many bytes. */
    int room;
    size_t glyph_size;
    vit_columns piece;
} vit_typesetter;

/* Sets a line in a plain font. */
void vit_typeset(vit_typesetter *setter);

#endif
