/* The monitor loads the whole image into RAM. */
ENTRY(_start)

/* Unconfirmed: where programs go, above the monitor's own data, and where RAM ends. */
EID210_LOAD_ADDRESS = 0x803000;
EID210_RAM_END = 0x820000;

MEMORY
{
    RAM (rwx) : ORIGIN = EID210_LOAD_ADDRESS, LENGTH = EID210_RAM_END - EID210_LOAD_ADDRESS
}
REGION_ALIAS("CODE", RAM);
REGION_ALIAS("DATA", RAM);
STACK_SIZE = 8K;

INCLUDE sections.ld
