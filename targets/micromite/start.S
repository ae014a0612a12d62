/* Reset and exceptions. Interrupts stay off, and the exception vectors stay in boot flash. */
#define CP0_STATUS $12
#define STATUS_BEV (1 << 22)

    .set noreorder

    .section .reset, "ax"
    .globl _reset
_reset:
    la $t0, start
    jr $t0
    nop

/* Stops, for a debugger to find Cause and EPC as they were. */
    .section .boot_exception, "ax"
boot_exception:
    b boot_exception
    nop

    .section .start, "ax"
start:
    li $t0, STATUS_BEV /* leaves the error level that reset enters */
    mtc0 $t0, CP0_STATUS
    ehb
    la $sp, link_stack_top - 16 /* a caller keeps room for four arguments */
    jal runtime_init_sections
    nop
    jal main
    nop
stopped:
    b stopped
    nop
