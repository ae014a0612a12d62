#include "sim/boot/cpu/loop_probe.h"

#include <string.h>

enum { LONGEST_INTERVAL = 2039, PROBE_BLOCK_LIMIT = 400, PROBE_MISS_LIMIT = 4 };

static void end_probe(loop_probe *probe, uint32_t interval)
{
    probe->active = false;
    probe->countdown = probe->interval = interval < LONGEST_INTERVAL ? interval : LONGEST_INTERVAL;
}

static void back_off(loop_probe *probe)
{
    end_probe(probe, probe->interval * 2 + 1);
}

void loop_probe_disturb(loop_probe *probe, boot_activity activity)
{
    if (activity == BOOT_COUNTER_READ) {
        back_off(probe);
    } else {
        end_probe(probe, probe->interval);
    }
}

static loop_verdict finish_lap(loop_probe *probe, const uint32_t *registers)
{
    if (memcmp(registers, probe->registers, sizeof probe->registers) != 0) {
        const bool counts = probe->misses > 0 && !probe->polls &&
                            probe->store_addresses == probe->last_store_addresses;
        probe->last_store_addresses = probe->store_addresses;
        probe->store_addresses = 0;
        /* It may be a function that the loop calls more than once. */
        if (++probe->misses > PROBE_MISS_LIMIT) {
            back_off(probe);
        }
        return counts ? LOOP_COUNTS : LOOP_UNKNOWN;
    }
    if (probe->laps > 0 && probe->traffic == probe->last_traffic) {
        end_probe(probe, LOOP_SHORTEST_INTERVAL);
        return LOOP_REPEATS;
    }
    probe->laps++;
    probe->misses = 0;
    probe->last_traffic = probe->traffic;
    probe->traffic = 0;
    return LOOP_UNKNOWN;
}

loop_verdict loop_probe_visit(loop_probe *probe, boot_core *core, loop_register_reader *read)
{
    probe->countdown = 1;
    if (!probe->active) {
        probe->active = true;
        probe->anchor = core->pc;
        probe->blocks = probe->laps = probe->misses = 0;
        probe->traffic = probe->store_addresses = 0;
        probe->polls = false;
        core->time->changes_at = VIT_SIM_NEVER;
        read(core, probe->registers);
    } else if (++probe->blocks > PROBE_BLOCK_LIMIT) {
        back_off(probe);
    } else if (core->pc == probe->anchor) {
        uint32_t registers[LOOP_REGISTER_LIMIT] = {0};
        read(core, registers);
        return finish_lap(probe, registers);
    }
    return LOOP_UNKNOWN;
}
