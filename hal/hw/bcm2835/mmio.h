/* Access to the BCM2835's peripherals and RAM, with the MMU and the data cache off. */
#ifndef VITRINE_HAL_HW_BCM2835_MMIO_H
#define VITRINE_HAL_HW_BCM2835_MMIO_H

#include <vitrine/hal.h>

/* The manual's bus address 0x7E000000, as the ARM sees it. RAM lies below. */
#define PERIPHERAL_BASE UINT32_C(0x20000000)

/* Reads from two peripherals can overtake each other, so each access has its barrier. */
uint32_t bcm2835_read(uint32_t address);
void bcm2835_write(uint32_t address, uint32_t value);

/* The HAL's registers, with that RAM, aligned to 16 bytes, for messages to the GPU. */
vit_registers bcm2835_registers(void *shared, uint32_t shared_size);

#endif
