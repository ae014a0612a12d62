/* What every shape is built on: clipping, turning to the panel, dirty tiles and filled boxes.
 *
 * A shape works in the app's coordinates, in which the clip is stored too, so that it has the same
 * pixels in every orientation. It is turned to the panel's only after clipping. */
#ifndef VITRINE_CORE_DRAW_PAINT_H
#define VITRINE_CORE_DRAW_PAINT_H

#include "layout.h"

#include <vitrine/draw.h>

/* Both corners are included. */
typedef struct vit_box {
    int32_t left, top, right, bottom;
} vit_box;

/* strip_top of a display that has strips, outside vit_render: there is nowhere to draw. */
#define VIT_NO_STRIP (-1)

/* Whether vit_open failed. */
static inline bool vit_is_closed(const vit_display *display)
{
    return display->strip_rows == 0;
}

/* So far off screen that nothing reaches back, yet safe to add to. */
#define VIT_FAR (INT32_C(1) << 29)

static inline int32_t vit_min(int32_t a, int32_t b)
{
    return a < b ? a : b;
}

static inline int32_t vit_max(int32_t a, int32_t b)
{
    return a > b ? a : b;
}

static inline int32_t vit_limit(int32_t value, int32_t limit)
{
    return vit_max(-limit, vit_min(value, limit));
}

/* Whether both are from -VIT_FAR up to VIT_FAR. */
static inline bool vit_are_near(int32_t x, int32_t y)
{
    return (((uint32_t)x + VIT_FAR) | ((uint32_t)y + VIT_FAR)) < 2 * (uint32_t)VIT_FAR;
}

/* The last coordinate of a length of at least 1, saturated. */
static inline int32_t vit_last(int32_t first, int32_t length)
{
    const int32_t last = (int32_t)((uint32_t)first + (uint32_t)length - 1);
    return last < first ? INT32_MAX : last;
}

/* Cuts a box to the clip. False if nothing is left. */
VIT_INLINE bool vit_clip(const vit_display *display, vit_box *box)
{
    box->left = vit_max(box->left, display->clip_left);
    box->right = vit_min(box->right, display->clip_right);
    box->top = vit_max(box->top, display->clip_top);
    box->bottom = vit_min(box->bottom, display->clip_bottom);
    return box->left <= box->right && box->top <= box->bottom;
}

static inline bool vit_is_unclipped(const vit_display *display, const vit_box *box)
{
    return box->left >= display->clip_left && box->right <= display->clip_right &&
           box->top >= display->clip_top && box->bottom <= display->clip_bottom;
}

static inline bool vit_mirrors_x(const vit_display *display)
{
    return (display->orientation + 1) & 2;
}

static inline bool vit_mirrors_y(const vit_display *display)
{
    return display->orientation & 2;
}

/* A clipped box in the panel's coordinates, with rows counted from the top of the strip. */
VIT_INLINE vit_box vit_turn(const vit_display *display, const vit_box *box)
{
    vit_box at = {box->left + display->origin_x, box->top + display->origin_y,
                  box->right + display->origin_x, box->bottom + display->origin_y};
    if (display->orientation != VIT_ROTATE_0) {
        if (display->orientation & 1) {
            at = (vit_box){at.top, at.left, at.bottom, at.right};
        }
        if (vit_mirrors_x(display)) {
            const int last = display->width - 1;
            at = (vit_box){last - at.right, at.top, last - at.left, at.bottom};
        }
        if (vit_mirrors_y(display)) {
            const int last = display->height - 1;
            at = (vit_box){at.left, last - at.bottom, at.right, last - at.top};
        }
    }
    at.top -= display->strip_top;
    at.bottom -= display->strip_top;
    return at;
}

/* Marks the tiles under a box of the panel dirty. */
VIT_TEMPLATE void vit_mark(vit_display *display, const vit_box *at)
{
    const unsigned first = (unsigned)at->left >> display->tile_shift_x;
    const unsigned last = (unsigned)at->right >> display->tile_shift_x;
    const uint16_t tiles = (uint16_t)((2U << last) - (1U << first));
    int32_t band = at->top >> display->tile_shift_y;
    const int32_t last_band = at->bottom >> display->tile_shift_y;
    do {
        display->dirty[band] |= tiles;
    } while (band++ != last_band);
}

