/* The pixel formats, described afresh from their documentation. */
#ifndef VITRINE_TESTS_DRAW_FORMATS_H
#define VITRINE_TESTS_DRAW_FORMATS_H

#include <vitrine/format.h>

typedef struct test_format {
    const vit_format *format;
    int bits;
    /* Of red, green and blue; all 0 for gray. */
    int channel_bits[3];
    bool pages, low_byte_first;
} test_format;

enum { TEST_FORMATS = 13 };
extern const test_format test_formats[TEST_FORMATS];

const test_format *describe_format(const vit_format *format);

/* Reads a pixel a bit at a time. */
vit_pixel read_pixel(const test_format *format, const uint8_t *pixels, size_t stride, int x, int y);

vit_pixel nearest_pixel(const test_format *format, vit_color color);
vit_color color_of_pixel(const test_format *format, vit_pixel pixel);
int brightness(vit_color color);

/* Whether each channel is within `slack` levels, and a 255th of its range, of the mixture. */
bool is_mixture(const test_format *format, vit_pixel pixel, vit_pixel from, vit_pixel to,
                double amount, double slack);

#endif
