/* Seeded random images with alpha and compression, and what they hold. */
#ifndef VITRINE_TESTS_DRAW_CODED_IMAGE_H
#define VITRINE_TESTS_DRAW_CODED_IMAGE_H

#include "tests/draw/formats.h"

#include <vitrine/image.h>

enum { CODED_WIDTH = 19, CODED_HEIGHT = 11, CODED_SIZE = (CODED_WIDTH + 1) * CODED_HEIGHT * 5 };

typedef struct coded_plane {
    const test_format *format;
    size_t stride;
    uint8_t plain[CODED_SIZE], packets[CODED_SIZE];
} coded_plane;

typedef struct coded_image {
    vit_image image;
    coded_plane pixels, alpha;
} coded_image;

void make_coded_image(coded_image *coded, uint32_t seed);

#endif
