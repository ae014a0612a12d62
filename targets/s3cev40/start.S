/* One image for both ways of loading. It is linked for SDRAM. Started there by a debugger, it runs
 * in place; started from flash, it sets up the SDRAM and copies itself there first. */
#include "hal/hw/s3c44b0x/cache.h"
#include "hal/hw/s3c44b0x/clock.h"
#include "hal/hw/s3c44b0x/interrupts.h"
#include "hal/hw/s3c44b0x/memory.h"
#include "hal/hw/s3c44b0x/watchdog.h"
#include "targets/s3cev40/wiring.h"

#define MODE_IRQ 0x12
#define MODE_SUPERVISOR 0x13
#define NO_FIQ 0x40
#define NO_IRQ 0x80
#define IRQ_STACK_SIZE 512

    .macro store address, value
    ldr r0, =\address
    ldr r1, =\value
    str r1, [r0]
    .endm

    .syntax unified
    .arm
    .section .start, "ax"
    .global _start
_start:
    b reset
    b .                         /* undefined instruction */
    b .                         /* SWI */
    b .                         /* prefetch abort */
    b .                         /* data abort */
    b .
    ldr pc, =irq_entry
    b .                         /* FIQ */

    .type reset, %function
reset:
    msr cpsr_c, #MODE_SUPERVISOR | NO_IRQ | NO_FIQ
    store WTCON, WTCON_STOPPED
    store INTMSK, INTMSK_ALL
    store SYSCFG, SYSCFG_CACHE_OFF
    store LOCKTIME, LOCKTIME_LONGEST
    store PLLCON, PLLCON_DIVIDERS(S3CEV40_PLL_MDIV, S3CEV40_PLL_PDIV, S3CEV40_PLL_SDIV)
    store CLKCON, CLKCON_ALL_BLOCKS

    adr r0, _start
    ldr r1, =_start
    cmp r0, r1
    beq in_sdram

    adr r0, memory_settings
    ldmia r0, {r1-r12, lr}
    ldr r0, =BWSCON
    stmia r0, {r1-r12, lr}

    adr r0, _start
    ldr r1, =_start
    ldr r2, =link_data_end
1:  ldmia r0!, {r3-r6}
    stmia r1!, {r3-r6}
    cmp r1, r2
    blo 1b
    ldr pc, =in_sdram

in_sdram:
    store S3CEV40_IRQ_POINTER, irq_entry
    msr cpsr_c, #MODE_IRQ | NO_IRQ | NO_FIQ
    ldr sp, =link_stack_top
    /* Every source is still masked in the controller. */
    msr cpsr_c, #MODE_SUPERVISOR | NO_FIQ
    ldr sp, =link_stack_top - IRQ_STACK_SIZE
    bl runtime_init_sections
    bl main

    msr cpsr_c, #MODE_SUPERVISOR | NO_IRQ | NO_FIQ
    store INTMSK, INTMSK_ALL
    b .
    .size reset, . - reset

    .type irq_entry, %function
irq_entry:
    sub lr, lr, #4
    push {r0-r3, r12, lr}
    bl s3c_interrupt_dispatch
    ldmfd sp!, {r0-r3, r12, pc}^
    .size irq_entry, . - irq_entry

memory_settings:
    .word 0x11110102            /* BWSCON: the width of each bank */
    .word 0x0600                /* BANKCON0: the flash */
    .word 0x7FFC, 0x7FFC, 0x7FFC, 0x7FFC, 0x7FFC /* BANKCON1-5: the slowest timing */
    .word 0x18000, 0x18000      /* BANKCON6-7: SDRAM */
    .word 0x860459              /* REFRESH */
    .word 0x10                  /* BANKSIZE */
    .word 0x20, 0x20            /* MRSRB6-7: CAS latency 2 */
    .ltorg
