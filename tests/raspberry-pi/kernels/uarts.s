@ The console goes to the UART that has the pins. The test types "a" at 1 ms and "b" at 2 ms.
.include "checks.inc"
.equ AUX, 0x20215000
    expect UART0 + 0x18, 0x90
    poke UART0 + 0x38, 0x10
    poke ENABLE_2, 1 << 25
    sleep
    expect PENDING_2, 1 << 25
    expect UART0 + 0x40, 0x10
    expect UART0 + 0x18, 0x80
    expect UART0, 'a'
    expect PENDING_2, 0
    poke UART0, '0'
    expect UART0 + 0x3C, 0x20
    poke UART0 + 0x44, 0x7FF
    expect UART0 + 0x3C, 0

    poke AUX + 0x04, 1
    poke AUX + 0x4C, 3
    poke AUX + 0x68, 270
    poke AUX + 0x44, 1
    poke AUX + 0x40, 'x' @ lost: it has no pins yet
    poke GPFSEL1, 2 << 12 | 2 << 15
    poke UART0, 'y' @ likewise
    poke ENABLE_1, 1 << 29
    expect AUX + 0x54, 0x60
    sleep
    expect AUX, 1
    expect AUX + 0x48, 0xC4
    expect AUX + 0x54, 0x61
    expect AUX + 0x40, 'b'
    expect AUX + 0x48, 0xC1
    poke AUX + 0x40, '1'
    pass
