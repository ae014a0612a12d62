/* Finds the loops in which firmware waits. If two laps of a loop start from the same registers,
 * make the same stores and read the same values, every later lap is the same until something
 * outside changes. */
#ifndef VITRINE_SIM_BOOT_CPU_LOOP_PROBE_H
#define VITRINE_SIM_BOOT_CPU_LOOP_PROBE_H

#include "sim/boot/cpu/cpu.h"

enum { LOOP_REGISTER_LIMIT = 40 };
/* In blocks. It is odd, so that probes do not keep meeting the same block. */
enum { LOOP_SHORTEST_INTERVAL = 13 };

typedef struct loop_probe {
    uint32_t countdown, interval; /* blocks until the next visit, and between probes */
    bool active, polls;
    uint32_t anchor;
    uint32_t registers[LOOP_REGISTER_LIMIT];
    unsigned blocks, laps, misses;
    uint64_t traffic, last_traffic; /* hashes of a lap's stores and register reads */
    uint64_t store_addresses, last_store_addresses; /* sums */
} loop_probe;

typedef enum loop_verdict {
    LOOP_UNKNOWN,
    LOOP_REPEATS, /* for boot_core_idle, unless an interrupt is due */
    LOOP_COUNTS   /* it reads no register, and each lap stores to the same places */
} loop_verdict;

/* Fills in the registers that a loop can change. */
typedef void loop_register_reader(boot_core *core, uint32_t *registers);

/* Call it before the block at core->pc, when `countdown` has run out. */
loop_verdict loop_probe_visit(loop_probe *probe, boot_core *core, loop_register_reader *read);

void loop_probe_disturb(loop_probe *probe, boot_activity activity);

static inline void loop_probe_notice(loop_probe *probe, boot_activity activity)
{
    if (activity == BOOT_PROGRESS) {
        probe->active = false;
        probe->countdown = probe->interval = LOOP_SHORTEST_INTERVAL;
    } else if (probe->active) {
        loop_probe_disturb(probe, activity);
    }
}

static inline void loop_probe_mix(loop_probe *probe, uint32_t address, uint32_t value)
{
    const uint64_t mixed = probe->traffic ^ ((uint64_t)address << 32 | value);
    probe->traffic = (mixed ^ mixed >> 29) * UINT64_C(0x9E3779B97F4A7C15) + 1;
}

static inline void loop_probe_register_read(loop_probe *probe, uint32_t address, uint32_t value)
{
    probe->polls = true;
    loop_probe_mix(probe, address, value);
}

static inline void loop_probe_store(loop_probe *probe, uint32_t address, uint32_t value)
{
    probe->store_addresses += address;
    loop_probe_mix(probe, address, value);
}

#endif
