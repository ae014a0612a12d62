/* What every shape is built on: the pen, clipping, turning to the panel and dirty tiles.
 *
 * A shape starts in the app's coordinates, in which the clip is stored too, so that it has the same
 * pixels in every orientation. vit_begin_shape clips its bounds, turns them and marks them, once.
 * A kernel then walks a pointer through the buffer, in the buffer's coordinates. */
#ifndef VITRINE_CORE_DRAW_PAINT_H
#define VITRINE_CORE_DRAW_PAINT_H

#include "coordinates.h"

#include <vitrine/draw.h>

/* `pixel` is the colour, or VIT_TRANSPARENT, `shade` its brightness for dithering, and `mode` a
 * vit_mode. vit_prepare_pen works out the rest: `replace` and `pattern` for vit_merge, and
 * `kernels`. */
typedef struct vit_pen vit_pen;

/* Which family of kernels a pen paints with. */
typedef enum vit_kernels {
    VIT_NO_KERNELS, /* the pen is transparent */
    VIT_PAGES,      /* a buffer in vit_format_mono_pages */
    VIT_HALVES,     /* aligned 16-bit pixels that are stored without being read */
    VIT_ROWS,       /* any other buffer, through vit_plot */
    VIT_DIRECT      /* no buffer: boxes go to the driver */
} vit_kernels;

/* A constant where the build settles it. */
VIT_INLINE bool vit_uses(const vit_display *display, vit_kernels kernels)
{
    if (!VIT_HAS(VIT_ROW_FORMATS)) {
        return kernels == VIT_PAGES;
    }
    if ((kernels == VIT_PAGES && !VIT_HAS(VIT_FORMATS_PAGES)) ||
        (kernels == VIT_DIRECT && !VIT_HAS_DIRECT) ||
        (kernels == VIT_HALVES && !VIT_HAS(VIT_FORMATS_RGB565))) {
        return false;
    }
    return display->pen.kernels == kernels;
}

VIT_INLINE bool vit_has_buffer(const vit_display *display)
{
    return !VIT_HAS_DIRECT || display->pixels;
}

/* The bits of a pixel: a constant where VIT_FORMATS settles it. */
VIT_INLINE unsigned vit_bits_of(const vit_display *display)
{
    return !VIT_HAS(VIT_ROW_FORMATS) ? 1 : VIT_ONLY_RGB565 ? 16 : display->format->bits;
}

VIT_INLINE bool vit_has_aligned_halves(const vit_display *display)
{
    return (((uintptr_t)display->pixels | display->stride) & 1) == 0;
}

/* The kernels for a pen that is not transparent. */
static inline vit_kernels vit_choose_kernels(const vit_display *display)
{
    if (!vit_has_buffer(display)) {
        return VIT_DIRECT;
    }
    if (!VIT_HAS(VIT_ROW_FORMATS) || (VIT_HAS(VIT_FORMATS_PAGES) && display->format->page_shift)) {
        return VIT_PAGES;
    }
    return VIT_HAS(VIT_FORMATS_RGB565) && vit_bits_of(display) == 16 &&
                   vit_has_aligned_halves(display) && display->pen.replace
               ? VIT_HALVES
               : VIT_ROWS;
}

/* Call it after any change to the clip, origin, orientation or strip, or to the pen by copying. */
static inline void vit_view_changed(vit_display *display)
{
    display->quick_width = 0;
}

/* Call it after any change to the pen's colour or mode, or to the buffer. */
void vit_prepare_pen(vit_display *display);

/* Makes the pen set pixels to that value, or VIT_TRANSPARENT, whatever its mode was. */
void vit_load_pen(vit_display *display, vit_pixel pixel);

/* The value that the pen paints. */
vit_pixel vit_pen_pixel(const vit_display *display);

/* vit_format_pixel in the display's format, with any threshold. */
vit_pixel vit_quantize_color(const vit_display *display, vit_color color, unsigned threshold);

/* vit_pattern in the display's format. */
uint32_t vit_pattern_of(const vit_display *display, vit_pixel pixel);

/* The value of a colour on this display. VIT_TRANSPARENT stays as it is. */
vit_pixel vit_pixel_of(const vit_display *display, vit_color color);

/* strip_top of a display that has strips, outside vit_render: there is nowhere to draw. */
#define VIT_NO_STRIP (-1)

/* Whether the pen has a buffer to paint in now, and a colour. */
VIT_INLINE bool vit_paints_buffer(const vit_display *display)
{
    return display->pen.kernels != VIT_NO_KERNELS && vit_has_buffer(display) &&
           display->strip_top >= 0;
}

/* Whether vit_open failed. */
static inline bool vit_is_closed(const vit_display *display)
{
    return display->strip_rows == 0;
}

