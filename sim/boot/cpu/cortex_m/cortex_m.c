/* Joins the interpreter to the machine's time, and deals with what stops it. */
#include <elf.h>
#include <inttypes.h>
#include <string.h>

#include "sim/boot/cpu/cortex_m/state.h"

enum { CYCLES_A_BLOCK = 8, SEMIHOSTING = 0xAB };

/* ---- Reset ---- */

static bool open_core(boot_core *host, failure *why)
{
    (void)why;
    cortex_m *cpu = host->state;
    cpu->host = host;
    cpu->machine = host->machine;
    cpu->map = boot_map_of(host->machine);
    thumb_choose_architecture(&cpu->core, host->cpu == &boot_cortex_m3);
    loop_probe_notice(&cpu->probe, BOOT_PROGRESS);
    return true;
}

void boot_cortex_m_halt(boot_core *core)
{
    cortex_m *cpu = core->state;
    cpu->system = (system_registers){.ccr = cpu->core.is_v7 ? 0 : CCR_STKALIGN | CCR_UNALIGN_TRP};
    cortex_m_systick_update(cpu);
    cortex_m_review(cpu);
    core->sleeping = core->time->attention = true;
}

void boot_cortex_m_start(boot_core *core, const boot_cortex_m_chip *chip, uint32_t vector_table,
                         uint32_t stack, uint32_t entry)
{
    cortex_m *cpu = core->state;
    boot_cortex_m_halt(core);
    cpu->chip = chip;
    cpu->core.priority_mask = 0xFF00U >> chip->priority_bits & 0xFF;
    cpu->system.vtor = vector_table;
    /* The registers wait for `run`, since an instruction may be under way. */
    cpu->first_sp = stack;
    cpu->first_lr = cpu->core.is_v7 ? UINT32_MAX : 0;
    cpu->resets = true;
    boot_wake(core);
    boot_start_core(core, entry & ~1U);
}

void boot_cortex_m_reset(boot_core *core, const boot_cortex_m_chip *chip, uint32_t vector_table)
{
    const uint8_t *table = boot_memory(core->machine, vector_table, 8);
    boot_cortex_m_start(core, chip, vector_table, table ? boot_word_at(table) : 0,
                        table ? boot_word_at(table + 4) : 0);
}

void boot_cortex_m_set_exit(boot_core *core, uint32_t address)
{
    ((cortex_m *)core->state)->first_lr = address;
}

static void reset_registers(cortex_m *cpu)
{
    thumb *core = &cpu->core;
    memset(core->r, 0, sizeof core->r);
    core->r[THUMB_SP] = cpu->first_sp & ~3U;
    core->r[THUMB_LR] = cpu->first_lr;
    core->r[THUMB_PC] = cpu->host->resume_at + 4;
    thumb_set_xpsr(core, 0);
    core->control = core->basepri = 0;
    core->primask = core->faultmask = core->traps_division = cpu->resets = false;
}

void boot_cortex_m_set_clocks(boot_machine *machine, uint32_t cpu_hz, uint32_t reference_hz)
{
    boot_set_clock(machine, cpu_hz);
    for (unsigned i = 0; i <= boot_soc_of(machine)->has_second_core; i++) {
        cortex_m *cpu = boot_core_at(machine, i)->state;
        boot_clock_set(machine, &cpu->clock, cpu_hz);
        boot_clock_set(machine, &cpu->reference_clock, reference_hz);
        cortex_m_systick_update(cpu);
    }
}

uint32_t *boot_cortex_m_registers(boot_machine *machine)
{
    return cortex_m_running(machine)->core.r;
}

void boot_cortex_m_spend(boot_machine *machine, uint32_t cycles)
{
    cortex_m_running(machine)->core.cycles += cycles;
}

/* ---- Events ---- */

