/* ARM and Thumb, with the classic exception model. */
#ifndef VITRINE_SIM_BOOT_CPU_ARM_H
#define VITRINE_SIM_BOOT_CPU_ARM_H

#include "sim/boot/machine.h"

/* Bits for boot_request_interrupt. A SoC's `acknowledge` gets the one being taken; without that
 * callback the CPU goes to the usual vector. */
enum { BOOT_ARM_IRQ = 1, BOOT_ARM_FIQ = 2 };
enum { BOOT_ARM_IRQ_VECTOR = 0x18, BOOT_ARM_FIQ_VECTOR = 0x1C };

/* Both start in ARM state and supervisor mode, with IRQ and FIQ masked. An odd address given to
 * boot_jump is Thumb code. */
extern const boot_cpu boot_arm7tdmi;
extern const boot_cpu boot_arm1176;

/* R0 to R12 go by their numbers. SP and LR are those of the mode in the CPSR. */
typedef enum boot_arm_register {
    BOOT_ARM_R0,
    BOOT_ARM_R1,
    BOOT_ARM_R2,
    BOOT_ARM_SP = 13,
    BOOT_ARM_LR,
    BOOT_ARM_CPSR
} boot_arm_register;
void boot_arm_set_register(boot_machine *machine, boot_arm_register number, uint32_t value);

/* For a loaded image that starts from reset, in a memory that is both at 0 and at `alias`. */
void boot_arm_check_entry(boot_machine *machine, uint32_t alias);

bool boot_arm_mmu_is_on(boot_machine *machine);

/* Passes the stores to that range of memory to the SoC's `watched_store`. */
bool boot_arm_watch_stores(boot_machine *machine, uint32_t first, uint32_t last);

#endif
