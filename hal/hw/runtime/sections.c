#include "hal/hw/runtime/sections.h"

#include <stdint.h>

#include "core/src/mem.h"

extern uint8_t link_data_load[], link_data_start[], link_data_end[];
extern uint8_t link_bss_start[], link_bss_end[];

void runtime_init_sections(void)
{
    /* memmove, because an image that is loaded into RAM has its data in place already. */
    memmove(link_data_start, link_data_load, (uintptr_t)link_data_end - (uintptr_t)link_data_start);
    memset(link_bss_start, 0, (uintptr_t)link_bss_end - (uintptr_t)link_bss_start);
}
