/* Writing the stream as a trace that replays to the same picture, times and diagnostics. */
#ifndef VITRINE_SIM_TRACE_RECORDER_H
#define VITRINE_SIM_TRACE_RECORDER_H

#include "hal/sim/stream.h"
#include "sim/base/failure.h"

typedef struct recorder recorder;

recorder *recorder_open(const char *path, const char *panel, failure *why);
void recorder_add(recorder *trace, const vit_event *event);
/* Sends what is held back, for a reader at the other end of a pipe. */
void recorder_flush(recorder *trace);

/* Each of these frees it. recorder_discard takes NULL too. */
bool recorder_commit(recorder *trace, uint64_t end_time, failure *why);
void recorder_discard(recorder *trace);

#endif
