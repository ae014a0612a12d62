/* The wires between a source and a panel. They turn pin levels and peripheral words into bus
 * events, carry the panel's outputs back, and report what can be wrong on a wire.
 *
 * Every call has the source's time, in nanoseconds. The panel is brought up to that time and never
 * past it, so a source that stalls during a transfer must add that time itself. Diagnostics take
 * their place in the program from vit_sim_mark. */
#ifndef VITRINE_HAL_SIM_WIRES_WIRES_H
#define VITRINE_HAL_SIM_WIRES_WIRES_H

#include "hal/sim/wires/wiring.h"

typedef enum vit_wire_fault {
    VIT_WIRE_PARTIAL_WORD, /* select rises between the bits of a word */
    VIT_WIRE_PARTIAL_BYTE, /* the same on 4-wire SPI, once the panel has had traffic */
    VIT_WIRE_SELECT_MID_WORD,
    VIT_WIRE_DC_MID_WORD,
    VIT_WIRE_DC_UNDRIVEN,
    VIT_WIRE_UNDRIVEN, /* select or MOSI */
    VIT_WIRE_SPI_MODE,
    VIT_WIRE_WORD_SIZE, /* only with whole_words */
    VIT_WIRE_NEVER_SELECTED,
    VIT_WIRE_SELECT_DC_SWAPPED,
    VIT_WIRE_NO_ACKNOWLEDGE,
    VIT_WIRE_WRONG_BUS,
    VIT_WIRE_BOTH_STROBES,
    VIT_WIRE_DC_HOLD_TIME, /* only with a rule of the source's own */
    VIT_WIRE_DATA_HOLD_TIME,
    VIT_WIRE_IDLE_LOW,
    VIT_WIRE_FAULT_COUNT
} vit_wire_fault;

extern const vit_rule_set vit_wire_rule_set;

typedef struct vit_wires_setup {
    vit_sim_bus bus; /* a parallel bus is a 6800's if E is wired, and otherwise an 8080's */
    uint32_t wired;  /* the rest are idle, and with no select the panel is always selected */
    /* For messages, or NULL. The text must last. */
    const char *pin_names[VIT_WIRE_COUNT];
    /* A source's own rule for a fault, whose fix can name its registers; NULL for the usual one. */
    const vit_rule *rules[VIT_WIRE_FAULT_COUNT];

    bool recorded;      /* it may begin inside a word, and the levels include the panel's outputs */
    bool untimed_edges; /* the times of edges are too rough to measure a clock from */
    bool whole_words;   /* a peripheral's word of the wrong size or mode is lost */
    uint32_t strobe_ns; /* how long a parallel access is recorded as taking */
} vit_wires_setup;

typedef struct vit_wires vit_wires;

/* NULL if memory ran out. */
vit_wires *vit_wires_new(vit_sim *sim, const vit_wires_setup *setup);
void vit_wires_free(vit_wires *wires);

/* The source has ended: delivers what is pending, and reports what only the whole run shows. Call
 * it before vit_sim_judge. */
void vit_wires_finish(vit_wires *wires);

/* ---- Pins ---- */

/* The level of every wire, and those that the source drives: an input is not driven, and has the
 * level that it floats to. The first call gives the levels at power-up, and makes no edges. */
void vit_wires_set(vit_wires *wires, uint64_t time, uint32_t levels, uint32_t driven);

/* For a dimmed backlight, from 0 to 255. It holds until the wire's level next changes. */
void vit_wires_set_backlight(vit_wires *wires, uint64_t time, uint8_t level);

/* For sampled levels: how far an edge may be from its time. */
void vit_wires_set_resolution(vit_wires *wires, uint64_t nanoseconds);

/* Returns the wires that the panel drives now, and gives their levels: SDA for an ACK or a read,
 * MISO, BUSY, and the data lines in a read strobe. */
uint32_t vit_wires_outputs(vit_wires *wires, uint64_t time, uint32_t *levels);

/* When those next change by themselves, or VIT_SIM_NEVER. */
uint64_t vit_wires_outputs_change_at(const vit_wires *wires);

/* ---- An SPI peripheral. Select and D/C still come from vit_wires_set. ---- */

typedef struct vit_spi_format {
    unsigned bits; /* 1 to 32. They are a stream, so 9-bit words may come packed in bytes. */
    unsigned mode; /* 0 to 3 */
    bool lsb_first;
    uint32_t clock_hz;
    uint64_t word_ns; /* from one word to the next, or 0 to work that out from the clock */
} vit_spi_format;

/* Whether a word is on its way out. Select or D/C moving meanwhile is a fault. */
void vit_wires_spi_sending(vit_wires *wires, bool sending);

/* Call these as the words end, before any later change of a pin, with the time at which they
 * began. The word that is returned came in on MISO. A block has bytes, whatever `bits` says, and
 * `received` may be NULL. */
uint32_t vit_wires_spi_word(vit_wires *wires, uint64_t start, const vit_spi_format *format,
                            uint32_t word);
void vit_wires_spi_block(vit_wires *wires, uint64_t start, const vit_spi_format *format,
                         const uint8_t *bytes, size_t count, uint8_t *received);

/* Whether the panel is taking whole data bytes on four driven wires, so that a source may hand over
 * a block in place of its edges. */
bool vit_wires_spi_takes_blocks(const vit_wires *wires);

/* For telling 8-bit words from 9-bit ones: how often select framed a whole number of bytes, or 0
 * if it ever framed a whole number of 9-bit words. */
unsigned vit_wires_byte_frames(const vit_wires *wires);

/* The first bits that the panel took on SPI, for trying other readings of them. */
enum {
    VIT_BIT_DATA = 1,
    VIT_BIT_DATA_AT_FALL = 2, /* at the falling clock edge before it */
    VIT_BIT_DC = 4,
    VIT_BIT_FIRST = 8, /* after select or reset */
    VIT_BIT_AFTER_PAUSE = 16
};

typedef struct vit_spi_record {
    vit_place start;
    unsigned word_bits;
    size_t count;
    uint8_t bits[32768];
} vit_spi_record;

const vit_spi_record *vit_wires_spi_record(const vit_wires *wires);

/* ---- An I2C peripheral. Times are those at which each step begins. ---- */

/* A start or a repeated start. The clock is 0 if it is not known. */
void vit_wires_i2c_start(vit_wires *wires, uint64_t time, uint32_t clock_hz);
/* The first byte is the address and the direction. Returns whether the panel acknowledges it. */
bool vit_wires_i2c_write(vit_wires *wires, uint64_t time, uint8_t byte);
uint8_t vit_wires_i2c_read(vit_wires *wires, uint64_t time);
void vit_wires_i2c_stop(vit_wires *wires);
/* A recording shows that nothing acknowledged the address just written. */
void vit_wires_i2c_saw_no_ack(vit_wires *wires);

#endif
