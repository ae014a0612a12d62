/* Recording a source's pins, summing the recording up, and playing it back. */
#include "sim/detect/activity.h"

#include <stdlib.h>

enum {
    /* A clock pin that becomes an output makes edges before the other pins are ready. */
    STRAY_EDGES = 2,
    /* Some drivers send a few bytes before they pulse reset. */
    EARLY_SAMPLES = 128,
    /* Longer than the dip between making a pin an output and raising it. */
    TRUE_PULSE_NS = 500000,
    HASTY_SAMPLES = 7,
    I2C_HZ = 100000,
    I2C_BYTE_CLOCKS = 9
};

activity_log *activity_new(bool is_capture)
{
    activity_log *log = calloc(1, sizeof *log);
    if (log) {
        log->is_capture = is_capture;
        log->last_fallen = VIT_NO_PIN;
    }
    return log;
}

bool activity_is_full(const activity_log *log)
{
    return log->count == EVENT_LIMIT;
}

static int slot_of(activity_log *log, int pin)
{
    for (int slot = 0; slot < log->slot_count; slot++) {
        if (log->slots[slot].pin == pin) {
            return slot;
        }
    }
    if (pin == VIT_NO_PIN || log->slot_count == SLOT_LIMIT) {
        return VIT_NO_PIN;
    }
    log->slots[log->slot_count] = (activity_slot){.pin = pin, .started_by = VIT_NO_PIN};
    return log->slot_count++;
}

static void add(activity_log *log, activity_event event)
{
    event.levels = log->levels;
    event.driven = log->driven;
    if (!activity_is_full(log)) {
        log->events[log->count++] = event;
    }
}

/* That slot's bit among that many pins from `first` on, or 0. */
static uint32_t bit_among(const activity_log *log, int slot, int first, unsigned count)
{
    const unsigned place = (unsigned)(log->slots[slot].pin - first);
    return place < count ? UINT32_C(1) << place : 0;
}

static void count_edges(activity_log *log, uint64_t levels)
{
    for (uint64_t risen = levels & ~log->levels; risen != 0;) {
        activity_slot *it = &log->slots[take_slot(&risen)];
        it->rises++;
        it->clocks++;
    }
    const uint64_t fallen = log->levels & ~levels;
    log->last_fallen = fallen != 0 ? __builtin_ctzll(fallen) : log->last_fallen;
    for (uint64_t high = fallen != 0 && !log->is_capture ? levels & log->levels : 0; high != 0;) {
        activity_slot *it = &log->slots[take_slot(&high)];
        it->started_by = log->last_fallen;
        it->clocks = 0;
    }
}

void activity_pins(activity_log *log, uint64_t time, int first, unsigned count, uint32_t high,
                   uint32_t driven)
{
    uint32_t unknown = driven & UINT32_MAX >> (32 - count);
    for (int slot = 0; slot < log->slot_count; slot++) {
        unknown &=
            log->ever_driven & SLOT_BIT(slot) ? ~bit_among(log, slot, first, count) : unknown;
    }
    for (; unknown != 0; unknown &= unknown - 1) {
        /* It may have been floating high, so that going low is an I2C start or its first clock. */
        const int slot = slot_of(log, first + __builtin_ctz(unknown));
        if (slot != VIT_NO_PIN && !log->is_capture) {
            log->levels |= SLOT_BIT(slot);
            log->slots[slot].started_by = log->last_fallen;
        }
    }
    uint64_t levels = log->levels;
    uint64_t outputs = log->driven;
    for (int slot = 0; slot < log->slot_count; slot++) {
        const uint32_t bit = bit_among(log, slot, first, count);
        if (bit != 0) {
            const bool level = driven & bit ? high & bit : log->ever_driven & SLOT_BIT(slot);
            levels = level ? levels | SLOT_BIT(slot) : levels & ~SLOT_BIT(slot);
            outputs = driven & bit ? outputs | SLOT_BIT(slot) : outputs & ~SLOT_BIT(slot);
        }
    }
    if (levels == log->levels && outputs == log->driven) {
        return;
    }
    if (log->count > 0 || !log->is_capture) {
        count_edges(log, levels);
    }
    log->levels = levels;
    log->driven = outputs;
    log->ever_driven |= outputs;
    log->ever_driven_high |= outputs & levels;
    add(log, (activity_event){.time = time, .kind = EVENT_PINS});
}

