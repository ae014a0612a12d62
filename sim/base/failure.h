/* Why something could not be done, in words for the user. */
#ifndef VITRINE_SIM_BASE_FAILURE_H
#define VITRINE_SIM_BASE_FAILURE_H

#include <stdarg.h>
#include <stdio.h>

#include "hal/sim/chip.h"

typedef enum exit_status {
    EXIT_FINE = 0,
    EXIT_CHECK_FAILED = 1, /* a golden mismatch, or a warning under --strict */
    EXIT_BAD_INPUT = 2,
    EXIT_CRASHED = 3
} exit_status;

typedef struct failure {
    char text[2048]; /* "PLACE: error: CAUSE", with any further lines indented */
} failure;

/* These return false, so that a caller can `return fail(...)`. */

/* For a cause with no file behind it. */
bool fail(failure *why, const char *format, ...) VIT_PRINTF(2, 3);

/* For a cause in a file: at that line, or in the whole file if line is 0. */
bool fail_in(failure *why, const char *path, uint64_t line, const char *format, ...)
    VIT_PRINTF(4, 5);

bool fail_with_list(failure *why, const char *path, uint64_t line, const char *format,
                    va_list arguments) VIT_PRINTF(4, 0);

/* Prints it to standard error, and returns EXIT_BAD_INPUT. */
exit_status failure_print(const failure *why);

typedef struct failure_log {
    char text[16384];
} failure_log;

/* Adds each failure that is printed from now on to that log, while there is room. NULL ends it. */
void failure_keep_in(failure_log *log);

/* For the library's callers. Returns `good`. The message is empty after a success. */
static inline bool failure_hand_over(bool good, const failure *why, char *message, size_t size)
{
    if (message) {
        (void)snprintf(message, size, "%s", good ? "" : why->text);
    }
    return good;
}

#endif
