/* What a pixel format is made of, and writing single pixels in any of them. */
#ifndef VITRINE_CORE_DRAW_LAYOUT_H
#define VITRINE_CORE_DRAW_LAYOUT_H

#include "tuning.h"

#include <vitrine/driver.h>

/* A pixel value above a byte of flags that say how to apply it. */
typedef uint32_t vit_brush;

#define VIT_BRUSH_XOR 0x01U
#define VIT_BRUSH_PAPER 0x02U  /* paints 0, and keeps the value for other modes */
#define VIT_BRUSH_NONE 0x04U   /* paints nothing */
#define VIT_BRUSH_SHADED 0x08U /* is dithered, if that is on */
#define VIT_BRUSH_MARKED 0x10U /* the shape has marked its own tiles dirty */
#define VIT_BRUSH_DRY 0x20U    /* only marks tiles */

/* Rows in a page of vit_format_mono_pages. */
#define VIT_PAGE_ROWS 8
#define VIT_PAGE_SHIFT 3

struct vit_format {
    uint8_t bits;
    /* Row y is in line y >> page_shift of the buffer. */
    uint8_t page_shift;
    /* All 0 in a gray format. */
    uint8_t red_bits, green_bits, blue_bits;
    /* Whether the value's low byte comes first in memory. */
    bool reversed;
    /* `area` counts rows from the top of the buffer. */
    void (*fill)(const vit_display *display, vit_brush brush, const vit_rect *area);
};

void vit_fill_pages(const vit_display *display, vit_brush brush, const vit_rect *area);
void vit_fill_packed(const vit_display *display, vit_brush brush, const vit_rect *area);
void vit_fill_wide(const vit_display *display, vit_brush brush, const vit_rect *area);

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

static inline vit_pixel vit_brush_pixel(vit_brush brush)
{
    return brush & VIT_BRUSH_PAPER ? 0 : brush >> 8;
}

static inline vit_brush vit_pixel_brush(vit_pixel pixel)
{
    return pixel << 8;
}

/* A buffer and a brush, unpacked for an inner loop. Each pixel becomes (old & keep) ^ value. */
typedef struct vit_canvas {
    uint8_t *pixels;
    size_t stride;
    unsigned bits; /* 0 for pages */
    unsigned keep;
    uint32_t value; /* from 16 bits up, as it lies in memory with the first byte lowest */
} vit_canvas;

static inline uint32_t vit_swap_ends(uint32_t value, unsigned bits)
{
    if (bits == 16) {
        return (value >> 8 & 0xFF) | (value & 0xFF) << 8;
    }
    return (value >> 16 & 0xFF) | (value & 0xFF00) | (value & 0xFF) << 16;
}

static inline vit_canvas vit_canvas_of(const vit_format *format, void *pixels, size_t stride,
                                       vit_brush brush)
{
    vit_canvas canvas = {pixels, stride, format->page_shift ? 0U : format->bits,
                         brush & VIT_BRUSH_XOR ? 0xFFU : 0U, vit_brush_pixel(brush)};
    if (canvas.bits >= 16 && !format->reversed) {
        canvas.value = vit_swap_ends(canvas.value, canvas.bits);
    }
    if (canvas.bits == 32 && !canvas.keep) {
        canvas.value |= UINT32_C(0xFF000000);
    }
    return canvas;
}

VIT_TEMPLATE void vit_merge(uint8_t *at, unsigned mask, unsigned keep, uint32_t value)
{
    *at = (uint8_t)((*at & (keep | ~mask)) ^ (value & mask));
}

