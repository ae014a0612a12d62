/* What is written while a run goes on: --trace, --vcd, --gif and --html. */
#ifndef VITRINE_SIM_SESSION_RECORDINGS_H
#define VITRINE_SIM_SESSION_RECORDINGS_H

#include "sim/capture/capture.h"
#include "sim/html/page.h"
#include "sim/image/image.h"
#include "sim/session/options.h"
#include "sim/trace/trace.h"

typedef struct recordings {
    recorder *trace;
    vcd_writer *wires;
    animation *film;
    html_page *page;      /* which the session writes, once it has its report */
    uint64_t next_sample; /* VIT_SIM_NEVER if nothing needs pictures */
    uint64_t last_change;
    unsigned quarter_turns;
    vit_sim_picture turned;
} recordings;

/* On failure, call recordings_discard. */
bool recordings_open(recordings *outputs, const options *chosen, const char *panel, vit_sim *sim,
                     failure *why);
bool recordings_need_events(const recordings *outputs);
void recordings_add(recordings *outputs, const vit_event *event);

/* Call it when next_sample has come. */
void recordings_sample(recordings *outputs, vit_sim *sim);

/* Prints what could not be written, and then returns false. */
bool recordings_commit(recordings *outputs, vit_sim *sim);
void recordings_discard(recordings *outputs);

#endif
