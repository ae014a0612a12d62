/* The home screen: a dial, or on a low panel a compact row of readings. */
#include "screens.h"

enum { TREND_WIDTH = 104, TREND_HEIGHT = 70 };

static const char room_name[] = "Living room";

/* The dial is laid out on a grid of 240 by 240, from its centre. */
typedef struct dial {
    int x, y, side;
} dial;

static int scaled(const dial *face, int length)
{
    return length * face->side / 240;
}

static dial dial_of(const screen *self)
{
    const vit_rect *area = &self->area;
    const int across = area->width - self->dial < TREND_WIDTH ? area->width : self->dial;
    const int down = area->height - self->dial < TREND_HEIGHT ? area->height : self->dial;
    return (dial){area->x + across / 2, area->y + down / 2, self->dial};
}

static vit_point button_centre(const dial *face, home_part part)
{
    return (vit_point){(int16_t)(face->x + scaled(face, 42) * ((int)part - PART_MENU)),
                       (int16_t)(face->y + scaled(face, part == PART_MENU ? 90 : 84))};
}

static int32_t squared(int32_t x, int32_t y)
{
    return x * x + y * y;
}

home_part home_part_at(const screen *self, int x, int y)
{
    if (self->dial == 0) {
        return PART_MENU;
    }
    const dial face = dial_of(self);
    for (home_part part = PART_LOWER; part <= PART_RAISE; part++) {
        const vit_point centre = button_centre(&face, part);
        if (squared(x - centre.x, y - centre.y) < squared(scaled(&face, 22), 0)) {
            return part;
        }
    }
    const int32_t distance = squared(x - face.x, y - face.y);
    const bool on_ring =
        distance > squared(scaled(&face, 84), 0) && distance < squared(scaled(&face, 126), 0);
    return on_ring && y < face.y + scaled(&face, 88) ? PART_DIAL : PART_NONE;
}

int32_t home_target_at(const screen *self, int x, int y)
{
    const dial face = dial_of(self);
    return vit_gauge_value(x - face.x, y - face.y, LOWEST_TARGET, HIGHEST_TARGET);
}

static const char *status_of(const room *state)
{
    return !state->enabled ? "Off" : state->heating ? "Heating" : state->eco ? "Eco" : "Idle";
}

/* A dot for each half degree. Those that the room has yet to warm through are lit. */
static void draw_scale(vit_display *display, const screen *self, const dial *face)
{
    const room *state = &self->room;
    const vit_theme *theme = &self->theme;
    for (int32_t value = LOWEST_TARGET; value <= HIGHEST_TARGET; value += TARGET_STEP) {
        const int32_t above = value - state->temperature;
        const bool is_present = 2 * above >= -TARGET_STEP && 2 * above < TARGET_STEP;
        const bool is_lit = state->heating && above > 0 && value <= state->target;
        const int size = is_present ? 7 : is_lit ? 5 : 3;
        vit_set_color(display, is_present ? theme->text
                               : is_lit   ? theme->accent
                                          : vit_mix(theme->surface, theme->muted, 48));
        /* An arc with no sweep is a dot that need not lie on a whole pixel. */
        vit_draw_smooth_arc(display, face->x, face->y, scaled(face, 93) + size / 2,
                            vit_gauge_angle(value, LOWEST_TARGET, HIGHEST_TARGET), 0, size);
    }
}

static void draw_button(vit_display *display, const vit_theme *theme, const dial *face,
                        home_part part)
{
    const vit_point at = button_centre(face, part);
    const int arm = scaled(face, 6), half = face->side >= 200;
    if (!theme->monochrome) {
        vit_set_color(display, theme->surface);
        vit_fill_smooth_circle(display, at.x, at.y, scaled(face, 17));
    }
    vit_set_color(display, theme->text);
    if (part == PART_MENU) {
        for (int row = -1; row <= 1; row++) {
            vit_fill_rect(display, at.x - arm, at.y + row * (arm - 1) - half, 2 * arm + 1,
                          1 + half);
        }
        return;
    }
    vit_fill_smooth_round_rect(display, at.x - arm - half, at.y - half, 2 * (arm + half) + 1,
                               2 * half + 1, half);
    if (part == PART_RAISE) {
        vit_fill_smooth_round_rect(display, at.x - half, at.y - arm - half, 2 * half + 1,
                                   2 * (arm + half) + 1, half);
    }
}

static void draw_target(vit_display *display, const screen *self, int x, int y, int width,
                        int height, int align)
{
    const room *state = &self->room;
    vit_theme theme = self->theme;
    theme.text = state->enabled ? theme.text : theme.muted;
    vit_draw_value(display, &theme, x, y, width, height, align, room_in_units(state, state->target),
                   1,
                   width < 76          ? NULL
                   : state->fahrenheit ? "°F"
                                       : "°C");
}

