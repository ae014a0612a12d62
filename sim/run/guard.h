/* Calls an app on the host, and gets control back however the app ends. One at a time. */
#ifndef VITRINE_SIM_RUN_GUARD_H
#define VITRINE_SIM_RUN_GUARD_H

#include "sim/run/call_stack.h"
#include "sim/session/session.h"

enum { GUARD_PATIENCE_SECONDS = 3 };

typedef enum guard_ending {
    GUARD_RETURNED,
    GUARD_LEFT,
    GUARD_CRASHED,
    GUARD_HUNG,
    GUARD_EXITED
} guard_ending;

typedef struct guard_result {
    guard_ending ending;
    int signal_number; /* of a crash */
    int exit_code;
    call_stack stack; /* after a crash, a hang or an exit */
} guard_result;

/* The call has hung once it lets no virtual time pass for GUARD_PATIENCE_SECONDS. */
guard_result guard_call(void (*call)(void *context), void *context, session *run);

/* From within the call: abandons it. Does nothing at any other time. */
void guard_leave(void);

/* What exit() leads to in a user's app, which is linked with --wrap=exit. */
void guard_exit(int code) __asm__("__wrap_exit");

#endif
