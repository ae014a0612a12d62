/* Calls an app on the host, and gets control back however the app ends, so that the cause can be
 * given with its place and the outputs written. Where that fails, the watchdog steps in. */
#ifndef VITRINE_SIM_RUN_GUARD_H
#define VITRINE_SIM_RUN_GUARD_H

#include <vitrine/base.h>

#include "sim/run/call_stack.h"

/* The linker flags that lead an app's ways of ending its process to the guard. */
#define GUARD_LINK_FLAGS "-Wl,--wrap=exit,--wrap=_exit,--wrap=_Exit,--wrap=quick_exit"

typedef enum guard_ending {
    GUARD_RETURNED,
    GUARD_LEFT,
    GUARD_CRASHED,
    GUARD_OVERRAN_STACK,
    GUARD_OVERRAN_STATICS,
    GUARD_HUNG,
    GUARD_EXITED
} guard_ending;

typedef struct guard_result {
    guard_ending ending;
    int signal_number; /* of a crash */
    const char *exit_function;
    int exit_code;
    call_stack stack; /* empty if the place is unknown */
} guard_result;

/* The heartbeat goes on for as long as the panel's time does. `statics_fence` follows the app's
 * static variables, or is NULL. One call at a time. */
guard_result guard_call(void (*call)(void *context), void *context, const vit_sim *sim,
                        uint8_t *statics_fence);

/* From within the call, if the code was not loaded before it. */
void guard_fence_statics(uint8_t *statics_fence);

/* From within the call: abandons it. Does nothing at any other time. */
void guard_leave(void);

void guard_exit(int code) __asm__("__wrap_exit");
void guard_posix_exit(int code) __asm__("__wrap__exit");
void guard_plain_exit(int code) __asm__("__wrap__Exit");
void guard_quick_exit(int code) __asm__("__wrap_quick_exit");

/* Memory that lies just past an app's own, so that an overrun is caught before it spoils the
 * simulator's. Its whole pages fault when touched, and the bytes before them hold a pattern. */

enum { FENCE_SIZE = 256 * 1024 };

/* Each takes FENCE_SIZE bytes, or NULL for no fence. */
void fence_raise(uint8_t *bytes);
bool fence_holds(const uint8_t *bytes, const void *address);

/* Returns whether the pattern is intact. */
bool fence_lower(uint8_t *bytes);

#endif
