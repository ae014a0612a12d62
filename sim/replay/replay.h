/* vitrine replay: a trace or a capture, played into a panel. */
#ifndef VITRINE_SIM_REPLAY_REPLAY_H
#define VITRINE_SIM_REPLAY_REPLAY_H

#include <stdio.h>

#include "hal/sim/board.h"
#include "sim/base/failure.h"
#include "sim/base/text_reader.h"
#include "sim/session/session.h"
#include "sim/trace/trace.h"

source_main replay_main;

/* What kind of file a replay was given, by its contents. */

typedef enum file_kind { FILE_TRACE, FILE_SIGROK, FILE_VCD, FILE_CSV } file_kind;

/* Leaves the reader at the first line that matters. A sample rate among the comments before it goes
 * to `period_ns`. */
file_kind file_kind_of(text_reader *reader, double *period_ns);

/* --assume-init, for a stream that was recorded after the chip had been set up. */

/* Has Vitrine's own driver open the panel, which leaves it on, upright and blank. */
bool assumed_init_play(vit_sim *sim, failure *why);

/* Answers a trace's `poll` events, so that the program that writes the trace can read input. */

typedef struct answers {
    FILE *stream;
    vit_sim_board *board;
} answers;

/* A trace_start's `answer`, whose context is an `answers`. */
void answers_write(void *context, trace_question question, const char *name);

#endif
