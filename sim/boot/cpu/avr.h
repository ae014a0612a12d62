/* The ATmega's CPU. It counts every cycle, and skips time only in sleep and in `for (;;);`. */
#ifndef VITRINE_SIM_BOOT_CPU_AVR_H
#define VITRINE_SIM_BOOT_CPU_AVR_H

#include "sim/boot/machine.h"

/* Flash is at 0. The other memories are where the GNU tools put them. */
enum { BOOT_AVR_DATA = 0x800000, BOOT_AVR_EEPROM = 0x810000, BOOT_AVR_FUSES = 0x820000 };

/* A request is a vector's number, and the SoC's `acknowledge` returns the one to take. */
extern const boot_cpu boot_avr;

typedef struct boot_avr_chip {
    uint32_t flash_size;
    uint16_t ram_start, ram_size;
    void (*reset)(boot_machine *machine);
    /* SLEEP, which does nothing if this returns false, and the end of the sleep. */
    bool (*sleep)(boot_machine *machine);
    void (*wake)(boot_machine *machine);
    void (*feed_watchdog)(boot_machine *machine);
} boot_avr_chip;

/* Resets the CPU, and calls `reset` before its next instruction. The flash must be mapped. */
void boot_avr_reset(boot_machine *machine, const boot_avr_chip *chip);

/* The bits that this register write is meant for: SBI and CBI leave the others alone. */
uint8_t boot_avr_write_mask(boot_machine *machine);

enum {
    BOOT_AVR_STACK_IN_DATA,
    BOOT_AVR_STACK_IN_HEAP,
    BOOT_AVR_PAST_RAM,
    BOOT_AVR_SPI_COLLISION,
    BOOT_AVR_SPI_OFF,
    BOOT_AVR_WATCHDOG,
    BOOT_AVR_RULE_COUNT
};
extern const vit_rule boot_avr_rules[BOOT_AVR_RULE_COUNT];
extern const vit_rule_set boot_avr_rule_set;

#endif
