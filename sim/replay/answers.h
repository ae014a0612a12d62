/* Answers a trace's `poll` events, so that the program that writes the trace can read input. */
#ifndef VITRINE_SIM_REPLAY_ANSWERS_H
#define VITRINE_SIM_REPLAY_ANSWERS_H

#include <stdio.h>

#include "hal/sim/board.h"
#include "sim/trace/trace.h"

typedef struct answers {
    FILE *stream;
    vit_sim_board *board;
} answers;

/* A trace_start's `answer`, whose context is an `answers`. */
void answers_write(void *context, trace_question question, const char *name);

#endif
