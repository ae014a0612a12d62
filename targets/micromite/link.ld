/* The PIC32MX170F256B, at its KSEG0 addresses: less 0x80000000, they are the physical ones. */
ENTRY(_reset)

MEMORY
{
    FLASH (rx) : ORIGIN = 0x9D000000, LENGTH = 256K
    BOOT_FLASH (rx) : ORIGIN = 0x9FC00000, LENGTH = 3K
    RAM (rw) : ORIGIN = 0x80000000, LENGTH = 64K
}
REGION_ALIAS("CODE", FLASH);
REGION_ALIAS("DATA", RAM);
STACK_SIZE = 8K;

INCLUDE sections.ld

SECTIONS
{
    .reset ORIGIN(BOOT_FLASH) : { KEEP(*(.reset)) } > BOOT_FLASH
    .boot_exception ORIGIN(BOOT_FLASH) + 0x380 : { KEEP(*(.boot_exception)) } > BOOT_FLASH
    .devcfg ORIGIN(BOOT_FLASH) + 0xBF0 : { KEEP(*(.devcfg)) } > BOOT_FLASH
}
