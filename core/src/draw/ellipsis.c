/* Text that is cut short to fit its room. */
#include "checks.h"
#include "text_layout.h"

static text_line ellipsis_of(const vit_text_style *style)
{
    const char *sign = "\xE2\x80\xA6", *rest = sign;
    vit_glyph glyph;
    const bool has_sign = vit_next_glyph(style->font, &rest, &glyph) != style->font->replacement;
    vit_text_style unwrapped = *style;
    unwrapped.wrap_width = 0;
    return vit_line_at(&unwrapped, has_sign ? sign : "...");
}

/* As many characters as fit, less the spaces at the end. */
static text_line shortened(const vit_text_style *style, const char *text, int32_t room)
{
    text_line line = {text, text, NULL, 0};
    unsigned previous = VIT_NO_GLYPH;
    for (int32_t width = 0; *text != '\0' && *text != '\n';) {
        const bool is_space = *text == ' ';
        width += vit_next_width(style, &text, &previous);
        if (width > room) {
            break;
        }
        if (!is_space) {
            line.end = text;
            line.width = width;
        }
    }
    return line;
}

/* Glyph by glyph, so that a program with only anti-aliased fonts links no typesetter. */
static void draw_line(vit_display *display, const vit_text_style *style, const text_line *line,
                      int32_t x, int32_t y)
{
    const vit_font *font = style->font;
    const vit_pixel usual = display->background;
    if (style->opaque && style->background != VIT_TRANSPARENT) {
        vit_box behind = vit_box_of(x, y, x + line->width - 1, y + line_height(style) - 1);
        display->background = vit_pixel_of(display, style->background);
        vit_paint_with(display, &behind, display->background);
    }
    if (font->detail) {
        font->detail->renderer->draw(display, font, line->start, line->end, x, y, scale_of(style));
    }
    for (const char *text = line->start; !font->detail && text != line->end;) {
        vit_glyph glyph;
        vit_next_glyph(font, &text, &glyph);
        vit_paint_glyph(display, font, &glyph, x, y, scale_of(style));
        x += (int32_t)glyph.advance * scale_of(style);
    }
    display->background = usual;
}

static int32_t anchor_y(const vit_text_style *style, const char *text, int most_lines)
{
    const int align = style->align & VERTICAL_ALIGN;
    if (align == VIT_ALIGN_BASELINE) {
        return (int32_t)style->font->baseline * scale_of(style);
    }
    int32_t height = 0;
    for (; align != VIT_ALIGN_TOP && text && most_lines > 0; most_lines--) {
        height = vit_min(height + line_height(style), VIT_FAR);
        text = vit_line_at(style, text).next;
    }
    return align == VIT_ALIGN_MIDDLE ? height / 2 : height;
}

void vit_draw_fitted_text(vit_display *display, const vit_text_style *style, int x, int y,
                          int width, int lines, const char *text)
{
    if (width <= 0) {
        return;
    }
    vit_check_text(display, style->font, text);
    vit_text_style wrapped = *style;
    wrapped.wrap_width = (int16_t)vit_lower(width, INT16_MAX);
    int32_t top = vit_limit(y, VIT_FAR) - anchor_y(&wrapped, text, lines);
    for (; text && lines > 0 && top < VIT_FAR; lines--, top += line_height(style)) {
        text_line line = vit_line_at(&wrapped, text), ellipsis = {text, text, NULL, 0};
        if ((lines == 1 && line.next && *line.next != '\0') || line.width > width) {
            ellipsis = ellipsis_of(style);
            line = shortened(style, text, wrapped.wrap_width - ellipsis.width);
        }
        if (ellipsis.width > width) {
            return;
        }
        const int32_t left = vit_limit(x, VIT_FAR) - anchor_x(style, line.width + ellipsis.width);
        draw_line(display, style, &line, left, top);
        draw_line(display, style, &ellipsis, left + line.width, top);
        text = line.next;
    }
}
