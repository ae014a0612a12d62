@ A chain of a fill and a two-dimensional copy, then a block that leaves RAM.
.include "checks.inc"
.equ DMA5, 0x20007500
    poke ENABLE_1, 1 << 21
    poke DMA5 + 4, fill + 0x40000000
    poke DMA5, 1
    expect DMA5, 1
    sleep
    expect DMA5, 6
    expect 0x20007FE0, 1 << 5
    expect 0x4000, 0x22
    expect 0x4004, 0x11
    expect 0x4010, 0x33
    expect 0x401C, 0x11
    expect 0x4020, 0
    poke DMA5, 6
    expect PENDING_1, 0

    poke DMA5 + 4, stray
    poke DMA5, 1
    await DMA5, 0x101, 0x100
    poke DMA5, 1 << 31
    expect DMA5, 0
    pass
words:
    .word 0x11, 0x22, 0x33
.balign 32
fill:
    .word 0x010, words, 0x4000, 32, 0, copy, 0, 0
copy:
    .word 0x113, words + 4, 0x4000, 1 << 16 | 4, 12 << 16, 0, 0, 0
stray:
    .word 0x110, words, 0x7E20C018, 4, 0, 0, 0, 0
