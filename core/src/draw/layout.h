/* What a pixel format is made of, and writing single pixels in any of them. */
#ifndef VITRINE_CORE_DRAW_LAYOUT_H
#define VITRINE_CORE_DRAW_LAYOUT_H

#include "tuning.h"

#include <vitrine/driver.h>

#ifndef VIT_FORMATS
#define VIT_FORMATS VIT_FORMATS_ALL
#endif

/* Whether any of those formats is compiled in. */
#define VIT_HAS(formats) (((VIT_FORMATS) & (formats)) != 0)

#define VIT_ROW_FORMATS (VIT_FORMATS_ALL & ~VIT_FORMATS_PAGES)
#define VIT_NARROW_FORMATS                                                                         \
    (VIT_FORMATS_MONO | VIT_FORMATS_GRAY2 | VIT_FORMATS_GRAY4 | VIT_FORMATS_GRAY8 |                \
     VIT_FORMATS_RGB332)
#define VIT_GRAY_FORMATS (VIT_FORMATS_PAGES | (VIT_NARROW_FORMATS & ~VIT_FORMATS_RGB332))
#define VIT_WIDE_FORMATS (VIT_ROW_FORMATS & ~VIT_NARROW_FORMATS)

/* Whether the code for displays with no buffer is compiled in. A chip with pages cannot be drawn on
 * without reading back, so a build for pages alone has none. */
#ifdef VIT_BUFFERED_ONLY
#define VIT_HAS_DIRECT 0
#else
#define VIT_HAS_DIRECT VIT_HAS(VIT_ROW_FORMATS)
#endif

/* Such a build has no choice of depth to make. */
#define VIT_ONLY_RGB565 (!VIT_HAS(~VIT_FORMATS_RGB565))

/* Rows in a page of vit_format_mono_pages. */
#define VIT_PAGE_ROWS 8
#define VIT_PAGE_SHIFT 3

/* Both corners are included. */
typedef struct vit_box {
    int left, top, right, bottom;
} vit_box;

struct vit_format {
    uint8_t bits;
    /* Row y is in line y >> page_shift of the buffer. */
    uint8_t page_shift;
    /* All 0 in a gray format. */
    uint8_t red_bits, green_bits, blue_bits;
    /* Whether the value's low byte comes first in memory. */
    bool reversed;
    /* Paints a box of the buffer with the pen. NULL if VIT_FORMATS leaves the format out. */
    void (*fill)(vit_display *display, const vit_box *at);
};

void vit_fill_pages(vit_display *display, const vit_box *at);
void vit_fill_narrow(vit_display *display, const vit_box *at);
void vit_fill_triples(vit_display *display, const vit_box *at);
void vit_fill_wide(vit_display *display, const vit_box *at);

/* The fewest columns that fill whole bytes: a power of two. */
static inline int vit_byte_columns(const vit_format *format)
{
    int columns = 1;
    while ((columns * format->bits << format->page_shift) % 8 != 0) {
        columns *= 2;
    }
    return columns;
}

/* Brightness, 0 to 255. */
uint8_t vit_luma(vit_color color);

/* The threshold of vit_quantize that gives the nearest level. */
#define VIT_NEAREST 127U

/* (value * top level + threshold) / 255, with no division. */
static inline unsigned vit_quantize(unsigned value, unsigned bits, unsigned threshold)
{
    unsigned scaled = (value << bits) - value + threshold;
    return (scaled + 1 + (scaled >> 8)) >> 8;
}

/* vit_format_pixel with any threshold, for a colour format. */
vit_pixel vit_quantize_rgb(const vit_format *format, vit_color color, unsigned threshold);

/* The first four bytes of a row of pixels of that value, with the first byte lowest. */
uint32_t vit_pattern(const vit_format *format, vit_pixel pixel);

/* Paints the `mask` bits of a byte. With `replace` 0xFF they become those of `value`, and with 0
 * they are XORed with them, so one loop serves every mode. */
VIT_INLINE void vit_merge(uint8_t *at, vit_byte mask, vit_byte replace, vit_byte value)
{
    const vit_byte old = *at;
    *at = (uint8_t)(old ^ (((old & replace) ^ value) & mask));
}

/* Paints the pixel that starts `position` bits into a buffer of rows, in one of `formats`. */
VIT_INLINE void vit_merge_pixel(unsigned formats, uint8_t *pixels, uint32_t position, unsigned bits,
                                vit_byte replace, uint32_t pattern)
{
    uint8_t *at = pixels + (position >> 3);
    if (formats & VIT_NARROW_FORMATS && (bits <= 8 || !(formats & VIT_WIDE_FORMATS))) {
        vit_merge(at, (vit_byte)((0xFF00U >> bits & 0xFF) >> (position & 7)), replace,
                  (vit_byte)pattern);
    } else if (formats & VIT_FORMATS_RGB444 && bits == 12) {
        if (position & 4) {
            vit_merge(at, 0x0F, replace, (vit_byte)(pattern >> 8));
            vit_merge(at + 1, 0xFF, replace, (vit_byte)(pattern >> 16));
        } else {
            vit_merge(at, 0xFF, replace, (vit_byte)pattern);
            vit_merge(at + 1, 0xF0, replace, (vit_byte)(pattern >> 8));
        }
    } else {
        vit_merge(at, 0xFF, replace, (vit_byte)pattern);
        vit_merge(at + 1, 0xFF, replace, (vit_byte)(pattern >> 8));
        if (formats & (VIT_FORMATS_RGB888 | VIT_FORMATS_RGBA8888) && bits >= 24) {
            vit_merge(at + 2, 0xFF, replace, (vit_byte)(pattern >> 16));
            if (bits == 32) {
                vit_merge(at + 3, 0xFF, replace, (vit_byte)(pattern >> 24));
            }
        }
    }
}

#endif
