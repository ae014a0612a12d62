/* The interrupt controller: chapter 11 of the user's manual.
 *
 * It is used without vectoring, because the factory flash's vectors jump to fixed places in SDRAM
 * that a program loaded there overwrites. */
#ifndef VITRINE_HAL_HW_S3C44B0X_INTERRUPTS_H
#define VITRINE_HAL_HW_S3C44B0X_INTERRUPTS_H

#include "hal/hw/s3c44b0x/io.h"

#define INTCON 0x01E00000
#define INTCON_NOT_VECTORED (1 << 2)
#define INTCON_FIQ_OFF (1 << 0)
#define INTMOD 0x01E00008
#define INTMOD_ALL_IRQ 0
#define INTMSK 0x01E0000C
#define INTMSK_GLOBAL (1 << 26)
#define INTMSK_ALL 0x07FFFFFF
#define I_ISPR 0x01E00020
#define I_ISPC 0x01E00024

#ifndef __ASSEMBLER__
typedef enum s3c_interrupt { INT_TIMER1 = 12, INT_ZDMA0 = 19, INT_SOURCE_COUNT = 26 } s3c_interrupt;

/* Leaves every source masked, and the IRQ line ready for those that are attached. */
void s3c_interrupts_start(void);

/* Unmasks the source. The handler runs in IRQ mode, and need not clear the request. */
void s3c_interrupt_attach(s3c_interrupt source, void (*handler)(void));

/* For start-up code's IRQ entry. */
void s3c_interrupt_dispatch(void);
#endif

#endif
