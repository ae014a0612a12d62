@ The reply to a wait for vertical sync interrupts, a sixtieth of a second in.
.include "checks.inc"
    poke 0x2000B89C, 1
    poke ENABLE_BASIC, 2
    poke 0x2000B8A0, message + 8
    expect 0x2000B898, 0x40000000
    sleep
    expect_between CLO, 16666, 16668
    expect BASIC_PENDING, 2
    expect 0x2000B880, message + 8
    expect BASIC_PENDING, 0
    ldr r0, =0x2000B898
    ldrb r1, [r0]
    pass
.balign 16
message:
    .word 28, 0, 0x4800E, 4, 0, 0, 0
