#include "parts.h"

#define USUAL_SIZES                                                                                \
    .font = &vit_font_sans_12, .caption_font = &vit_font_sans_9,                                   \
    .value_font = &vit_font_digits_32, .radius = 4, .padding = 2, .thickness = 7

/* Widgets are no larger than this, which keeps their arithmetic within 16 bits. */
#define LARGEST_SIDE 8191

const vit_theme vit_theme_dark = {.background = 0x000000,
                                  .surface = 0x2B2F3C,
                                  .text = 0xFFFFFF,
                                  .muted = 0x9CA6B5,
                                  .accent = 0x4AAEFF,
                                  USUAL_SIZES};

const vit_theme vit_theme_light = {.background = 0xFFFFFF,
                                   .surface = 0xD6DBE3,
                                   .text = 0x101418,
                                   .muted = 0x5A6573,
                                   .accent = 0x0865D6,
                                   USUAL_SIZES};

vit_theme vit_theme_for(const vit_display *display, const vit_theme *theme)
{
    vit_theme look = *theme;
    if (vit_depth(display) == 1 && !theme->monochrome) {
        look.background = vit_paper(display);
        look.surface = look.text = look.muted = look.accent = vit_ink(display);
        look.monochrome = true;
    }
    return look;
}

void vit_use_theme(vit_display *display, const vit_theme *theme)
{
    vit_set_background(display, vit_theme_for(display, theme).background);
}

void vit_blend_over(vit_display *display, vit_color color)
{
    if (vit_memory_strategy(display) == VIT_MEMORY_NONE) {
        vit_set_background(display, color);
    }
}

bool vit_begin_widget(vit_display *display, const vit_theme *theme, vit_theme *look, int x, int y,
                      int width, int height)
{
    if (width <= 0 || height <= 0 || width > LARGEST_SIDE || height > LARGEST_SIDE ||
        !vit_is_visible(display, x, y, width, height)) {
        return false;
    }
    *look = vit_theme_for(display, theme);
    vit_blend_over(display, look->background);
    return true;
}

vit_box vit_narrow_clip(vit_display *display, int x, int y, int width, int height)
{
    const vit_box before = {display->clip_left, display->clip_top, display->clip_right,
                            display->clip_bottom};
    vit_box narrow = {x, y, x + width - 1, y + height - 1};
    /* An empty clip has no columns and no rows. */
    vit_restore_clip(display, vit_clip(display, &narrow) ? &narrow : &(vit_box){0, 0, -1, -1});
    return before;
}

void vit_restore_clip(vit_display *display, const vit_box *clip)
{
    display->clip_left = clip->left;
    display->clip_top = clip->top;
    display->clip_right = clip->right;
    display->clip_bottom = clip->bottom;
    vit_view_changed(display);
}

int vit_share(int32_t value, int32_t lowest, int32_t highest, int length)
{
    if (value <= lowest || value >= highest) {
        return value <= lowest ? 0 : length;
    }
    uint32_t part = (uint32_t)value - (uint32_t)lowest,
             whole = (uint32_t)highest - (uint32_t)lowest;
    for (; whole > UINT16_MAX; whole >>= 1) {
        part >>= 1;
    }
    return (int)((part * (uint32_t)length + whole / 2) / whole);
}
