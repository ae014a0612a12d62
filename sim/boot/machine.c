/* Runs the CPU a block at a time, and stops it for interrupts and exceptions. */
#include <stdlib.h>

#include "sim/boot/internal.h"

uc_engine *boot_engine(boot_machine *machine)
{
    return machine->engine;
}

void *boot_state(boot_machine *machine)
{
    return machine->state;
}

const boot_board *boot_board_of(const boot_machine *machine)
{
    return machine->board;
}

vit_sim_board *boot_surroundings(boot_machine *machine)
{
    return machine->surroundings;
}

vit_sim_bus boot_display_bus(const boot_machine *machine)
{
    return machine->bus;
}

uint32_t boot_pc(const boot_machine *machine)
{
    return machine->pc;
}

uint32_t boot_register(boot_machine *machine, int number)
{
    /* Some versions of Unicorn move 64 bits for some registers. */
    uint32_t value[2] = {0, 0};
    unicorn.uc_reg_read(machine->engine, number, value);
    return value[0];
}

void boot_set_register(boot_machine *machine, int number, uint32_t value)
{
    const uint32_t padded[2] = {value, 0};
    unicorn.uc_reg_write(machine->engine, number, padded);
}

void machine_stop(boot_machine *machine)
{
    if (machine->emulating) {
        machine->stopped = true;
        unicorn.uc_emu_stop(machine->engine);
    }
}

void boot_jump(boot_machine *machine, uint32_t pc)
{
    machine->resume_at = pc;
    machine_stop(machine);
}

void boot_request_interrupt(boot_machine *machine, unsigned request)
{
    machine->request = request;
    machine->attention |= request != 0;
}

void boot_sleep(boot_machine *machine)
{
    machine->sleeping = true;
    machine->attention = true;
}

static bool interrupt_is_due(boot_machine *machine)
{
    return machine->request != 0 && machine->cpu->accepts(machine, machine->request);
}

/* The slow path between two blocks. Returns whether the next one may run. */
static bool attend(boot_machine *machine)
{
    memory_undo_dropped_stores(machine);
    waiting_hurry(machine);
    if (machine->now >= machine->deadline) {
        clock_catch_up(machine);
    }
    machine->attention = machine->request != 0;
    return machine->phase == MACHINE_RUNNING && !machine->sleeping && !machine->map_stale &&
           !interrupt_is_due(machine);
}

static void charge_block(boot_machine *machine, uint32_t address, uint32_t size)
{
    block_cost *cost = machine_cost_of(machine, address);
    if (cost->address != address || cost->size != size || cost->cycles == 0) {
        const memory_region *region =
            memory_region_at(machine, address & machine->cpu->physical_mask);
        const uint32_t cycles = machine->cpu->cycles(machine, address, size);
        *cost = (block_cost){
            .address = address,
            .size = size,
            .cycles = cycles > 0 ? cycles : 1,
            .flash_fetches = region && region->kind == BOOT_FLASH ? size / 4 + 1 : 0,
        };
    }
    const uint64_t cycles = cost->cycles + cost->flash_fetches * machine->flash_wait_states;
    const uint64_t elapsed = machine->fraction + cycles * machine->period;
    machine->cycles += cycles;
    machine->now += elapsed >> PERIOD_FRACTION_BITS;
    machine->fraction = elapsed & ((1U << PERIOD_FRACTION_BITS) - 1);
}

static void on_block(uc_engine *engine, uint64_t address, uint32_t size, void *context)
{
    (void)engine;
    boot_machine *machine = context;
    if (machine->stopped) {
        return;
    }
    machine->pc = (uint32_t)address;
    if (--machine->probe.countdown == 0) {
        waiting_look(machine);
    }
    if ((machine->attention || machine->now >= machine->deadline) && !attend(machine)) {
        boot_jump(machine, machine->pc);
        return;
    }
    charge_block(machine, machine->pc, size);
}

static void on_exception(uc_engine *engine, uint32_t number, void *context)
{
    (void)engine;
    boot_machine *machine = context;
    machine->has_exception = true;
    machine->exception = number;
    machine_stop(machine);
}

