/* Loads and stores at any address, for the code that assembler/odd_addresses.awk writes. They keep
 * every register and the flags. An even address gets one whole access, as a device would need. */
    .macro routine name
    .section .text.\name, "ax"
    .balign 2
    .globl \name
    .type \name, @function
\name:
    move.w %ccr, -(%sp)
    move.l %a0, -(%sp)
    move.l ADDRESS(%sp), %a0
    btst #0, ADDRESS + 3(%sp)
    .endm

    .macro return pop
    move.l (%sp)+, %a0
    move.w (%sp)+, %ccr
    .if \pop
    rtd #\pop
    .else
    rts
    .endif
    .endm

    .equ ADDRESS, 10 /* above a0, the flags and the return address */

    .macro load_and_store size, suffix
/* Pops an address and pushes the value there. */
routine cpu32_load_\size
    bne.s 1f
    move.\suffix (%a0), ADDRESS + 4 - \size(%sp)
    return 4-\size
1:  .irp byte, 0, 1, 2, 3
    .if \byte < \size
    move.b (%a0)+, ADDRESS + 4 - \size + \byte(%sp)
    .endif
    .endr
    return 4-\size

/* Pops an address, and then the value to put there. */
routine cpu32_store_\size
    bne.s 1f
    move.\suffix ADDRESS + 4(%sp), (%a0)
    return 4+\size
1:  .irp byte, 0, 1, 2, 3
    .if \byte < \size
    move.b ADDRESS + 4 + \byte(%sp), (%a0)+
    .endif
    .endr
    return 4+\size
    .endm

load_and_store 2, w
load_and_store 4, l

    .section .note.GNU-stack, "", @progbits
