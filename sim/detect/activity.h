/* The inside of a recording, for the files of this folder. Here a pin goes by its slot: the order
 * in which it first appeared. A set of pins has a bit for each slot. */
#ifndef VITRINE_SIM_DETECT_ACTIVITY_H
#define VITRINE_SIM_DETECT_ACTIVITY_H

#include "sim/detect/detect.h"

enum { SLOT_LIMIT = 64, EVENT_LIMIT = 262144 };

#define SLOT_BIT(slot) (UINT64_C(1) << (slot))

typedef enum event_kind { EVENT_PINS, EVENT_SPI, EVENT_I2C } event_kind;

typedef struct activity_event {
    uint64_t time;
    uint64_t levels, driven; /* of every pin, from then on */
    uint32_t word;
    uint8_t kind;
    uint8_t clock;  /* a peripheral's */
    uint8_t detail; /* the bits of an SPI word, or an I2C step */
    bool lsb_first;
} activity_event;

typedef struct activity_slot {
    int pin;
    unsigned rises;
    unsigned read_order; /* from 1, or 0 if it is never read */
    /* For a peripheral's clock: what kind, and the slots of its other pins. */
    event_kind port;
    int out, in;
    /* Taken for SCL: the pin that last fell while it was high, and its rises since. */
    int started_by;
    unsigned clocks;
} activity_slot;

struct activity_log {
    bool is_capture;
    activity_slot slots[SLOT_LIMIT];
    int slot_count, last_fallen;
    unsigned pins_read;
    uint64_t levels, driven, ever_driven, ever_driven_high;
    size_t count;
    activity_event events[EVENT_LIMIT];
};

/* Takes the lowest slot out of a set that is not empty. */
static inline int take_slot(uint64_t *slots)
{
    const int slot = __builtin_ctzll(*slots);
    *slots &= *slots - 1;
    return slot;
}

/* How the other pins stand at each edge of a clock or a strobe, or at each word of a peripheral. */
typedef struct survey {
    unsigned samples;
    unsigned changes[SLOT_LIMIT];       /* from one sample to the next */
    unsigned hasty_changes[SLOT_LIMIT]; /* within a few samples of the one before */
    unsigned changed_at[SLOT_LIMIT];
    uint64_t high_across[SLOT_LIMIT]; /* the pins that stay high across one of those changes */
    uint64_t high, low;               /* at some sample */
    /* Around the first samples: the pins that rise, and those that do so after a true pulse. */
    uint64_t risen, pulsed;
} survey;

survey activity_survey(const activity_log *log, int clock, bool rising);

/* The slot of its clock or strobe. */
int wiring_clock(const wiring_guess *wiring);

/* The slots that it leaves free. */
uint64_t wiring_unused(const wiring_guess *wiring, uint64_t slots);

/* Plays up to that many of a wiring's own events into a panel, whatever its `reading`. The first
 * SPI bits are copied to `record`, which may be NULL. */
void activity_play(const activity_log *log, size_t most, const wiring_guess *wiring, vit_sim *sim,
                   vit_spi_record *record);

/* readings.c: the ways to read SPI bits. The first is a panel's own. */
enum { READING_COUNT = 14 };
void reading_play(const vit_spi_record *record, int index, vit_sim *sim);
/* The score at which another reading is believed, given that of the panel's own. */
int reading_score_needed(int own);

#endif
