#include "hal/hw/runtime/sections.h"

#include <stdint.h>

extern uint32_t link_data_load[], link_data_start[], link_data_end[];
extern uint32_t link_bss_start[], link_bss_end[];

__attribute__((cold)) void runtime_init_sections(void)
{
    /* An image that is loaded into RAM has its data in place already, and copies it to itself. */
    const uint32_t *from = link_data_load;
    for (uint32_t *to = link_data_start; to != link_data_end; to++) {
        *to = *from++;
    }
    for (uint32_t *to = link_bss_start; to != link_bss_end; to++) {
        *to = 0;
    }
}
