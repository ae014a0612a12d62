/* Between the readers of this folder and the panel. */
#ifndef VITRINE_SIM_CAPTURE_DECODER_H
#define VITRINE_SIM_CAPTURE_DECODER_H

#include "sim/capture/capture.h"
#include "sim/capture/wires.h"

enum {
    CHANNEL_LIMIT = 4096,
    CHANNEL_NAME_SIZE = 64,
    NO_CHANNEL = -1,
    I2C_TRANSACTION_LIMIT = 16 * 1024 * 1024,
    SPI_SURVEY_EDGES = 8192
};

typedef struct clock_edge {
    uint64_t time;
    uint32_t levels;
} clock_edge;

typedef struct spi_state {
    /* Until chip select frames a word, edges are kept, to find where words begin. */
    bool aligned;
    clock_edge survey[SPI_SURVEY_EDGES];
    size_t surveyed;

    unsigned word, bits;
    uint64_t word_start;
    /* Chip-select frames, to notice 8-bit words taken for 9-bit ones. */
    uint64_t frame_bits;
    unsigned byte_frames, nine_bit_frames;
} spi_state;

typedef struct i2c_state {
    bool started;
    unsigned word, bits;
    uint64_t word_start;

    /* The transaction so far. */
    bool addressed, reading, refused;
    uint8_t address;
    uint64_t start;
    uint8_t *bytes;
    size_t count, capacity;
} i2c_state;

typedef struct decoder {
    capture_request *request;
    bool failed;

    char channel_names[CHANNEL_LIMIT][CHANNEL_NAME_SIZE];
    int channel_count;
    int channel_of[WIRE_COUNT];
    vit_sim_bus bus;

    bool has_time, has_levels;
    uint64_t time, finest_step;
    uint32_t levels;
    uint64_t word_span; /* as last told to the panel */
    spi_state spi;
    i2c_state i2c;

    int64_t progress_due;
    bool progress_shown;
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
void decoder_show_progress(decoder *state, double fraction);
/* Tells the panel the clock, from the time between a word's first and last sampling edges. */
void decoder_time_word(decoder *state, uint64_t span, unsigned bits);

/* pins.c: sets channel_of and bus, from the names, --pins, --bus and what the chip takes. */
bool pins_connect(decoder *state);

/* spi.c */
void spi_change(decoder *state, uint32_t before, uint32_t after);
void spi_finish(decoder *state);

/* i2c.c: from the wires, or from an analyser's table, in which an address starts a transaction. */
void i2c_change(decoder *state, uint32_t before, uint32_t after);
void i2c_address(decoder *state, uint8_t address, bool reading, bool acknowledged);
void i2c_byte(decoder *state, uint8_t byte);
void i2c_stop(decoder *state);

/* rules.c */
typedef enum capture_rule {
    RULE_PARTIAL_WORD,
    RULE_NO_ACKNOWLEDGE,
    CAPTURE_RULE_COUNT
} capture_rule;
extern const vit_rule capture_rules[CAPTURE_RULE_COUNT];

#endif
