/* The smooth shapes as plain geometry, in floating point. */
#ifndef VITRINE_TESTS_DRAW_SUPERSAMPLE_H
#define VITRINE_TESTS_DRAW_SUPERSAMPLE_H

#include "tests/draw/smooth_scene.h"

/* The share of a grid of points in a pixel that lie in the shape. */
double true_coverage(const smooth_shape *shape, int x, int y);

#endif
