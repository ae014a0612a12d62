@ The registers and the ATAGS that the firmware hands over, and the aliases of RAM.
.include "checks.inc"
    mov r3, #0x4000
    stm r3, {r0-r2}
    expect 0x4000, 0
    expect 0x4004, 3138
    expect 0x4008, 0x100
    expect 0x104, 0x54410001
    expect 0x118, 0x54410002
    expect 0x11C, 448 << 20
    expect 0x128, 0x54410009
    poke 0xC0004000, 0x1234
    expect 0x00004000, 0x1234
    expect 0x40004000, 0x1234
    pass
