#include "tests/draw/smooth_scene.h"

static int between(uint32_t *seed, int low, int high)
{
    *seed = *seed * 1103515245 + 12345;
    return low + (int)((*seed >> 12) % (uint32_t)(high - low + 1));
}

/* Makes it large, and keeps part of its edge near the first point. */
static void enlarge(smooth_shape *shape, uint32_t *seed)
{
    const int size = between(seed, 200, 8000), angle = between(seed, 0, 359);
    const int dx = vit_cos(angle, size), dy = vit_sin(angle, size);
    const vit_point near = shape->points[0];
    shape->points[0] = (vit_point){(int16_t)(near.x - dx), (int16_t)(near.y - dy)};
    shape->points[1] = (vit_point){(int16_t)(near.x + 3 * dx), (int16_t)(near.y + 3 * dy)};
    shape->radius = size;
    if (shape->kind == SMOOTH_BOX || shape->kind == SMOOTH_FRAME ||
        shape->kind == SMOOTH_GRADIENT) {
        shape->points[0].x = (int16_t)(shape->points[0].x - size);
        shape->points[0].y = (int16_t)(shape->points[0].y - size);
        shape->width += 2 * size;
        shape->height += 2 * size;
    }
}

smooth_shape make_smooth_shape(smooth_kind kind, uint32_t seed, int width, int height)
{
    const bool large = seed % 4 == 3;
    smooth_shape shape = {.kind = kind};
    seed *= 2654435761U;
    for (size_t i = 0; i < VIT_COUNT(shape.points); i++) {
        shape.points[i].x = (int16_t)between(&seed, -8, width + 8);
        shape.points[i].y = (int16_t)between(&seed, -8, height + 8);
    }
    if (between(&seed, 0, 3) == 0) {
        shape.points[1].x = shape.points[between(&seed, 0, 1) == 0].x;
        shape.points[1].y = shape.points[between(&seed, 0, 1) == 0].y;
    }
    shape.count = kind == SMOOTH_LINE ? 2 : (size_t)between(&seed, 1, 5);
    shape.width = between(&seed, 1, width);
    shape.height = between(&seed, 1, height);
    shape.radius = between(&seed, 0, 24);
    shape.thickness = between(&seed, 1, between(&seed, 1, 16));
    shape.start = between(&seed, -400, 400);
    shape.sweep = between(&seed, -380, 380);
    shape.from = (seed * 40503) >> 8;
    shape.to = (seed * 69069) >> 8;
    shape.direction = between(&seed, 0, 1) ? VIT_GRADIENT_DOWN : VIT_GRADIENT_RIGHT;
    if (large) {
        enlarge(&shape, &seed);
    }
    return shape;
}

void draw_smooth_shape(vit_display *display, const smooth_shape *shape)
{
    const vit_point *at = shape->points;
    switch (shape->kind) {
    case SMOOTH_LINE:
        vit_draw_smooth_line(display, at->x, at->y, at[1].x, at[1].y, shape->thickness);
        break;
    case SMOOTH_POLYLINE:
        vit_draw_smooth_polyline(display, at, shape->count, shape->thickness);
        break;
    case SMOOTH_DISC:
        vit_fill_smooth_circle(display, at->x, at->y, shape->radius);
        break;
    case SMOOTH_CIRCLE:
        vit_draw_smooth_circle(display, at->x, at->y, shape->radius, shape->thickness);
        break;
    case SMOOTH_ARC:
        vit_draw_smooth_arc(display, at->x, at->y, shape->radius, shape->start, shape->sweep,
                            shape->thickness);
        break;
    case SMOOTH_BOX:
        vit_fill_smooth_round_rect(display, at->x, at->y, shape->width, shape->height,
                                   shape->radius);
        break;
    case SMOOTH_FRAME:
        vit_draw_smooth_frame(display, at->x, at->y, shape->width, shape->height, shape->radius,
                              shape->thickness);
        break;
    case SMOOTH_TRIANGLE:
        vit_fill_smooth_triangle(display, at->x, at->y, at[1].x, at[1].y, at[2].x, at[2].y);
        break;
    default:
        vit_fill_gradient(display, at->x, at->y, shape->width, shape->height, shape->radius,
                          shape->from, shape->to, shape->direction);
    }
}
