/* ARM and Thumb, with the classic exception model. */
#ifndef VITRINE_SIM_BOOT_CPU_ARM_H
#define VITRINE_SIM_BOOT_CPU_ARM_H

#include "sim/boot/machine.h"

/* Bits for boot_request_interrupt. A board's `acknowledge` gets the one being taken; without that
 * callback the CPU goes to the usual vector. */
enum { BOOT_ARM_IRQ = 1, BOOT_ARM_FIQ = 2 };
enum { BOOT_ARM_IRQ_VECTOR = 0x18, BOOT_ARM_FIQ_VECTOR = 0x1C };

/* Both start in ARM state and supervisor mode, with IRQ and FIQ masked. An odd address given to
 * boot_jump is Thumb code. */
extern const boot_cpu boot_arm7tdmi;
extern const boot_cpu boot_arm1176;

#endif
