/* The NVIC's priorities, and entering and leaving a handler. */
#include <inttypes.h>

#include "sim/boot/cpu/cortex_m/operations.h"
#include "sim/boot/cpu/cortex_m/state.h"

enum { THREAD_PRIORITY = 256, FRAME_WORDS = 8, FRAME_IS_PADDED = 0x200 };
/* R0 to R3, R12 and LR. The return address and xPSR follow them. */
enum { STACKED_REGISTERS = 0x500F };
/* With the cycle of each word of the frame, these make the 12 of the M3. */
enum { ENTRY_CYCLES = 3, RETURN_CYCLES = 2 };

static void change(exception_set *set, unsigned number, bool member)
{
    uint64_t *word = number < EXCEPTION_FIRST_IRQ ? &set->system : &set->irqs;
    const uint64_t bit = UINT64_C(1)
                         << (number < EXCEPTION_FIRST_IRQ ? number : number - EXCEPTION_FIRST_IRQ);
    *word = member ? *word | bit : *word & ~bit;
}

static int priority_of(const cortex_m *cpu, unsigned number)
{
    return number == EXCEPTION_NMI ? -2 : cpu->system.priorities[number];
}

/* Only the group's part of a priority decides who preempts. */
static int group_of(const cortex_m *cpu, int priority)
{
    return priority < 0 ? priority : priority & ~((2 << cpu->system.prigroup) - 1);
}

static unsigned first_of(const cortex_m *cpu, exception_set set)
{
    unsigned best = 0;
    while (set.system != 0 || set.irqs != 0) {
        const unsigned number = set.system != 0
                                    ? (unsigned)__builtin_ctzll(set.system)
                                    : (unsigned)__builtin_ctzll(set.irqs) + EXCEPTION_FIRST_IRQ;
        change(&set, number, false);
        if (best == 0 || priority_of(cpu, number) < priority_of(cpu, best)) {
            best = number;
        }
    }
    return best;
}

unsigned cortex_m_most_urgent(const cortex_m *cpu)
{
    const system_registers *system = &cpu->system;
    return first_of(
        cpu, (exception_set){system->pending.system, system->pending.irqs & system->enabled});
}

bool cortex_m_would_preempt(const cortex_m *cpu, unsigned number, bool heeds_primask)
{
    const thumb *core = &cpu->core;
    const unsigned running = first_of(cpu, cpu->system.active);
    const int priority = group_of(cpu, priority_of(cpu, number));
    return number != 0 &&
           priority < (running != 0 ? group_of(cpu, priority_of(cpu, running)) : THREAD_PRIORITY) &&
           (core->basepri == 0 || priority < group_of(cpu, (int)core->basepri)) &&
           (priority < 0 || !(core->faultmask || (core->primask && heeds_primask)));
}

static void signal_event(cortex_m *cpu)
{
    cpu->system.event = !cpu->system.waits_for_event;
    if (cpu->system.waits_for_event) {
        cpu->system.waits_for_event = false;
        boot_wake(cpu->host);
    }
}

void boot_cortex_m_send_event(boot_machine *machine)
{
    for (unsigned i = 0; i <= boot_soc_of(machine)->has_second_core; i++) {
        signal_event(boot_core_at(machine, i)->state);
    }
}

void cortex_m_review(cortex_m *cpu)
{
    system_registers *system = &cpu->system;
    const uint64_t raised = cpu->lines & ~system->active.irqs & ~system->pending.irqs;
    system->pending.irqs |= raised;
    if (raised != 0 && (system->scr & SCR_SEVONPEND)) {
        signal_event(cpu);
    }
    const unsigned number = cortex_m_most_urgent(cpu);
    cpu->core.exception_waits = number != 0;
    boot_interrupt_core(cpu->host, number != 0 && cortex_m_would_preempt(cpu, number, false));
}

