/* Between the readers of this folder and the wires. */
#ifndef VITRINE_SIM_CAPTURE_DECODER_H
#define VITRINE_SIM_CAPTURE_DECODER_H

#include "hal/sim/wires/wires.h"
#include "sim/capture/capture.h"

enum { CHANNEL_LIMIT = 262144 };

typedef struct capture_channel {
    char name[CHANNEL_NAME_SIZE];
    uint64_t signal; /* the same for two names of one wire */
} capture_channel;

typedef struct connection {
    int channel;
    uint32_t wire_bit;
} connection;

typedef struct decoder {
    capture_request *request;
    bool failed;

    capture_channel *channels;
    int channel_count, channel_capacity;
    bool has_scopes;
    bool simulated; /* changes in one tick come after the clock edge that caused them */
    connection connections[VIT_WIRE_COUNT];
    size_t connection_count;
    vit_wires *wires;
    bool dc_may_be_missing; /* 9-bit SPI is only a guess */

    bool has_time, has_levels;
    uint32_t wired, levels;
    uint64_t time, finest_step;

} decoder;

/* capture.c. Failures go to request->why. */
decoder *decoder_new(capture_request *request);
/* Plays what is pending and frees the decoder. Returns `good`, unless decoding failed. */
bool decoder_finish(decoder *state, bool good);
bool decoder_fail(decoder *state, const char *format, ...) VIT_PRINTF(2, 3);
bool decoder_add_channel(decoder *state, const char *name);
/* Takes the file's own time, which must not go back. False if it cannot go on, as after --for. */
bool decoder_set_time(decoder *state, double nanoseconds);
void decoder_set_levels(decoder *state, uint32_t levels);
/* Makes the wires, once the channels are connected. */
bool decoder_open(decoder *state, vit_sim_bus bus, uint32_t wired);

/* pins.c: connects and opens, from the names, --pins, --bus and what the chip takes. */
bool pins_connect(decoder *state);

#endif
