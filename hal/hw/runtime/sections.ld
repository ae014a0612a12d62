/* The sections of every image. A target's script defines the regions CODE and DATA (REGION_ALIAS)
 * and STACK_SIZE, then includes this. Start-up code goes in .start and takes link_stack_top. */
SECTIONS
{
    .text : {
        KEEP(*(.start))
        *(.text .text.* .glue_7 .glue_7t .v4_bx)
        *(.rodata .rodata.*)
        . = ALIGN(4);
    } > CODE

    .data : ALIGN(4) {
        link_data_start = .;
        *(.data .data.* .sdata .sdata.*)
        . = ALIGN(4);
        link_constructors_start = .;
        KEEP(*(.preinit_array))
        KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*)))
        KEEP(*(.init_array))
        link_constructors_end = .;
        link_data_end = .;
    } > DATA AT > CODE
    link_data_load = LOADADDR(.data);

    .bss (NOLOAD) : ALIGN(4) {
        link_bss_start = .;
        *(.bss .bss.* .sbss .sbss.* COMMON)
        . = ALIGN(4);
        link_bss_end = .;
    } > DATA AT > DATA

    /* Reserved here, so that an app that leaves too little for the stack fails to link. */
    .stack (NOLOAD) : ALIGN(8) {
        . += STACK_SIZE;
        . = ALIGN(8);
        link_stack_top = .;
    } > DATA

    /* malloc has all the RAM that is left. */
    link_heap_start = link_stack_top;
    link_heap_end = ORIGIN(DATA) + LENGTH(DATA);
    ASSERT(!DEFINED(_sbrk) || link_heap_start + 2K <= link_heap_end,
           "the app's variables leave less than 2 KiB of RAM for the C library's heap")

    /DISCARD/ : { *(.fini_array*) *(.ARM.extab*) *(.ARM.exidx*) *(.eh_frame) *(.note*) *(.MIPS.abiflags) *(.reginfo) }
}
