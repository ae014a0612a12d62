/* Painting pixels that are partly covered: what smooth shapes, smooth text and images with alpha
 * share. Coordinates are the app's, and coverage runs from 0 to VIT_OPAQUE.
 *
 * A pixel is mixed with the buffer's, or with the display's background if there is no buffer. On a
 * monochrome panel, and in VIT_MODE_XOR, it is painted whole if it is at least half covered. */
#ifndef VITRINE_CORE_DRAW_BLEND_H
#define VITRINE_CORE_DRAW_BLEND_H

#include "run.h"

#define VIT_OPAQUE 255U
#define VIT_HALF_COVERED 128U

typedef struct vit_blender {
    vit_display *display;
    /* What the clip leaves of the bounds. */
    vit_box shown;
    /* What is painted: the pen's pixel at first. Change it only if the mode is VIT_MODE_SET. */
    vit_pixel pixel;

    bool has_shades;
    vit_cursor corner;
    /* For VIT_HALVES: the bytes to the pixel at (0, 0), which wrap round if it is outside the
     * buffer, and from one pixel to the next each way. */
    unsigned origin;
    int right_step, down_step;
    /* Which of a pixel's two bytes is the high one. */
    unsigned high_byte;
    vit_run run;
} vit_blender;

/* Begins a shape that stays within `bounds`. False if there is nothing to do. */
bool vit_begin_blend(vit_blender *blender, vit_display *display, vit_box bounds);

/* Paints a pixel that lies within `shown`. Follow the last one with vit_end_blend. */
void vit_blend_pixel(vit_blender *blender, int x, int y, unsigned coverage);

/* The same for `count` pixels from (x, y) on, at least one. `pixels` gives each its own value, and
 * may be NULL. */
void vit_blend_span(vit_blender *blender, int x, int y, const uint8_t *coverage,
                    const vit_pixel *pixels, int count);

/* Paints with the pen what `shown` leaves of a box that is wholly covered. */
void vit_blend_box(vit_blender *blender, int32_t left, int32_t top, int32_t right, int32_t bottom);

/* From now on x and y have changed places, in `shown` too. */
void vit_swap_axes(vit_blender *blender);

/* Sends the pixels that a display with no buffer has yet to get. */
void vit_end_blend(vit_blender *blender);

/* Paints those of `count` pixels from (x, y) on that lie within `shown`, and ends the blend. */
void vit_blend_row(vit_blender *blender, int32_t x, int y, const uint8_t *coverage, int count);

/* Where a pixel within `shown` lies in the buffer. */
VIT_INLINE int vit_buffer_x(const vit_blender *blender, int x, int y)
{
    const vit_cursor *corner = &blender->corner;
    return corner->x + (x - blender->shown.left) * corner->right_x +
           (y - blender->shown.top) * corner->down_x;
}

VIT_INLINE int vit_buffer_y(const vit_blender *blender, int x, int y)
{
    const vit_cursor *corner = &blender->corner;
    return corner->y + (x - blender->shown.left) * corner->right_y +
           (y - blender->shown.top) * corner->down_y;
}

VIT_INLINE uint8_t *vit_blended_half(const vit_blender *blender, int x, int y)
{
    return blender->display->pixels +
           (blender->origin + (unsigned)x * (unsigned)blender->right_step +
            (unsigned)y * (unsigned)blender->down_step);
}

/* The pixel of a colour that has been through vit_paper, dithered for a place within `shown`. */
vit_pixel vit_dithered_pixel(const vit_blender *blender, int x, int y, vit_color color);

#endif
