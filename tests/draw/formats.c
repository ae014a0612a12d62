#include "tests/draw/formats.h"

const test_format test_formats[TEST_FORMATS] = {
    {&vit_format_mono_pages, 1, {0}, true, false},
    {&vit_format_mono, 1, {0}, false, false},
    {&vit_format_gray2, 2, {0}, false, false},
    {&vit_format_gray4, 4, {0}, false, false},
    {&vit_format_gray8, 8, {0}, false, false},
    {&vit_format_rgb332, 8, {3, 3, 2}, false, false},
    {&vit_format_rgb444, 12, {4, 4, 4}, false, false},
    {&vit_format_rgb565_be, 16, {5, 6, 5}, false, false},
    {&vit_format_rgb565_le, 16, {5, 6, 5}, false, true},
    {&vit_format_rgb888, 24, {8, 8, 8}, false, false},
    {&vit_format_bgr888, 24, {8, 8, 8}, false, true},
    {&vit_format_rgba8888, 32, {8, 8, 8}, false, false},
    {&vit_format_bgra8888, 32, {8, 8, 8}, false, true},
};

const test_format *describe_format(const vit_format *format)
{
    const test_format *found = test_formats;
    while (found->format != format) {
        found++;
    }
    return found;
}

vit_pixel read_pixel(const test_format *format, const uint8_t *pixels, size_t stride, int x, int y)
{
    if (format->pages) {
        return (vit_pixel)(pixels[(size_t)(y / 8) * stride + (size_t)x] >> y % 8) & 1;
    }
    const uint8_t *row = pixels + (size_t)y * stride;
    const int bits = format->bits < 24 ? format->bits : 24;
    vit_pixel pixel = 0;
    for (int i = 0; i < bits; i++) {
        const int at = x * format->bits + i;
        const int weight = format->low_byte_first ? i / 8 * 8 + 7 - i % 8 : bits - 1 - i;
        pixel |= ((vit_pixel)(row[at / 8] >> (7 - at % 8)) & 1) << weight;
    }
    return pixel;
}

static int channel(vit_color color, int index)
{
    return (int)(color >> (16 - 8 * index) & 0xFF);
}

int brightness(vit_color color)
{
    return (77 * channel(color, 0) + 150 * channel(color, 1) + 29 * channel(color, 2) + 128) / 256;
}

static vit_pixel nearest_level(int value, int bits)
{
    return (vit_pixel)(value * ((1 << bits) - 1) / 255.0 + 0.5);
}

vit_pixel nearest_pixel(const test_format *format, vit_color color)
{
    if (format->channel_bits[0] == 0) {
        return nearest_level(brightness(color), format->bits);
    }
    vit_pixel pixel = 0;
    for (int i = 0; i < 3; i++) {
        pixel = pixel << format->channel_bits[i] |
                nearest_level(channel(color, i), format->channel_bits[i]);
    }
    return pixel;
}

vit_color color_of_pixel(const test_format *format, vit_pixel pixel)
{
    const bool gray = format->channel_bits[0] == 0;
    vit_color color = 0;
    for (int i = 2; i >= 0; i--) {
        const int bits = gray ? format->bits : format->channel_bits[i];
        for (int bit = 0; bit < 8; bit++) {
            color |= (pixel >> (bits - 1 - bit % bits) & 1) << (23 - 8 * i - bit);
        }
        pixel >>= gray ? 0 : bits;
    }
    return color;
}

bool is_mixture(const test_format *format, vit_pixel pixel, vit_pixel from, vit_pixel to,
                double amount, double slack)
{
    for (int channel = format->channel_bits[0] ? 2 : 0; channel >= 0; channel--) {
        const int bits = format->channel_bits[0] ? format->channel_bits[channel] : format->bits;
        const vit_pixel top = (1U << bits) - 1;
        const double error = (from & top) * (1 - amount) + (to & top) * amount - (pixel & top);
        if ((error < 0 ? -error : error) > slack + top / 255.0) {
            return false;
        }
        pixel >>= bits;
        from >>= bits;
        to >>= bits;
    }
    return true;
}
