/* The part of start-up that is the same on every board. */
#ifndef VITRINE_HAL_HW_RUNTIME_SECTIONS_H
#define VITRINE_HAL_HW_RUNTIME_SECTIONS_H

/* Copies .data to RAM and clears .bss, from the symbols of sections.ld. It needs only a stack. */
void runtime_init_sections(void);

#endif
