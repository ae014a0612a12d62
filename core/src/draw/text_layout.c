/* Breaking text into lines, and measuring, aligning and scaling them. */
#include "checks.h"
#include "glyph.h"

#define HORIZONTAL_ALIGN 3
#define VERTICAL_ALIGN 12
#define LARGEST_INT ((int)(~0U >> 1))

typedef struct text_line {
    const char *start, *end;
    /* The start of the next line, or NULL. */
    const char *next;
    int32_t width;
} text_line;

static int scale_of(const vit_text_style *style)
{
    return style->scale ? style->scale : 1;
}

static int32_t line_height(const vit_text_style *style)
{
    return (int32_t)style->font->line_height * scale_of(style);
}

/* The spaces at which a line is broken belong to neither line, nor does a "\n" after them. */
static text_line broken(text_line line)
{
    line.next = line.end;
    while (*line.next == ' ') {
        line.next++;
    }
    if (*line.next == '\0') {
        line.next = NULL;
    } else if (*line.next == '\n') {
        line.next++;
    }
    return line;
}

static text_line line_at(const vit_text_style *style, const char *text)
{
    text_line line = {text, text, NULL, 0}, whole_words = line;
    while (*text != '\0' && *text != '\n') {
        if (*text == ' ' && text != line.start && text[-1] != ' ') {
            whole_words = line;
        }
        vit_stencil glyph = {0};
        const int32_t advance = vit_find_glyph(style->font, vit_utf8_next(&text), &glyph);
        const int32_t width = vit_min(line.width + advance * scale_of(style), VIT_FAR);
        if (style->wrap_width > 0 && width > style->wrap_width && line.end != line.start) {
            return broken(whole_words.end != line.start ? whole_words : line);
        }
        line.width = width;
        line.end = text;
    }
    line.next = *text == '\n' ? text + 1 : NULL;
    return line;
}

vit_size vit_measure_text(const vit_text_style *style, const char *text)
{
    int32_t width = 0, height = 0;
    while (text) {
        const text_line line = line_at(style, text);
        width = vit_max(width, line.width);
        height = vit_min(height + line_height(style), VIT_FAR);
        text = line.next;
    }
    return (vit_size){(int)vit_min(width, LARGEST_INT), (int)vit_min(height, LARGEST_INT)};
}

int vit_text_width(const vit_font *font, const char *text)
{
    return vit_measure_text(&(vit_text_style){.font = font}, text).width;
}

static void draw_line(vit_display *display, const vit_text_style *style, const text_line *line,
                      int32_t x, int32_t y)
{
    const vit_font *font = style->font;
    const int scale = scale_of(style);
    const int32_t bottom = y + line_height(style) - 1;
    const vit_brush background =
        vit_brush_of(display, style->opaque ? style->background : VIT_TRANSPARENT);
    const bool by_cells = !(background & VIT_BRUSH_NONE) && vit_sends_stencils(display) &&
                          !font->glyphs && font->width <= font->advance &&
                          font->height <= font->line_height;
    if (!by_cells) {
        vit_paint(display, background, x, y, x + line->width - 1, bottom);
    }
    for (const char *text = line->start; text != line->end && x < VIT_FAR;) {
        vit_stencil glyph = {0};
        const int32_t advance = (int32_t)vit_find_glyph(font, vit_utf8_next(&text), &glyph) * scale;
        glyph.x = x + glyph.x * scale;
        glyph.y = y + glyph.y * scale;
        glyph.scale = scale;
        if (by_cells) {
            vit_send_stencil(display, &glyph, (vit_box){x, y, x + advance - 1, bottom}, background);
        } else {
            vit_paint_columns(display, &glyph);
        }
        x += advance;
    }
}

/* From the top of the text down to the point that it is placed by. */
static int32_t anchor_y(const vit_text_style *style, const char *text)
{
    switch (style->align & VERTICAL_ALIGN) {
    case VIT_ALIGN_MIDDLE:
        return vit_measure_text(style, text).height / 2;
    case VIT_ALIGN_BOTTOM:
        return vit_measure_text(style, text).height;
    case VIT_ALIGN_BASELINE:
        return (int32_t)style->font->baseline * scale_of(style);
    default:
        return 0;
    }
}

void vit_draw_styled_text(vit_display *display, const vit_text_style *style, int x, int y,
                          const char *text)
{
    vit_check_text(display, style->font, text);
    const int align = style->align & HORIZONTAL_ALIGN;
    int32_t top = vit_limit(y, VIT_FAR) - anchor_y(style, text);
    for (; text && top < VIT_FAR; top += line_height(style)) {
        const text_line line = line_at(style, text);
        const int32_t anchor_x = align == VIT_ALIGN_CENTER  ? line.width / 2
                                 : align == VIT_ALIGN_RIGHT ? line.width
                                                            : 0;
        draw_line(display, style, &line, vit_limit(x, VIT_FAR) - anchor_x, top);
        text = line.next;
    }
}
