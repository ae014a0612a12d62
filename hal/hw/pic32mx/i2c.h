/* I2C1 as a master that only writes. SCL1 is RB8 and SDA1 is RB9. */
#ifndef VITRINE_HAL_HW_PIC32MX_I2C_H
#define VITRINE_HAL_HW_PIC32MX_I2C_H

#include <vitrine/base.h>

/* The clock is at most scl_hz. */
void pic32_i2c1_start(uint32_t pbclk_hz, uint32_t scl_hz);

/* One transaction, as <vitrine/i2c.h> wants it. It has no use for the context. */
vit_status pic32_i2c1_write(void *context, uint8_t address, const uint8_t *bytes, size_t count);

#endif
