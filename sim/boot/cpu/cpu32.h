/* The CPU32, on Unicorn's 68020.
 *
 * Not modelled: true instruction times; TBL, LPSTOP and BGND, which crash; and the absence of the
 * 68020's bit fields, CAS and memory-indirect addressing, which run. */
#ifndef VITRINE_SIM_BOOT_CPU_CPU32_H
#define VITRINE_SIM_BOOT_CPU_CPU32_H

#include "sim/boot/machine.h"

/* A request is an interrupt level, and the board's `acknowledge` gives the vector number. */
extern const boot_cpu boot_cpu32;

/* Calls `entry` as a monitor would, in supervisor mode with interrupts masked. If it returns, the
 * CPU stops. Call it after boot_load. */
void boot_cpu32_call(boot_machine *machine, uint32_t entry, uint32_t stack_top);

#endif
