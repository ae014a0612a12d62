/* Traces. */
#ifndef VITRINE_SIM_TRACE_TRACE_H
#define VITRINE_SIM_TRACE_TRACE_H

#include "hal/sim/stream.h"
#include "sim/base/failure.h"
#include "sim/base/text_reader.h"

/* Reading a trace (docs/formats.md) into a panel. */

enum { TRACE_VERSION = 1, TRACE_EVENT_LIMIT = 64 * 1024 * 1024 /* bytes, repeats included */ };

/* What `poll` can ask for. */
typedef enum trace_question {
    POLL_KEYS,
    POLL_ENCODER,
    POLL_TOUCH,
    POLL_VALUE,
    POLL_TIME
} trace_question;

typedef struct trace_start {
    char panel[256]; /* empty if the trace names none */
    /* The first event, if it had to be read to learn that. */
    char *word, *rest;
    /* Set these to have `poll` answered. `name` is that of a value, and otherwise NULL. */
    void (*answer)(void *context, trace_question question, const char *name);
    void *answer_context;
} trace_start;

/* Reads up to the first event. Failures go to the reader, here and below. */
bool trace_read_start(text_reader *reader, trace_start *start);

/* Plays the rest, until it ends or the panel halts. Each event is marked with its line. */
bool trace_play(text_reader *reader, const trace_start *start, vit_sim *sim);

/* Writing the stream as a trace that replays to the same picture, times and diagnostics. */

typedef struct recorder recorder;

recorder *recorder_open(const char *path, const char *panel, failure *why);
void recorder_add(recorder *trace, const vit_event *event);
/* Adds a `poll` at that time, and sends it. */
void recorder_poll(recorder *trace, uint64_t time, const char *question);
/* Sends what is held back, for a reader at the other end of a pipe. */
void recorder_flush(recorder *trace);

/* Each of these frees it. recorder_discard takes NULL too. */
bool recorder_commit(recorder *trace, uint64_t end_time, failure *why);
void recorder_discard(recorder *trace);

#endif
