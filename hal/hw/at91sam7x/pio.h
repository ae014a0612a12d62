/* Parallel Input/Output Controllers. */
#ifndef VITRINE_HAL_HW_AT91SAM7X_PIO_H
#define VITRINE_HAL_HW_AT91SAM7X_PIO_H

#include "hal/hw/at91sam7x/chip.h"

#define PIOA 0xFFFFF400U
#define PIOB 0xFFFFF600U

#define PIO_PER(port) SAM7_REGISTER((port) + 0x00)
#define PIO_PDR(port) SAM7_REGISTER((port) + 0x04)
#define PIO_OER(port) SAM7_REGISTER((port) + 0x10)
#define PIO_SODR(port) SAM7_REGISTER((port) + 0x30)
#define PIO_CODR(port) SAM7_REGISTER((port) + 0x34)
#define PIO_PDSR(port) SAM7_REGISTER((port) + 0x3C)
#define PIO_ASR(port) SAM7_REGISTER((port) + 0x70)
#define PIO_BSR(port) SAM7_REGISTER((port) + 0x74)

typedef enum sam7_pin_function { SAM7_PERIPHERAL_A, SAM7_PERIPHERAL_B } sam7_pin_function;

/* `pins` is a mask. */
static inline void sam7_pio_write(uint32_t port, uint32_t pins, bool high)
{
    if (high) {
        PIO_SODR(port) = pins;
    } else {
        PIO_CODR(port) = pins;
    }
}

/* The level is set first, so that the pins never show another. */
static inline void sam7_pio_drive(uint32_t port, uint32_t pins, bool high)
{
    sam7_pio_write(port, pins, high);
    PIO_OER(port) = pins;
    PIO_PER(port) = pins;
}

static inline void sam7_pio_hand_over(uint32_t port, uint32_t pins, sam7_pin_function function)
{
    if (function == SAM7_PERIPHERAL_A) {
        PIO_ASR(port) = pins;
    } else {
        PIO_BSR(port) = pins;
    }
    PIO_PDR(port) = pins;
}

#endif