static void crash_on_instruction(const cortex_m *cpu, uint32_t op)
{
    const uint32_t first = op & UINT16_MAX;
    const char *name = cpu->host->cpu->name;
    if (op == UINT32_MAX) {
        boot_crash(cpu->machine, "it ran into erased flash\n    The image may be cut short.");
    } else if (first >> 8 == 0xDE) {
        boot_crash(cpu->machine, "it ran into a trap (UDF), which compilers put where a program "
                                 "follows a null pointer or cannot go on");
    } else if (first < 0xE800) {
        boot_crash(cpu->machine, "%04" PRIX32 " is not an instruction of the %s", first, name);
    } else {
        boot_crash(cpu->machine,
                   "%04" PRIX32 " %04" PRIX32 " is not an instruction of the %s\n    %s", first,
                   op >> 16, name,
                   (first & 0xEC00) == 0xEC00 && boot_field(op, 25, 3) == 5
                       ? "It needs a floating-point unit, so the image is for another MCU."
                       : "The image may be for another MCU.");
    }
}

static void fault(cortex_m *cpu, thumb_event event, uint32_t detail)
{
    boot_machine *machine = cpu->machine;
    if (event == THUMB_UNDEFINED) {
        if (!cpu->chip->serve || !cpu->chip->serve(machine, cpu->host->pc)) {
            crash_on_instruction(cpu, detail);
        }
    } else if (event == THUMB_ARM_STATE) {
        boot_crash(machine, "it jumped to 0x%08" PRIX32 ", which is %s", detail,
                   detail == 0 ? "a null pointer" : "even, and so not the address of Thumb code");
    } else if (event == THUMB_UNALIGNED) {
        boot_crash(machine, "a transfer of several words at 0x%08" PRIX32 ", which is not aligned",
                   detail);
    } else {
        boot_crash(machine, "a division by zero while DIV_0_TRP is set");
    }
}

static void sleep_core(cortex_m *cpu, bool for_event)
{
    cortex_m_review(cpu);
    if (for_event && cpu->system.event) {
        cpu->system.event = false;
    } else if (cpu->host->request == 0) {
        cpu->system.waits_for_event = for_event;
        boot_sleep(cpu->machine);
    }
}

static void call_supervisor(cortex_m *cpu)
{
    if (cortex_m_would_preempt(cpu, EXCEPTION_SVCALL, true)) {
        cortex_m_enter(cpu, EXCEPTION_SVCALL);
    } else {
        boot_crash(cpu->machine, "an SVC while its exception is masked, which is a HardFault");
    }
}

static void hit_breakpoint(cortex_m *cpu, uint32_t number)
{
    if (number == SEMIHOSTING) {
        boot_crash(cpu->machine, "a semihosting call (BKPT 0xAB), which needs a debugger\n    Send "
                                 "printf to a UART, or in Keil choose MicroLIB.");
    } else {
        boot_report(cpu->machine, &boot_rules[BOOT_RULE_BREAKPOINT], "BKPT %" PRIu32 " stops it",
                    number);
        boot_cortex_m_halt(cpu->host);
    }
}

static void handle(cortex_m *cpu, thumb_event event)
{
    switch (event) {
    case THUMB_SUPERVISOR_CALL:
        call_supervisor(cpu);
        break;
    case THUMB_EXCEPTION_RETURN:
        cortex_m_return(cpu, cpu->core.detail);
        if (cpu->core.exception == 0 && (cpu->system.scr & SCR_SLEEPONEXIT)) {
            sleep_core(cpu, false);
        }
        break;
    case THUMB_WAIT_FOR_INTERRUPT:
    case THUMB_WAIT_FOR_EVENT:
        sleep_core(cpu, event == THUMB_WAIT_FOR_EVENT);
        break;
    case THUMB_SEND_EVENT:
        boot_cortex_m_send_event(cpu->machine);
        break;
    case THUMB_BREAKPOINT:
        hit_breakpoint(cpu, cpu->core.detail);
        break;
    default:
        fault(cpu, event, cpu->core.detail);
    }
}

/* ---- Running ---- */

static void plan_probe(cortex_m *cpu)
{
    cpu->core.is_watched = cpu->probe.active;
    cpu->probe_at = cpu->core.cycles + (uint64_t)cpu->probe.countdown * CYCLES_A_BLOCK;
}

