/* Virtual time: timers, and keeping the panel in step with the CPU. */
#include "sim/boot/state.h"

uint64_t boot_cycles(const boot_machine *machine)
{
    return machine->time.cycles;
}

void boot_set_clock(boot_machine *machine, uint32_t cpu_hz)
{
    machine->period = (VIT_SIM_S << BOOT_PERIOD_FRACTION_BITS) / (cpu_hz > 0 ? cpu_hz : 1);
    machine->time.attention = true;
}

void boot_set_flash_wait_states(boot_machine *machine, unsigned wait_states)
{
    machine->time.flash_wait_states = wait_states;
}

uint64_t boot_duration(uint64_t ticks, uint32_t hz)
{
    if (hz != 0 && ticks < UINT64_C(1) << 34) { /* one division is enough */
        return (ticks * VIT_SIM_S + hz - 1) / hz;
    }
    if (hz == 0 || ticks / hz >= VIT_SIM_NEVER / VIT_SIM_S - 1) {
        return VIT_SIM_NEVER;
    }
    return ticks / hz * VIT_SIM_S + (ticks % hz * VIT_SIM_S + hz - 1) / hz;
}

uint64_t boot_after(uint64_t time, uint64_t ticks, uint32_t hz)
{
    const uint64_t duration = boot_duration(ticks, hz);
    return duration > VIT_SIM_NEVER - time ? VIT_SIM_NEVER : time + duration;
}

void boot_set_timer(boot_machine *machine, boot_timer *timer, uint64_t at,
                    void (*fire)(boot_machine *machine, void *state), void *state)
{
    boot_timer **link = &machine->timers;
    while (*link && *link != timer) {
        link = &(*link)->next;
    }
    if (*link) {
        *link = timer->next;
    }
    *timer = (boot_timer){.at = at > machine->time.now ? at : machine->time.now, fire, state, NULL};
    if (at == VIT_SIM_NEVER) {
        return;
    }
    link = &machine->timers;
    while (*link && (*link)->at <= timer->at) {
        link = &(*link)->next;
    }
    timer->next = *link;
    *link = timer;
    machine->time.deadline = boot_earlier(machine->time.deadline, timer->at);
}

void boot_update(boot_machine *machine)
{
    if (machine->soc->update) {
        machine->soc->update(machine);
    }
}

static void fire_update(boot_machine *machine, void *state)
{
    (void)state;
    boot_update(machine);
}

void boot_update_at(boot_machine *machine, boot_timer *timer, uint64_t at)
{
    boot_set_timer(machine, timer, at, fire_update, NULL);
}

void boot_flush(boot_machine *machine)
{
    if (machine->soc->before_panel && !machine->in_before_panel) {
        machine->in_before_panel = true;
        machine->soc->before_panel(machine);
        machine->in_before_panel = false;
    }
}

static void bring_panel_to_now(boot_machine *machine)
{
    boot_flush(machine);
    vit_sim_wait_until(machine->sim, machine->time.now);
    vit_sim_mark(machine->sim, machine->core->pc);
    /* Whatever the caller does to the panel may move its next event. */
    machine->time.deadline = 0;
}

vit_sim *boot_panel(boot_machine *machine)
{
    bring_panel_to_now(machine);
    machine->waits_for_panel = true;
    return machine->sim;
}

/* Passes on to the SoC what happened while the panel's time went by. */
static void hear_from_panel(boot_machine *machine)
{
    const boot_soc *soc = machine->soc;
    const uint32_t lines = vit_sim_take_interrupts(machine->sim);
    if (lines != 0 && soc->panel_interrupt) {
        machine_notice(machine, BOOT_OUTSIDE_CHANGED);
        soc->panel_interrupt(machine, lines);
    }

    const vit_sim_board *io = machine->io;
    const size_t typed = (io->typed_first + io->typed_count) % VIT_SIM_TYPED_CAPACITY;
    if (io->keys_down != machine->keys_seen || typed != machine->typed_seen ||
        io->encoder != machine->encoder_seen) {
        machine->keys_seen = io->keys_down;
        machine->typed_seen = typed;
        machine->encoder_seen = io->encoder;
        machine->follow_inputs(machine);
    }

    if (io->value_changes != machine->values.changes_seen) {
        machine_notice(machine, BOOT_OUTSIDE_CHANGED);
        values_write(machine);
    }

    if (vit_sim_halted(machine->sim)) {
        machine_end(machine, MACHINE_HALTED);
    }
}

static uint64_t next_timer(const boot_machine *machine)
{
    return machine->timers ? machine->timers->at : VIT_SIM_NEVER;
}

void clock_catch_up(boot_machine *machine)
{
    if (machine->waits_for_panel && vit_sim_now(machine->sim) > machine->time.now) {
        machine->time.now = vit_sim_now(machine->sim);
    }
    machine->waits_for_panel = false;

    const uint64_t until = machine->time.now;
    hear_from_panel(machine);
    while (machine->phase == MACHINE_RUNNING) {
        const uint64_t panel_at = vit_sim_next_event(machine->sim);
        const uint64_t at = boot_earlier(next_timer(machine), panel_at);
        if (at > until) {
            break;
        }
        machine->time.now = at;
        machine_notice(machine, BOOT_OUTSIDE_CHANGED);
        if (next_timer(machine) == at) {
            boot_timer *timer = machine->timers;
            machine->timers = timer->next;
            timer->at = VIT_SIM_NEVER;
            timer->fire(machine, timer->state);
        } else {
            bring_panel_to_now(machine);
        }
        hear_from_panel(machine);
    }
    machine->time.now = until;
    machine->time.deadline = boot_earlier(next_timer(machine), vit_sim_next_event(machine->sim));
}

bool clock_expects_events(boot_machine *machine)
{
    const vit_chip_class *chip = vit_chip_panel(machine->sim)->chip;
    if (machine->timers ||
        (chip->next_event && chip->next_event(vit_sim_chip(machine->sim)) != VIT_SIM_NEVER)) {
        return true;
    }
    return machine->time.deadline != VIT_SIM_NEVER && machine->soc->awaits_input &&
           machine->soc->awaits_input(machine);
}
