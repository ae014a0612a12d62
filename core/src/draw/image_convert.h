/* Taking an image's pixels to another size and format. */
#ifndef VITRINE_CORE_DRAW_IMAGE_CONVERT_H
#define VITRINE_CORE_DRAW_IMAGE_CONVERT_H

#include "paint.h"

#include <vitrine/image.h>

struct vit_image_decoder {
    /* vit_draw_scaled_image, for a size of at least 1 by 1. */
    void (*paint)(vit_display *display, const vit_image *image, int x, int y, int width,
                  int height);
};

/* Counts through an image's columns or rows. Pixel n of `shown` takes (2n + 1) * size / 2 shown. */
typedef struct vit_sampler {
    int at, whole;
    uint32_t rest, part, period;
} vit_sampler;

static inline vit_sampler vit_sampler_at(int32_t first, int size, int32_t shown)
{
    const uint32_t period = 2 * (uint32_t)shown, step = 2 * (uint32_t)size;
    const uint32_t start = (2 * (uint32_t)first + 1) * (uint32_t)size;
    return (vit_sampler){(int)(start / period), (int)(step / period), start % period, step % period,
                         period};
}

static inline void vit_sample_next(vit_sampler *sampler)
{
    sampler->at += sampler->whole;
    sampler->rest += sampler->part;
    if (sampler->rest >= sampler->period) {
        sampler->rest -= sampler->period;
        sampler->at++;
    }
}

static inline bool vit_is_native(const vit_display *display, const vit_image *image)
{
    return image->format == display->format &&
           image->zero_is_white == display->panel->zero_is_white;
}

/* Copies what shows of a native image that has begun. A buffer of pages must be upright. */
void vit_copy_image(const vit_display *display, const vit_bounds *bounds, const vit_image *image);

/* What a pixel of an image in another format becomes at that place in the buffer. */
static inline vit_pixel vit_convert_pixel(const vit_display *display, const vit_image *image,
                                          vit_pixel source, int x, int y)
{
    vit_color color = vit_format_color(image->format, source);
    if (image->zero_is_white != display->panel->zero_is_white) {
        color ^= VIT_WHITE;
    }
    return vit_quantize_color(
        display, color, vit_dithers(display) ? vit_dither_threshold(display, x, y) : VIT_NEAREST);
}

#endif
