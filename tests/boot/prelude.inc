/* What comes before each test program for the SAM7-EX256: vectors, stacks, 48 MHz and a console.
 * The macros use r0 to r3. */
    .syntax unified
    .arm

    .equ SRAM, 0x200000
    .equ TC0, 0xFFFA0000
    .equ US0, 0xFFFC0000
    .equ PWM, 0xFFFCC000
    .equ ADC, 0xFFFD8000
    .equ SPI0, 0xFFFE0000
    .equ SPI1, 0xFFFE4000
    .equ AIC, 0xFFFFF000
    .equ DBGU, 0xFFFFF200
    .equ PIOA, 0xFFFFF400
    .equ PIOB, 0xFFFFF600
    .equ PMC, 0xFFFFFC00
    .equ PIT, 0xFFFFFD30
    .equ WDT, 0xFFFFFD40
    .equ MC, 0xFFFFFF00

    .macro put address, value
    ldr r0, =\address
    ldr r1, =\value
    str r1, [r0]
    .endm

    .macro get register, address
    ldr r0, =\address
    ldr \register, [r0]
    .endm

    .macro await address, mask
    ldr r0, =\address
    ldr r2, =\mask
.Lawait\@:
    ldr r1, [r0]
    tst r1, r2
    beq .Lawait\@
    .endm

    .macro say_register register
    await DBGU+0x14, 2
    str \register, [r0, #8]
    .endm

    .macro say code
    ldr r3, =\code
    say_register r3
    .endm

    /* Prints a register above r3 in hexadecimal, and a space. */
    .macro print register
    .rept 8
    mov \register, \register, ror #28
    and r3, \register, #15
    cmp r3, #10
    addlo r3, r3, #48
    addhs r3, r3, #55
    say_register r3
    .endr
    say 32
    .endm

    .macro show address
    get r4, \address
    print r4
    .endm

    /* Sets up an AIC source. */
    .macro vector id, mode, handler
    put AIC+4*\id, \mode
    put AIC+0x80+4*\id, \handler
    put AIC+0x120, 1<<\id
    .endm

    .macro unmask
    msr cpsr_c, #0x1F
    .endm

    .macro enter_irq
    sub lr, lr, #4
    push {r0-r3, lr}
    .endm

    .macro leave_irq
    put AIC+0x130, 0
    ldm sp!, {r0-r3, pc}^
    .endm

    /* SPI0 as the LCD needs it, at MCK / 8. */
    .macro lcd
    put PMC+0x10, 1<<4
    put PIOA+0x04, 0x71000
    put SPI0, 0x80
    put SPI0+0x04, 0xE0011
    put SPI0+0x30, 0x811
    put SPI0, 1
    .endm

    .macro send word
    await SPI0+0x10, 2
    put SPI0+0x0C, \word
    .endm

    /* The PIT, free-running at MCK / 16. */
    .macro stopwatch
    put PIT, 0x010FFFFF
    .endm

    .weak on_swi
    .global _start
_start:
    ldr pc, =set_up
    b .
    ldr pc, =on_swi
    b .
    b .
    b .
    ldr pc, [pc, #-0xF20]
    ldr pc, [pc, #-0xF20]
    .ltorg

set_up:
    put MC+0x60, 0x00320100
    .ifndef KEEP_WATCHDOG
    put WDT+0x04, 0x8000
    .endif
    put PMC+0x20, 0x0701
    await PMC+0x68, 1
    put PMC+0x2C, 0x00480A0E
    await PMC+0x68, 4
    put PMC+0x30, 4
    put PMC+0x30, 7
    put PIOA+0x04, 3<<27
    put DBGU+0x20, 26
    put DBGU, 0x50
    msr cpsr_c, #0xD1
    ldr sp, =SRAM+0xD000
    msr cpsr_c, #0xD2
    ldr sp, =SRAM+0xE000
    msr cpsr_c, #0xD3
    ldr sp, =SRAM+0xF000
    msr cpsr_c, #0xDF
    ldr sp, =SRAM+0x10000
    b main
    .ltorg

main:
