/* The RP2040's part of hal/hw/mcu.h. Pin n is GPn. */
#ifndef VITRINE_HAL_HW_RP2040_MCU_H
#define VITRINE_HAL_HW_RP2040_MCU_H

#include "hal/hw/cortex-m/mcu.h"

#define MCU_CLOCK_HZ UINT32_C(125000000)
/* In mode 0 its SPI pauses between bytes, to pulse a select output of its own. */
enum { MCU_HAS_DMA = true, MCU_PREFERS_SPI_MODE_3 = true };

typedef struct rp2040_sio {
    volatile uint32_t cpuid, in, hi_in, reserved;
    volatile uint32_t out, out_set, out_clr, out_xor, oe, oe_set, oe_clr;
} rp2040_sio;

#define RP2040_SIO ((rp2040_sio *)0xD0000000U)

MCU_INLINE void mcu_pin_write(mcu_pin pin, bool high)
{
    *(high ? &RP2040_SIO->out_set : &RP2040_SIO->out_clr) = 1U << pin;
}

MCU_INLINE bool mcu_pin_read(mcu_pin pin)
{
    return RP2040_SIO->in >> pin & 1;
}

/* The two SPIs take turns every eight pins, and the two I2Cs every two. */
MCU_INLINE bool mcu_has_spi(mcu_pin clock, mcu_pin data)
{
    return clock % 4 == 2 && data % 4 == 3 && clock / 8 % 2 == data / 8 % 2;
}

MCU_INLINE bool mcu_has_i2c(mcu_pin clock, mcu_pin data)
{
    return data % 2 == 0 && clock % 4 == data % 4 + 1;
}

#endif