void cortex_m_pend(cortex_m *cpu, unsigned number, bool pending)
{
    change(&cpu->system.pending, number, pending);
    cortex_m_review(cpu);
}

void boot_cortex_m_set_lines(boot_core *core, uint64_t lines)
{
    cortex_m *cpu = core->state;
    if (lines != cpu->lines) {
        /* A new edge is latched even while its handler runs. */
        cpu->system.pending.irqs |= lines & ~cpu->lines & cpu->system.active.irqs;
        cpu->lines = lines;
        cortex_m_review(cpu);
    }
}

uint64_t boot_cortex_m_enabled_lines(const boot_core *core)
{
    return ((const cortex_m *)core->state)->system.enabled;
}

void cortex_m_enter(cortex_m *cpu, unsigned number)
{
    thumb *core = &cpu->core;
    const bool pads = (cpu->system.ccr & CCR_STKALIGN) && core->r[THUMB_SP] % 8 != 0;
    core->r[THUMB_SP] -= 4 * (FRAME_WORDS + (uint32_t)pads);
    const uint32_t rest = transfer_list(core, STACKED_REGISTERS, core->r[THUMB_SP], false);
    store(core, rest, 4, core->pc);
    store(core, rest + 4, 4, thumb_xpsr(core) | (pads ? FRAME_IS_PADDED : 0));
    core->r[THUMB_LR] = core->exception != 0                  ? 0xFFFFFFF1
                        : core->control & THUMB_PROCESS_STACK ? 0xFFFFFFFD
                                                              : 0xFFFFFFF9;
    thumb_choose_stack(core, false);
    core->exception = number;
    core->it = 0;
    core->exclusive = false;
    core->cycles += ENTRY_CYCLES;
    cpu->system.event = true;
    change(&cpu->system.active, number, true);
    cortex_m_pend(cpu, number, false);

    const uint32_t vector = load(core, cpu->system.vtor + 4 * number, 4);
    core->pc = vector & ~1U;
    if (!(vector & 1) || !boot_memory(cpu->machine, core->pc, 2)) {
        boot_crash(cpu->machine,
                   "exception %u (IRQ %d) has no handler: its vector, in the table at 0x%08" PRIX32
                   ", is 0x%08" PRIX32,
                   number, (int)number - EXCEPTION_FIRST_IRQ, cpu->system.vtor, vector);
    }
}

void cortex_m_return(cortex_m *cpu, uint32_t exc_return)
{
    thumb *core = &cpu->core;
    if (exc_return != 0xFFFFFFF1 && exc_return != 0xFFFFFFF9 && exc_return != 0xFFFFFFFD) {
        boot_crash(cpu->machine,
                   "a handler returned to 0x%08" PRIX32 ", which is not an EXC_RETURN value",
                   exc_return);
        return;
    }
    change(&cpu->system.active, core->exception, false);
    core->faultmask &= core->exception == EXCEPTION_NMI;
    thumb_choose_stack(core, exc_return & 4);
    const uint32_t rest = transfer_list(core, STACKED_REGISTERS, core->r[THUMB_SP], true);
    core->pc = load(core, rest, 4) & ~1U;
    const uint32_t xpsr = load(core, rest + 4, 4);
    core->r[THUMB_SP] = rest + (xpsr & FRAME_IS_PADDED ? 12 : 8);
    thumb_set_xpsr(core, xpsr);
    if (!bits(xpsr, 24, 1) || core->exception >= EXCEPTION_COUNT ||
        (core->exception == 0) != bits(exc_return, 3, 1)) {
        core->exception = 0;
        boot_crash(cpu->machine,
                   "a handler returned through a damaged frame: the xPSR at 0x%08" PRIX32
                   " is 0x%08" PRIX32 "\n    A stack may have overflowed.",
                   rest + 4, xpsr);
    }
    core->exclusive = false;
    core->cycles += RETURN_CYCLES;
    cpu->system.event = true;
    cortex_m_review(cpu);
}
