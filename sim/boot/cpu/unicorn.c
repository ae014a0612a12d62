/* Runs Unicorn a block at a time, and stops it for interrupts and exceptions. */
#include "sim/boot/cpu/unicorn.h"

void unicorn_stop(boot_core *core)
{
    unicorn_core *engine = core->state;
    if (engine->emulating) {
        engine->stopped = true;
        unicorn.uc_emu_stop(engine->uc);
    }
}

void unicorn_notice(boot_core *core, boot_activity activity)
{
    loop_probe_notice(&((unicorn_core *)core->state)->probe, activity);
}

static void read_registers(boot_core *core, uint32_t *registers)
{
    const unicorn_cpu *cpu = ((const unicorn_core *)core->state)->cpu;
    for (size_t i = 0; i < cpu->register_count; i++) {
        registers[i] = unicorn_get(core->machine, cpu->registers[i]);
    }
}

static void look_for_loop(unicorn_core *engine)
{
    boot_core *core = engine->core;
    const loop_verdict verdict = loop_probe_visit(&engine->probe, core, read_registers);
    const block_cost *block = unicorn_cost_of(engine, core->pc);
    if (verdict == LOOP_REPEATS && !unicorn_interrupt_is_due(engine)) {
        boot_core_idle(core, engine->probe.polls);
    } else if (verdict == LOOP_COUNTS && engine->cpu->never_leaves && block->address == core->pc &&
               engine->cpu->never_leaves(engine->machine, block->address, block->size)) {
        /* `for (;;) count++;` never repeats itself, yet it is the end. */
        boot_core_loops_for_ever(core);
    }
}

/* The slow path between two blocks. Returns whether the next one may run. */
static bool attend(unicorn_core *engine)
{
    unicorn_undo_dropped_stores(engine);
    if (engine->cpu->attend) {
        engine->cpu->attend(engine->machine);
    }
    return boot_core_attend(engine->core) && !unicorn_interrupt_is_due(engine) &&
           engine->map_version == boot_map_of(engine->machine)->version;
}

/* Returns false if the block has to be translated again first. */
static bool learn_cost(unicorn_core *engine, block_cost *cost, uint32_t address, uint32_t size)
{
    boot_machine *machine = engine->machine;
    if (engine->cpu->patch && engine->cpu->patch(machine, address, size)) {
        engine->patched_size = size;
        return false;
    }
    const boot_region *region = boot_region_at(machine, address & engine->core->cpu->physical_mask);
    const uint32_t cycles = engine->cpu->cycles(machine, address, size);
    *cost = (block_cost){.address = address,
                         .size = size,
                         .cycles = cycles > 0 ? cycles : 1,
                         .flash_fetches = region && region->kind == BOOT_FLASH ? size / 4 + 1 : 0};
    return true;
}

static bool is_known(const block_cost *cost, uint32_t address, uint32_t size)
{
    return cost->address == address && cost->size == size && cost->cycles != 0;
}

static inline void charge(const boot_core *core, const block_cost *cost)
{
    boot_core_spend(core, cost->cycles + cost->flash_fetches * core->time->flash_wait_states);
}

/* Apart, so that the usual block needs no stack frame. */
__attribute__((noinline)) static void prepare_block(unicorn_core *engine, block_cost *cost,
                                                    uint32_t size)
{
    boot_core *core = engine->core;
    if (engine->probe.countdown == 0) {
        look_for_loop(engine);
    }
    const bool known = is_known(cost, core->pc, size);
    if ((boot_core_is_due(core) && !attend(engine)) ||
        (!known && !learn_cost(engine, cost, core->pc, size))) {
        boot_jump(engine->machine, core->pc);
    } else {
        charge(core, cost);
    }
}

