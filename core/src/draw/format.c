#include "layout.h"

uint8_t vit_luma(vit_color color)
{
    /* ITU-R BT.601, in 256ths. */
    const unsigned red = (uint8_t)(color >> 16), green = (uint8_t)(color >> 8),
                   blue = (uint8_t)color;
    return (uint8_t)((77 * red + 150 * green + 29 * blue + 128) >> 8);
}

#define FILL(format, fill) (VIT_HAS(VIT_FORMATS_##format) ? vit_fill_##fill : NULL)

/* clang-format off */
/*                                         bits page  R  G  B  reversed */
const vit_format vit_format_mono_pages = { 1,  3,    0, 0, 0, false, FILL(PAGES, pages)};
const vit_format vit_format_mono       = { 1,  0,    0, 0, 0, false, FILL(MONO, narrow)};
const vit_format vit_format_gray2      = { 2,  0,    0, 0, 0, false, FILL(GRAY2, narrow)};
const vit_format vit_format_gray4      = { 4,  0,    0, 0, 0, false, FILL(GRAY4, narrow)};
const vit_format vit_format_gray8      = { 8,  0,    0, 0, 0, false, FILL(GRAY8, narrow)};
const vit_format vit_format_rgb332     = { 8,  0,    3, 3, 2, false, FILL(RGB332, narrow)};
const vit_format vit_format_rgb444     = {12,  0,    4, 4, 4, false, FILL(RGB444, triples)};
const vit_format vit_format_rgb565_be  = {16,  0,    5, 6, 5, false, FILL(RGB565, wide)};
const vit_format vit_format_rgb565_le  = {16,  0,    5, 6, 5, true,  FILL(RGB565, wide)};
const vit_format vit_format_rgb888     = {24,  0,    8, 8, 8, false, FILL(RGB888, triples)};
const vit_format vit_format_bgr888     = {24,  0,    8, 8, 8, true,  FILL(RGB888, triples)};
const vit_format vit_format_rgba8888   = {32,  0,    8, 8, 8, false, FILL(RGBA8888, wide)};
const vit_format vit_format_bgra8888   = {32,  0,    8, 8, 8, true,  FILL(RGBA8888, wide)};
/* clang-format on */

int vit_format_bits(const vit_format *format)
{
    return format->bits;
}

bool vit_format_is_color(const vit_format *format)
{
    return format->red_bits != 0;
}

size_t vit_format_stride(const vit_format *format, int width)
{
    return (size_t)((((uint32_t)width * format->bits << format->page_shift) + 7) >> 3);
}

size_t vit_format_size(const vit_format *format, int width, int height)
{
    const uint32_t lines = (uint32_t)(height - 1 + (1 << format->page_shift)) >> format->page_shift;
    const uint32_t size = lines * (uint32_t)vit_format_stride(format, width);
    /* Where size_t has 16 bits, a picture may be larger than any buffer. */
    return (size_t)size == size ? (size_t)size : SIZE_MAX;
}

vit_pixel vit_quantize_rgb(const vit_format *format, vit_color color, unsigned threshold)
{
    vit_pixel pixel = vit_quantize((uint8_t)(color >> 16), format->red_bits, threshold);
    pixel <<= format->green_bits;
    pixel |= vit_quantize((uint8_t)(color >> 8), format->green_bits, threshold);
    pixel <<= format->blue_bits;
    return pixel | vit_quantize((uint8_t)color, format->blue_bits, threshold);
}

vit_pixel vit_format_pixel(const vit_format *format, vit_color color)
{
    return vit_format_is_color(format) ? vit_quantize_rgb(format, color, VIT_NEAREST)
                                       : vit_quantize(vit_luma(color), format->bits, VIT_NEAREST);
}

/* The low bits of a value, repeated to fill a byte. */
static vit_color widen(vit_pixel value, unsigned bits)
{
    unsigned wide = (uint8_t)(value << (8 - bits));
    for (; bits < 8; bits *= 2) {
        wide |= wide >> bits;
    }
    return wide;
}

vit_color vit_format_color(const vit_format *format, vit_pixel pixel)
{
    if (!vit_format_is_color(format)) {
        return widen(pixel, format->bits) * UINT32_C(0x010101);
    }
    const vit_pixel green = pixel >> format->blue_bits, red = green >> format->green_bits;
    return VIT_RGB(widen(red, format->red_bits), widen(green, format->green_bits),
                   widen(pixel, format->blue_bits));
}

static uint32_t swap_ends(uint32_t value, unsigned bits)
{
    if (bits == 16) {
        return (value >> 8 & 0xFF) | (value & 0xFF) << 8;
    }
    return (value >> 16 & 0xFF) | (value & 0xFF00) | (value & 0xFF) << 16;
}

uint32_t vit_pattern(const vit_format *format, vit_pixel pixel)
{
    unsigned bits = format->bits;
    if (bits == 12) {
        pixel |= pixel << 12;
        bits = 24;
    }
    if (bits > 8 && !format->reversed) {
        pixel = swap_ends(pixel, bits);
    }
    if (bits == 32) {
        return pixel | UINT32_C(0xFF000000);
    }
    for (; bits < 32; bits *= 2) {
        pixel |= pixel << bits;
    }
    return pixel;
}

vit_pixel vit_format_get(const vit_format *format, const void *pixels, size_t stride, int x, int y)
{
    const uint8_t *line = (const uint8_t *)pixels + (size_t)(y >> format->page_shift) * stride;
    if (format->page_shift) {
        return (vit_pixel)(line[x] >> (y & 7) & 1);
    }
    const unsigned bits = format->bits;
    const uint32_t bit = (uint32_t)x * bits;
    const uint8_t *at = line + (bit >> 3);
    vit_pixel pixel = at[0];
    if (bits <= 8) {
        return pixel >> (8 - bits - (bit & 7)) & ((1U << bits) - 1);
    }
    pixel = pixel << 8 | at[1];
    if (bits == 12) {
        return x & 1 ? pixel & 0xFFF : pixel >> 4;
    }
    if (bits >= 24) {
        pixel = pixel << 8 | at[2];
    }
    return format->reversed ? swap_ends(pixel, bits) : pixel;
}

void vit_format_put(const vit_format *format, void *pixels, size_t stride, int x, int y,
                    vit_pixel pixel)
{
    uint8_t *line = (uint8_t *)pixels + (size_t)(y >> format->page_shift) * stride;
    const uint32_t pattern =
        vit_pattern(format, pixel & VIT_WHITE >> (format->bits < 24 ? 24 - format->bits : 0));
    if (format->page_shift) {
        vit_merge(line + x, vit_bit((unsigned)y), 0xFF, (vit_byte)pattern);
    } else {
        vit_merge_pixel(VIT_FORMATS_ALL, line, (uint32_t)x * format->bits, format->bits, 0xFF,
                        pattern);
    }
}

const vit_format *vit_display_format(const vit_display *display)
{
    return display->format;
}
