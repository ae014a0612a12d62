#include "sim/boot/cpu/cortex_m/state.h"

enum { CSR = 0, RVR = 4, CVR = 8 };
enum { ENABLE = 1, TICKINT = 2, CLKSOURCE = 4, COUNTFLAG = 0x10000, RELOAD_MASK = 0xFFFFFF };

static const boot_clock *clock_of(const cortex_m *cpu)
{
    return cpu->system.systick_csr & CLKSOURCE ? &cpu->clock : &cpu->reference_clock;
}

static uint64_t next_zero(const cortex_m *cpu)
{
    return boot_clock_time_of(clock_of(cpu), boot_counts_down_to_zero(&cpu->system.systick));
}

static void count(cortex_m *cpu)
{
    system_registers *system = &cpu->system;
    if (boot_count_down(&system->systick, boot_clock_now(cpu->machine, clock_of(cpu))) > 0) {
        system->systick_csr |= COUNTFLAG;
        if (system->systick_csr & TICKINT) {
            cortex_m_pend(cpu, EXCEPTION_SYSTICK, true);
        }
    }
}

static void tick(boot_machine *machine, void *state)
{
    cortex_m *cpu = state;
    count(cpu);
    boot_set_timer(machine, &cpu->systick_timer,
                   cpu->system.systick_csr & TICKINT ? next_zero(cpu) : VIT_SIM_NEVER, tick, cpu);
}

void cortex_m_systick_update(cortex_m *cpu)
{
    tick(cpu->machine, cpu);
}

uint32_t cortex_m_systick_read(cortex_m *cpu, uint32_t offset)
{
    system_registers *system = &cpu->system;
    count(cpu);
    if (offset == CSR) {
        const uint32_t value = system->systick_csr;
        system->systick_csr &= ~(uint32_t)COUNTFLAG;
        boot_changes_at(cpu->machine, next_zero(cpu));
        return value;
    }
    if (offset == CVR) {
        return boot_counter_read(cpu->machine, &system->systick, clock_of(cpu)->hz);
    }
    return offset == RVR ? system->systick.top : cpu->reference_clock.hz / 1000;
}

void cortex_m_systick_write(cortex_m *cpu, uint32_t offset, uint32_t value)
{
    system_registers *system = &cpu->system;
    count(cpu);
    if (offset == CSR) {
        system->systick_csr =
            (system->systick_csr & COUNTFLAG) | (value & (ENABLE | TICKINT | CLKSOURCE));
        system->systick.divisor = value & ENABLE;
        system->systick.counted_until = boot_clock_now(cpu->machine, clock_of(cpu));
    } else if (offset == RVR) {
        system->systick.top = value & RELOAD_MASK;
    } else if (offset == CVR) {
        system->systick.count = 0;
        system->systick_csr &= ~(uint32_t)COUNTFLAG;
    }
    system->systick.one_shot = system->systick.top == 0;
    tick(cpu->machine, cpu);
}
