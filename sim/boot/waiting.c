/* Skipping the time in which firmware only waits.
 *
 * A CPU that finds an idle loop has time jump to the next change. A loop that watches a running
 * counter never repeats itself. It is hurried instead, by a small share of the time that it has
 * waited, which bounds how far it can overshoot. */
#include "hal/sim/frames.h"
#include "sim/boot/state.h"

enum {
    LONGEST_GAP_CYCLES = 1000, /* between two reads of a counter, in a loop that only waits */
    HURRY_SHARE = 64,
    LONGEST_STEP_NS = 250000,
    IDLE_WRITE_STEP_NS = 1000000
};

void boot_core_idle(boot_core *core, bool polls)
{
    boot_timebase *time = core->time;
    if (core->machine->phase != MACHINE_RUNNING || time->now >= time->deadline) {
        return;
    }
    const uint64_t until = boot_earlier(time->deadline, time->changes_at);
    if (until == VIT_SIM_NEVER || (!polls && !clock_expects_events(core->machine))) {
        machine_end(core->machine, MACHINE_ENDED);
    } else {
        vit_sim_program_waits(core->machine->sim, time->now, until);
        time->now = boot_later(time->now, until);
    }
}

void boot_core_loops_for_ever(boot_core *core)
{
    boot_machine *machine = core->machine;
    if (core->request == 0 && vit_chip_panel(machine->sim)->chip->memory_size == 0 &&
        !clock_expects_events(machine)) {
        machine_end(machine, MACHINE_ENDED);
    }
}

bool boot_has_reached(boot_machine *machine, uint64_t time)
{
    if (machine->time.now < time) {
        boot_changes_at(machine, time);
    }
    return machine->time.now >= time;
}

void boot_changes_at(boot_machine *machine, uint64_t time)
{
    counter_streak *streak = &machine->streak;
    machine->time.changes_at = boot_earlier(machine->time.changes_at, time);
    if (time > machine->time.now &&
        (streak->changes_at <= machine->time.now || time < streak->changes_at)) {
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
    machine_notice(machine, BOOT_COUNTER_READ);
    if (!gap_is_familiar(streak, machine->time.cycles - streak->last_cycle)) {
        streak->since = machine->time.now;
    }
    streak->last_cycle = machine->time.cycles;
    const uint64_t waited =
        machine->time.now > streak->since ? machine->time.now - streak->since : 0;
    streak->step = boot_earlier(waited / HURRY_SHARE, boot_earlier(longest_step, LONGEST_STEP_NS));
    machine->time.attention = true;
}

void waiting_hurry(boot_machine *machine)
{
    counter_streak *streak = &machine->streak;
    uint64_t until = boot_earlier(machine->time.now + streak->step, machine->time.deadline);
    if (streak->changes_at > machine->time.now) {
        until = boot_earlier(until, streak->changes_at);
    }
    if (until > machine->time.now) {
        vit_sim_program_waits(machine->sim, streak->since, until);
        machine->time.now = until;
    }
    streak->step = 0;
}

void boot_makes_progress(boot_machine *machine)
{
    machine_notice(machine, BOOT_PROGRESS);
}

void boot_write_is_idle(boot_machine *machine)
{
    machine->write_is_idle = true;
    /* The loop has to come round again before the watchdog bites. */
    machine->time.changes_at =
        boot_earlier(machine->time.changes_at, machine->time.now + IDLE_WRITE_STEP_NS);
}
