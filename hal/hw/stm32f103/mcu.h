/* The STM32F103's part of hal/hw/mcu.h. Pins count from PA0, 16 to a port. */
#ifndef VITRINE_HAL_HW_STM32F103_MCU_H
#define VITRINE_HAL_HW_STM32F103_MCU_H

#include "hal/hw/cortex-m/mcu.h"

#define MCU_CLOCK_HZ UINT32_C(72000000)
enum { MCU_HAS_DMA = true, MCU_PREFERS_SPI_MODE_3 = false };

#define STM32_PA(number) (number)
#define STM32_PB(number) (16 + (number))

typedef struct stm32_gpio {
    volatile uint32_t cr[2], idr, odr, bsrr;
} stm32_gpio;

MCU_INLINE stm32_gpio *stm32_port_of(mcu_pin pin)
{
    return (stm32_gpio *)(0x40010800U + (uintptr_t)(pin / 16) * 0x400);
}

MCU_INLINE void mcu_pin_write(mcu_pin pin, bool high)
{
    stm32_port_of(pin)->bsrr = (high ? 1U : 0x10000U) << pin % 16;
}

MCU_INLINE bool mcu_pin_read(mcu_pin pin)
{
    return stm32_port_of(pin)->idr >> pin % 16 & 1;
}

/* SPI1, SPI1 remapped, and SPI2. */
MCU_INLINE bool mcu_has_spi(mcu_pin clock, mcu_pin data)
{
    return data == clock + 2 &&
           (clock == STM32_PA(5) || clock == STM32_PB(3) || clock == STM32_PB(13));
}

/* I2C1, I2C1 remapped, and I2C2. */
MCU_INLINE bool mcu_has_i2c(mcu_pin clock, mcu_pin data)
{
    return data == clock + 1 &&
           (clock == STM32_PB(6) || clock == STM32_PB(8) || clock == STM32_PB(10));
}

#endif