/* Keeps the first error for the next flush. */
VIT_INLINE void vit_latch(vit_display *display, vit_status status)
{
    if (display->status == VIT_OK) {
        display->status = (int8_t)status;
    }
}

/* Cuts a box to the clip. False if nothing is left. */
VIT_INLINE bool vit_clip(const vit_display *display, vit_box *box)
{
    if (box->top < display->clip_top) {
        box->top = display->clip_top;
    }
    if (box->bottom > display->clip_bottom) {
        box->bottom = display->clip_bottom;
    }
    if (box->top > box->bottom) {
        return false;
    }
    if (box->left < display->clip_left) {
        box->left = display->clip_left;
    }
    if (box->right > display->clip_right) {
        box->right = display->clip_right;
    }
    return box->left <= box->right;
}

/* One axis of a shape's bounds, which run from `start` to `start + reach`, both included. The sum
 * need not fit in an int. */
typedef struct vit_extent {
    int start;
    unsigned reach;
    /* What shows runs from `start + hidden` to `start + hidden + span`. */
    unsigned hidden, span;
} vit_extent;

typedef struct vit_bounds {
    /* Where the part that shows lies in the buffer. */
    vit_box at;
    vit_extent x, y;
} vit_bounds;

VIT_INLINE void vit_set_bounds(vit_bounds *bounds, int x, int y, unsigned across, unsigned down)
{
    bounds->x.start = x;
    bounds->x.reach = across;
    bounds->y.start = y;
    bounds->y.reach = down;
}

/* Moves a box to the buffer: to the panel, with rows counted from the strip's top. */
void vit_place(const vit_display *display, vit_box *box);

/* Marks the tiles under a box of the buffer dirty. */
void vit_mark(vit_display *display, const vit_box *at);

/* The same for one pixel. */
VIT_INLINE void vit_mark_pixel(vit_display *display, int x, int y)
{
    display->dirty[y >> display->tile_shift_y] |= (uint16_t)(1U << (x >> display->tile_shift_x));
}

/* Begins a shape whose bounds are set: clips them, places them in the buffer and marks them dirty.
 * False if there is nothing to do. */
bool vit_begin_shape(vit_display *display, vit_bounds *bounds);

/* The same with the bounds of a box, which may be empty. */
bool vit_begin_box(vit_display *display, vit_bounds *bounds, const vit_box *box);

/* What shows of a shape that has begun, in the app's coordinates. */
VIT_INLINE vit_box vit_shown_box(const vit_bounds *bounds)
{
    const int left = vit_wrap(bounds->x.start, bounds->x.hidden);
    const int top = vit_wrap(bounds->y.start, bounds->y.hidden);
    return (vit_box){left, top, left + (int)bounds->x.span, top + (int)bounds->y.span};
}

/* Sends a box to a display with no buffer. */
void vit_fill_direct(vit_display *display, const vit_box *at);

/* Paints a box of the buffer, within the bounds of a shape that has begun. */
VIT_INLINE void vit_fill(vit_display *display, const vit_box *at)
{
    if (vit_uses(display, VIT_PAGES)) {
        vit_fill_pages(display, at);
    } else if (VIT_ONLY_RGB565) {
        /* It makes the next choice itself, which saves making it in every caller. */
        vit_fill_wide(display, at);
    } else if (vit_uses(display, VIT_DIRECT)) {
        vit_fill_direct(display, at);
    } else {
        display->format->fill(display, at);
    }
}

/* Paints two columns of a disc in a buffer of pages. */
struct vit_circle;
typedef void vit_disc_painter(const struct vit_circle *circle, unsigned column, unsigned gap,
                              int far);
vit_disc_painter vit_dither_disc_columns;

/* Only vit_set_dither links it. */
typedef struct vit_dithering {
    void (*fill)(vit_display *display, const vit_box *at);
    /* vit_dither_disc_columns */
    vit_disc_painter *disc_columns;
} vit_dithering;

VIT_INLINE bool vit_dithers(const vit_display *display)
{
    return VIT_HAS(VIT_GRAY_FORMATS) && display->dithering;
}

/* Whether a box belongs to a filled shape, which is dithered if that is on. */
typedef enum vit_shading { VIT_SOLID, VIT_SHADED } vit_shading;

/* vit_fill, with that shading. */
VIT_INLINE void vit_shade(vit_display *display, const vit_box *at, vit_shading shading)
{
    if (shading == VIT_SHADED && vit_dithers(display)) {
        display->dithering->fill(display, at);
    } else {
        vit_fill(display, at);
    }
}

/* Paints what the clip leaves of a box, which may be empty. */
void vit_paint(vit_display *display, const vit_box *box, vit_shading shading);

