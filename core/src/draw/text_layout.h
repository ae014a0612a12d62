/* The steps of styled text, for the ways of laying it out. */
#ifndef VITRINE_CORE_DRAW_TEXT_LAYOUT_H
#define VITRINE_CORE_DRAW_TEXT_LAYOUT_H

#include "glyph.h"

#define HORIZONTAL_ALIGN 3
#define VERTICAL_ALIGN 12

typedef struct text_line {
    const char *start, *end;
    /* The start of the next line, or NULL. */
    const char *next;
    int32_t width;
} text_line;

static inline int scale_of(const vit_text_style *style)
{
    return style->scale ? style->scale : 1;
}

static inline int32_t line_height(const vit_text_style *style)
{
    return (int32_t)style->font->line_height * scale_of(style);
}

/* From the left end of a line to the point that it is placed by. */
static inline int32_t anchor_x(const vit_text_style *style, int32_t width)
{
    const int align = style->align & HORIZONTAL_ALIGN;
    return align == VIT_ALIGN_CENTER ? width / 2 : align == VIT_ALIGN_RIGHT ? width : 0;
}

/* Reads a character, and returns how much wider it makes its line. `*previous` is the number of the
 * glyph before it, and becomes its own. */
VIT_INLINE int32_t vit_next_width(const vit_text_style *style, const char **text,
                                  unsigned *previous)
{
    const vit_font_detail *detail = style->font->detail;
    vit_glyph glyph;
    const unsigned number = vit_next_glyph(style->font, text, &glyph);
    const int kerning = detail ? detail->renderer->kerning(detail, *previous, number) : 0;
    *previous = number;
    return (int32_t)(glyph.advance + kerning) * scale_of(style);
}

/* The line that starts there. */
text_line vit_line_at(const vit_text_style *style, const char *text);

#endif
