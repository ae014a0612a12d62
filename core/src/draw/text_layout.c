/* Breaking text into lines, and measuring, aligning and scaling them. */
#include "text_layout.h"
#include "checks.h"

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

text_line vit_line_at(const vit_text_style *style, const char *text)
{
    text_line line = {text, text, NULL, 0};
    if (!style->font->glyphs && style->wrap_width <= 0) {
        /* Every ASCII character has the same advance, so counting them is enough. */
        size_t count = 0;
        while ((int8_t)text[count] > '\n') {
            count++;
        }
        count = count < INT16_MAX ? count : INT16_MAX;
        text += count;
        line.end = text;
        line.width = vit_min((int32_t)count * style->font->advance * scale_of(style), VIT_FAR);
    }
    text_line whole_words = line;
    unsigned previous = VIT_NO_GLYPH;
    while (*text != '\0' && *text != '\n') {
        if (*text == ' ' && text != line.start && text[-1] != ' ') {
            whole_words = line;
        }
        const int32_t width =
            vit_min(line.width + vit_next_width(style, &text, &previous), VIT_FAR);
        if (style->wrap_width > 0 && width > style->wrap_width && line.end != line.start) {
            return broken(whole_words.end != line.start ? whole_words : line);
        }
        line.width = width;
        line.end = text;
    }
    line.next = *text == '\n' ? text + 1 : NULL;
    return line;
}

/* It may be more than an int holds. */
typedef struct text_size {
    int32_t width, height;
} text_size;

static text_size measure(const vit_text_style *style, const char *text)
{
    text_size size = {0, 0};
    while (text) {
        const text_line line = vit_line_at(style, text);
        size.width = vit_max(size.width, line.width);
        size.height = vit_min(size.height + line_height(style), VIT_FAR);
        text = line.next;
    }
    return size;
}

vit_size vit_measure_text(const vit_text_style *style, const char *text)
{
    const text_size size = measure(style, text);
    return (vit_size){vit_to_int(size.width), vit_to_int(size.height)};
}

int vit_text_width(const vit_font *font, const char *text)
{
    return vit_measure_text(&(vit_text_style){.font = font}, text).width;
}

/* A typesetter whose pieces are doubled before they are painted, from (x, y) on. */
typedef struct doubler {
    vit_typesetter setter;
    int32_t x, y;
} doubler;

static void paint_doubled(vit_display *display, vit_columns *piece)
{
    static const uint8_t doubled[16] VIT_FLASH = {0x00, 0x03, 0x0C, 0x0F, 0x30, 0x33, 0x3C, 0x3F,
                                                  0xC0, 0xC3, 0xCC, 0xCF, 0xF0, 0xF3, 0xFC, 0xFF};
    const doubler *from =
        (const doubler *)(const void *)((const char *)piece - offsetof(doubler, setter.piece));
    const vit_extent *x = &piece->bounds.x, *y = &piece->bounds.y;
    vit_columns half;
    for (unsigned row = 0; row <= y->reach; row += VIT_PAGE_ROWS / 2) {
        const int top = vit_to_int(from->y + 2 * ((int32_t)y->start + (int32_t)row));
        const int rows = vit_lower(2 * (int)(y->reach + 1 - row), VIT_PAGE_ROWS);
        for (unsigned first = 0; first <= x->reach; first += VIT_PIECE_COLUMNS / 2) {
            const int count = vit_lower((int)(x->reach + 1 - first), VIT_PIECE_COLUMNS / 2);
            const uint8_t *bytes = piece->bytes + first;
            for (int i = 0; i < count; i++) {
                half.bytes[2 * i] = half.bytes[2 * i + 1] =
                    vit_flash_byte(&doubled[bytes[i] >> row & 15]);
            }
            vit_set_bounds(&half.bounds,
                           vit_to_int(from->x + 2 * ((int32_t)x->start + (int32_t)first)), top,
                           2 * (unsigned)count - 1, (unsigned)rows - 1);
            vit_paint_columns(display, &half);
        }
    }
}

/* For a buffer, at scale 1 or 2. */
VIT_APART void typeset_line(vit_display *display, const vit_text_style *style,
                            const text_line *line, int32_t x, int32_t y)
{
    const unsigned shift = style->scale == 2;
    doubler doubling;
    vit_typesetter *setter = &doubling.setter;
    doubling.x = x & 1;
    doubling.y = y & 1;
    setter->display = display;
    setter->font = style->font;
    setter->x = (int)(x >> shift);
    setter->y = (int)(y >> shift);
    setter->top = (int)((display->clip_top - (y & (int32_t)shift)) >> shift);
    setter->bottom = (int)((display->clip_bottom - (y & (int32_t)shift)) >> shift);
    setter->paint = shift ? paint_doubled : vit_paint_columns;
    setter->text = line->start;
    setter->end = line->end;
    vit_typeset(setter);
}

static void draw_line(vit_display *display, const vit_text_style *style, const text_line *line,
                      int32_t x, int32_t y)
{
    const vit_font *font = style->font;
    const int scale = scale_of(style);
    const int32_t bottom = y + line_height(style) - 1;
    const vit_pixel background =
        style->opaque ? vit_pixel_of(display, style->background) : VIT_TRANSPARENT;
    const bool by_cells = background != VIT_TRANSPARENT && vit_uses(display, VIT_DIRECT) &&
                          !font->glyphs && font->width <= font->advance &&
                          font->height <= font->line_height;
    if (background != VIT_TRANSPARENT && !by_cells) {
        vit_box behind = vit_box_of(x, y, x + line->width - 1, bottom);
        vit_paint_with(display, &behind, background);
    }
    if (font->detail) {
        /* With no buffer, edges are blended with the display's background. */
        const vit_pixel usual = display->background;
        display->background = background != VIT_TRANSPARENT ? background : usual;
        font->detail->renderer->draw(display, font, line->start, line->end, x, y, scale);
        display->background = usual;
        return;
    }
    if (vit_has_buffer(display) && scale <= 2 && x == vit_to_int(x) && y == vit_to_int(y)) {
        typeset_line(display, style, line, x, y);
        return;
    }
    for (const char *text = line->start; text != line->end && x < VIT_FAR;) {
        vit_glyph glyph;
        vit_next_glyph(font, &text, &glyph);
        const int32_t advance = (int32_t)glyph.advance * scale;
        if (by_cells) {
            const vit_stencil stencil = {
                {font->bitmaps + glyph.offset, glyph.width, glyph.height, VIT_BITS_PAGES},
                x,
                y,
                scale,
                font->in_flash};
            vit_send_stencil(display, &stencil, vit_box_of(x, y, x + advance - 1, bottom),
                             background);
        } else {
            vit_paint_glyph(display, font, &glyph, x, y, scale);
        }
        x += advance;
    }
}

/* From the top of the text down to the point that it is placed by. */
static int32_t anchor_y(const vit_text_style *style, const char *text)
{
    switch (style->align & VERTICAL_ALIGN) {
    case VIT_ALIGN_MIDDLE:
        return measure(style, text).height / 2;
    case VIT_ALIGN_BOTTOM:
        return measure(style, text).height;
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
    int32_t top = vit_limit(y, VIT_FAR) - anchor_y(style, text);
    for (; text && top < VIT_FAR; top += line_height(style)) {
        const text_line line = vit_line_at(style, text);
        draw_line(display, style, &line, vit_limit(x, VIT_FAR) - anchor_x(style, line.width), top);
        text = line.next;
    }
}
