/* Running a user's program under the watchdog: once, or with --watch after every save. */
#ifndef VITRINE_SIM_RUN_PROGRAM_H
#define VITRINE_SIM_RUN_PROGRAM_H

#include "sim/session/session.h"

/* Only `run` is required. */
typedef struct program {
    void *context;
    /* Compiles what has changed. The compiler's messages go to standard error, and after a failure
     * `why` repeats the part from the first error on. */
    bool (*build)(void *context, failure *why);
    /* Whether a source or a header was saved since the last call or build. */
    bool (*changed)(void *context);

    /* These two are called in the child process. An edit may mend a failure of `load`, but not an
     * EXIT_BAD_INPUT from `run`. */
    bool (*load)(void *context, failure *why);
    exit_status (*run)(void *context, const options *chosen, viewer *window);
} program;

/* With --watch it goes on until the window closes, or when headless until a signal, and returns
 * how the last build or run ended. */
exit_status program_main(const options *chosen, viewer *window, const program *user);

#endif