static void notice(boot_core *host, boot_activity activity)
{
    cortex_m *cpu = host->state;
    cpu->poll.cycle = 0;
    if (activity == BOOT_PROGRESS || cpu->probe.active) {
        loop_probe_notice(&cpu->probe, activity);
        plan_probe(cpu);
        if (cpu->core.stop_at != 0) {
            cpu->core.stop_at =
                boot_later(cpu->core.stop_at, boot_earlier(cpu->due_at, cpu->probe_at));
        }
    }
}

static void read_registers(boot_core *host, uint32_t *registers)
{
    const thumb *core = &((const cortex_m *)host->state)->core;
    memcpy(registers, core->r, THUMB_PC * sizeof *registers);
    registers[THUMB_PC] = thumb_xpsr(core);
}

/* The probe wants to see the start of each block. */
static void look_for_loop(cortex_m *cpu)
{
    const thumb *core = &cpu->core;
    if (!cpu->probe.active || core->pc - (core->r[THUMB_PC] - 2) > 2 ||
        core->pc == cpu->probe.anchor) {
        cpu->host->pc = core->pc;
        if (loop_probe_visit(&cpu->probe, cpu->host, read_registers) == LOOP_REPEATS) {
            boot_core_idle(cpu->host, cpu->probe.polls);
        }
        plan_probe(cpu);
    }
}

static bool takes_exception(cortex_m *cpu)
{
    cortex_m_review(cpu);
    const unsigned number = cortex_m_most_urgent(cpu);
    if (!cortex_m_would_preempt(cpu, number, true)) {
        return false;
    }
    boot_makes_progress(cpu->machine);
    cortex_m_enter(cpu, number);
    return true;
}

static void run_until_due(cortex_m *cpu)
{
    thumb *core = &cpu->core;
    boot_timebase *time = cpu->host->time;
    if (cpu->probe.active || core->cycles >= cpu->probe_at) {
        const uint64_t before = time->now;
        look_for_loop(cpu);
        if (time->now != before || !boot_is_running(cpu->machine)) {
            return;
        }
    }
    /* The core stops by itself when a waiting exception may be taken. */
    cpu->due_at = boot_core_plan(cpu->host, core->cycles);
    /* Running straight on must not pass the probe's anchor. A cycle covers 4 bytes at most. */
    core->stop_at = boot_earlier(
        cpu->due_at,
        cpu->probe.active ? core->cycles + (cpu->probe.anchor - core->pc - 1) / 4 : cpu->probe_at);
    /* A taken branch empties the prefetch buffer, which otherwise hides the wait states. */
    core->branch_cycles = 1 + time->flash_wait_states * 3 / 2;
    const thumb_event event = thumb_run(core);
    cortex_m_catch_up(cpu);
    if (event != THUMB_NO_EVENT && !cpu->stopped) {
        handle(cpu, event);
    }
}

static void run(boot_core *host)
{
    cortex_m *cpu = host->state;
    if (cpu->resets) {
        reset_registers(cpu);
    }
    cpu->stopped = cpu->system.waits_for_event = false;
    cpu->core.pc = host->resume_at;
    while ((!boot_core_is_due(host) || boot_core_attend(host)) && !cpu->stopped) {
        if (cpu->map_version != cpu->map->version) {
            cortex_m_follow_map(cpu);
        }
        if (!cpu->core.exception_waits || !takes_exception(cpu)) {
            run_until_due(cpu);
        }
    }
    if (!cpu->stopped) {
        host->resume_at = cpu->core.pc;
    }
}

static void stop(boot_core *host)
{
    cortex_m *cpu = host->state;
    cpu->stopped = true;
    cpu->core.stop_at = 0;
}

#define CORTEX_M                                                                                   \
    .elf_machine = EM_ARM, .physical_mask = UINT32_MAX, .state_size = sizeof(cortex_m),            \
    .open = open_core, .run = run, .stop = stop, .notice = notice

const boot_cpu boot_cortex_m0plus = {.name = "Cortex-M0+", CORTEX_M};
const boot_cpu boot_cortex_m3 = {.name = "Cortex-M3", CORTEX_M};
