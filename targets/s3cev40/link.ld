/* The lower half of the SDRAM; the frame buffers have the upper half. */
ENTRY(_start)

MEMORY
{
    SDRAM (rwx) : ORIGIN = 0x0C000000, LENGTH = 4M
}

REGION_ALIAS("CODE", SDRAM);
REGION_ALIAS("DATA", SDRAM);
STACK_SIZE = 64K;

INCLUDE sections.ld

ASSERT(link_data_end - ORIGIN(SDRAM) <= 2M, "the image does not fit the flash")
