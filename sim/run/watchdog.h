/* Runs a job in a child process, and ends it if its heartbeat stops. The user's code can corrupt
 * anything in its own process, so how that process ended is decided here, outside it. */
#ifndef VITRINE_SIM_RUN_WATCHDOG_H
#define VITRINE_SIM_RUN_WATCHDOG_H

#include <sys/types.h>

#include "sim/base/cleanup.h"
#include "sim/base/heartbeat.h"

enum { WATCHDOG_PATIENCE_SECONDS = 3 };

#define WATCHDOG_HUNG_TEXT                                                                         \
    "the app has not called the HAL for 3 seconds\n"                                               \
    "    to keep a picture, return from vit_app; to wait, call vit_delay_ms"

/* Zero it to start. */
typedef struct watchdog {
    pid_t child; /* 0 if there is none */
    const char *name;
    heartbeat *shared;
    cleanup on_signal;

    unsigned beats_seen;
    uint64_t looked_at, silence, cpu_at_beat;
    bool asked_to_report;

    /* Once the child has ended: whether it handed over a result, or else why it did not. */
    bool finished;
    int result;
    failure why;
} watchdog;

/* The job returns its result. `name` is the PLACE of a failure. */
bool watchdog_start(watchdog *dog, const char *name, int (*job)(void *context), void *context,
                    failure *why);

/* Watches the child for up to that long, and returns whether it has ended. Call it several times a
 * second. */
bool watchdog_poll(watchdog *dog, int milliseconds);

/* Ends the child, if there is one, and removes its unfinished outputs. */
void watchdog_stop(watchdog *dog);

/* Whether a debugger is attached to that process, which may then stand still for any time. */
bool watchdog_is_debugged(pid_t process);

#endif
