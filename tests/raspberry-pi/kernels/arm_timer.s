@ 250 MHz / 250 is a tick a microsecond, and a load of 999 a period of 1000.
.include "checks.inc"
.equ TIMER, 0x2000B400
    expect TIMER + 0x1C, 0x7D
    expect TIMER + 0x0C, 0x544D5241
    poke TIMER + 0x1C, 249
    poke TIMER, 999
    poke TIMER + 0x08, 124 << 16 | 0x2A2 @ with the free-running counter at 2 MHz
    await TIMER + 0x10, 1, 1
    expect_between CLO, 1000, 1004
    expect_between TIMER + 0x04, 995, 999
    expect_between TIMER + 0x20, 2000, 2008
    expect TIMER + 0x14, 1

    @ A reload counts from the next period on.
    poke TIMER + 0x18, 1999
    poke ENABLE_BASIC, 1
    poke TIMER + 0x0C, 0
    expect BASIC_PENDING, 0
    sleep
    expect_between CLO, 2000, 2004
    expect BASIC_PENDING, 1
    poke TIMER + 0x0C, 0

    poke 0x2000B224, 1 @ disable
    poke 0x1C, 0xE59FF000 @ ldr pc, [pc]
    poke 0x24, on_fast_interrupt
    poke 0x2000B20C, 0x80 | 64
    cpsie f
    b .
on_fast_interrupt:
    expect_between CLO, 4000, 4004
    pass
