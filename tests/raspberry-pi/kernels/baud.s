@ The divisor for a clock of 3 MHz, which firmware no longer uses.
.include "checks.inc"
    poke UART0 + 0x24, 1
    poke UART0 + 0x28, 40
    pass
