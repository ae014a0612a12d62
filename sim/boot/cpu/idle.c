/* Finds the loops in which firmware waits. If two laps of a loop start from the same registers,
 * make the same stores and read the same values, every later lap is the same until something
 * outside changes. */
#include "sim/boot/cpu/unicorn.h"

enum {
    SHORTEST_INTERVAL = 13, /* blocks; odd, so that probes do not keep meeting the same block */
    LONGEST_INTERVAL = 2039,
    PROBE_BLOCK_LIMIT = 400,
    PROBE_MISS_LIMIT = 4
};

static void end_probe(loop_probe *probe, uint32_t interval)
{
    probe->active = false;
    probe->countdown = probe->interval = interval < LONGEST_INTERVAL ? interval : LONGEST_INTERVAL;
}

static void back_off(loop_probe *probe)
{
    end_probe(probe, probe->interval * 2 + 1);
}

void unicorn_notice(boot_core *core, boot_activity activity)
{
    loop_probe *probe = &((unicorn_core *)core->state)->probe;
    if (activity == BOOT_PROGRESS) {
        end_probe(probe, SHORTEST_INTERVAL);
    } else if (probe->active && activity == BOOT_COUNTER_READ) {
        back_off(probe);
    } else if (probe->active) {
        end_probe(probe, probe->interval);
    }
}

static bool registers_are_unchanged(const unicorn_core *engine)
{
    for (size_t i = 0; i < engine->cpu->register_count; i++) {
        if (unicorn_get(engine->machine, engine->cpu->registers[i]) != engine->probe.registers[i]) {
            return false;
        }
    }
    return true;
}

/* `for (;;) count++;` never repeats itself, yet it is the end. */
static bool only_counts(unicorn_core *engine)
{
    const block_cost *block = unicorn_cost_of(engine, engine->core->pc);
    return engine->cpu->never_leaves && !engine->probe.polls &&
           block->address == engine->core->pc &&
           engine->cpu->never_leaves(engine->machine, block->address, block->size) &&
           engine->probe.store_addresses == engine->probe.last_store_addresses;
}

static void finish_lap(unicorn_core *engine)
{
    loop_probe *probe = &engine->probe;
    if (!registers_are_unchanged(engine)) {
        if (probe->misses > 0 && only_counts(engine)) {
            boot_core_loops_for_ever(engine->core);
        }
        probe->last_store_addresses = probe->store_addresses;
        probe->store_addresses = 0;
        /* It may be a function that the loop calls more than once. */
        if (++probe->misses > PROBE_MISS_LIMIT) {
            back_off(probe);
        }
    } else if (probe->laps > 0 && probe->traffic == probe->last_traffic) {
        if (!unicorn_interrupt_is_due(engine)) {
            boot_core_idle(engine->core, probe->polls);
        }
        end_probe(probe, SHORTEST_INTERVAL);
    } else {
        probe->laps++;
        probe->misses = 0;
        probe->last_traffic = probe->traffic;
        probe->traffic = 0;
    }
}

void unicorn_probe(unicorn_core *engine)
{
    loop_probe *probe = &engine->probe;
    probe->countdown = 1;
    if (!probe->active) {
        probe->active = true;
        probe->anchor = engine->core->pc;
        probe->blocks = probe->laps = probe->misses = 0;
        probe->traffic = probe->store_addresses = 0;
        probe->polls = false;
        engine->core->time->changes_at = VIT_SIM_NEVER;
        for (size_t i = 0; i < engine->cpu->register_count; i++) {
            probe->registers[i] = unicorn_get(engine->machine, engine->cpu->registers[i]);
        }
    } else if (++probe->blocks > PROBE_BLOCK_LIMIT) {
        back_off(probe);
    } else if (engine->core->pc == probe->anchor) {
        finish_lap(engine);
    }
}