static void draw_dial(vit_display *display, const screen *self)
{
    const dial face = dial_of(self);
    const room *state = &self->room;
    const vit_theme *theme = &self->theme;
    const int width = scaled(&face, 170), left = face.x - width / 2,
              line = theme->font->line_height;
    const bool large = face.side >= 200;
    vit_draw_gauge(display, theme, face.x, face.y, face.side / 2 - 2, state->target, LOWEST_TARGET,
                   HIGHEST_TARGET);
    if (large) {
        draw_scale(display, self, &face);
        vit_draw_caption(display, theme, left, face.y - scaled(&face, 73), width, line,
                         VIT_ALIGN_CENTER, room_name);
    }
    vit_theme lit = *theme;
    lit.text = theme->accent;
    vit_draw_label(display, &lit, left, face.y - scaled(&face, large ? 54 : 62), width, line,
                   VIT_ALIGN_CENTER, status_of(state));
    draw_target(display, self, left, face.y - scaled(&face, 32), width, scaled(&face, 64),
                VIT_ALIGN_CENTER);
    char text[PHRASE_SIZE];
    lit.caption_font = large ? theme->font : theme->caption_font;
    vit_draw_caption(display, &lit, left, face.y + scaled(&face, 33), width, line, VIT_ALIGN_CENTER,
                     temperature_phrase(text, state, "Now ", state->temperature));
    for (home_part part = PART_LOWER; part <= PART_RAISE; part++) {
        draw_button(display, theme, &face, part);
    }
}

/* The room's name, and the status in a badge that is filled while the heating is on. */
static void draw_header(vit_display *display, const screen *self, int height)
{
    const vit_theme *theme = &self->theme;
    const vit_rect *area = &self->area;
    const char *status = status_of(&self->room);
    const int width = vit_text_width(theme->font, status) + 10, x = area->x + area->width - width;
    vit_theme badge = *theme;
    if (self->room.heating) {
        badge.background = theme->accent;
        badge.text = theme->background;
        vit_set_color(display, theme->accent);
        vit_fill_smooth_round_rect(display, x, area->y, width, height, 3);
    }
    vit_draw_label(display, &badge, x, area->y, width, height, VIT_ALIGN_CENTER, status);
    vit_draw_caption(display, theme, area->x, area->y, area->width - width, height, VIT_ALIGN_LEFT,
                     area->width >= 110 ? room_name : "Set");
}

static void draw_compact(vit_display *display, const screen *self)
{
    const room *state = &self->room;
    const vit_theme *theme = &self->theme;
    const int x = self->area.x, width = self->area.width, line = theme->caption_font->line_height;
    int y = self->area.y, height = self->area.height;
    char text[PHRASE_SIZE];
    if (height >= 120) {
        draw_trend(display, self, x, y + 76, width, height - 76);
        height = 70;
    }
    if (height >= 64) {
        draw_header(display, self, line + 1);
        y += line + 1;
        height -= line + 1;
    }
    if (height >= 44) {
        height -= line + 9;
        vit_draw_bar(display, theme, x, y + height, width, 7, state->target, LOWEST_TARGET,
                     HIGHEST_TARGET);
        vit_draw_caption(
            display, theme, x, y + height + 9, width, line, VIT_ALIGN_LEFT,
            temperature_phrase(text, state, width >= 80 ? "Now " : "", state->temperature));
        phrase(text, width >= 110 ? "Humidity " : "", state->humidity, 0, "%");
        vit_draw_caption(display, theme, x, y + height + 9, width, line, VIT_ALIGN_RIGHT, text);
    }
    const int value = width >= 110 ? 82 : width;
    draw_target(display, self, x, y, value, height,
                width >= 110 ? VIT_ALIGN_LEFT : VIT_ALIGN_CENTER);
    if (value < width) {
        vit_draw_chart(display, theme, x + value, y + 4, width - value, height - 9,
                       &state->history);
    }
}

void draw_home(vit_display *display, void *context)
{
    const screen *self = context;
    const vit_rect *area = &self->area;
    const int side = self->dial, margin = 2 * self->theme.padding;
    if (side == 0) {
        draw_compact(display, self);
        return;
    }
    draw_dial(display, self);
    if (area->width - side >= TREND_WIDTH) {
        draw_trend(display, self, area->x + side + margin, area->y + 2 * margin,
                   area->width - side - 2 * margin, area->height - 4 * margin);
    } else if (area->height - side >= TREND_HEIGHT) {
        draw_trend(display, self, area->x + margin, area->y + side, area->width - 2 * margin,
                   area->height - side - margin);
    }
}
