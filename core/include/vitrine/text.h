/* These functions draw UTF-8 text in the current colour and mode. "\n" starts a new line. A
 * character that the font lacks, or an invalid UTF-8 sequence, is drawn as the font's replacement
 * glyph. */
#ifndef VITRINE_TEXT_H
#define VITRINE_TEXT_H

#include <vitrine/display.h>
#include <vitrine/font.h>
#include <vitrine/print.h>

VIT_BEGIN_DECLS

/* The alignment flags select which point of the text is at (x, y). Combine one horizontal and one
 * vertical flag with |. */
enum {
    VIT_ALIGN_LEFT = 0,
    VIT_ALIGN_CENTER = 1,
    VIT_ALIGN_RIGHT = 2,

    VIT_ALIGN_TOP = 0,
    VIT_ALIGN_MIDDLE = 4,
    VIT_ALIGN_BOTTOM = 8,
    VIT_ALIGN_BASELINE = 12 /* of the first line */
};

/* A text style. Use designated initialisers. Only the font is required, and 0 selects the default
 * for every other member. */
typedef struct vit_text_style {
    const vit_font *font;
    /* The VIT_ALIGN_ flags. Each line is aligned separately. */
    uint8_t align;
    /* Each pixel of a glyph becomes a square of this size. */
    uint8_t scale;
    /* Wraps lines at spaces to fit this many pixels. A word that is wider than this is split. */
    int16_t wrap_width;
    /* Fills the area behind each line with `background`, so that new text covers old text. */
    bool opaque;
    vit_color background;
} vit_text_style;

typedef struct vit_size {
    int width, height;
} vit_size;

/* Draws plain text with its top left corner at (x, y). */
void vit_draw_text(vit_display *display, const vit_font *font, int x, int y, const char *text);

/* Draws text with the alignment, scale, wrapping and background of a style. */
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

/* Returns the code point at *text, and advances *text past it. At the end of the string, it returns
 * 0 and does not advance. It skips an invalid sequence and returns VIT_REPLACEMENT_CHARACTER. An
 * invalid sequence is a stray byte, or a lead byte together with the continuation bytes that follow
 * it. */
uint32_t vit_utf8_next(const char **text);

VIT_END_DECLS

#endif
