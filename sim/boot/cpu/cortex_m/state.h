/* What the files of the Cortex-M share. */
#ifndef VITRINE_SIM_BOOT_CPU_CORTEX_M_STATE_H
#define VITRINE_SIM_BOOT_CPU_CORTEX_M_STATE_H

#include "sim/boot/cpu/cortex_m/cortex_m.h"
#include "sim/boot/cpu/cortex_m/thumb.h"
#include "sim/boot/cpu/loop_probe.h"
#include "sim/boot/parts/parts.h"

enum {
    EXCEPTION_NMI = 2,
    EXCEPTION_SVCALL = 11,
    EXCEPTION_PENDSV = 14,
    EXCEPTION_SYSTICK,
    EXCEPTION_FIRST_IRQ,
    EXCEPTION_COUNT = EXCEPTION_FIRST_IRQ + 64
};

enum { MEGABYTE_BITS = 20, MEGABYTES = 4096 };
enum { SCR_SLEEPONEXIT = 2, SCR_SEVONPEND = 16 };
enum { CCR_UNALIGN_TRP = 8, CCR_DIV_0_TRP = 16, CCR_STKALIGN = 0x200 };

typedef struct exception_set {
    uint64_t system, irqs;
} exception_set;

/* All of it is cleared by a reset. */
typedef struct system_registers {
    exception_set pending, active;
    uint64_t enabled;
    uint8_t priorities[EXCEPTION_COUNT];
    uint32_t vtor, prigroup, scr, ccr, shcsr, demcr, dwt_ctrl, cycle_count;
    uint64_t cycle_count_at;
    uint32_t systick_csr;
    boot_counter systick;
    bool event, waits_for_event;
} system_registers;

/* The last read of a register, unless something has happened since. */
typedef struct last_read {
    uint64_t cycle;
    uint32_t address, value, r[16];
    /* A value that a register has given twice running, under its address. Reading it changes
     * nothing, so it holds until the time that its device gave. */
    uint64_t steady;
    bool is_steady;
} last_read;

typedef struct cortex_m {
    thumb core; /* first, so that its callbacks find the rest */
    boot_core *host;
    boot_machine *machine;
    const boot_cortex_m_chip *chip;
    system_registers system;
    uint64_t lines;
    boot_clock clock, reference_clock;
    boot_timer systick_timer;

    uint64_t due_at, probe_at; /* the cycles of the deadline and of the probe's next visit */
    loop_probe probe;
    last_read poll;
    const boot_memory_map *map;
    unsigned map_version;
    uint32_t register_sizes[MEGABYTES]; /* of the registers that begin each MiB */
    uint32_t first_sp, first_lr;
    bool resets, stopped;
} cortex_m;

static inline cortex_m *cortex_m_running(boot_machine *machine)
{
    return boot_running_core(machine)->state;
}

static inline void cortex_m_catch_up(cortex_m *cpu)
{
    boot_core_catch_up(cpu->host, cpu->core.cycles);
    cpu->host->pc = cpu->core.r[THUMB_PC] - 4;
}

/* accesses.c */
void cortex_m_follow_map(cortex_m *cpu);

/* exceptions.c. After any change to what is pending, enabled or active, call `review`. */
void cortex_m_review(cortex_m *cpu);
void cortex_m_pend(cortex_m *cpu, unsigned number, bool pending);
/* The most urgent of those that are pending and enabled, or 0. */
unsigned cortex_m_most_urgent(const cortex_m *cpu);
bool cortex_m_would_preempt(const cortex_m *cpu, unsigned number, bool heeds_primask);
void cortex_m_enter(cortex_m *cpu, unsigned number);
void cortex_m_return(cortex_m *cpu, uint32_t exc_return);

/* systick.c. Offsets count from SYST_CSR. */
uint32_t cortex_m_systick_read(cortex_m *cpu, uint32_t offset);
void cortex_m_systick_write(cortex_m *cpu, uint32_t offset, uint32_t value);
void cortex_m_systick_update(cortex_m *cpu);

#endif
