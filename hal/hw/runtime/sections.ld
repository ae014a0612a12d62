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

    /DISCARD/ : { *(.ARM.exidx*) *(.eh_frame) *(.note*) *(.MIPS.abiflags) *(.reginfo) }
}
