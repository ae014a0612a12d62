/* Bars, gauges and toggles. */
#include "parts.h"

/* An outline needs this much room for a gap and something inside it. */
#define OUTLINED_SIDE 5

static void fill_pill(vit_display *display, vit_color color, int x, int y, int width, int height)
{
    vit_set_color(display, color);
    vit_fill_smooth_round_rect(display, x, y, width, height, vit_lower(width, height) / 2);
}

/* On a monochrome panel a track is an outline. Returns how far inside it the filling starts. */
static int draw_track(vit_display *display, const vit_theme *look, int x, int y, int width,
                      int height)
{
    if (look->monochrome && vit_lower(width, height) < OUTLINED_SIDE) {
        return 0;
    }
    fill_pill(display, look->surface, x, y, width, height);
    if (look->monochrome) {
        fill_pill(display, look->background, x + 1, y + 1, width - 2, height - 2);
    }
    vit_blend_over(display, look->surface);
    return look->monochrome ? 2 : 0;
}

void vit_draw_bar(vit_display *display, const vit_theme *theme, int x, int y, int width, int height,
                  int32_t value, int32_t lowest, int32_t highest)
{
    vit_theme look;
    if (!vit_begin_widget(display, theme, &look, x, y, width, height)) {
        return;
    }
    const int inset = draw_track(display, &look, x, y, width, height);
    const bool upright = height > width;
    x += inset;
    y += inset;
    width -= 2 * inset;
    height -= 2 * inset;
    const int filled = vit_share(value, lowest, highest, upright ? height : width);
    /* A filling that is too short to be round is cut from a round one. */
    const int length = vit_higher(filled, vit_lower(width, height));
    const vit_box clip = upright ? vit_narrow_clip(display, x, y + height - filled, width, filled)
                                 : vit_narrow_clip(display, x, y, filled, height);
    fill_pill(display, look.accent, x, upright ? y + height - length : y, upright ? width : length,
              upright ? length : height);
    vit_restore_clip(display, &clip);
    vit_blend_over(display, look.background);
}

void vit_draw_toggle(vit_display *display, const vit_theme *theme, int x, int y, int width,
                     int height, bool on)
{
    vit_theme look;
    if (!vit_begin_widget(display, theme, &look, x, y, width, height)) {
        return;
    }
    const int inset = vit_higher(2, height / 8), knob = vit_lower(width, height) - 2 * inset;
    if (on) {
        fill_pill(display, look.accent, x, y, width, height);
        vit_blend_over(display, look.accent);
    } else {
        draw_track(display, &look, x, y, width, height);
    }
    const vit_color color = !on ? look.muted : look.monochrome ? look.background : VIT_WHITE;
    fill_pill(display, color, on ? x + width - inset - knob : x + inset, y + inset, knob, knob);
    vit_blend_over(display, look.background);
}

int vit_gauge_angle(int32_t value, int32_t lowest, int32_t highest)
{
    return VIT_GAUGE_START + vit_share(value, lowest, highest, VIT_GAUGE_SWEEP);
}

int32_t vit_gauge_value(int dx, int dy, int32_t lowest, int32_t highest)
{
    /* The nearest direction is the one along which the touch lies farthest out. */
    uint32_t best = 0;
    int32_t farthest = INT32_MIN;
    for (int degrees = 0; degrees <= VIT_GAUGE_SWEEP; degrees++) {
        const int32_t reach =
            vit_limit(dx, INT16_MAX) * vit_cos(VIT_GAUGE_START + degrees, INT16_MAX) +
            vit_limit(dy, INT16_MAX) * vit_sin(VIT_GAUGE_START + degrees, INT16_MAX);
        if (reach > farthest) {
            farthest = reach;
            best = (uint32_t)degrees;
        }
    }
    const uint32_t whole = highest > lowest ? (uint32_t)highest - (uint32_t)lowest : 0;
    const uint32_t part = whole / VIT_GAUGE_SWEEP * best +
                          (whole % VIT_GAUGE_SWEEP * best + VIT_GAUGE_SWEEP / 2) / VIT_GAUGE_SWEEP;
    return (int32_t)((uint32_t)lowest + part);
}

void vit_draw_gauge(vit_display *display, const vit_theme *theme, int x, int y, int radius,
                    int32_t value, int32_t lowest, int32_t highest)
{
    vit_theme look;
    radius = vit_lower(radius, INT16_MAX / 2);
    if (radius < 4 || !vit_begin_widget(display, theme, &look, vit_minus(x, radius),
                                        vit_minus(y, radius), 2 * radius + 1, 2 * radius + 1)) {
        return;
    }
    /* The knob is wider than the track, and sets the outer edge. An odd track centres on it. */
    const int half = vit_lower(look.thickness / 2, radius / 4), knob = half + half / 2 + 1;
    const int middle = radius - knob, angle = vit_gauge_angle(value, lowest, highest);
    const int track = look.monochrome ? 0 : half;
    vit_set_color(display, look.surface);
    vit_draw_smooth_arc(display, x, y, middle + track, angle,
                        VIT_GAUGE_START + VIT_GAUGE_SWEEP - angle, 2 * track + 1);
    vit_set_color(display, look.accent);
    vit_draw_smooth_arc(display, x, y, middle + half, VIT_GAUGE_START, angle - VIT_GAUGE_START,
                        2 * half + 1);
    x += vit_cos(angle, middle);
    y += vit_sin(angle, middle);
    fill_pill(display, look.text, x - knob, y - knob, 2 * knob + 1, 2 * knob + 1);
    const int core = knob / 2;
    vit_blend_over(display, look.text);
    fill_pill(display, look.monochrome ? look.background : look.accent, x - core, y - core,
              2 * core + 1, 2 * core + 1);
    vit_blend_over(display, look.background);
}
