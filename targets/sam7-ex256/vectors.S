/* The exception vectors. Flash also appears at address 0, where the core starts. */
    .syntax unified
    .arm

    .equ SUPERVISOR_MODE, 0x13
    .equ NO_IRQ_OR_FIQ, 0xC0

    .section .start, "ax"
    .global vectors
vectors:
    ldr pc, =reset          /* an absolute jump, to leave the alias */
    b .                     /* undefined instruction */
    b .                     /* software interrupt */
    b .                     /* prefetch abort */
    b .                     /* data abort */
    b .                     /* reserved */
    b .                     /* IRQ: the HAL uses none */
    b .                     /* FIQ */
    .ltorg

reset:
    msr cpsr_c, #(SUPERVISOR_MODE | NO_IRQ_OR_FIQ)
    ldr sp, =link_stack_top
    bl start_up
halt:
    b halt
