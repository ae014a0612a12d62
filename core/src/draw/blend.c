#include "blend.h"

bool vit_begin_blend(vit_blender *blender, vit_display *display, vit_box bounds)
{
    vit_bounds placed;
    if (!vit_begin_box(display, &placed, &bounds) ||
        (vit_uses(display, VIT_DIRECT) && !vit_direct_allows(display))) {
        return false;
    }
    blender->display = display;
    blender->shown = vit_shown_box(&placed);
    blender->pixel = vit_pen_pixel(display);
    blender->has_shades = display->format->bits > 1 && display->pen.replace;
    blender->run.count = 0;
    vit_cursor *corner = &blender->corner;
    vit_place_cursor(display, &placed.at, corner);
    const unsigned stride = display->stride;
    blender->right_step = 2 * corner->right_x + (int)stride * corner->right_y;
    blender->down_step = 2 * corner->down_x + (int)stride * corner->down_y;
    blender->origin = (unsigned)corner->y * stride + 2 * (unsigned)corner->x -
                      (unsigned)blender->shown.left * (unsigned)blender->right_step -
                      (unsigned)blender->shown.top * (unsigned)blender->down_step;
    blender->high_byte = display->format->reversed;
    return true;
}

/* `amount` 256ths of the way, in each of the channels that `mask` has. They lie 8 bits apart. */
VIT_INLINE uint32_t mix_channels(uint32_t from, uint32_t to, unsigned amount, uint32_t mask,
                                 uint32_t lowest_bits)
{
    from &= mask;
    return ((from << 8) + ((to & mask) - from) * amount + 128 * lowest_bits) >> 8 & mask;
}

/* Red and blue are moved apart, so that one multiplication serves both. */
VIT_INLINE uint32_t mix_rgb565(uint32_t from, uint32_t to, unsigned amount)
{
    const uint32_t ends =
        mix_channels(from >> 11 << 16 | (from & 0x1F), to >> 11 << 16 | (to & 0x1F), amount,
                     UINT32_C(0x1F001F), UINT32_C(0x10001));
    return ends >> 5 | (ends & 0x1F) | mix_channels(from, to, amount, 0x07E0, 0x20);
}

static vit_pixel mix_pixels(const vit_format *format, vit_pixel from, vit_pixel to, unsigned amount)
{
    if (!format->red_bits) {
        return mix_channels(from, to, amount, 0xFF, 1);
    }
    const uint32_t green = UINT32_C(1) << format->blue_bits, red = green << format->green_bits;
    return mix_channels(from, to, amount, green - 1, 1) |
           mix_channels(from, to, amount, red - green, green) |
           mix_channels(from, to, amount, (red << format->red_bits) - red, red);
}

VIT_INLINE unsigned amount_of(unsigned coverage)
{
    return coverage + (coverage >> 7);
}

VIT_APART void blend_anywhere(vit_blender *blender, int x, int y, unsigned coverage)
{
    vit_display *display = blender->display;
    const vit_format *format = display->format;
    const bool mixes = VIT_HAS(VIT_ROW_FORMATS) && blender->has_shades && coverage != VIT_OPAQUE;
    if (!mixes && coverage < VIT_HALF_COVERED) {
        return;
    }
    const int buffer_x = vit_buffer_x(blender, x, y), buffer_y = vit_buffer_y(blender, x, y);
    vit_pixel pixel = blender->pixel;
    if (mixes) {
        const vit_pixel behind =
            display->pixels
                ? vit_format_get(format, display->pixels, display->stride, buffer_x, buffer_y)
                : display->background;
        if (behind != VIT_TRANSPARENT) {
            pixel = mix_pixels(format, behind, pixel, amount_of(coverage));
        } else if (coverage < VIT_HALF_COVERED) {
            return;
        }
    }
    if (vit_uses(display, VIT_DIRECT)) {
        vit_add_to_run(display, &blender->run, buffer_x, buffer_y, pixel);
        return;
    }
    const uint32_t pattern = display->pen.pattern;
    if (display->pen.replace) {
        display->pen.pattern = vit_pattern_of(display, pixel);
    }
    vit_plot_at(display, buffer_x, buffer_y);
    display->pen.pattern = pattern;
}

