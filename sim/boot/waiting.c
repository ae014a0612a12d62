/* Getting through the loops in which firmware waits.
 *
 * If two laps of a loop start from the same registers, make the same stores and read the same
 * values, every later lap is the same until something outside changes, so time jumps to then.
 * A loop that watches a running counter never repeats itself. It is hurried instead, by a small
 * share of the time that it has waited, which bounds how far it can overshoot. */
#include "sim/boot/internal.h"

enum {
    SHORTEST_INTERVAL = 13, /* blocks; odd, so that probes do not keep meeting the same block */
    LONGEST_INTERVAL = 2039,
    PROBE_BLOCK_LIMIT = 400,
    PROBE_MISS_LIMIT = 4,
    LONGEST_GAP_CYCLES = 1000, /* between two reads of a counter, in a loop that only waits */
    HURRY_SHARE = 64,
    LONGEST_STEP_NS = 250000,
    IDLE_WRITE_STEP_NS = 1000000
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

void waiting_disturb(boot_machine *machine)
{
    machine->streak.step = 0;
    if (machine->probe.active) {
        end_probe(&machine->probe, machine->probe.interval);
    }
}

void waiting_restart(boot_machine *machine)
{
    end_probe(&machine->probe, SHORTEST_INTERVAL);
    machine->streak.since = machine->now;
    machine->streak.step = 0;
}

static void read_registers(boot_machine *machine, uint32_t *values)
{
    for (size_t i = 0; i < machine->cpu->register_count; i++) {
        values[i] = boot_register(machine, machine->cpu->registers[i]);
    }
}

static bool registers_are_unchanged(boot_machine *machine)
{
    for (size_t i = 0; i < machine->cpu->register_count; i++) {
        if (boot_register(machine, machine->cpu->registers[i]) != machine->probe.registers[i]) {
            return false;
        }
    }
    return true;
}

static void end_run(boot_machine *machine)
{
    machine->phase = MACHINE_ENDED;
    machine->attention = true;
}

static void skip_ahead(boot_machine *machine)
{
    const loop_probe *probe = &machine->probe;
    if (machine->phase != MACHINE_RUNNING || machine->now >= machine->deadline ||
        (machine->request != 0 && machine->cpu->accepts(machine, machine->request))) {
        return;
    }
    const uint64_t until = earlier(machine->deadline, probe->changes_at);
    if (until == VIT_SIM_NEVER || (!probe->polls && !clock_expects_events(machine))) {
        end_run(machine);
    } else if (until > machine->now) {
        machine->now = until;
    }
}

/* `for (;;) count++;` never repeats itself, yet it is the end, unless the panel scans RAM. */
static bool only_counts(boot_machine *machine)
{
    const block_cost *block = machine_cost_of(machine, machine->pc);
    return machine->cpu->never_leaves && !machine->probe.polls && machine->request == 0 &&
           block->address == machine->pc && vit_chip_panel(machine->sim)->chip->memory_size == 0 &&
           machine->cpu->never_leaves(machine, block->address, block->size) &&
           machine->probe.store_addresses == machine->probe.last_store_addresses &&
           !clock_expects_events(machine);
}

static void finish_lap(boot_machine *machine)
{
    loop_probe *probe = &machine->probe;
    if (!registers_are_unchanged(machine)) {
        if (probe->misses > 0 && only_counts(machine)) {
            end_run(machine);
        }
        probe->last_store_addresses = probe->store_addresses;
        probe->store_addresses = 0;
        /* It may be a function that the loop calls more than once. */
        if (++probe->misses > PROBE_MISS_LIMIT) {
            back_off(probe);
        }
        return;
    }
    if (probe->laps > 0 && probe->traffic == probe->last_traffic) {
        skip_ahead(machine);
        end_probe(probe, SHORTEST_INTERVAL);
        return;
    }
    probe->laps++;
    probe->misses = 0;
    probe->last_traffic = probe->traffic;
    probe->traffic = 0;
}

void waiting_look(boot_machine *machine)
{
    loop_probe *probe = &machine->probe;
    probe->countdown = 1;
    if (!probe->active) {
        probe->active = true;
        probe->anchor = machine->pc;
        probe->blocks = probe->laps = probe->misses = 0;
        probe->traffic = probe->store_addresses = 0;
        probe->polls = false;
        probe->changes_at = VIT_SIM_NEVER;
        read_registers(machine, probe->registers);
    } else if (++probe->blocks > PROBE_BLOCK_LIMIT) {
        back_off(probe);
    } else if (machine->pc == probe->anchor) {
        finish_lap(machine);
    }
}

void boot_changes_at(boot_machine *machine, uint64_t time)
{
    counter_streak *streak = &machine->streak;
    machine->probe.polls = true;
    machine->probe.changes_at = earlier(machine->probe.changes_at, time);
    if (time > machine->now && (streak->changes_at <= machine->now || time < streak->changes_at)) {
        streak->changes_at = time;
    }
}

/* A gap unlike the last few means another path through the code: one wait has ended. */
static bool gap_is_familiar(counter_streak *streak, uint64_t gap)
{
    bool familiar = false;
    for (size_t i = 0; i < GAP_HISTORY; i++) {
        familiar |= streak->gaps[i] == gap;
    }
    streak->gaps[streak->next_gap++ % GAP_HISTORY] = gap;
    return familiar && gap <= LONGEST_GAP_CYCLES;
}

void boot_reads_counter(boot_machine *machine, uint64_t longest_step)
{
    counter_streak *streak = &machine->streak;
    if (machine->probe.active) {
        back_off(&machine->probe);
    }
    if (!gap_is_familiar(streak, machine->cycles - streak->last_cycle)) {
        streak->since = machine->now;
    }
    streak->last_cycle = machine->cycles;
    const uint64_t waited = machine->now > streak->since ? machine->now - streak->since : 0;
    streak->step = earlier(waited / HURRY_SHARE, earlier(longest_step, LONGEST_STEP_NS));
    machine->attention = true;
}

void waiting_hurry(boot_machine *machine)
{
    counter_streak *streak = &machine->streak;
    uint64_t until = earlier(machine->now + streak->step, machine->deadline);
    if (streak->changes_at > machine->now) {
        until = earlier(until, streak->changes_at);
    }
    if (until > machine->now) {
        machine->now = until;
    }
    streak->step = 0;
}

void boot_read_has_effect(boot_machine *machine)
{
    waiting_restart(machine);
}

void boot_write_is_idle(boot_machine *machine)
{
    machine->write_is_idle = true;
    /* The loop has to come round again before the watchdog bites. */
    machine->probe.changes_at =
        earlier(machine->probe.changes_at, machine->now + IDLE_WRITE_STEP_NS);
}
