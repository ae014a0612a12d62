/* The RP2040 with the Pico's 2 MiB of flash, which starts with the second-stage boot loader. */
ENTRY(cortex_m_reset)

MEMORY
{
    BOOT2 (rx) : ORIGIN = 0x10000000, LENGTH = 256
    FLASH (rx) : ORIGIN = 0x10000100, LENGTH = 2M - 256
    RAM (rw) : ORIGIN = 0x20000000, LENGTH = 264K
}
REGION_ALIAS("CODE", FLASH);
REGION_ALIAS("DATA", RAM);
STACK_SIZE = 16K;

SECTIONS
{
    .boot2 : { KEEP(*(.boot2)) } > BOOT2
}

INCLUDE sections.ld
