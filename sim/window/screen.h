/* The SDL window itself: taking frames from the link, and showing them. */
#ifndef VITRINE_SIM_WINDOW_SCREEN_H
#define VITRINE_SIM_WINDOW_SCREEN_H

#include "sim/base/failure.h"
#include "sim/session/link.h"
#include "sim/session/options.h"

typedef struct screen screen;

screen *screen_open(window_link *link, const options *chosen, failure *why);

/* Handles input for up to a few milliseconds, and repaints if anything has changed. */
void screen_update(screen *window);

/* Takes NULL too. */
void screen_close(screen *window);

#endif
