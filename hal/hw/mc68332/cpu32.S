/* See cpu32.h. Arguments are on the stack; a call may change d0, d1, a0 and a1. */
#define SR_SUPERVISOR 0x2000
#define SR_INTERRUPT_MASK 0x0700

    .macro function name
    .section .text.\name, "ax"
    .balign 2
    .globl \name
    .type \name, @function
\name:
    .endm

function cpu32_set_vbr
    move.l 4(%sp), %d0
    movec %d0, %vbr
    rts

function cpu32_enable_interrupts
    move.w #SR_SUPERVISOR, %sr
    rts

function cpu32_wait_for_interrupt
    stop #SR_SUPERVISOR
    rts

function cpu32_halt
1:  stop #SR_SUPERVISOR + SR_INTERRUPT_MASK
    bra.s 1b

function cpu32_spin
    move.l 4(%sp), %d0
1:  subq.l #1, %d0
    bne.s 1b
    rts

/* Every kind of frame has the PC at 2 and the vector's offset at 6. The stack may be the cause. */
function cpu32_trap_handler
    move.w #SR_SUPERVISOR + SR_INTERRUPT_MASK, %sr
    movem.l 2(%sp), %d0-%d1
    lea link_stack_top, %sp
    movem.l %d0-%d1, -(%sp)
    jsr mc68332_report_trap
    jmp cpu32_halt

function cpu32_pit_handler
    movem.l %d0-%d1/%a0-%a1, -(%sp)
    jsr mc68332_pit_tick
    movem.l (%sp)+, %d0-%d1/%a0-%a1
    rte

    .section .note.GNU-stack, "", @progbits
