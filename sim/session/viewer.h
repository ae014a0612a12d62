/* The simulation's end of the link to the window: publishing, pacing, pausing and keys. */
#ifndef VITRINE_SIM_SESSION_VIEWER_H
#define VITRINE_SIM_SESSION_VIEWER_H

#include <sys/types.h>

#include "sim/session/link.h"
#include "sim/session/session.h"

struct viewer {
    window_link *link;
    pid_t window_process;
    bool console_from_stdin;
    bool hurried; /* nothing is shown or paced for now */
    bool ended;   /* the source has, and the picture stays */
    size_t warnings;
    const char *first_warning; /* read only while `warnings` is above 0 */

    int64_t real_minus_virtual;
    bool paced, stepping;
    uint32_t keys;
    uint64_t keys_held_until;
};

/* Shows the panel, waits until real time has caught up and the user lets it go on, and passes on
 * keys and console input. Returns when to call it next, or halts the panel. */
uint64_t viewer_tick(viewer *window, vit_sim_board *board);

/* Shows the panel without letting virtual time matter. */
void viewer_show(viewer *window, vit_sim_board *board);

/* Returns true if the user is stepping, and waits for this line. */
bool viewer_log(viewer *window, log_kind kind, const char *text);

/* Shows why the app is not running; "" takes that back. `window` may be NULL. */
void viewer_notice(viewer *window, const char *text);

/* Whether the user has closed the window. */
bool viewer_closed(const viewer *window);

#endif
