/* The MIPS32 M4K core, little-endian, with an external interrupt controller, as in the PIC32MX.
 * Any exception other than an interrupt is a crash. */
#ifndef VITRINE_SIM_BOOT_CPU_MIPS_H
#define VITRINE_SIM_BOOT_CPU_MIPS_H

#include "sim/boot/parts/parts.h"

extern const boot_cpu boot_m4k;

/* For boot_request_interrupt. Priorities go from 1 to 7. */
#define BOOT_M4K_REQUEST(priority, vector) ((priority) << 8 | (vector))

/* The registers of coprocessor 0 that Unicorn hides or leaves standing. */
typedef struct boot_cp0 {
    boot_clock clock;
    boot_counter count;
    uint32_t compare, cause, epc, ebase, intctl;
} boot_cp0;

/* Gives the core its coprocessor, which the SoC keeps. The SoC's `update` is called when the
 * program writes to it. Returns false if Unicorn refuses a hook. */
bool boot_m4k_power_up(boot_machine *machine, boot_cp0 *cp0, uint32_t sysclk_hz, uint32_t ram_size);

/* The core timer's request in bit 0, and the software interrupts' in bits 1 and 2. */
uint32_t boot_m4k_lines(boot_machine *machine, boot_cp0 *cp0);
uint64_t boot_m4k_next_match(const boot_cp0 *cp0);

#endif
