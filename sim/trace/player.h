/* Reading a trace (docs/formats.md) into a panel. */
#ifndef VITRINE_SIM_TRACE_PLAYER_H
#define VITRINE_SIM_TRACE_PLAYER_H

#include "sim/base/text_reader.h"

enum { TRACE_VERSION = 1, TRACE_EVENT_LIMIT = 64 * 1024 * 1024 /* bytes, repeats included */ };

typedef struct trace_start {
    char panel[256]; /* empty if the trace names none */
    /* The first event, if it had to be read to learn that. */
    char *word, *rest;
} trace_start;

/* Reads up to the first event. Failures go to the reader, here and below. */
bool trace_read_start(text_reader *reader, trace_start *start);

/* Plays the rest, until it ends or the panel halts. Each event is marked with its line. */
bool trace_play(text_reader *reader, const trace_start *start, vit_sim *sim);

#endif
