/* The GPU firmware jumps to the first byte of kernel.img, with the MMU and the caches off. */
#define MODE_SUPERVISOR 0x13
#define SCTLR_BRANCH_PREDICTION (1 << 11)
#define SCTLR_INSTRUCTION_CACHE (1 << 12)

    .section .start, "ax"
    .arm
    .global _start
    .type _start, %function
_start:
    cpsid if, #MODE_SUPERVISOR
    ldr sp, =link_stack_top

    /* The data cache stays off, so the GPU always sees what the ARM stored. */
    mov r0, #0
    mcr p15, 0, r0, c7, c5, 0 /* invalidate the instruction cache */
    mrc p15, 0, r0, c1, c0, 0
    orr r0, r0, #(SCTLR_BRANCH_PREDICTION | SCTLR_INSTRUCTION_CACHE)
    mcr p15, 0, r0, c1, c0, 0

    bl runtime_init_sections
    bl main

    mov r0, #0
halt:
    mcr p15, 0, r0, c7, c0, 4 /* wait for an interrupt, of which none is enabled */
    b halt
    .size _start, . - _start