VIT_INLINE void blend_half(uint8_t *high, uint8_t *low, uint32_t pixel, unsigned coverage)
{
    if (coverage != VIT_OPAQUE) {
        pixel = mix_rgb565((uint32_t)*high << 8 | *low, pixel, amount_of(coverage));
    }
    *high = (uint8_t)(pixel >> 8);
    *low = (uint8_t)pixel;
}

void vit_blend_pixel(vit_blender *blender, int x, int y, unsigned coverage)
{
    if (coverage == 0) {
        return;
    }
    if (vit_uses(blender->display, VIT_HALVES)) {
        uint8_t *at = vit_blended_half(blender, x, y);
        blend_half(at + blender->high_byte, at + (blender->high_byte ^ 1), blender->pixel,
                   coverage);
    } else {
        blend_anywhere(blender, x, y, coverage);
    }
}

void vit_blend_span(vit_blender *blender, int x, int y, const uint8_t *coverage,
                    const vit_pixel *pixels, int count)
{
    if (!vit_uses(blender->display, VIT_HALVES)) {
        for (int i = 0; i < count; i++) {
            blender->pixel = pixels ? pixels[i] : blender->pixel;
            vit_blend_pixel(blender, x + i, y, coverage[i]);
        }
        return;
    }
    uint8_t *high = vit_blended_half(blender, x, y) + blender->high_byte;
    const int to_low = blender->high_byte ? -1 : 1;
    for (int i = 0;; high += blender->right_step) {
        if (coverage[i] != 0) {
            blend_half(high, high + to_low, pixels ? pixels[i] : blender->pixel, coverage[i]);
        }
        if (++i == count) {
            return;
        }
    }
}

void vit_blend_box(vit_blender *blender, int32_t left, int32_t top, int32_t right, int32_t bottom)
{
    const vit_box *shown = &blender->shown;
    left = vit_max(left, shown->left);
    right = vit_min(right, shown->right);
    top = vit_max(top, shown->top);
    bottom = vit_min(bottom, shown->bottom);
    if (left > right || top > bottom) {
        return;
    }
    const vit_cursor *corner = &blender->corner;
    if (corner->right_x + corner->down_y == 2) {
        /* It is upright, and only moved. */
        const int dx = corner->x - shown->left, dy = corner->y - shown->top;
        vit_fill(blender->display,
                 &(vit_box){(int)left + dx, (int)top + dy, (int)right + dx, (int)bottom + dy});
        return;
    }
    const int across = (int)(right - left), down = (int)(bottom - top);
    const int x = vit_buffer_x(blender, (int)left, (int)top);
    const int y = vit_buffer_y(blender, (int)left, (int)top);
    const int far_x = x + across * corner->right_x + down * corner->down_x;
    const int far_y = y + across * corner->right_y + down * corner->down_y;
    vit_fill(blender->display, &(vit_box){vit_lower(x, far_x), vit_lower(y, far_y),
                                          vit_higher(x, far_x), vit_higher(y, far_y)});
}

void vit_swap_axes(vit_blender *blender)
{
    const vit_box shown = blender->shown;
    const vit_cursor corner = blender->corner;
    const int right_step = blender->right_step;
    blender->shown = (vit_box){shown.top, shown.left, shown.bottom, shown.right};
    blender->corner = (vit_cursor){corner.x,      corner.y,       corner.down_x,
                                   corner.down_y, corner.right_x, corner.right_y};
    blender->right_step = blender->down_step;
    blender->down_step = right_step;
}

void vit_end_blend(vit_blender *blender)
{
    if (vit_uses(blender->display, VIT_DIRECT)) {
        vit_send_run(blender->display, &blender->run);
    }
}

void vit_blend_row(vit_blender *blender, int32_t x, int y, const uint8_t *coverage, int count)
{
    const int32_t first = vit_max(0, blender->shown.left - x);
    const int32_t last = vit_min(count - 1, blender->shown.right - x);
    if (first <= last) {
        vit_blend_span(blender, (int)(x + first), y, coverage + first, NULL,
                       (int)(last - first + 1));
    }
    vit_end_blend(blender);
}

vit_pixel vit_dithered_pixel(const vit_blender *blender, int x, int y, vit_color color)
{
    return vit_quantize_color(blender->display, color,
                              vit_dither_threshold(blender->display, vit_buffer_x(blender, x, y),
                                                   vit_buffer_y(blender, x, y)));
}
