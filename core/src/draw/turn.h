/* Shapes work everything out for an upright display, and hand it to turn.c if theirs is not. */
#ifndef VITRINE_CORE_DRAW_TURN_H
#define VITRINE_CORE_DRAW_TURN_H

#include "paint.h"

static inline bool vit_mirrors_x(const vit_display *display)
{
    return (display->orientation + 1) & 2;
}

static inline bool vit_mirrors_y(const vit_display *display)
{
    return display->orientation & 2;
}

/* Makes `hidden` count from the other end. */
VIT_INLINE void vit_reverse_extent(vit_extent *extent)
{
    extent->hidden = extent->reach - extent->span - extent->hidden;
}

/* A line that is walked from the top of its bounds to the bottom. */
typedef struct vit_line {
    vit_bounds bounds;
    vit_byte leftwards;
    /* Whether that is towards the end that the line is rounded from. */
    vit_byte backwards;
} vit_line;

/* A triangle that is scanned row by row. */
typedef struct vit_triangle {
    /* The clip, and what takes a point from there to the buffer. */
    vit_box clip;
    int shift_x, shift_y;
    /* Whether edges along each axis are rounded from their high end. */
    int mirrored_x, mirrored_y;
    struct vit_vertex {
        int x, y;
    } corners[3];
} vit_triangle;

struct vit_columns;

/* All that a turned display needs besides. Only vit_set_orientation links it. */
typedef struct vit_turning {
    /* Each of these takes what was worked out as if the display were upright, and turns it. */
    void (*box)(const vit_display *display, vit_box *box);
    void (*cursor)(const vit_display *display, const vit_box *at, vit_cursor *cursor);
    /* Its extents then lie along the buffer's axes, turned about 0. */
    void (*extents)(const vit_display *display, vit_bounds *bounds);
    void (*line)(const vit_display *display, vit_line *line);
    void (*triangle)(const vit_display *display, vit_triangle *triangle);
    /* vit_draw_pixel, for a buffer. */
    void (*pixel)(vit_display *display, int x, int y);
    /* vit_paint_columns, for pages. */
    void (*columns)(const vit_display *display, const struct vit_columns *columns);
} vit_turning;

#endif
