/* The inside of a vit_wires, for the files of this folder only. wires.c calls the buses, and they
 * call deliver.c. */
#ifndef VITRINE_HAL_SIM_WIRES_STATE_H
#define VITRINE_HAL_SIM_WIRES_STATE_H

#include "hal/sim/stream.h"
#include "hal/sim/wires/wires.h"

#define WIRE(name) VIT_WIRE_BIT(VIT_WIRE_##name)

enum { SPI_SURVEY_EDGES = 8192 };

typedef struct shift_register {
    uint32_t word;
    unsigned bits;
    uint64_t start; /* of the first bit */
} shift_register;

typedef struct clock_edge {
    uint64_t time;
    uint32_t levels;
    bool data_at_fall;
} clock_edge;

typedef struct spi_state {
    bool sending, cut; /* a peripheral's word is on its way, and select moved during it */

    /* The chip's answer to a read command. */
    bool answering, miso;
    uint32_t answer;
    unsigned answer_bits;

    /* Evidence of miswiring. */
    uint64_t frame_bits, unselected_bits;
    unsigned byte_frames, nine_bit_frames;
    vit_place unselected_place;
    bool dc_high_at_a_clock, dc_rose;
    /* A word that select cut short: how many bits it had, and unselected_bits at that time. */
    unsigned cut_bits;
    uint64_t unselected_at_cut;
    vit_place cut_place;

    vit_spi_record record;
    bool data_at_fall, in_frame, was_deselected, idles_low;
    uint64_t bit_times[2]; /* of the last two bits in the record */
    /* The clock's last edges; the data line's changes within words, and those that come with a
     * rise. */
    uint64_t rose_at, fell_at;
    unsigned data_changes, hasty_changes;

    /* Until select frames a word of a recording, edges are kept, to find where words begin. */
    bool aligned;
    size_t surveyed;
    clock_edge survey[SPI_SURVEY_EDGES];
} spi_state;

typedef struct i2c_state {
    enum { I2C_IDLE, I2C_ADDRESS, I2C_WRITING, I2C_READING } phase;
    uint8_t address;
    bool is_address, delivered, acknowledged; /* the byte in the shift register */
    bool ack_slot;
    bool clocked;   /* since the last stop */
    bool answering; /* the panel is being read */
    uint8_t answer;
    bool pulls_sda;
} i2c_state;

struct vit_wires {
    vit_sim *sim;
    const vit_chip_class *chip;
    vit_wires_setup setup;

    bool has_levels, reached_panel;
    uint64_t time;
    uint32_t levels, driven;
    uint64_t resolution;
    uint64_t word_span; /* as last measured and told to the panel */
    uint64_t dip_until; /* a reset that ends sooner only came from the pin becoming an output */

    shift_register shift;
    bool strobe_was_read;
    uint8_t read_data;
    i2c_state i2c;
    spi_state spi;
};

static inline void shift_in(shift_register *shift, uint64_t time, uint32_t value, unsigned bits)
{
    if (shift->bits == 0) {
        shift->word = 0;
        shift->start = time;
    }
    shift->word = shift->word << bits | value;
    shift->bits += bits;
}

/* deliver.c */
vit_place vit_wires_place(const vit_wires *wires);
void vit_wires_report(vit_wires *wires, vit_wire_fault fault, const char *format, ...)
    VIT_PRINTF(3, 4);
void vit_wires_report_at(vit_wires *wires, vit_place place, vit_wire_fault fault,
                         const char *format, ...) VIT_PRINTF(4, 5);
void vit_wires_report_undriven(vit_wires *wires, vit_wire wire);
/* Tells the panel the clock, from the time between a word's first and last sampling edges. */
void vit_wires_measure_clock(vit_wires *wires, uint64_t span, unsigned bits);
void vit_wires_set_clock(vit_wires *wires, uint32_t clock_hz, uint64_t byte_ns);

/* A file a bus. wires->levels has changed from `before`; outputs are as for vit_wires_outputs. */
void vit_spi_change(vit_wires *wires, uint32_t before);
uint32_t vit_spi_outputs(const vit_wires *wires, uint32_t *levels);
void vit_spi_finish(vit_wires *wires);

void vit_i2c_change(vit_wires *wires, uint32_t before);
uint32_t vit_i2c_outputs(vit_wires *wires);

void vit_parallel_change(vit_wires *wires, uint32_t before, uint32_t driven_before);
uint32_t vit_parallel_outputs(vit_wires *wires, uint32_t *levels);

#endif
