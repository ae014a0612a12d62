/* The CPUs that run on Unicorn, as a SoC sees them. */
#ifndef VITRINE_SIM_BOOT_CPU_UNICORN_CORES_H
#define VITRINE_SIM_BOOT_CPU_UNICORN_CORES_H

#include "sim/boot/parts/parts.h"

/* ---- ARM ---- */

/* ARM and Thumb, with the classic exception model. */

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

/* ---- MIPS ---- */

/* The MIPS32 M4K core, little-endian, with an external interrupt controller, as in the PIC32MX.
 * Any exception other than an interrupt is a crash. */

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

/* ---- 68k ---- */

/* The CPU32, on Unicorn's 68020.
 *
 * Not modelled: true instruction times; TBL, LPSTOP and BGND, which crash; and the absence of the
 * 68020's bit fields, CAS and memory-indirect addressing, which run. */

/* A request is an interrupt level, and the board's `acknowledge` gives the vector number. */
extern const boot_cpu boot_cpu32;

/* Calls `entry` as a monitor would, in supervisor mode with interrupts masked. If it returns, the
 * CPU stops. Call it after boot_load. */
void boot_cpu32_call(boot_machine *machine, uint32_t entry, uint32_t stack_top);

#endif