static void on_block(uc_engine *uc, uint64_t address, uint32_t size, void *context)
{
    (void)uc;
    unicorn_core *engine = context;
    boot_core *core = engine->core;
    if (engine->stopped) {
        return;
    }
    core->pc = (uint32_t)address;
    block_cost *cost = unicorn_cost_of(engine, core->pc);
    if (--engine->probe.countdown != 0 && is_known(cost, core->pc, size) &&
        !boot_core_is_due(core)) {
        charge(core, cost);
    } else {
        prepare_block(engine, cost, size);
    }
}

static void on_exception(uc_engine *uc, uint32_t number, void *context)
{
    (void)uc;
    unicorn_core *engine = context;
    engine->has_exception = true;
    engine->exception = number;
    unicorn_stop(engine->core);
}

bool unicorn_open(boot_core *core, const unicorn_cpu *cpu, failure *why)
{
    unicorn_core *engine = core->state;
    engine->cpu = cpu;
    engine->core = core;
    engine->machine = core->machine;
    unicorn_notice(core, BOOT_PROGRESS);
    if (!unicorn_load(why)) {
        return false;
    }
    uc_err error = unicorn.uc_open(cpu->arch, cpu->mode, &engine->uc);
    if (error == UC_ERR_OK) {
        error = unicorn.uc_ctl_set_cpu_model(engine->uc, cpu->model);
    }
    if (error == UC_ERR_OK) {
        /* With an empty list of exits, no address ends the emulation. */
        error = unicorn.uc_ctl_exits_enable(engine->uc);
    }
    if (error != UC_ERR_OK) {
        return fail(why, "Unicorn cannot emulate the %s: %s", core->cpu->name,
                    unicorn.uc_strerror(error));
    }
    return (unicorn_hook(core->machine, UC_HOOK_BLOCK, (void (*)(void))on_block, 1, 0) &&
            unicorn_hook(core->machine, UC_HOOK_INTR, (void (*)(void))on_exception, 1, 0) &&
            unicorn_hook_accesses(engine)) ||
           fail(why, "Unicorn cannot add a hook");
}

void unicorn_close(boot_core *core)
{
    const unicorn_core *engine = core->state;
    if (engine->uc) {
        unicorn.uc_close(engine->uc);
    }
}

static void emulate(unicorn_core *engine)
{
    const unicorn_cpu *cpu = engine->cpu;
    boot_machine *machine = engine->machine;
    boot_core *core = engine->core;
    const uint32_t start =
        cpu->start_address ? cpu->start_address(machine, core->resume_at) : core->resume_at;
    engine->stopped = engine->has_exception = false;
    engine->emulating = true;
    const uc_err error = unicorn.uc_emu_start(engine->uc, start, 0, 0, 0);
    engine->emulating = false;
    if (!boot_is_running(machine)) {
        return;
    }

    const uint32_t pc = unicorn_get(machine, cpu->pc_register);
    if (engine->patched_size != 0) {
        const uint64_t block = core->resume_at;
        unicorn.uc_ctl_remove_cache(engine->uc, block, block + engine->patched_size);
        engine->patched_size = 0;
    } else if (engine->has_exception || error == UC_ERR_INSN_INVALID) {
        core->pc = core->resume_at = pc;
        cpu->exception(machine,
                       engine->has_exception ? engine->exception : UNICORN_INVALID_INSTRUCTION, pc);
    } else if (error != UC_ERR_OK) {
        boot_crash(machine, "%s", unicorn.uc_strerror(error));
    } else if (!engine->stopped) {
        /* Unicorn returns by itself only from an instruction that waits for an interrupt. */
        core->resume_at = pc;
        boot_sleep(machine);
    }
}

void unicorn_run(boot_core *core)
{
    unicorn_core *engine = core->state;
    unicorn_follow_map(engine);
    if (unicorn_interrupt_is_due(engine)) {
        boot_makes_progress(core->machine);
        engine->cpu->interrupt(core->machine, core->request, core->resume_at);
    }
    if (boot_is_running(core->machine)) {
        emulate(engine);
    }
}