static inline vit_rect vit_rect_of(const vit_box *box)
{
    return (vit_rect){(int16_t)box->left, (int16_t)box->top, (int16_t)(box->right - box->left + 1),
                      (int16_t)(box->bottom - box->top + 1)};
}

/* A place in the buffer, and where one step right and one step down lead from it. */
typedef struct vit_cursor {
    int x, y;
    int right_x, right_y, down_x, down_y;
} vit_cursor;

/* For a point within the clip. */
vit_cursor vit_cursor_at(const vit_display *display, int32_t x, int32_t y);

static inline vit_canvas vit_display_canvas(const vit_display *display, vit_brush brush)
{
    return vit_canvas_of(display->format, display->pixels, display->stride, brush);
}

/* Whether the app's rows and columns are those of a buffer in vit_format_mono_pages. */
static inline bool vit_has_upright_pages(const vit_display *display)
{
    return display->format->page_shift && display->pixels && display->orientation == VIT_ROTATE_0;
}

/* Paints what the clip leaves of a box, which may be empty. */
void vit_paint(vit_display *display, vit_brush brush, int32_t left, int32_t top, int32_t right,
               int32_t bottom);

/* Begins a shape: clips its bounds and marks them dirty. False if there is nothing to do. */
bool vit_touch(vit_display *display, vit_brush brush, vit_box *bounds);

/* Keeps the first error for the next flush. */
static inline void vit_latch(vit_display *display, vit_status status)
{
    if (display->status == VIT_OK) {
        display->status = (int8_t)status;
    }
}

/* Whether drawing may go to the chip now. Latches an error if the brush is one that it cannot. */
static inline bool vit_direct_allows(vit_display *display, vit_brush brush)
{
    if (brush & VIT_BRUSH_XOR) {
        vit_latch(display, VIT_ERR_UNSUPPORTED);
    }
    return display->status == VIT_OK;
}

/* The brush that paints a colour, which may be VIT_TRANSPARENT. */
vit_brush vit_brush_of(const vit_display *display, vit_color color);

/* Works out how much of the buffer vit_draw_pixel may write with no more checks: some of it, if
 * that is upright pages with a tile for every 8x8 and nothing has moved the top left corner. Call
 * it after any change to the pen, clip, origin or strip. */
static inline void vit_refresh_quick_op(vit_display *display)
{
    if (VIT_FAST) {
        bool at_corner = (display->origin_x | display->origin_y | display->clip_left |
                          display->clip_top | display->strip_top) == 0;
        bool small_tiles = display->tile_shift_x + display->tile_shift_y == 2 * VIT_PAGE_SHIFT;
        display->quick_op =
            (uint8_t)(display->pen & VIT_BRUSH_NONE ? VIT_OP_NONE : vit_op_of(display->pen));
        bool quick = at_corner && small_tiles && display->clip_bottom >= 0 &&
                     vit_has_upright_pages(display) && display->quick_op != VIT_OP_NONE;
        display->quick_width = (uint8_t)(quick ? display->clip_right + 1 : 0);
    }
}

/* Cuts the clip to the part of the panel that vit_render is working on, if it is. */
void vit_clip_to_window(vit_display *display);

/* Where the dither pattern's threshold is, for vit_quantize, at a place in the buffer. */
unsigned vit_dither_threshold(const vit_display *display, int x, int y);

/* The first byte of an area of the buffer. */
static inline size_t vit_offset_of(const vit_display *display, const vit_rect *area)
{
    const vit_format *format = display->format;
    size_t x = (size_t)((uint32_t)area->x * format->bits >> (3 - format->page_shift));
    return ((size_t)area->y >> format->page_shift) * display->stride + x;
}

/* The square root, rounded down. */
uint32_t vit_root(uint32_t square);

#endif
