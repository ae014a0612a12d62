/* Pixels of many colours on their way to a display with no buffer. */
#ifndef VITRINE_CORE_DRAW_RUN_H
#define VITRINE_CORE_DRAW_RUN_H

#include "paint.h"

#define VIT_RUN_PIXELS 24

/* Neighbours in one row or column of the panel. Start it with a count of 0. */
typedef struct vit_run {
    int count;
    /* The last one, and the step that led to it. */
    int x, y, step_x, step_y;
    vit_pixel pixels[VIT_RUN_PIXELS];
} vit_run;

/* Sends the run first if it is full, or if this pixel does not go on from it. */
void vit_add_to_run(vit_display *display, vit_run *run, int x, int y, vit_pixel pixel);

/* Sends the run, which may be empty, and empties it. */
void vit_send_run(vit_display *display, vit_run *run);

#endif
