#include "tests/draw/coded_image.h"

#include <string.h>

/* The first of the test formats are monochrome or gray. */
#define GRAY_FORMATS 5

static unsigned below(uint32_t *seed, unsigned limit)
{
    *seed = *seed * 1103515245 + 12345;
    return (unsigned)(*seed >> 16) % limit;
}

static void make_unit(uint8_t *unit, size_t size, uint32_t *seed)
{
    const unsigned kind = below(seed, 4);
    for (size_t i = 0; i < size; i++) {
        unit[i] = (uint8_t)(kind == 0 ? 0 : kind == 1 ? 0xFF : below(seed, 256));
    }
}

/* Makes random packets, and unpacks them into rows. */
static const uint8_t *make_plane(coded_plane *plane, const vit_image *image, unsigned format,
                                 uint32_t *seed)
{
    plane->format = &test_formats[format];
    const int bits = plane->format->bits;
    const size_t size = bits == 12 ? 3 : (size_t)(bits + 7) / 8;
    plane->stride = vit_format_stride(plane->format->format, image->width);
    const size_t across = (plane->stride + size - 1) / size;
    const size_t lines = (size_t)(plane->format->pages ? (image->height + 7) / 8 : image->height);
    uint8_t *to = plane->packets;
    for (size_t n = 0; n < across * lines;) {
        const unsigned count = 1 + below(seed, 1 + below(seed, 30));
        const bool repeats = count > 1 && below(seed, 2);
        *to++ = (uint8_t)(repeats ? count + 126 : count - 1);
        for (unsigned i = 0; i < count && n < across * lines; i++, n++) {
            if (i == 0 || !repeats) {
                make_unit(to, size, seed);
                to += size;
            }
            memcpy(plane->plain + n / across * plane->stride + n % across * size, to - size, size);
        }
    }
    return image->compressed ? plane->packets : plane->plain;
}

void make_coded_image(coded_image *coded, uint32_t seed)
{
    vit_image *image = &coded->image;
    seed *= 2654435761U;
    *image = (vit_image){.decoder = &vit_image_decoding};
    image->width = (int16_t)(1 + below(&seed, CODED_WIDTH));
    image->height = (int16_t)(1 + below(&seed, CODED_HEIGHT));
    image->zero_is_white = below(&seed, 4) == 0;
    image->compressed = below(&seed, 3) != 0;
    const unsigned kind = below(&seed, 4);
    if (kind != 0) {
        image->pixels = make_plane(&coded->pixels, image, below(&seed, TEST_FORMATS), &seed);
        image->format = coded->pixels.format->format;
    }
    if (kind != 1) {
        image->alpha = make_plane(&coded->alpha, image, below(&seed, GRAY_FORMATS), &seed);
        image->alpha_format = coded->alpha.format->format;
    }
}
