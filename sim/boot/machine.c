/* Powers the machine up, and gives its cores their turns. */
#include <stdlib.h>

#include "hal/sim/frames.h"
#include "sim/boot/state.h"

/* Two cores that are awake take turns of this length, each at twice its speed. So there is one
 * clock, and it never goes back. */
enum { TIME_SLICE_NS = 20000 };

const boot_soc *boot_soc_of(const boot_machine *machine)
{
    return machine->soc;
}

const boot_image *boot_image_of(const boot_machine *machine)
{
    return machine->image;
}

boot_choices boot_choices_of(const boot_machine *machine)
{
    const options *chosen = machine->chosen;
    return (boot_choices){chosen->clock,
                          chosen->load,
                          chosen->python.items,
                          chosen->python.count,
                          chosen->target->runs_on_battery,
                          chosen->target};
}

vit_sim_board *boot_board_io(boot_machine *machine)
{
    return machine->io;
}

vit_sim_bus boot_display_bus(const boot_machine *machine)
{
    return machine->wiring.bus;
}

bool boot_fault_has_begun(const boot_machine *machine, vit_sim_fault fault)
{
    return vit_chip_has_fault(machine->sim, fault);
}

boot_core *boot_running_core(boot_machine *machine)
{
    return machine->core;
}

boot_core *boot_core_at(boot_machine *machine, unsigned number)
{
    return &machine->cores[number];
}

uint32_t boot_pc(const boot_machine *machine)
{
    return machine->core->pc;
}

bool boot_is_running(const boot_machine *machine)
{
    return machine->phase == MACHINE_RUNNING;
}

void boot_end(boot_machine *machine, bool crashed)
{
    machine_end(machine, crashed ? MACHINE_CRASHED : MACHINE_ENDED);
    /* A crash may come to light only once the time is up. */
    if (crashed && machine->phase != MACHINE_REFUSED) {
        machine->phase = MACHINE_CRASHED;
    }
}

void boot_start_core(boot_core *core, uint32_t pc)
{
    core->resume_at = pc;
    core->pc = core->started ? core->pc : pc;
    core->started = core->time->attention = true;
    if (core->cpu->stop) {
        core->cpu->stop(core);
    }
}

void boot_jump(boot_machine *machine, uint32_t pc)
{
    boot_start_core(machine->core, pc);
}

void boot_interrupt_core(boot_core *core, unsigned request)
{
    core->request = request;
    core->time->attention |= request != 0;
}

void boot_request_interrupt(boot_machine *machine, unsigned request)
{
    boot_interrupt_core(machine->cores, request);
}

void boot_sleep(boot_machine *machine)
{
    machine->core->sleeping = machine->time.attention = true;
}

void boot_wake(boot_core *core)
{
    core->sleeping = false;
    core->time->attention = true;
}

static bool is_awake(const boot_core *core)
{
    return core->started && (!core->sleeping || core->request != 0);
}

static boot_core *other_core(boot_machine *machine)
{
    return &machine->cores[machine->core == machine->cores];
}

static void end_slice(boot_machine *machine, void *state)
{
    (void)state;
    machine->slice_is_over = machine->time.attention = true;
}

static void share_clock(boot_machine *machine)
{
    const bool shared = is_awake(other_core(machine));
    machine->time.period = shared ? machine->period / 2 : machine->period;
    if (shared && machine->time_slice.at == VIT_SIM_NEVER) {
        boot_set_timer(machine, &machine->time_slice, machine->time.now + TIME_SLICE_NS, end_slice,
                       NULL);
    }
}

bool boot_core_attend(boot_core *core)
{
    boot_machine *machine = core->machine;
    waiting_hurry(machine);
    if (machine->time.now >= machine->time.deadline) {
        clock_catch_up(machine);
    }
    machine->time.attention = core->request != 0;
    share_clock(machine);
    return machine->phase == MACHINE_RUNNING && !core->sleeping && !machine->slice_is_over;
}

boot_machine *machine_new(const options *chosen, const boot_soc *soc, const boot_image *image)
{
    boot_machine *machine = calloc(1, sizeof *machine);
    if (machine) {
        machine->target = chosen->target->name;
        machine->chosen = chosen;
        machine->soc = soc;
        machine->cpu = soc->cpu;
        machine->image = image;
    }
    return machine;
}

bool machine_power_up(boot_machine *machine, failure *why)
{
    const boot_cpu *cpu = machine->cpu;
    machine->sim = machine->io->sim;
    machine->head.has_fault = machine->chosen->fault != NULL;
    machine->time_slice.at = VIT_SIM_NEVER;
    boot_set_clock(machine, 1000000);
    machine->head.state = calloc(1, machine->soc->state_size + 1);
    for (int i = machine->soc->has_second_core; i >= 0; i--) {
        boot_core *core = machine->core = &machine->cores[i];
        *core = (boot_core){.machine = machine, .cpu = cpu, .time = &machine->time};
        core->state = calloc(1, cpu->state_size + 1);
        if (!machine->head.state || !core->state) {
            return fail(why, "out of memory");
        }
        if (cpu->open && !cpu->open(core, why)) {
            return false;
        }
    }
    return (pins_open(machine) || fail(why, "out of memory")) &&
           machine->soc->power_up(machine, machine->image, why);
}

void machine_release(boot_machine *machine)
{
    for (boot_core *core = machine->cores; core < machine->cores + CORE_LIMIT; core++) {
        if (core->state && core->cpu->close) {
            core->cpu->close(core);
        }
        free(core->state);
    }
    for (size_t i = 0; i < machine->owned_count; i++) {
        free(machine->owned[i]);
    }
    vit_wires_free(machine->pins.wires);
    free(machine->head.state);
}

static void sleep_until_woken(boot_machine *machine)
{
    clock_catch_up(machine);
    while (!is_awake(machine->core) && !is_awake(other_core(machine)) &&
           machine->phase == MACHINE_RUNNING) {
        if (!clock_expects_events(machine)) {
            machine_end(machine, MACHINE_ENDED);
            return;
        }
        vit_sim_program_waits(machine->sim, machine->time.now, machine->time.deadline);
        machine->time.now = boot_later(machine->time.now, machine->time.deadline);
        clock_catch_up(machine);
    }
}

void machine_finish(boot_machine *machine)
{
    boot_panel(machine);
    if (machine->soc->finish) {
        machine->soc->finish(machine);
    }
    links_finish(machine);
}

void machine_run(boot_machine *machine)
{
    machine->core->pc = machine->core->resume_at;
    while (machine->phase == MACHINE_RUNNING) {
        if (machine->core->sleeping) {
            sleep_until_woken(machine);
        }
        if (is_awake(other_core(machine)) && (machine->slice_is_over || !is_awake(machine->core))) {
            machine->core = other_core(machine);
            machine_notice(machine, BOOT_PROGRESS);
        }
        machine->slice_is_over = machine->core->sleeping = false;
        share_clock(machine);
        if (machine->phase == MACHINE_RUNNING) {
            machine->cpu->run(machine->core);
        }
    }
    machine_finish(machine);
}
