/* The addresses are those of bench/probe.h and bench/count.c. There is no initialised data. */
ENTRY(bench_start)
SECTIONS
{
    . = 0x8000;
    .text : { KEEP(*(.text.bench_start)) *(.text*) *(.rodata*) }
    . = 0x40000;
    .bss : { *(.bss*) *(COMMON) }
    .data : { *(.data*) }
    ASSERT(SIZEOF(.data) == 0, "initialised data is not loaded")
}
