/* Colours, and the pen that shapes are drawn with. */
#include "paint.h"

vit_color vit_paper(const vit_display *display)
{
    return display->panel->zero_is_white ? VIT_WHITE : VIT_BLACK;
}

vit_color vit_ink(const vit_display *display)
{
    return vit_paper(display) ^ VIT_WHITE;
}

int vit_depth(const vit_display *display)
{
    return vit_lower(display->format->bits, 24);
}

bool vit_is_color(const vit_display *display)
{
    return vit_format_is_color(display->format);
}

vit_pixel vit_quantize_color(const vit_display *display, vit_color color, unsigned threshold)
{
    const vit_format *format = display->format;
    if (VIT_HAS(VIT_GRAY_FORMATS) && (!VIT_HAS(~VIT_GRAY_FORMATS) || !format->red_bits)) {
        return vit_quantize(vit_luma(color), format->bits, threshold);
    }
    return vit_quantize_rgb(format, color, threshold);
}

uint32_t vit_pattern_of(const vit_display *display, vit_pixel pixel)
{
    if (!VIT_HAS(VIT_ROW_FORMATS)) {
        return 0 - pixel;
    }
    if (VIT_ONLY_RGB565) {
        const uint32_t both = pixel << 16 | pixel;
        return display->format->reversed ? both : vit_reverse_bytes(both);
    }
    return vit_pattern(display->format, pixel);
}

vit_pixel vit_pixel_of(const vit_display *display, vit_color color)
{
    if (color == VIT_TRANSPARENT) {
        return VIT_TRANSPARENT;
    }
    return vit_quantize_color(display, color ^ vit_paper(display), VIT_NEAREST);
}

void vit_prepare_pen(vit_display *display)
{
    vit_pen *pen = &display->pen;
    pen->replace = pen->mode == VIT_MODE_XOR ? 0 : 0xFF;
    pen->pattern = vit_pattern_of(display, vit_pen_pixel(display));
    if (VIT_HAS(VIT_FORMATS_RGBA8888) && display->format->bits == 32 && !pen->replace) {
        /* Alpha is not inverted. */
        pen->pattern &= VIT_WHITE;
    }
    pen->kernels =
        (uint8_t)(pen->pixel == VIT_TRANSPARENT ? VIT_NO_KERNELS : vit_choose_kernels(display));
    vit_view_changed(display);
}

void vit_load_pen(vit_display *display, vit_pixel pixel)
{
    display->pen.mode = VIT_MODE_SET;
    display->pen.pixel = pixel;
    vit_prepare_pen(display);
}

void vit_set_color(vit_display *display, vit_color color)
{
    display->pen.pixel = vit_pixel_of(display, color);
    if (VIT_HAS(VIT_GRAY_FORMATS)) {
        display->pen.shade = vit_luma(color ^ vit_paper(display));
    }
    vit_prepare_pen(display);
}

void vit_set_mode(vit_display *display, vit_mode mode)
{
    display->pen.mode = (uint8_t)(mode == VIT_MODE_CLEAR || mode == VIT_MODE_XOR ? mode : 0);
    vit_prepare_pen(display);
}

void vit_paint_with(vit_display *display, const vit_box *box, vit_pixel pixel)
{
    const vit_pen saved = display->pen;
    vit_load_pen(display, pixel);
    vit_paint(display, box, VIT_SOLID);
    display->pen = saved;
}

static vit_box whole_clip(const vit_display *display)
{
    return (vit_box){display->clip_left, display->clip_top, display->clip_right,
                     display->clip_bottom};
}

void vit_clear_with(vit_display *display, vit_pixel pixel)
{
    vit_box all = whole_clip(display);
    vit_paint_with(display, &all, pixel);
}

void vit_clear(vit_display *display)
{
    vit_clear_with(display, 0);
}

void vit_clear_to(vit_display *display, vit_color color)
{
    const vit_pen saved = display->pen;
    vit_box all = whole_clip(display);
    display->pen.mode = VIT_MODE_SET;
    vit_set_color(display, color);
    vit_paint(display, &all, VIT_SHADED);
    display->pen = saved;
}

vit_color vit_mix(vit_color from, vit_color to, uint8_t amount)
{
    vit_color mixed = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const unsigned start = (uint8_t)(from >> shift), end = (uint8_t)(to >> shift);
        mixed |= (vit_color)((start * (255U - amount) + end * amount + 127) / 255) << shift;
    }
    return mixed;
}
