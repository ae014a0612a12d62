/* Where in the user's sources an app was when it went wrong. */
#ifndef VITRINE_SIM_RUN_CALL_STACK_H
#define VITRINE_SIM_RUN_CALL_STACK_H

#include "sim/base/failure.h"

enum { CALL_STACK_DEPTH = 48 };

typedef struct call_stack {
    /* Innermost first. Each lies within the instruction that was running. */
    void *addresses[CALL_STACK_DEPTH];
    int count;
} call_stack;

/* Call it once before call_stack_take is needed in a signal handler. */
void call_stack_prepare(void);

/* In a signal handler, give that handler's return address; elsewhere NULL. On a stack that has been
 * overwritten it may fault, and leave the count at 0. */
void call_stack_take(call_stack *stack, const void *handler_return);

/* Adds a line for each of the innermost few calls that lie in the shared object with that path.
 * Adds nothing if that is NULL, or without addr2line. */
void call_stack_describe(const call_stack *stack, const char *library, failure *why);

#endif
