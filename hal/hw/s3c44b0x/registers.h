/* The display driver's way to the LCD controller, ZDMA0 and the RAM that they read. */
#ifndef VITRINE_HAL_HW_S3C44B0X_REGISTERS_H
#define VITRINE_HAL_HW_S3C44B0X_REGISTERS_H

#include "hal/hw/s3c44b0x/io.h"

/* Gives port D to the LCD controller and attaches ZDMA0's interrupt. Only the shared RAM can be
 * mapped. The timer must be running. */
vit_registers s3c_registers_start(uint32_t shared_address, uint32_t shared_size);

#endif
