/* Playing a logic-analyser capture into a panel (docs/captures.md).
 *
 * A reader lists the file's channels, connects them to wires, and then streams the levels to
 * hal/sim/wires/, which decodes the bus. */
#ifndef VITRINE_SIM_CAPTURE_CAPTURE_H
#define VITRINE_SIM_CAPTURE_CAPTURE_H

#include "hal/sim/stream.h"
#include "sim/base/text_reader.h"

typedef struct capture_request {
    const char *path;
    const char *pins, *bus; /* the flags, or NULL */
    vit_sim *sim;
    failure *why;
    /* Out: add it to a virtual time to get the file's own, in nanoseconds. */
    int64_t time_offset;
} capture_request;

/* Each plays until the file ends or the panel halts. `why` must be the reader's too. */
bool capture_play_sigrok(capture_request *request);
bool capture_play_vcd(capture_request *request, text_reader *reader);
bool capture_play_csv(capture_request *request, text_reader *reader);

#endif
