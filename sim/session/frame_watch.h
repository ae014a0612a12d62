/* Finds the picture for `golden-frame`: the end of the next frame that the app began after it had
 * read all the input so far, or else the picture that it leaves standing. */
#ifndef VITRINE_SIM_SESSION_FRAME_WATCH_H
#define VITRINE_SIM_SESSION_FRAME_WATCH_H

#include "hal/sim/frames.h"

/* When the app has shown no sign of what is awaited for long enough. */
typedef struct patience {
    uint64_t since, idle_time, screens;
} patience;

patience patience_start(const vit_sim *sim);
bool patience_has_run_out(const patience *start, const vit_sim *sim);

typedef struct frame_watch {
    vit_sim *sim;
    /* The player keeps these up to date. The first two are for input since the last check. */
    bool has_new_input, input_is_unread;
    uint64_t input_began_at, input_read_at;
    bool app_has_started; /* it has shown something */

    bool watching;
    patience began;
    uint64_t must_end_by;
    uint64_t hinted_at[VIT_HINT_COUNT];
    /* For an app that never pauses: the picture at the first of the surest hints so far. */
    vit_sim_picture kept;
    vit_frame_hint kept_hint;
    uint64_t kept_at;
} frame_watch;

/* It must stay at its address until frame_watch_close. */
void frame_watch_open(frame_watch *watch, vit_sim *sim);
void frame_watch_close(frame_watch *watch);

/* It waits for a frame to begin until `must_end_by` at most, unless input is still unanswered. */
void frame_watch_start(frame_watch *watch, uint64_t must_end_by);

typedef struct frame_found {
    const vit_sim_picture *picture; /* NULL if it is too soon */
    uint64_t time;                  /* of the picture, or when to look again */
    bool may_be_torn;
} frame_found;

/* With `is_last_chance`, the app will send nothing more. */
frame_found frame_watch_look(frame_watch *watch, bool is_last_chance);

#endif
