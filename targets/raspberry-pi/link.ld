/* The firmware loads kernel.img at 0x8000. Every model leaves the ARM at least 128 MiB by default. */
ENTRY(_start)

MEMORY
{
    RAM (rwx) : ORIGIN = 0x8000, LENGTH = 128M - 0x8000
}

REGION_ALIAS("CODE", RAM);
REGION_ALIAS("DATA", RAM);
STACK_SIZE = 256K;

INCLUDE sections.ld
