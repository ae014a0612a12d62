/* The monitor has set up the clock and the chip selects, and jumps here in supervisor mode. Its
 * own entry point is not published, so the way back to it is the RESET button. */
#define SR_SUPERVISOR_ALL_MASKED 0x2700

    .section .start, "ax"
    .globl _start
    .type _start, @function
_start:
    move.w #SR_SUPERVISOR_ALL_MASKED, %sr
    lea link_stack_top, %sp
    jsr runtime_init_sections
    jsr main
    jmp cpu32_halt

    .section .note.GNU-stack, "", @progbits
