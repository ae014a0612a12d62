/* A display whose driver keeps what it is sent, and aborts if <vitrine/driver.h>'s promises break.
 */
#ifndef VITRINE_TESTS_DRAW_SCREEN_H
#define VITRINE_TESTS_DRAW_SCREEN_H

#include "tests/draw/scene.h"

#include <vitrine/driver.h>

typedef enum strategy { FULL, SHADOW, STRIP, DIRECT, ADOPTED, STRATEGIES } strategy;

typedef struct test_screen {
    vit_display display;
    vit_driver driver;
    vit_panel panel;
    scene_options options;
    /* The chip's RAM, row after row. */
    vit_pixel *pixels;
    uint8_t *buffer, *shadow;
    /* Transfers so far, the first few and the last `changed`, and a hash of all the traffic. */
    size_t transfers;
    vit_rect areas[8], changed;
    uint32_t digest;
    /* What transfers return. */
    vit_status answer;
} test_screen;

/* Buffers are exactly as large as they must be, so that the sanitizer sees any overrun. */
test_screen *open_screen(const scene_options *options, strategy memory, int strip_rows);
void close_screen(test_screen *screen);

/* The pixel that an app draws at (x, y) in that orientation, on a panel as wide as it is tall. */
vit_pixel square_screen_pixel(const test_screen *screen, vit_orientation orientation, int x, int y);

/* The panel and scene of one run of the property test. */
test_screen *open_numbered_screen(int format, strategy memory, uint32_t seed);

/* Strips start from blank screen. The rest draw on top of what is there. */
vit_status show_scene(vit_display *display, random_scene *scene);

/* The traffic of some random scenes in that format, with every strategy that suits it. */
uint32_t traffic_digest(const vit_format *format, bool with_direct);

#endif
