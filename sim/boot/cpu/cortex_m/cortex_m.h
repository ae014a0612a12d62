/* The Cortex-M0+ and M3, with their NVIC, SysTick and DWT, as a SoC sees them.
 *
 * Not modelled: the MPU's checks, fault handlers (a fault ends the run), tracing, and the timing of
 * a flash cache. */
#ifndef VITRINE_SIM_BOOT_CPU_CORTEX_M_CORTEX_M_H
#define VITRINE_SIM_BOOT_CPU_CORTEX_M_CORTEX_M_H

#include "sim/boot/machine.h"

extern const boot_cpu boot_cortex_m0plus, boot_cortex_m3;

typedef struct boot_cortex_m_chip {
    unsigned priority_bits;
    /* The program asks for a system reset through AIRCR. */
    void (*reset)(boot_machine *machine);
    /* May be NULL. An undefined instruction is at that address. If it stands for a function that
     * the SoC carries out itself, this does so and returns true, and the CPU goes on after it. */
    bool (*serve)(boot_machine *machine, uint32_t address);
    /* May be NULL. The program stores to flash: returns whether the SoC has dealt with that. */
    bool (*program)(boot_machine *machine, uint32_t address, unsigned size, uint32_t value);
} boot_cortex_m_chip;

/* Resets a core. The first form takes the stack pointer and entry point from the vector table. */
void boot_cortex_m_reset(boot_core *core, const boot_cortex_m_chip *chip, uint32_t vector_table);
void boot_cortex_m_start(boot_core *core, const boot_cortex_m_chip *chip, uint32_t vector_table,
                         uint32_t stack, uint32_t entry);

/* After either: where the program goes if its entry point returns. */
void boot_cortex_m_set_exit(boot_core *core, uint32_t address);

/* Stops a core until it is reset. */
void boot_cortex_m_halt(boot_core *core);

/* The levels of all of a core's interrupt lines, bit n for IRQ n. The NVIC latches a pulse. */
void boot_cortex_m_set_lines(boot_core *core, uint64_t lines);
uint64_t boot_cortex_m_enabled_lines(const boot_core *core);

/* In the place of boot_set_clock. SysTick's other clock is the reference. */
void boot_cortex_m_set_clocks(boot_machine *machine, uint32_t cpu_hz, uint32_t reference_hz);

/* As SEV does: wakes every core from WFE. */
void boot_cortex_m_send_event(boot_machine *machine);

/* For `serve`: R0 to R14 of the running core, and the cycles that the function would take. */
uint32_t *boot_cortex_m_registers(boot_machine *machine);
void boot_cortex_m_spend(boot_machine *machine, uint32_t cycles);

/* A row for the SoC's devices. Map the registers from E0000000h to E00FFFFFh as well. */
boot_reader boot_cortex_m_read;
boot_writer boot_cortex_m_write;
#define BOOT_CORTEX_M_DEVICE                                                                       \
    {                                                                                              \
        "Cortex-M", 0xE0000000, 0x10000, boot_cortex_m_read, boot_cortex_m_write, 0                \
    }

#endif
