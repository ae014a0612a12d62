/* Pixel (x, y) is the unit square round that point. Each function gives a distance that is negative
 * inside the shape, and is never more than the distance to its edge. */
#include "tests/draw/supersample.h"

#include <math.h>

#define SAMPLES 16

static double to_polyline(const smooth_shape *shape, double x, double y)
{
    const double shift = shape->thickness % 2 ? 0 : 0.5;
    double nearest = INFINITY;
    for (size_t i = 0; i == 0 || i + 1 < shape->count; i++) {
        const vit_point *from = &shape->points[i], *to = from + (shape->count > 1);
        const double dx = to->x - from->x, dy = to->y - from->y;
        const double px = x - shift - from->x, py = y - shift - from->y;
        const double along = fmin(fmax((px * dx + py * dy) / fmax(dx * dx + dy * dy, 1), 0), 1);
        nearest = fmin(nearest, hypot(px - along * dx, py - along * dy));
    }
    return nearest - shape->thickness / 2.0;
}

static double to_ring(const smooth_shape *shape, double thickness, double x, double y)
{
    const double outside = hypot(x, y) - (shape->radius + 0.5);
    return thickness > shape->radius ? outside : fmax(outside, -outside - thickness);
}

static double to_arc(const smooth_shape *shape, double x, double y)
{
    const double thickness = fmin(shape->thickness, shape->radius);
    const double first = fmin(shape->start, shape->start + shape->sweep);
    const double sweep = fabs((double)shape->sweep);
    if (thickness == 0) {
        return INFINITY;
    }
    if (fmod(atan2(y, x) * 180 / M_PI - first + 3600, 360) <= sweep) {
        return to_ring(shape, thickness, x, y);
    }
    const double middle = shape->radius + 0.5 - thickness / 2;
    const double start = first * M_PI / 180, end = (first + sweep) * M_PI / 180;
    return fmin(hypot(x - middle * cos(start), y - middle * sin(start)),
                hypot(x - middle * cos(end), y - middle * sin(end))) -
           thickness / 2;
}

/* A corner of radius 0 is square. */
static double to_box(const smooth_shape *shape, int inset, double x, double y)
{
    const double half = floor((fmin(shape->width, shape->height) - 1) / 2);
    const double fitted = fmin(shape->radius, half) - inset, radius = fitted > 0 ? fitted + 0.5 : 0;
    if (inset > half) {
        return INFINITY;
    }
    const double dx = fabs(x - (shape->width - 1) / 2.0) - (shape->width / 2.0 - inset - radius);
    const double dy = fabs(y - (shape->height - 1) / 2.0) - (shape->height / 2.0 - inset - radius);
    return hypot(fmax(dx, 0), fmax(dy, 0)) + fmin(fmax(dx, dy), 0) - radius;
}

static double to_triangle(const vit_point *corners, double x, double y)
{
    double most = -INFINITY, least = INFINITY;
    for (int i = 0; i < 3; i++) {
        const vit_point *from = &corners[i], *to = &corners[(i + 1) % 3];
        const double dx = to->x - from->x, dy = to->y - from->y;
        const double side =
            ((x + 0.5 - from->x) * dy - (y + 0.5 - from->y) * dx) / fmax(hypot(dx, dy), 1);
        most = fmax(most, side);
        least = fmin(least, side);
    }
    return fmin(most, -least);
}

static double distance_to(const smooth_shape *shape, double x, double y)
{
    const double dx = x - shape->points->x, dy = y - shape->points->y;
    switch (shape->kind) {
    case SMOOTH_LINE:
    case SMOOTH_POLYLINE:
        return to_polyline(shape, x, y);
    case SMOOTH_DISC:
        return to_ring(shape, INFINITY, dx, dy);
    case SMOOTH_CIRCLE:
        return to_ring(shape, shape->thickness, dx, dy);
    case SMOOTH_ARC:
        return to_arc(shape, dx, dy);
    case SMOOTH_FRAME:
        return fmax(to_box(shape, 0, dx, dy), -to_box(shape, shape->thickness, dx, dy));
    case SMOOTH_TRIANGLE:
        return to_triangle(shape->points, x, y);
    default:
        return to_box(shape, 0, dx, dy);
    }
}

double true_coverage(const smooth_shape *shape, int x, int y)
{
    const double distance = distance_to(shape, x, y);
    if (fabs(distance) > M_SQRT1_2) {
        return distance < 0;
    }
    int inside = 0;
    for (int row = 0; row < SAMPLES; row++) {
        for (int column = 0; column < SAMPLES; column++) {
            /* The grid is sheared, so that no two points share a row or a column. */
            inside += distance_to(shape, x - 0.5 + (column + (row + 0.5) / SAMPLES) / SAMPLES,
                                  y - 0.5 + (row + 1 - (column + 0.5) / SAMPLES) / SAMPLES) < 0;
        }
    }
    return (double)inside / (SAMPLES * SAMPLES);
}
