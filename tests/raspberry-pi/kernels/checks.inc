@ For kernels that check the register models. A failed check is a breakpoint, which ends the run as
@ a crash at its address. The macros use r0 to r2.

.macro poke address, value
    ldr r0, =\address
    ldr r1, =\value
    str r1, [r0]
.endm

.macro expect_between address, lowest, highest
    ldr r0, =\address
    ldr r1, [r0]
    ldr r2, =\lowest
    sub r1, r1, r2
    ldr r2, =\highest - \lowest
    cmp r1, r2
    bls .Lgood\@
    bkpt
.Lgood\@:
.endm

.macro expect address, value
    expect_between \address, \value, \value
.endm

@ Spins until the masked word has that value.
.macro await address, mask, value
    ldr r0, =\address
.Lagain\@:
    ldr r1, [r0]
    ldr r2, =\mask
    and r1, r1, r2
    ldr r2, =\value
    cmp r1, r2
    bne .Lagain\@
.endm

@ Returns once an interrupt is pending, though the CPU has them masked.
.macro sleep
    mov r0, #0
    mcr p15, 0, r0, c7, c0, 4
.endm

@ Prints "!" on UART0, and stops.
.macro pass
    poke GPFSEL1, 4 << 12
    poke UART0 + 0x30, 0x301
    poke UART0, '!'
    b .
    .ltorg
.endm

.equ CLO, 0x20003004
.equ BASIC_PENDING, 0x2000B200
.equ PENDING_1, 0x2000B204
.equ PENDING_2, 0x2000B208
.equ ENABLE_1, 0x2000B210
.equ ENABLE_2, 0x2000B214
.equ ENABLE_BASIC, 0x2000B218
.equ GPFSEL1, 0x20200004
.equ UART0, 0x20201000

.global _start
_start:
