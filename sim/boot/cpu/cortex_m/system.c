/* The private peripheral bus: the registers of the NVIC, the system control block and the DWT. */
#include "sim/boot/cpu/cortex_m/state.h"

enum {
    ITM_PORTS_END = 0x0080,
    DWT_CTRL = 0x1000,
    DWT_CYCCNT = 0x1004,
    SYST_CSR = 0xE010,
    SYST_END = 0xE020,
    ISER = 0xE100,
    ICER = 0xE180,
    ISPR = 0xE200,
    ICPR = 0xE280,
    IABR = 0xE300,
    IPR = 0xE400,
    CPUID = 0xED00,
    ICSR = 0xED04,
    VTOR = 0xED08,
    AIRCR = 0xED0C,
    SCR = 0xED10,
    CCR = 0xED14,
    SHPR = 0xED18,
    SHCSR = 0xED24,
    DEMCR = 0xEDFC,
    STIR = 0xEF00
};
enum { BANK_SIZE = 0x80, FIRST_CONFIGURABLE = 4, VECTKEY = 0x05FA, SYSRESETREQ = 4 };

#define HOLDS(...) BOOT_HELD(system_registers, __VA_ARGS__)
#define IGNORED(offset)                                                                            \
    {                                                                                              \
        BOOT_IGNORED, offset, 0, 0                                                                 \
    }

static const boot_register plain[] = {
    HOLDS(DWT_CTRL, dwt_ctrl, 0x007F1FFF),
    HOLDS(DWT_CYCCNT, cycle_count, UINT32_MAX),
    HOLDS(VTOR, vtor, 0x3FFFFF80),
    HOLDS(SCR, scr, 0x16),
    HOLDS(CCR, ccr, 0x31B),
    HOLDS(SHCSR, shcsr, 0x70000),
    HOLDS(DEMCR, demcr, 0x010F07F1),
    IGNORED(0x0E00), /* the ITM is off, since there is no debugger */
    IGNORED(0x0E80),
    IGNORED(0x1FB0),
    IGNORED(0xEDF0),
    {0},
};

/* The exception whose priority byte is at that offset, or 0. */
static unsigned exception_at(uint32_t offset)
{
    if (offset - IPR < EXCEPTION_COUNT - EXCEPTION_FIRST_IRQ) {
        return EXCEPTION_FIRST_IRQ + offset - IPR;
    }
    return offset - SHPR < EXCEPTION_FIRST_IRQ - FIRST_CONFIGURABLE
               ? FIRST_CONFIGURABLE + offset - SHPR
               : 0;
}

static uint64_t *bank_at(system_registers *system, uint32_t offset)
{
    return offset < ISPR   ? &system->enabled
           : offset < IABR ? &system->pending.irqs
                           : &system->active.irqs;
}

/* Returns whether the cycle counter runs. */
static bool count_cycles(cortex_m *cpu)
{
    system_registers *system = &cpu->system;
    const uint64_t now = boot_clock_now(cpu->machine, &cpu->clock);
    const bool runs = cpu->core.is_v7 && boot_field(system->demcr, 24, 1) && (system->dwt_ctrl & 1);
    system->cycle_count += runs ? (uint32_t)(now - system->cycle_count_at) : 0;
    system->cycle_count_at = now;
    return runs;
}

static uint32_t read_icsr(const cortex_m *cpu)
{
    const exception_set *pending = &cpu->system.pending;
    const uint32_t system = (uint32_t)pending->system;
    return boot_field(system, EXCEPTION_PENDSV, 1) << 28 |
           boot_field(system, EXCEPTION_SYSTICK, 1) << 26 | (uint32_t)(pending->irqs != 0) << 22 |
           cortex_m_most_urgent(cpu) << 12 | cpu->core.exception;
}

static uint32_t read_word(cortex_m *cpu, uint32_t offset)
{
    system_registers *system = &cpu->system;
    if (offset >= SYST_CSR && offset < SYST_END) {
        return cortex_m_systick_read(cpu, offset - SYST_CSR);
    }
    if (offset >= ISER && offset < IPR) {
        const unsigned shift = offset % BANK_SIZE * 8;
        return shift < 64 ? (uint32_t)(*bank_at(system, offset) >> shift) : 0;
    }
    if (exception_at(offset) != 0) {
        return boot_little_endian(&system->priorities[exception_at(offset)], 4);
    }
    if (offset == DWT_CYCCNT && count_cycles(cpu)) {
        boot_reads_counter(cpu->machine, VIT_SIM_MS);
    }
    switch (offset) {
    case CPUID:
        return cpu->core.is_v7 ? 0x411FC231 : 0x410CC601;
    case ICSR:
        return read_icsr(cpu);
    case AIRCR:
        return 0xFA050000 | system->prigroup << 8;
    default:
        return offset < ITM_PORTS_END ? 1 : boot_table_read(cpu->machine, plain, system, offset);
    }
}

uint32_t boot_cortex_m_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)state, (void)size;
    return read_word(cortex_m_running(machine), offset & ~3U) >> offset % 4 * 8;
}

static void write_icsr(cortex_m *cpu, uint32_t value)
{
    static const struct {
        unsigned bit, exception;
        bool pends;
    } actions[] = {{31, EXCEPTION_NMI, true},
                   {28, EXCEPTION_PENDSV, true},
                   {27, EXCEPTION_PENDSV, false},
                   {26, EXCEPTION_SYSTICK, true},
                   {25, EXCEPTION_SYSTICK, false}};
    for (size_t i = 0; i < VIT_COUNT(actions); i++) {
        if (boot_field(value, actions[i].bit, 1)) {
            cortex_m_pend(cpu, actions[i].exception, actions[i].pends);
        }
    }
}

static void write_aircr(cortex_m *cpu, uint32_t value)
{
    if (value >> 16 == VECTKEY) {
        cpu->system.prigroup = cpu->core.is_v7 ? boot_field(value, 8, 3) : 0;
        if (value & SYSRESETREQ) {
            cpu->chip->reset(cpu->machine);
        }
    }
}

static void write_bank(system_registers *system, uint32_t offset, uint32_t value)
{
    const unsigned shift = offset % BANK_SIZE * 8;
    const uint64_t ones = shift < 64 && offset < IABR ? (uint64_t)value << shift : 0;
    uint64_t *bank = bank_at(system, offset);
    *bank = offset & BANK_SIZE ? *bank & ~ones : *bank | ones;
}

void boot_cortex_m_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                         uint32_t value)
{
    (void)state;
    cortex_m *cpu = cortex_m_running(machine);
    system_registers *system = &cpu->system;
    const uint32_t in_place = value << offset % 4 * 8;
    if (offset >= SYST_CSR && offset < SYST_END) {
        cortex_m_systick_write(cpu, offset - SYST_CSR, value);
    } else if (offset >= ISER && offset < IPR) {
        write_bank(system, offset, value);
    } else if (exception_at(offset) != 0) {
        for (unsigned i = 0; i < size && exception_at(offset + i) != 0; i++) {
            system->priorities[exception_at(offset + i)] =
                (uint8_t)(value >> 8 * i & cpu->core.priority_mask);
        }
    } else if (offset / 4 == ICSR / 4) {
        write_icsr(cpu, in_place);
    } else if (offset == AIRCR) {
        write_aircr(cpu, value);
    } else if (offset == STIR) {
        system->pending.irqs |= value < 64 ? UINT64_C(1) << value : 0;
    } else if (offset >= ITM_PORTS_END) {
        count_cycles(cpu);
        boot_table_write(machine, plain, system, offset, size, value);
        cpu->core.traps_division = system->ccr & CCR_DIV_0_TRP;
    }
    cortex_m_review(cpu);
}