VIT_TEMPLATE void vit_plot(const vit_canvas *canvas, unsigned x, unsigned y)
{
    const unsigned bits = canvas->bits, keep = canvas->keep;
    uint32_t value = canvas->value;
    if (bits == 0) {
        uint8_t *at = canvas->pixels + (y >> VIT_PAGE_SHIFT) * canvas->stride + x;
        vit_merge(at, 1U << (y & 7), keep, value << (y & 7));
        return;
    }
    const uint32_t bit = (uint32_t)x * bits;
    uint8_t *at = canvas->pixels + y * canvas->stride + (bit >> 3);
    if (bits <= 8) {
        unsigned shift = 8 - bits - (unsigned)(bit & 7);
        vit_merge(at, ((1U << bits) - 1) << shift, keep, value << shift);
    } else if (bits == 12) {
        bool odd = x & 1;
        vit_merge(at, odd ? 0x0F : 0xFF, keep, odd ? value >> 8 : value >> 4);
        vit_merge(at + 1, odd ? 0xFF : 0xF0, keep, odd ? value : value << 4);
    } else {
        vit_merge(at, 0xFF, keep, value);
        vit_merge(at + 1, 0xFF, keep, value >> 8);
        if (bits >= 24) {
            vit_merge(at + 2, 0xFF, keep, value >> 16);
        }
        if (bits == 32) {
            vit_merge(at + 3, 0xFF, keep, value >> 24);
        }
    }
}

/* Calls a VIT_TEMPLATE with a copy of the canvas, whose depth is a constant if it is a common one.
 */
#define VIT_FOR_BITS(canvas, kernel, ...)                                                          \
    do {                                                                                           \
        const vit_canvas c = (canvas);                                                             \
        if (VIT_FAST && c.bits == 12) {                                                            \
            kernel(&(const vit_canvas){c.pixels, c.stride, 12, c.keep, c.value}, __VA_ARGS__);     \
        } else if (VIT_FAST && c.bits == 16 && !c.keep) {                                          \
            kernel(&(const vit_canvas){c.pixels, c.stride, 16, 0, c.value}, __VA_ARGS__);          \
        } else if (VIT_FAST && c.bits == 32 && !c.keep) {                                          \
            kernel(&(const vit_canvas){c.pixels, c.stride, 32, 0, c.value}, __VA_ARGS__);          \
        } else if (VIT_FAST && c.bits == 0) {                                                      \
            kernel(&(const vit_canvas){c.pixels, c.stride, 0, c.keep, c.value}, __VA_ARGS__);      \
        } else {                                                                                   \
            kernel(&c, __VA_ARGS__);                                                               \
        }                                                                                          \
    } while (0)

/* What a brush does to a monochrome pixel. */
typedef enum vit_op { VIT_OP_NONE, VIT_OP_SET, VIT_OP_CLEAR, VIT_OP_FLIP } vit_op;

static inline vit_op vit_op_of(vit_brush brush)
{
    bool set = vit_brush_pixel(brush) != 0;
    if (brush & VIT_BRUSH_XOR) {
        return set ? VIT_OP_FLIP : VIT_OP_NONE;
    }
    return set ? VIT_OP_SET : VIT_OP_CLEAR;
}

VIT_TEMPLATE void vit_apply(vit_op op, uint8_t *at, unsigned bits)
{
    *at = (uint8_t)(op == VIT_OP_SET ? *at | bits : op == VIT_OP_CLEAR ? *at & ~bits : *at ^ bits);
}

/* Calls a VIT_TEMPLATE with the brush's vit_op as a constant first argument. */
#define VIT_FOR_OP(brush, kernel, ...)                                                             \
    do {                                                                                           \
        const vit_op chosen = vit_op_of(brush);                                                    \
        if (chosen == VIT_OP_SET) {                                                                \
            kernel(VIT_OP_SET, __VA_ARGS__);                                                       \
        } else if (chosen == VIT_OP_CLEAR) {                                                       \
            kernel(VIT_OP_CLEAR, __VA_ARGS__);                                                     \
        } else if (chosen == VIT_OP_FLIP) {                                                        \
            kernel(VIT_OP_FLIP, __VA_ARGS__);                                                      \
        }                                                                                          \
    } while (0)

#endif
