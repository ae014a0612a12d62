/* Labels, captions and values. */
#include "../draw/glyph.h"
#include "parts.h"

/* The height of a digit, which is about that of a capital. */
static int digit_height(const vit_font *font)
{
    const char *zero = "0";
    vit_glyph glyph;
    vit_next_glyph(font, &zero, &glyph);
    return font->baseline - glyph.top;
}

/* Centres capitals and digits, but keeps the line within the box if it fits. */
static int baseline_in(const vit_font *font, int y, int height)
{
    const int centred = (height + digit_height(font)) / 2;
    const int lowest = height - (font->line_height - font->baseline);
    return y + (height < font->line_height
                    ? centred
                    : vit_higher(font->baseline, vit_lower(centred, lowest)));
}

static int anchor_in(int x, int width, int align)
{
    return x + (align == VIT_ALIGN_CENTER ? width / 2 : align == VIT_ALIGN_RIGHT ? width : 0);
}

void vit_draw_label(vit_display *display, const vit_theme *theme, int x, int y, int width,
                    int height, int align, const char *text)
{
    vit_theme look;
    if (!vit_begin_widget(display, theme, &look, x, y, width, height)) {
        return;
    }
    align &= VIT_ALIGN_CENTER | VIT_ALIGN_RIGHT;
    const vit_text_style style = {.font = look.font,
                                  .align = (uint8_t)(align | VIT_ALIGN_BASELINE)};
    const vit_box clip = vit_narrow_clip(display, x, y, width, height);
    vit_set_color(display, look.text);
    vit_draw_fitted_text(display, &style, anchor_in(x, width, align),
                         baseline_in(look.font, y, height), width, 1, text);
    vit_restore_clip(display, &clip);
}

void vit_draw_caption(vit_display *display, const vit_theme *theme, int x, int y, int width,
                      int height, int align, const char *text)
{
    vit_theme quiet = *theme;
    quiet.font = theme->caption_font;
    quiet.text = theme->muted;
    vit_draw_label(display, &quiet, x, y, width, height, align, text);
}

const char *vit_reading(char text[VIT_READING_SIZE], int32_t value, int decimals, const char *unit)
{
    char *end = text;
    for (vit_decimal(text, value, decimals); *end != '\0';) {
        end++;
    }
    while (unit && *unit != '\0' && end < text + VIT_READING_SIZE - 1) {
        *end++ = *unit++;
    }
    *end = '\0';
    return text;
}

void vit_draw_value(vit_display *display, const vit_theme *theme, int x, int y, int width,
                    int height, int align, int32_t value, int decimals, const char *unit)
{
    vit_theme look;
    if (!vit_begin_widget(display, theme, &look, x, y, width, height)) {
        return;
    }
    char text[VIT_READING_SIZE];
    const int number_width = vit_text_width(look.value_font, vit_decimal(text, value, decimals));
    const int unit_width = unit ? vit_text_width(look.font, unit) : 0;
    const int tall = digit_height(look.value_font);
    if (unit_width > width - number_width || tall > height) {
        vit_draw_label(display, &look, x, y, width, height, align,
                       vit_reading(text, value, decimals, unit));
        return;
    }
    /* The eye centres the number alone, so the unit hangs beside it if there is room. */
    const int left =
        vit_lower(anchor_in(x, width - number_width, align), x + width - number_width - unit_width);
    const int top = y + (height - tall) / 2;
    const vit_box clip = vit_narrow_clip(display, x, y, width, height);
    vit_text_style style = {.font = look.value_font, .align = VIT_ALIGN_BASELINE};
    vit_set_color(display, look.text);
    vit_draw_fitted_text(display, &style, left, top + tall, width, 1, text);
    style.font = look.font;
    vit_set_color(display, look.muted);
    vit_draw_fitted_text(display, &style, left + number_width, top + digit_height(look.font), width,
                         1, unit ? unit : "");
    vit_restore_clip(display, &clip);
}