bool machine_hook(boot_machine *machine, int type, void (*callback)(void))
{
    /* Unicorn takes every kind of callback as a void *, to which C has no cast. */
    const union {
        void (*function)(void);
        void *pointer;
    } untyped = {.function = callback};
    uc_hook hook;
    return unicorn.uc_hook_add(machine->engine, &hook, type, untyped.pointer, machine, 1, 0) ==
           UC_ERR_OK;
}

static bool open_engine(boot_machine *machine, failure *why)
{
    const boot_cpu *cpu = machine->cpu;
    uc_err error = unicorn.uc_open(cpu->arch, cpu->mode, &machine->engine);
    if (error == UC_ERR_OK) {
        error = unicorn.uc_ctl_set_cpu_model(machine->engine, cpu->model);
    }
    if (error == UC_ERR_OK) {
        /* With an empty list of exits, no address ends the emulation. */
        error = unicorn.uc_ctl_exits_enable(machine->engine);
    }
    if (error != UC_ERR_OK) {
        return fail(why, "Unicorn cannot emulate the %s: %s", cpu->name,
                    unicorn.uc_strerror(error));
    }
    return (machine_hook(machine, UC_HOOK_BLOCK, (void (*)(void))on_block) &&
            machine_hook(machine, UC_HOOK_INTR, (void (*)(void))on_exception) &&
            memory_add_hooks(machine)) ||
           fail(why, "Unicorn refuses a hook");
}

bool machine_power_up(boot_machine *machine, failure *why)
{
    machine->state = calloc(1, machine->board->state_size + 1);
    if (!machine->state) {
        return fail(why, "out of memory");
    }
    waiting_restart(machine);
    boot_set_clock(machine, 1000000);
    return open_engine(machine, why) && machine->board->power_up(machine, machine->image, why);
}

void machine_release(boot_machine *machine)
{
    if (machine->engine) {
        unicorn.uc_close(machine->engine);
    }
    for (size_t i = 0; i < machine->memory_count; i++) {
        if (machine->memories[i].owned) {
            free(machine->memories[i].bytes);
        }
    }
    free(machine->state);
}

static void sleep_until_request(boot_machine *machine)
{
    clock_catch_up(machine);
    while (machine->request == 0 && machine->phase == MACHINE_RUNNING) {
        if (!clock_expects_events(machine)) {
            machine->phase = MACHINE_ENDED;
            break;
        }
        if (machine->deadline > machine->now) {
            machine->now = machine->deadline;
        }
        clock_catch_up(machine);
    }
    machine->sleeping = false;
}

static void emulate(boot_machine *machine)
{
    const boot_cpu *cpu = machine->cpu;
    const uint32_t start =
        cpu->start_address ? cpu->start_address(machine, machine->resume_at) : machine->resume_at;
    machine->stopped = machine->has_exception = false;
    machine->emulating = true;
    const uc_err error = unicorn.uc_emu_start(machine->engine, start, 0, 0, 0);
    machine->emulating = false;
    if (machine->phase != MACHINE_RUNNING) {
        return;
    }

    const uint32_t pc = boot_register(machine, cpu->pc_register);
    if (machine->has_exception || error == UC_ERR_INSN_INVALID) {
        machine->pc = machine->resume_at = pc;
        cpu->exception(machine,
                       machine->has_exception ? machine->exception : BOOT_INVALID_INSTRUCTION, pc);
    } else if (error != UC_ERR_OK) {
        boot_crash(machine, "%s", unicorn.uc_strerror(error));
    } else if (!machine->stopped) {
        /* Unicorn returns by itself only from an instruction that waits for an interrupt. */
        machine->resume_at = pc;
        machine->sleeping = true;
    }
}

void machine_run(boot_machine *machine)
{
    machine->pc = machine->resume_at;
    while (machine->phase == MACHINE_RUNNING) {
        memory_apply_map(machine);
        if (machine->sleeping) {
            sleep_until_request(machine);
            continue;
        }
        if (interrupt_is_due(machine)) {
            waiting_restart(machine);
            machine->cpu->interrupt(machine, machine->request, machine->resume_at);
        }
        if (machine->phase == MACHINE_RUNNING) {
            emulate(machine);
        }
    }
    boot_panel(machine);
    if (machine->board->finish) {
        machine->board->finish(machine);
    }
}