uint32_t activity_answer(const activity_log *log, int first, unsigned count, uint32_t levels)
{
    for (uint64_t released = log->ever_driven & ~log->driven; released != 0;) {
        const int slot = take_slot(&released);
        const uint32_t bit = bit_among(log, slot, first, count);
        levels = log->ever_driven_high & SLOT_BIT(slot) ? levels & ~bit : levels | bit;
    }
    for (int slot = 0; slot < log->slot_count; slot++) {
        const activity_slot *clock = &log->slots[slot];
        const unsigned begun = clock->clocks + !(log->levels & SLOT_BIT(slot));
        if (clock->started_by != VIT_NO_PIN && begun > 0 && begun % I2C_BYTE_CLOCKS == 0) {
            levels &= ~bit_among(log, clock->started_by, first, count);
        }
    }
    return levels;
}

void activity_read(activity_log *log, int pin)
{
    const int slot = slot_of(log, pin);
    if (slot != VIT_NO_PIN && log->slots[slot].read_order == 0) {
        log->slots[slot].read_order = ++log->pins_read;
    }
}

static void add_from_port(activity_log *log, activity_port port, activity_event event)
{
    const int clock = slot_of(log, port.clock);
    const int out = clock != VIT_NO_PIN ? slot_of(log, port.out) : VIT_NO_PIN;
    if (out != VIT_NO_PIN) {
        log->slots[clock].port = (event_kind)event.kind;
        log->slots[clock].out = out;
        log->slots[clock].in = slot_of(log, port.in);
        event.clock = (uint8_t)clock;
        add(log, event);
    }
}

void activity_spi(activity_log *log, uint64_t start, activity_port port,
                  const vit_spi_format *format, uint32_t word)
{
    add_from_port(log, port,
                  (activity_event){.time = start,
                                   .kind = EVENT_SPI,
                                   .word = word,
                                   .detail = (uint8_t)format->bits,
                                   .lsb_first = format->lsb_first});
}

void activity_i2c(activity_log *log, uint64_t time, activity_port port, activity_i2c_step step,
                  uint8_t byte)
{
    add_from_port(
        log, port,
        (activity_event){.time = time, .kind = EVENT_I2C, .detail = (uint8_t)step, .word = byte});
}

/* ---- Summing up ---- */

static void take_sample(survey *found, const activity_event *event, uint64_t *last)
{
    found->high |= event->levels & event->driven;
    found->low |= ~event->levels & event->driven;
    for (uint64_t changed = found->samples++ > 0 ? event->levels ^ *last : 0; changed != 0;) {
        const int slot = take_slot(&changed);
        found->hasty_changes[slot] +=
            found->changes[slot]++ > 0 && found->samples - found->changed_at[slot] < HASTY_SAMPLES;
        found->changed_at[slot] = found->samples;
        found->high_across[slot] |= event->levels & *last;
    }
    *last = event->levels;
}

typedef struct pulses {
    uint64_t fell_at[SLOT_LIMIT];
    uint64_t was_high, is_low;
} pulses;

static void follow_pulses(survey *found, pulses *seen, const activity_event *event)
{
    const uint64_t low = ~event->levels & event->driven;
    for (uint64_t fallen = low & ~seen->is_low; fallen != 0;) {
        seen->fell_at[take_slot(&fallen)] = event->time;
    }
    for (uint64_t risen = seen->is_low & ~low; risen != 0;) {
        const int slot = take_slot(&risen);
        const bool is_long = event->time - seen->fell_at[slot] >= TRUE_PULSE_NS;
        found->pulsed |= SLOT_BIT(slot) & (is_long ? UINT64_MAX : seen->was_high);
        found->risen |= SLOT_BIT(slot);
    }
    seen->was_high |= event->levels & event->driven;
    seen->is_low = low;
}

