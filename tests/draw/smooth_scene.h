/* Seeded random smooth shapes. */
#ifndef VITRINE_TESTS_DRAW_SMOOTH_SCENE_H
#define VITRINE_TESTS_DRAW_SMOOTH_SCENE_H

#include <vitrine/vitrine.h>

typedef enum smooth_kind {
    SMOOTH_LINE,
    SMOOTH_POLYLINE,
    SMOOTH_DISC,
    SMOOTH_CIRCLE,
    SMOOTH_ARC,
    SMOOTH_BOX,
    SMOOTH_FRAME,
    SMOOTH_TRIANGLE,
    SMOOTH_GRADIENT,
    SMOOTH_KINDS
} smooth_kind;

/* Each kind takes what it needs. Shapes with one place have it in the first point. */
typedef struct smooth_shape {
    smooth_kind kind;
    vit_point points[5];
    size_t count;
    int width, height, radius, thickness, start, sweep;
    vit_color from, to;
    vit_gradient_direction direction;
} smooth_shape;

/* A shape that is likely to show on a display of that size. One in four is thousands of pixels
 * across. */
smooth_shape make_smooth_shape(smooth_kind kind, uint32_t seed, int width, int height);

void draw_smooth_shape(vit_display *display, const smooth_shape *shape);

#endif
