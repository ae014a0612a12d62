/* Access to the S3C44B0X's registers. The address headers also serve start-up code in assembly. */
#ifndef VITRINE_HAL_HW_S3C44B0X_IO_H
#define VITRINE_HAL_HW_S3C44B0X_IO_H

#ifndef __ASSEMBLER__
#include <vitrine/hal.h>

#define REG8(address) (*(volatile uint8_t *)(uintptr_t)(address))
#define REG32(address) (*(volatile uint32_t *)(uintptr_t)(address))

/* The ARM7TDMI keeps its accesses in order, so only the compiler needs holding back. */
#define COMPILER_BARRIER() __asm__ volatile("" ::: "memory")
#endif

#endif
