@ Outputs read back, and inputs read their pulls.
.include "checks.inc"
.equ GPIO, 0x20200000
    expect GPIO + 0x34, 0x1FF
    poke GPIO + 0x1C, 1 << 20
    expect GPIO + 0x34, 0x1FF
    poke GPIO + 0x08, 1
    expect GPIO + 0x08, 1
    expect GPIO + 0x34, 1 << 20 | 0x1FF
    poke GPIO + 0x28, 1 << 20
    poke GPIO + 0x94, 1
    poke GPIO + 0x98, 0xFF
    poke GPIO + 0x9C, 0xFFFFFFFF
    expect GPIO + 0x34, 0x100
    poke GPIO + 0x10, 1 << 21
    poke GPIO + 0x20, 1 << 15
    expect GPIO + 0x38, 1 << 15
    pass
