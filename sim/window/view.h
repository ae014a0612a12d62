/* All that the window shows, with no SDL in it. */
#ifndef VITRINE_SIM_WINDOW_VIEW_H
#define VITRINE_SIM_WINDOW_VIEW_H

#include "sim/base/failure.h"
#include "sim/session/link.h"
#include "sim/session/options.h"
#include <vitrine/display.h>

typedef vit_screen_area box;

enum { KEY_COUNT = VIT_KEY_BUTTON2 + 1, TEXT_WIDTH = 8, TEXT_HEIGHT = 16, MOST_ZOOM = 32 };

typedef struct layout {
    box board, bezel, screen, log, status;
    box keys[KEY_COUNT]; /* empty for a key that the board lacks */
    box shown;           /* the part of the picture that is on the panel */
    /* A panel's pixel is `zoom` across. In a window too small for that, one in `shrink` is shown.
     */
    int zoom, shrink;
} layout;

typedef struct view {
    window_link *link;
    const target *board; /* NULL in a replay */

    /* The last whole frame, turned by `quarter_turns` unless it is the chip's RAM. */
    link_frame frame;
    const uint32_t *pixels;
    unsigned quarter_turns;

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
/* Changes a point of the window to the nearest pixel of the panel. Returns whether it is on it. */
bool layout_pixel_at(const view *shown, int *x, int *y);

/* panel.c: paints places.screen. `stride` is in pixels. */
void panel_paint(const view *shown, uint32_t *canvas, size_t stride);

/* scene.c: paints the whole window, as 0xFFRRGGBB. */
void scene_paint(const view *shown, uint32_t *pixels);

/* overlays.c */
void overlays_paint(const view *shown, vit_display *canvas);

/* What the keyboard and the mouse do. */

union SDL_Event;

typedef struct control_help {
    const char *keys, *effect;
} control_help;

/* A line of the help, or NULL past the last. */
const control_help *controls_help_at(size_t index);

/* Returns the zoom that the window should now be sized for, or 0 to leave it. */
int controls_handle(view *shown, const union SDL_Event *event);

/* The SDL window itself: taking frames from the link, and showing them. */

typedef struct screen screen;

screen *screen_open(window_link *link, const options *chosen, failure *why);

/* Handles input for up to a few milliseconds, and repaints if anything has changed. */
void screen_update(screen *window);

/* Takes NULL too. */
void screen_close(screen *window);

#endif
