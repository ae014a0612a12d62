/* The one stream of timed bus events, and what the vitrine command hangs on it. */
#ifndef VITRINE_HAL_SIM_STREAM_H
#define VITRINE_HAL_SIM_STREAM_H

#include <stdarg.h>

#include "hal/sim/chip.h"

typedef enum vit_event_kind {
    VIT_EVENT_BUS,        /* bus, value = clock in Hz, byte_ns */
    VIT_EVENT_RESET,      /* a whole pulse */
    VIT_EVENT_RESET_LINE, /* value = 1 while held */
    VIT_EVENT_BACKLIGHT,  /* value */
    VIT_EVENT_WRITE,      /* byte_kind, bytes */
    VIT_EVENT_READ,       /* byte_kind, value */
    VIT_EVENT_I2C,        /* address, bytes */
    VIT_EVENT_WRITE_REGISTER,
    VIT_EVENT_READ_REGISTER,
    VIT_EVENT_MEMORY /* address, bytes: RAM that changed since the chip last read it */
} vit_event_kind;

typedef struct vit_event {
    vit_event_kind kind;
    uint64_t start, end;
    vit_sim_bus bus;
    uint32_t byte_ns;
    vit_byte_kind byte_kind;
    uint32_t address, value;
    const uint8_t *bytes;
    size_t count;
} vit_event;

/* Each callback may be NULL. The observer must outlast the panel's traffic. */
typedef struct vit_observer {
    void *context;
    /* After the chip has taken it. */
    void (*event)(void *context, const vit_event *event);
    /* The first time that it arises. */
    void (*diagnostic)(void *context, const vit_sim_diagnostic *diagnostic);
    /* A line of the annotated listing. */
    void (*explanation)(void *context, const char *line);
    struct vit_observer *next;
} vit_observer;

/* Like vit_sim_new, from a row that need not be listed. NULL if memory ran out. */
vit_sim *vit_sim_create(const vit_panel_spec *panel);

void vit_sim_observe(vit_sim *sim, vit_observer *observer);

/* For the wires: transfers that happen now, and let no time pass. Only serial data may come as a
 * block, which must end where the alarm has to see the picture so far. */
void vit_sim_put(vit_sim *sim, vit_byte_kind kind, const uint8_t *bytes, size_t count);
size_t vit_sim_bytes_before_alarm(const vit_sim *sim, size_t count);
uint8_t vit_sim_get(vit_sim *sim, vit_byte_kind kind);
/* These return the chip's ACK. Observers get a write when it stops, up to this many bytes. */
enum { VIT_I2C_RECORDED_LIMIT = 16 * 1024 * 1024 };
bool vit_sim_i2c_start(vit_sim *sim, uint8_t address, bool reading);
bool vit_sim_i2c_write(vit_sim *sim, uint8_t byte);
void vit_sim_i2c_stop(vit_sim *sim);
/* When the last transfer ends. */
uint64_t vit_sim_bus_free_at(const vit_sim *sim);

void vit_chip_report_list(vit_sim *sim, vit_place place, const vit_rule *rule, const char *format,
                          va_list arguments) VIT_PRINTF(4, 0);

/* Ends the listing's open line, if any. */
void vit_sim_flush_listing(vit_sim *sim);

/* Calls `ring` when time reaches `at`, in the middle of a transfer if need be. There is one alarm,
 * and it is spent once it rings; `ring` may set it again, or never return. */
void vit_sim_set_alarm(vit_sim *sim, uint64_t at, void (*ring)(void *context), void *context);

/* From now on the panel ignores everything, and time stands still. */
void vit_sim_halt(vit_sim *sim);
bool vit_sim_halted(const vit_sim *sim);

/* Says that the source has ended by itself. A stream with timing of its own may still be a
 * recording that was cut short, so this counts only for one with none. */
void vit_sim_end_stream(vit_sim *sim);

/* Lets time pass up to then. Does nothing if that is in the past. */
void vit_sim_wait_until(vit_sim *sim, uint64_t time);

/* When the alarm or the chip next does something by itself, or VIT_SIM_NEVER. */
uint64_t vit_sim_next_event(const vit_sim *sim);

/* The interrupt lines pulsed since the last call, a bit each. */
uint32_t vit_sim_take_interrupts(vit_sim *sim);

/* All of the chip's RAM as a picture, lasting like that of vit_sim_glass. */
const vit_sim_picture *vit_sim_ram(vit_sim *sim);

/* Whether all that shows is black, or all white. */
bool vit_sim_blank(vit_sim *sim);

/* Passes on what vit_sim_judge would newly find now, and keeps none of it. */
void vit_sim_preview_judgement(vit_sim *sim,
                               void (*found)(void *context, const vit_sim_diagnostic *diagnostic),
                               void *context);

size_t vit_sim_warning_count(const vit_sim *sim);

uint8_t vit_sim_backlight(const vit_sim *sim);
uint8_t vit_sim_contrast(const vit_sim *sim);

/* The model's own struct, for register models that share the SoC with it. */
void *vit_sim_chip(vit_sim *sim);

/* frames.h says what a frame is. */
typedef struct vit_bus_statistics {
    uint64_t command_bytes, data_bytes, reads, register_accesses;
    uint64_t busy_ns;
    uint64_t picture_bytes, unchanged_bytes;
    uint64_t frames;
    uint64_t frame_bytes, frame_busy_ns; /* the traffic since the first frame began */
} vit_bus_statistics;

const vit_bus_statistics *vit_sim_statistics(const vit_sim *sim);

/* The rules that hold for every chip, then each family's; NULL past the last. */
const vit_rule_set *vit_sim_rule_set_at(size_t index);

/* From now on, what depends on how the module is built is only a note. */
void vit_sim_set_guessed(vit_sim *sim);

/* After vit_sim_judge: what to change first, or NULL if nothing seems to be wrong. */
const vit_sim_diagnostic *vit_sim_first_cause(const vit_sim *sim);

/* Whether an injected fault still waits for its bus operation. */
bool vit_sim_fault_is_pending(const vit_sim *sim);

#endif
