/* A line on standard error for a job that turns out to be long. On a terminal it is rewritten in
 * place; in a log it is repeated every few seconds. There is one job at a time. */
#ifndef VITRINE_SIM_BASE_PROGRESS_H
#define VITRINE_SIM_BASE_PROGRESS_H

#include <stdint.h>

/* Starts a job, or its next stage, as in ("reading", path). While the process computes, the line
 * shows by itself: a timer's signal writes it, so that the job runs exactly as it would without. */
void progress_start(const char *verb, const char *name);

/* That share of the stage is done, from 0 to 1. Call it too while waiting for other programs. */
void progress_set(double share);

/* Until a share is set, shows the virtual time that `now` gives, and `end` unless that is
 * UINT64_MAX. `now` must be safe in a signal handler. */
void progress_follow_time(uint64_t (*now)(const void *context), const void *context, uint64_t end);

/* Takes the line off the terminal, before other output. */
void progress_clear(void);

void progress_stop(void);

#endif
