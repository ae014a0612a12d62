/* The inside of a vit_sim, for the files of this folder only. */
#ifndef VITRINE_HAL_SIM_STATE_H
#define VITRINE_HAL_SIM_STATE_H

#include "hal/sim/board.h"
#include "hal/sim/chips/mix_ups.h"
#include "hal/sim/chips/score.h"
#include "hal/sim/frames.h"

enum { VIT_LISTED_BYTES = 8 };

/* A line of the listing that more bytes may yet join. */
typedef struct vit_open_line {
    const char *what;
    uint64_t time;
    uint8_t first_bytes[VIT_LISTED_BYTES];
    size_t count;
} vit_open_line;

typedef struct vit_finding {
    vit_sim_diagnostic diagnostic;
    const vit_rule *rule;
    char text[320];
    struct vit_finding *next;
} vit_finding;

typedef struct vit_silenced {
    struct vit_silenced *next;
    char id[];
} vit_silenced;

typedef struct vit_i2c_transaction {
    bool open;      /* a write, to any address */
    bool addressed; /* the chip took the address */
    bool acknowledged;
    uint8_t address;
    uint64_t start;
    uint8_t *bytes;
    size_t count, capacity;
} vit_i2c_transaction;

/* An asynchronous write. `bytes` is NULL when none is in flight. */
typedef struct vit_flight {
    const uint8_t *bytes;
    uint8_t *copy;
    size_t count, sent;
} vit_flight;

struct vit_sim {
    vit_panel_spec panel;
    void *chip;
    vit_sim_picture canvas;
    size_t canvas_capacity;
    char text[VIT_TEXT_SIZE];
    vit_observer *observers;

    uint64_t now, mark;
    bool halted, stream_is_whole;
    uint64_t alarm_at;
    void (*alarm_ring)(void *context);
    void *alarm_context;
    uint32_t interrupts;

    vit_sim_bus bus;
    bool on_i2c;                /* the latest transfer was, whatever `bus` says */
    uint32_t clock_hz, byte_ns; /* byte_ns is 0 while the stream has no timing of its own */
    uint64_t bus_free_at;
    vit_i2c_transaction i2c;
    vit_sim_port port;
    vit_hal hal;
    vit_async async;
    vit_flight flight;
    vit_monitor monitor;
    uint8_t *i2c_transaction;
    bool reset_held;
    uint64_t reset_since;
    uint8_t backlight;
    vit_place backlight_place;

    /* Evidence for the final checks. */
    bool reached_chip;
    vit_sample sample;
    vit_i2c_watch i2c_lengths;
    int stray_i2c_address; /* the likeliest one that was not the chip's, or -1 */
    vit_place stray_i2c_place;

    vit_finding *findings;
    vit_silenced *silenced;
    bool guessed; /* the panel */
    bool listing;
    vit_open_line open_line;

    vit_bus_statistics statistics;
    vit_frames frames;

    /* System RAM, and a copy of it as observers know it. */
    uint8_t *memory, *memory_seen;
    bool recording;

    vit_sim_fault fault;
    bool fault_begun;
    uint64_t operations, fault_after;
};

typedef enum vit_common_rule {
    VIT_RULE_WRONG_BUS,
    VIT_RULE_CLOCK_TOO_FAST,
    VIT_RULE_CLOCK_OVER_LIMIT,
    VIT_RULE_RESET_SHORT,
    VIT_RULE_FIRST_RESET_SHORT,
    VIT_RULE_RESET_TRAFFIC,
    VIT_RULE_RESET_HELD,
    VIT_RULE_I2C_ADDRESS,
    VIT_RULE_NOTHING_SENT,
    VIT_RULE_BACKLIGHT_OFF,
    VIT_RULE_WRONG_CHIP,
    VIT_RULE_BLANK,
    VIT_RULE_CHANGED_IN_FLIGHT,
    VIT_RULE_WAIT_MISSING,
    VIT_RULE_MISSING_GLYPH,
    VIT_RULE_OUTSIDE_RENDER,
    VIT_COMMON_RULE_COUNT
} vit_common_rule;

extern const vit_rule vit_common_rules[VIT_COMMON_RULE_COUNT];

static inline void vit_sim_notify(vit_sim *sim, const vit_event *event)
{
    for (const vit_observer *observer = sim->observers; observer; observer = observer->next) {
        if (observer->event) {
            observer->event(observer->context, event);
        }
    }
}

void vit_sim_rank(vit_sim *sim);
void vit_sim_count_transfer(vit_sim *sim, const vit_event *event);
bool vit_sim_create_memory(vit_sim *sim);
void vit_sim_free_memory(vit_sim *sim);

/* Parts of vit_sim_hal. */
const vit_async *vit_sim_async(vit_sim *sim);
const vit_monitor *vit_sim_monitor(vit_sim *sim);
/* Reports an asynchronous write that is still in flight at that call of the HAL, and ends it. */
void vit_sim_expect_no_flight(vit_sim *sim, const char *call);

/* Counts a bus operation, and lets an injected reset strike before it. */
void vit_sim_begin_operation(vit_sim *sim);
/* Whether the next operation is the one to fail. If so, it counts as done. */
bool vit_sim_take_bus_error(vit_sim *sim);

#endif
