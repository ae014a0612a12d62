/* What the keyboard and the mouse do. */
#ifndef VITRINE_SIM_WINDOW_CONTROLS_H
#define VITRINE_SIM_WINDOW_CONTROLS_H

#include "sim/window/view.h"

union SDL_Event;

typedef struct control_help {
    const char *keys, *effect;
} control_help;

/* A line of the help, or NULL past the last. */
const control_help *controls_help_at(size_t index);

/* Returns the zoom that the window should now be sized for, or 0 to leave it. */
int controls_handle(view *shown, const union SDL_Event *event);

#endif
