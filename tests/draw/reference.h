/* A naive drawing library: for each step, it asks of every pixel what should happen to it. */
#ifndef VITRINE_TESTS_DRAW_REFERENCE_H
#define VITRINE_TESTS_DRAW_REFERENCE_H

#include "tests/draw/scene.h"

/* Draws on top of `pixels`, which has the panel's rows one after another. */
void draw_reference(vit_pixel *pixels, const scene_options *panel, const random_scene *scene);

#endif
