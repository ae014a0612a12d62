/* The monitor loads the image into RAM. Variables have a place of their own above it, so the image
 * stays as it was loaded and can be started again. */
ENTRY(_start)

/* Unconfirmed: where programs go, above the monitor's own data, and where RAM ends. */
EID210_LOAD_ADDRESS = 0x803000;
EID210_RAM_END = 0x820000;

DATA_SIZE = 28K;
STACK_SIZE = 8K;

MEMORY
{
    CODE (rx) : ORIGIN = EID210_LOAD_ADDRESS, LENGTH = EID210_RAM_END - DATA_SIZE - EID210_LOAD_ADDRESS
    DATA (rw) : ORIGIN = EID210_RAM_END - DATA_SIZE, LENGTH = DATA_SIZE
}

INCLUDE sections.ld
