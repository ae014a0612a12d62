#ifndef SCREEN_H
#define SCREEN_H

#include <vitrine/vitrine.h>

typedef struct screen {
    const char *title;
    int tenths; /* of a degree, as measured */
    int target; /* in degrees */
} screen;

/* A scene for vit_render. `context` is a screen. */
void screen_draw(vit_display *display, void *context);

#endif
