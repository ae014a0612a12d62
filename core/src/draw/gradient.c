/* Gradients. The axes are swapped if need be, so that each row has one colour. */
#include "smooth_box.h"

#include <vitrine/smooth.h>

/* The dither pattern repeats after this many pixels. */
#define PERIOD 4

typedef struct gradient {
    vit_smooth_box shape;
    vit_color from, to;
} gradient;

static vit_color color_of_row(const gradient *fill, int32_t y)
{
    uint32_t row = (uint32_t)(y - fill->shape.box.top);
    uint32_t last = (uint32_t)(fill->shape.box.bottom - fill->shape.box.top);
    for (; last > UINT16_MAX; last >>= 1) {
        row >>= 1;
    }
    return vit_mix(fill->from, fill->to, (uint8_t)(last ? (row * 255 + last / 2) / last : 0));
}

static void paint_pixel(vit_blender *blender, int x, int y, unsigned coverage)
{
    blender->pixel = vit_dithered_pixel(blender, x, y, color_of_row((const gradient *)blender, y));
    vit_blend_pixel(blender, x, y, coverage);
}

/* Stores a pixel `count` times, PERIOD apart. */
VIT_APART void repeat(vit_blender *blender, int x, int y, int count, vit_pixel pixel)
{
    vit_display *display = blender->display;
    display->pen.pattern = vit_pattern_of(display, pixel);
    if (vit_uses(display, VIT_HALVES)) {
        const uint32_t value = vit_pen_word(display);
        const int step = PERIOD * blender->right_step;
        uint8_t *at = vit_blended_half(blender, x, y);
        for (vit_store_half(at, value); --count != 0; vit_store_half(at, value)) {
            at += step;
        }
        return;
    }
    for (int at_x = vit_buffer_x(blender, x, y), at_y = vit_buffer_y(blender, x, y); count-- != 0;
         at_x += PERIOD * blender->corner.right_x, at_y += PERIOD * blender->corner.right_y) {
        vit_plot_at(display, at_x, at_y);
    }
}

static void paint_row(vit_blender *blender, int left, int y, int count)
{
    const vit_color color = color_of_row((const gradient *)blender, y);
    vit_pixel pixels[PERIOD] = {0};
    for (int i = 0; i < vit_lower(count, PERIOD); i++) {
        pixels[i] = vit_dithered_pixel(blender, left + i, y, color);
        if (vit_has_buffer(blender->display)) {
            repeat(blender, left + i, y, (count - i + PERIOD - 1) / PERIOD, pixels[i]);
        }
    }
    for (int i = 0; i < count && !vit_has_buffer(blender->display); i++) {
        blender->pixel = pixels[i % PERIOD];
        vit_blend_pixel(blender, left + i, y, VIT_OPAQUE);
    }
}

static void paint_box(vit_blender *blender, int32_t left, int32_t top, int32_t right,
                      int32_t bottom)
{
    left = vit_max(left, blender->shown.left);
    right = vit_min(right, blender->shown.right);
    bottom = vit_min(bottom, blender->shown.bottom);
    for (int32_t y = vit_max(top, blender->shown.top); y <= bottom && left <= right; y++) {
        paint_row(blender, (int)left, (int)y, (int)(right - left + 1));
    }
}

void vit_fill_gradient(vit_display *display, int x, int y, int width, int height, int radius,
                       vit_color from, vit_color to, vit_gradient_direction direction)
{
    const vit_far_box box = vit_far_box_of(x, y, width, height);
    const vit_pen saved = display->pen;
    gradient fill;
    vit_load_pen(display, from == VIT_TRANSPARENT || to == VIT_TRANSPARENT ? VIT_TRANSPARENT : 0);
    if (vit_begin_smooth_box(&fill.shape, display, &box, radius, 0)) {
        fill.from = from ^ vit_paper(display);
        fill.to = to ^ vit_paper(display);
        fill.shape.paint_pixel = paint_pixel;
        fill.shape.paint_box = paint_box;
        vit_paint_smooth_box(&fill.shape, direction == VIT_GRADIENT_RIGHT);
    }
    display->pen = saved;
}
