/* The MIPS32 M4K core, little-endian, as in the PIC32MX. */
#ifndef VITRINE_SIM_BOOT_CPU_MIPS_H
#define VITRINE_SIM_BOOT_CPU_MIPS_H

#include "sim/boot/machine.h"

/* It takes no interrupts, and any exception is a crash. */
extern const boot_cpu boot_m4k;

/* Unicorn lets the lowest addresses reach RAM, where the chip has a bus error. This makes that a
 * crash. Returns false if Unicorn refuses. */
bool mips_watch_null_pointers(boot_machine *machine, uint32_t ram_size);

/* CP0 Count, which stands still in Unicorn. Fill in the first two. */
typedef struct mips_core_timer {
    boot_machine *machine;
    uint32_t hz;
    uint64_t since;
    uint32_t start_count;
    /* The read whose result is put in place before the next instruction. */
    int pending_register;
} mips_core_timer;

/* Serves the mfc0 and mtc0 of Count in that physical range of loaded code, outside delay slots.
 * Returns false if Unicorn refuses. */
bool mips_watch_core_timer(mips_core_timer *timer, uint32_t address, uint32_t size);

uint32_t mips_word(const uint8_t *bytes);

#endif
