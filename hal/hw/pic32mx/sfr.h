/* The PIC32MX's special function registers. Names follow the PIC32MX1XX/2XX data sheet. */
#ifndef VITRINE_HAL_HW_PIC32MX_SFR_H
#define VITRINE_HAL_HW_PIC32MX_SFR_H

#include <vitrine/base.h>

/* A register and its three aliases, which act on the bits written as 1 and cannot be read. */
typedef struct pic32_sfr {
    volatile uint32_t value, clr, set, inv;
} pic32_sfr;

/* Polls until (value & mask) == wanted. It gives up after at least 25 ms at 40 MHz, which is
 * longer than the slowest SPI byte. */
vit_status pic32_wait(const pic32_sfr *sfr, uint32_t mask, uint32_t wanted);

#endif
