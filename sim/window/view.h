/* All that the window shows, with no SDL in it. */
#ifndef VITRINE_SIM_WINDOW_VIEW_H
#define VITRINE_SIM_WINDOW_VIEW_H

#include <vitrine/display.h>

#include "sim/session/link.h"

typedef vit_glass_area box;

enum { KEY_COUNT = VIT_KEY_BUTTON2 + 1, TEXT_WIDTH = 8, TEXT_HEIGHT = 16, MOST_ZOOM = 32 };

typedef struct layout {
    box board, bezel, glass, log, status;
    box keys[KEY_COUNT]; /* empty for a key that the board lacks */
    box shown;           /* the part of the picture that is on the glass */
    /* A dot is `zoom` pixels across. In a window too small for that, one in `shrink` is shown. */
    int zoom, shrink;
} layout;

typedef struct view {
    window_link *link;
    const target *board; /* NULL in a replay */

    /* The last whole frame. */
    link_frame frame;
    uint32_t *pixels;

    bool plain, shows_log, shows_help;
    double frames_a_second, bus_load;
    char toast[160]; /* a passing message in the status bar */

    int width, height;
    layout places;
} view;

/* layout.c */
void layout_place(view *shown);
void layout_size_for_zoom(const view *shown, int zoom, int *width, int *height);
/* The vit_key at that point, or -1. */
int layout_key_at(const view *shown, int x, int y);

/* glass.c: paints places.glass. `stride` is in pixels. */
void glass_paint(const view *shown, uint32_t *canvas, size_t stride);

/* scene.c: paints the whole window, as 0xFFRRGGBB. */
void scene_paint(const view *shown, uint32_t *pixels);

/* overlays.c */
void overlays_paint(const view *shown, vit_display *canvas);

#endif
