/* The history and the settings. */
#include "screens.h"

/* vit_snprintf would do, but takes over a kilobyte more. */
const char *phrase(char text[PHRASE_SIZE], const char *before, int32_t value, int decimals,
                   const char *unit)
{
    char number[VIT_DECIMAL_SIZE], *end = text;
    const char *const parts[] = {before, vit_decimal(number, value, decimals), unit};
    for (size_t i = 0; i < VIT_COUNT(parts); i++) {
        for (const char *from = parts[i]; *from != '\0' && end < text + PHRASE_SIZE - 1;) {
            *end++ = *from++;
        }
    }
    *end = '\0';
    return text;
}

const char *temperature_phrase(char text[PHRASE_SIZE], const room *state, const char *before,
                               int32_t temperature)
{
    return phrase(text, before, room_in_units(state, temperature), 1, "°");
}

static int title_height(const screen *self)
{
    return self->area.height < 64 ? 0 : self->theme.font->line_height + 2 * self->theme.padding + 5;
}

static int margin_of(const screen *self)
{
    return self->theme.padding + self->theme.radius / 2 + 1;
}

vit_rect page_body(const screen *self)
{
    const vit_rect *area = &self->area;
    const int top = title_height(self) + self->theme.padding, side = self->theme.padding;
    return (vit_rect){(int16_t)(area->x + side), (int16_t)(area->y + top),
                      (int16_t)(area->width - 2 * side), (int16_t)(area->height - top - side)};
}

static void draw_title(vit_display *display, const screen *self, const char *title)
{
    const vit_theme *theme = &self->theme;
    const int height = title_height(self), size = theme->font->line_height / 4;
    if (height == 0) {
        return;
    }
    const int x = self->area.x + theme->padding + margin_of(self),
              y = self->area.y + (height - 3) / 2;
    const vit_point back[] = {{(int16_t)(x + size), (int16_t)(y - size)},
                              {(int16_t)x, (int16_t)y},
                              {(int16_t)(x + size), (int16_t)(y + size)}};
    vit_set_color(display, theme->accent);
    vit_draw_smooth_polyline(display, back, VIT_COUNT(back), size / 2);
    vit_draw_label(display, theme, self->area.x, self->area.y, self->area.width, height - 2,
                   VIT_ALIGN_CENTER, title);
    vit_set_color(display, theme->surface);
    vit_fill_rect(display, self->area.x, self->area.y + height - 2, self->area.width, 1);
}

/* A caption at the left of a row, and a label at the right. */
static void draw_pair(vit_display *display, const vit_theme *theme, int x, int y, int width,
                      const char *name, const char *value)
{
    const int height = theme->font->line_height;
    vit_draw_caption(display, theme, x, y, width - vit_text_width(theme->font, value), height,
                     VIT_ALIGN_LEFT, name);
    vit_draw_label(display, theme, x, y, width, height, VIT_ALIGN_RIGHT, value);
}

void draw_trend(vit_display *display, const screen *self, int x, int y, int width, int height)
{
    vit_theme theme = self->theme;
    const int line = theme.font->line_height, gap = theme.padding + 1,
              small = theme.caption_font->line_height;
    char text[PHRASE_SIZE];
    if (height >= 6 * line) {
        const int bar = theme.thickness * 2 / 3 + 1;
        height -= line + bar + 2 * gap;
        theme.accent = theme.monochrome ? theme.accent : COOL_BLUE;
        phrase(text, "", self->room.humidity, 0, "%");
        draw_pair(display, &theme, x, y + height + gap + gap / 2, width, "Humidity", text);
        vit_draw_bar(display, &theme, x, y + height + line + 2 * gap, width, bar,
                     self->room.humidity, 0, 100);
    }
    if (height >= 4 * line) {
        draw_pair(display, &theme, x, y, width, width >= 110 ? "Last 24 hours" : "24 h",
                  temperature_phrase(text, &self->room, "", self->room.temperature));
        y += line + gap;
        height -= line + gap;
    }
    int16_t lowest, highest;
    vit_chart_range(&self->room.history, &lowest, &highest);
    height -= small + gap / 2;
    theme.accent = theme.monochrome ? theme.accent : WARM_ORANGE;
    vit_draw_chart(display, &theme, x, y, width, height, &self->room.history);
    y += height + gap / 2;
    const bool roomy = width >= 110;
    vit_draw_caption(display, &theme, x, y, width, small, VIT_ALIGN_LEFT,
                     temperature_phrase(text, &self->room, roomy ? "Low " : "", lowest));
    vit_draw_caption(display, &theme, x, y, width, small, VIT_ALIGN_RIGHT,
                     temperature_phrase(text, &self->room, roomy ? "High " : "", highest));
}

void draw_history(vit_display *display, void *context)
{
    const screen *self = context;
    const vit_rect body = page_body(self);
    const int margin = margin_of(self), padding = self->theme.padding;
    draw_title(display, self, "History");
    draw_trend(display, self, body.x + margin, body.y + padding / 2, body.width - 2 * margin,
               body.height - 2 * padding);
}

void draw_settings(vit_display *display, void *context)
{
    const screen *self = context;
    draw_title(display, self, "Settings");
    vit_draw_menu(display, &self->theme, &self->menu);
}