/* The same with another pixel value, or VIT_TRANSPARENT, whatever the pen's colour and mode. */
void vit_paint_with(vit_display *display, const vit_box *box, vit_pixel pixel);

/* The same for all within the clip. */
void vit_clear_with(vit_display *display, vit_pixel pixel);

/* For a buffer of rows: how many bits into it a pixel starts. */
VIT_INLINE uint32_t vit_position(const vit_display *display, int x, int y)
{
    return (uint32_t)y * display->stride * 8 + (uint32_t)x * vit_bits_of(display);
}

/* Paints the pixel there with the pen. */
void vit_plot(const vit_display *display, uint32_t position);

/* For a buffer of pages: the byte that holds a pixel. */
VIT_INLINE uint8_t *vit_page_at(const vit_display *display, int x, int y)
{
    return display->pixels + (((unsigned)y >> VIT_PAGE_SHIFT) * display->stride + (unsigned)x);
}

/* For VIT_HALVES: a pixel, and what the pen stores there. */
VIT_INLINE uint8_t *vit_half_at(const vit_display *display, int x, int y)
{
    return display->pixels + ((unsigned)y * display->stride + 2 * (unsigned)x);
}

VIT_INLINE void vit_store_half(uint8_t *at, uint32_t word)
{
    *(vit_half *)(void *)at = (uint16_t)word;
}

/* Stores the pixels from `first` to `last`, both included. */
void vit_store_halves(uint8_t *first, uint8_t *last, uint32_t word);

VIT_INLINE uint32_t vit_pen_word(const vit_display *display)
{
    return vit_in_memory_order(display->pen.pattern);
}

/* Paints a pixel of any buffer. */
VIT_INLINE void vit_plot_at(const vit_display *display, int x, int y)
{
    if (vit_uses(display, VIT_PAGES)) {
        vit_merge(vit_page_at(display, x, y), vit_bit((unsigned)y), display->pen.replace,
                  (uint8_t)display->pen.pattern);
    } else if (vit_uses(display, VIT_HALVES)) {
        vit_store_half(vit_half_at(display, x, y), vit_pen_word(display));
    } else {
        vit_plot(display, vit_position(display, x, y));
    }
}

/* Where the top left corner of some bounds lies in the buffer, and where one step right and one
 * step down lead from it. */
typedef struct vit_cursor {
    int x, y;
    int right_x, right_y, down_x, down_y;
} vit_cursor;

void vit_place_cursor(const vit_display *display, const vit_box *at, vit_cursor *cursor);

/* The same as positions, for a buffer of rows. */
typedef struct vit_steps {
    uint32_t first, right, down;
} vit_steps;

void vit_find_steps(const vit_display *display, const vit_box *at, vit_steps *steps);

/* A step, which may be backwards, in whole bytes. */
VIT_INLINE int vit_bytes_of(uint32_t step)
{
    return (int)((int32_t)step >> 3);
}

/* Whether drawing may go to the chip now. Latches an error if the mode is one that it cannot do. */
static inline bool vit_direct_allows(vit_display *display)
{
    if (display->pen.mode == VIT_MODE_XOR) {
        vit_latch(display, VIT_ERR_UNSUPPORTED);
    }
    return display->status == VIT_OK;
}

/* Cuts the clip to the part of the panel that vit_render is working on, if it is. */
void vit_clip_to_window(vit_display *display);

/* Where the dither pattern's threshold is, for vit_quantize, at a place in the buffer. */
unsigned vit_dither_threshold(const vit_display *display, int x, int y);

/* vit_format_stride in the display's format. */
VIT_INLINE size_t vit_stride_of(const vit_display *display, int width)
{
    if (!VIT_HAS(VIT_ROW_FORMATS)) {
        return (size_t)width;
    }
    return VIT_ONLY_RGB565 ? 2 * (size_t)width : vit_format_stride(display->format, width);
}

/* The rows in a line of the buffer are 1 << this. */
VIT_INLINE unsigned vit_line_shift(const vit_display *display)
{
    if (!VIT_HAS(VIT_ROW_FORMATS) || !VIT_HAS(VIT_FORMATS_PAGES)) {
        return VIT_HAS(VIT_FORMATS_PAGES) ? VIT_PAGE_SHIFT : 0;
    }
    return display->format->page_shift;
}

/* The first byte of an area of the buffer, which starts on a byte. */
static inline size_t vit_offset_of(const vit_display *display, const vit_rect *area)
{
    return ((size_t)area->y >> vit_line_shift(display)) * display->stride +
           vit_stride_of(display, area->x);
}

/* The square root, rounded down. */
unsigned vit_root(uint32_t square);

#endif
