@ A compare matches on time, and its interrupt is taken.
.include "checks.inc"
    poke 0x20003010, 3000 @ C1
    poke 0x20003018, 5000 @ C3
    expect 0x20003018, 5000
    await 0x20003000, 0xF, 2
    expect_between CLO, 3000, 3002
    expect PENDING_1, 0

    poke 0x18, 0xE59FF000 @ ldr pc, [pc]
    poke 0x20, on_interrupt
    poke ENABLE_1, 8
    cpsie i
    b .
on_interrupt:
    expect_between CLO, 5000, 5002
    expect PENDING_1, 8
    expect BASIC_PENDING, 0x100
    poke 0x2000B21C, 8 @ disable
    expect ENABLE_1, 0
    poke 0x20003000, 8
    expect 0x20003000, 2
    expect 0x20003008, 0
    pass
