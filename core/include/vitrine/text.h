/* UTF-8 text, in the current colour and mode. "\n" starts a new line. A character that the font
 * lacks shows as its replacement glyph, and so does each broken UTF-8 sequence. */
#ifndef VITRINE_TEXT_H
#define VITRINE_TEXT_H

#include <vitrine/display.h>
#include <vitrine/font.h>
#include <vitrine/print.h>

VIT_BEGIN_DECLS

/* Which point of the text lies at (x, y): one of each group, combined with |. */
enum {
    VIT_ALIGN_LEFT = 0,
    VIT_ALIGN_CENTER = 1,
    VIT_ALIGN_RIGHT = 2,

    VIT_ALIGN_TOP = 0,
    VIT_ALIGN_MIDDLE = 4,
    VIT_ALIGN_BOTTOM = 8,
    VIT_ALIGN_BASELINE = 12 /* of the first line */
};

/* Use designated initialisers. Only the font is required, and 0 is the default for every other
 * member. */
typedef struct vit_text_style {
    const vit_font *font;
    /* VIT_ALIGN_ values. Each line is aligned by itself. */
    uint8_t align;
    /* Each pixel of a glyph becomes a square of this size. */
    uint8_t scale;
    /* Breaks lines at spaces to fit this many pixels, and inside words that are wider still. */
    int16_t wrap_width;
    /* Paints `background` behind each line, so that new text covers old. */
    bool opaque;
    vit_color background;
} vit_text_style;

typedef struct vit_size {
    int width, height;
} vit_size;

/* Draws plain text with its top left corner at (x, y). */
void vit_draw_text(vit_display *display, const vit_font *font, int x, int y, const char *text);

/* Draws text that is aligned, scaled, wrapped or opaque, as the style says. */
void vit_draw_styled_text(vit_display *display, const vit_text_style *style, int x, int y,
                          const char *text);

/* Draws styled text in at most that many lines of that width, which replaces the style's
 * wrap_width. If the text does not fit, the last line ends in an ellipsis. */
void vit_draw_fitted_text(vit_display *display, const vit_text_style *style, int x, int y,
                          int width, int lines, const char *text);

/* Returns the size of styled text: the width of its widest line, and the height of all its
 * lines. */
vit_size vit_measure_text(const vit_text_style *style, const char *text);

/* Returns the width of plain text. */
int vit_text_width(const vit_font *font, const char *text);

#define VIT_REPLACEMENT_CHARACTER UINT32_C(0xFFFD)

/* Returns the code point at *text, and moves *text past it. At the end of the string it returns 0,
 * and *text does not move. An invalid sequence gives VIT_REPLACEMENT_CHARACTER, and is skipped:
 * that is a stray byte, or a lead byte with the continuation bytes that follow it. */
uint32_t vit_utf8_next(const char **text);

VIT_END_DECLS

#endif
