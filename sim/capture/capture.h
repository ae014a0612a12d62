/* Playing a logic-analyser capture into a panel (docs/captures.md).
 *
 * A reader lists the file's channels, connects them to wires, and then streams the levels to
 * hal/sim/wires/, which decodes the bus. */
#ifndef VITRINE_SIM_CAPTURE_CAPTURE_H
#define VITRINE_SIM_CAPTURE_CAPTURE_H

#include "hal/sim/chip.h"
#include "hal/sim/stream.h"
#include "sim/base/failure.h"
#include "sim/base/text_reader.h"
#include "sim/detect/detect.h"

enum { CHANNEL_NAME_SIZE = 128 };

/* A first reading of a capture, which plays nothing. */
typedef struct capture_survey {
    bool panel_known;  /* if so, it ends as soon as the wiring proves to be known too */
    activity_log *log; /* may be NULL */

    /* Out: whether --pins and the channels' names give a wiring, and the names of the log's pins.
     */
    bool wired;
    char names[VIT_WIRE_COUNT][CHANNEL_NAME_SIZE];
} capture_survey;

typedef struct capture_request {
    const char *path;
    const char *pins, *bus; /* the flags, or NULL */
    vit_sim *sim;
    failure *why;
    capture_survey *survey; /* or NULL */
    double period_ns;       /* from a line that was read before the format was known, or 0 */
    /* Out: add it to a virtual time to get the file's own, in nanoseconds. */
    int64_t time_offset;
} capture_request;

/* Each plays until the file ends or the panel halts. `why` must be the reader's too. */
bool capture_play_sigrok(capture_request *request);
bool capture_play_vcd(capture_request *request, text_reader *reader);
bool capture_play_csv(capture_request *request, text_reader *reader);

/* --vcd: the stream as the wires would carry it, for PulseView or GTKWave. */

typedef struct vcd_writer vcd_writer;

/* It records from one time up to the other, and with gzip if the name ends in .gz. */
vcd_writer *vcd_writer_open(const char *path, const vit_panel_spec *panel, uint64_t from,
                            uint64_t to, failure *why);
void vcd_writer_add(vcd_writer *dump, const vit_event *event);

/* Each of these frees it. vcd_writer_discard takes NULL too. */
bool vcd_writer_commit(vcd_writer *dump, uint64_t end_time, failure *why);
void vcd_writer_discard(vcd_writer *dump);

/* ---- rules.c: what a reader says when a file can be read in more than one way ---- */

enum { RULE_SAME_TICK, RULE_PAUSES, RULE_BINARY_LITERAL, FILE_RULE_COUNT };

extern const vit_rule file_rules[FILE_RULE_COUNT];
extern const vit_rule_set file_rule_set;

#endif
