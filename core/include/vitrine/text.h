/* UTF-8 text, in the present colour and mode. "\n" starts a new line. A character that the font
 * lacks shows as its replacement glyph, and so does each broken UTF-8 sequence. */
#ifndef VITRINE_TEXT_H
#define VITRINE_TEXT_H

#include <vitrine/display.h>
#include <vitrine/font.h>
#include <vitrine/print.h>

VIT_BEGIN_DECLS

/* Which point of the text lies at (x, y): one of each group, joined with |. */
enum {
    VIT_ALIGN_LEFT = 0,
    VIT_ALIGN_CENTER = 1,
    VIT_ALIGN_RIGHT = 2,

    VIT_ALIGN_TOP = 0,
    VIT_ALIGN_MIDDLE = 4,
    VIT_ALIGN_BOTTOM = 8,
    VIT_ALIGN_BASELINE = 12 /* of the first line */
};

/* Fill it in by name. Whatever is left 0 has the plain meaning; only the font is needed. */
typedef struct vit_text_style {
    const vit_font *font;
    /* VIT_ALIGN_ values. Each line is aligned by itself. */
    uint8_t align;
    /* Each dot becomes a square of this size. */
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

/* Plain text with its top left corner at (x, y). */
void vit_draw_text(vit_display *display, const vit_font *font, int x, int y, const char *text);

/* Text that is aligned, scaled, wrapped or opaque. */
void vit_draw_styled_text(vit_display *display, const vit_text_style *style, int x, int y,
                          const char *text);

/* Styled text in at most that many lines of that width, which replaces the style's wrap_width. If
 * the text does not fit, the last line ends in an ellipsis. */
void vit_draw_fitted_text(vit_display *display, const vit_text_style *style, int x, int y,
                          int width, int lines, const char *text);

/* The room that it takes: the advances of its widest line, and the height of all its lines. */
vit_size vit_measure_text(const vit_text_style *style, const char *text);

/* The width of plain text. */
int vit_text_width(const vit_font *font, const char *text);

#define VIT_REPLACEMENT_CHARACTER UINT32_C(0xFFFD)

/* The code point at *text, which moves past it. At the end it is 0, and *text stays. A broken
 * sequence (a stray byte, or a lead byte and the continuation bytes that it announces and has)
 * gives VIT_REPLACEMENT_CHARACTER. */
uint32_t vit_utf8_next(const char **text);

VIT_END_DECLS

#endif
