/* Smooth boxes with round corners, of which discs and rings are a case. */
#ifndef VITRINE_CORE_DRAW_SMOOTH_BOX_H
#define VITRINE_CORE_DRAW_SMOOTH_BOX_H

#include "coverage.h"

/* A quarter of a disc whose radius is half a pixel more, and which lies `inset` pixels within the
 * box's edges. */
typedef struct vit_corner {
    int32_t radius, inset;
    vit_disc disc;
} vit_corner;

typedef struct vit_smooth_box {
    vit_blender blender;
    vit_far_box box;
    vit_corner outer, hole;
    /* How it is painted: vit_blend_pixel and vit_blend_box, unless they are replaced. */
    void (*paint_pixel)(vit_blender *blender, int x, int y, unsigned coverage);
    void (*paint_box)(vit_blender *blender, int32_t left, int32_t top, int32_t right,
                      int32_t bottom);
} vit_smooth_box;

/* A thickness of 0 fills it. False if there is nothing to do. */
bool vit_begin_smooth_box(vit_smooth_box *shape, vit_display *display, const vit_far_box *box,
                          int radius, int thickness);

/* The same for a box that is 2 * radius + 1 pixels each way. */
bool vit_begin_smooth_circle(vit_smooth_box *shape, vit_display *display, int x, int y, int radius,
                             int thickness);

/* Paints it, by rows or by columns. After columns the blender's axes are swapped. */
void vit_paint_smooth_box(vit_smooth_box *shape, bool by_columns);

#endif
