/* Seeded random scenes, which both the library and the reference can draw. */
#ifndef VITRINE_TESTS_DRAW_SCENE_H
#define VITRINE_TESTS_DRAW_SCENE_H

#include <vitrine/vitrine.h>

typedef enum step_kind {
    SET_COLOR,
    SET_MODE,
    SET_DITHER,
    SET_ORIENTATION,
    SET_ORIGIN,
    SET_CLIP,
    RESET_CLIP,
    CLEAR,
    CLEAR_TO,
    PIXEL,
    LINE,
    THICK_LINE,
    RECT,
    FILL_RECT,
    ROUND_RECT,
    FILL_ROUND_RECT,
    FRAME,
    CIRCLE,
    FILL_CIRCLE,
    ELLIPSE,
    FILL_ELLIPSE,
    RING,
    ARC,
    FILL_ARC,
    TRIANGLE,
    FILL_TRIANGLE,
    POLYLINE,
    POLYGON,
    FILL_POLYGON,
    BITMAP,
    SCALED_BITMAP,
    IMAGE,
    SCALED_IMAGE,
    TEXT,
    STYLED_TEXT,
    STEP_KINDS
} step_kind;

/* One call. Each kind takes what it needs. */
typedef struct scene_step {
    step_kind kind;
    int x, y, x1, y1, x2, y2, width, height, radius, radius_y, thickness, start, sweep, choice;
    vit_color color;
    vit_point points[7];
    size_t count;
    vit_bitmap bitmap;
    vit_image image;
    vit_text_style style;
    char text[48];
} scene_step;

#define SCENE_STEPS 14

typedef struct random_scene {
    vit_orientation orientation;
    size_t count;
    scene_step steps[SCENE_STEPS];
} random_scene;

/* What a scene is made for. */
typedef struct scene_options {
    int width, height;
    const vit_format *format;
    bool zero_is_white, no_xor;
    /* Arguments fit 16 bits, so that an AVR makes the same scene as the host. */
    bool short_ints;
} scene_options;

void make_scene(random_scene *scene, uint32_t seed, const scene_options *options);

/* For vit_render. It starts by putting the drawing state back to the defaults. */
void draw_scene(vit_display *display, void *scene);

#endif