survey activity_survey(const activity_log *log, int clock, bool rising)
{
    survey found = {0};
    pulses seen = {0};
    const event_kind kind = log->slots[clock].port;
    unsigned skipped = kind == EVENT_PINS ? 0 : STRAY_EDGES;
    uint64_t sampled = 0;
    uint64_t before = log->events[0].levels;
    for (const activity_event *event = log->events; event < log->events + log->count; event++) {
        const uint64_t edges = (event->levels ^ before) & (rising ? event->levels : before);
        before = event->levels;
        if (event->kind == kind &&
            (kind == EVENT_PINS ? (edges & SLOT_BIT(clock)) != 0 : event->clock == clock)) {
            skipped < STRAY_EDGES ? (void)skipped++ : take_sample(&found, event, &sampled);
        }
        if (found.samples < EARLY_SAMPLES) {
            follow_pulses(&found, &seen, event);
        }
    }
    return found;
}

/* ---- Playing back ---- */

int wiring_clock(const wiring_guess *wiring)
{
    const int *pins = wiring->pins;
    return wiring->bus == VIT_SIM_I2C        ? pins[VIT_WIRE_SCL]
           : wiring->bus != VIT_SIM_PARALLEL ? pins[VIT_WIRE_CLK]
           : pins[VIT_WIRE_E] != VIT_NO_PIN  ? pins[VIT_WIRE_E]
                                             : pins[VIT_WIRE_WR];
}

uint64_t wiring_unused(const wiring_guess *wiring, uint64_t slots)
{
    for (vit_wire wire = 0; wire < VIT_WIRE_COUNT; wire++) {
        slots &= wiring->pins[wire] != VIT_NO_PIN ? ~SLOT_BIT(wiring->pins[wire]) : slots;
    }
    return slots;
}

static uint32_t on_wires(const wiring_guess *wiring, uint32_t wired, uint64_t slots)
{
    uint32_t wires = 0;
    for (; wired != 0; wired &= wired - 1) {
        const int wire = __builtin_ctz(wired);
        wires |= (uint32_t)(slots >> wiring->pins[wire] & 1) << wire;
    }
    return wires;
}

static void play_word(vit_wires *wires, const activity_event *event)
{
    if (event->kind == EVENT_SPI) {
        const vit_spi_format format = {.bits = event->detail, .lsb_first = event->lsb_first};
        vit_wires_spi_word(wires, event->time, &format, event->word);
    } else if (event->detail == STEP_START) {
        vit_wires_i2c_start(wires, event->time, I2C_HZ);
    } else if (event->detail == STEP_BYTE) {
        vit_wires_i2c_write(wires, event->time, (uint8_t)event->word);
    } else {
        vit_wires_i2c_stop(wires);
    }
}

void activity_play(const activity_log *log, size_t most, const wiring_guess *wiring, vit_sim *sim,
                   vit_spi_record *record)
{
    vit_wires_setup setup = {
        .bus = wiring->bus, .recorded = log->is_capture, .untimed_edges = true};
    for (vit_wire wire = 0; wire < VIT_WIRE_COUNT; wire++) {
        setup.wired |= wiring->pins[wire] != VIT_NO_PIN ? VIT_WIRE_BIT(wire) : 0;
    }
    vit_wires *wires = vit_wires_new(sim, &setup);
    if (!wires) {
        return;
    }
    const int clock = wiring_clock(wiring);
    /* A peripheral has its pins to itself. */
    const uint64_t owned = log->slots[clock].port != EVENT_PINS
                               ? SLOT_BIT(clock) | SLOT_BIT(log->slots[clock].out)
                               : 0;
    const uint64_t used = ~wiring_unused(wiring, UINT64_MAX) & ~owned;
    if (!log->is_capture) {
        vit_wires_set(wires, 0, UINT32_MAX, 0);
    }
    const activity_event *last = &(activity_event){0};
    for (const activity_event *event = log->events; event < log->events + log->count && most > 0;
         last = event++) {
        if (event->kind != EVENT_PINS && event->clock == clock) {
            play_word(wires, event);
            most--;
        } else if (((event->levels ^ last->levels) | (event->driven ^ last->driven)) & used) {
            const uint32_t driven = on_wires(wiring, setup.wired, event->driven & used);
            vit_wires_set(wires, event->time,
                          on_wires(wiring, setup.wired, event->levels) | ~driven, driven);
            most--;
        }
    }
    vit_wires_finish(wires);
    if (record) {
        *record = *vit_wires_spi_record(wires);
    }
    vit_wires_free(wires);
}
