#ifndef SCREEN_H
#define SCREEN_H

#include <vitrine/vitrine.h>

typedef struct screen {
    const char *title;
    int tenths; /* the measured temperature, in tenths of a degree */
    int target; /* the set point, in degrees */
} screen;

/* A scene for vit_render. `context` is a screen. */
void screen_draw(vit_display *display, void *context);

#endif
