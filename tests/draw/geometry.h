/* Which pixels belong to a shape, asked one pixel at a time in numbers too wide to overflow. */
#ifndef VITRINE_TESTS_DRAW_GEOMETRY_H
#define VITRINE_TESTS_DRAW_GEOMETRY_H

#include "tests/draw/scene.h"

/* For the kinds from PIXEL to FILL_POLYGON. */
bool shape_covers(const scene_step *step, int64_t x, int64_t y);

bool rect_covers(int64_t left, int64_t top, int64_t width, int64_t height, int64_t x, int64_t y);

int64_t clamp(int64_t value, int64_t low, int64_t high);

#endif
