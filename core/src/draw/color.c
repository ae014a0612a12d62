/* Colours, and the pen that shapes are drawn with. */
#include "paint.h"

#define MODE_BITS ((vit_brush)VIT_BRUSH_XOR | VIT_BRUSH_PAPER)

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
    return (int)vit_min(display->format->bits, 24);
}

bool vit_is_color(const vit_display *display)
{
    return vit_format_is_color(display->format);
}

vit_brush vit_brush_of(const vit_display *display, vit_color color)
{
    if (color == VIT_TRANSPARENT) {
        return VIT_BRUSH_NONE;
    }
    return vit_pixel_brush(vit_format_pixel(display->format, color ^ vit_paper(display)));
}

void vit_set_color(vit_display *display, vit_color color)
{
    display->pen = (display->pen & MODE_BITS) | vit_brush_of(display, color);
    display->shade = vit_luma(color ^ vit_paper(display));
    vit_refresh_quick_op(display);
}

void vit_set_mode(vit_display *display, vit_mode mode)
{
    display->pen &= ~MODE_BITS;
    if (mode == VIT_MODE_CLEAR) {
        display->pen |= VIT_BRUSH_PAPER;
    } else if (mode == VIT_MODE_XOR) {
        display->pen |= VIT_BRUSH_XOR;
    }
    vit_refresh_quick_op(display);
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
