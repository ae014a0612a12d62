/* Driving the real window, on an X server of the test's own. */
#ifndef VITRINE_TESTS_SUPPORT_DESKTOP_H
#define VITRINE_TESTS_SUPPORT_DESKTOP_H

#include "tests/support/command.h"

/* Starts Xvfb for the rest of the test, and moves to the scratch folder. */
void desktop_start(void);

/* Waits for a window whose title matches, and gives it the keyboard. Returns its id. */
const char *desktop_await_window(const char *title_pattern);

/* Runs xdotool. */
void desktop_do(const char *const *arguments);

/* What the whole screen shows. */
const vit_sim_picture *desktop_screen(void);

/* Has the window save its picture, with the S key. */
const vit_sim_picture *desktop_saved_picture(void);

/* Loops until the condition holds, and fails the test after a minute or more. */
#define DESKTOP_AWAIT(condition)                                                                   \
    for (int pauses = 0; !(condition); pauses++) {                                                 \
        desktop_pause(pauses, #condition);                                                         \
    }
void desktop_pause(int pauses, const char *condition);

#endif
