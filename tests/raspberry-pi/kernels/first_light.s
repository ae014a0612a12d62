@ A first program for the screen, with the usual shortcuts: channel 1, the wrong status register
@ and a bus address as a pointer. It is linked for kernel_old=1, and lights one pixel.
.include "checks.inc"
    await 0x2000B898, 0x80000000, 0
    poke 0x2000B8A0, request + 0x40000001
    await 0x2000B898, 0x40000000, 0
    expect 0x2000B880, 1
    ldr r0, request + 32
    mov r1, #0xF800
    strh r1, [r0, #2 * (16 + 3)]
    pass
.balign 16
request:
    .word 16, 4, 16, 4, 0, 16, 0, 0, 0, 0
