/* What a process tells its watchdog (sim/run/watchdog.h), through shared memory. In a process that
 * has no watchdog, all of this is harmless. */
#ifndef VITRINE_SIM_BASE_HEARTBEAT_H
#define VITRINE_SIM_BASE_HEARTBEAT_H

#include <stdatomic.h>

#include "sim/base/output_file.h"

typedef enum heartbeat_phase {
    HEARTBEAT_STARTING,
    HEARTBEAT_GUARDED, /* the app runs, and SIGXCPU makes the process report where it is stuck */
    HEARTBEAT_AFTER_APP,
    HEARTBEAT_FINISHED /* `result` is set */
} heartbeat_phase;

typedef struct heartbeat {
    atomic_uint beats;
    atomic_int busy; /* above 0 while the simulator works, or waits for a reader of its output */
    atomic_int phase, result;
    output_temporaries temporaries;
} heartbeat;

/* This process's own. */
extern heartbeat *own_heartbeat;

/* From now on this process beats there. */
void heartbeat_attach(heartbeat *shared);

/* Virtual time has moved on, or the user has paused it. Safe in a signal handler. */
static inline void heartbeat_beat(void)
{
    own_heartbeat->beats++;
}

/* Only one thread writes it, so this needs no locked instruction. */
static inline void heartbeat_add_busy(int change)
{
    atomic_store_explicit(&own_heartbeat->busy, own_heartbeat->busy + change, memory_order_relaxed);
}

/* Hands over the result. The process must then exit with status 0. */
void heartbeat_finish(int result);

#endif
