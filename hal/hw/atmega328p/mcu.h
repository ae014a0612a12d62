/* The ATmega328P's part of hal/hw/mcu.h. Pins count from PB0, 8 to a port. */
#ifndef VITRINE_HAL_HW_ATMEGA328P_MCU_H
#define VITRINE_HAL_HW_ATMEGA328P_MCU_H

#include <vitrine/base.h>

/* The fuses choose the clock, and a program cannot tell its rate. */
#define MCU_CLOCK_HZ UINT32_C(16000000)
enum { MCU_TICK_US = 1000, MCU_HAS_DMA = false, MCU_PREFERS_SPI_MODE_3 = false };

#define ATMEGA_PB(number) (number)
#define ATMEGA_PC(number) (8 + (number))
#define ATMEGA_PD(number) (16 + (number))

typedef struct atmega_port {
    volatile uint8_t pin, ddr, port;
} atmega_port;

MCU_INLINE atmega_port *atmega_port_of(mcu_pin pin)
{
    return (atmega_port *)0x23 + pin / 8;
}

MCU_INLINE uint8_t atmega_bit_of(mcu_pin pin)
{
    return (uint8_t)(1U << pin % 8);
}

MCU_INLINE void atmega_set_bits(volatile uint8_t *bits, uint8_t mask, bool set)
{
    if (set) {
        *bits = (uint8_t)(*bits | mask);
    } else {
        *bits = (uint8_t)(*bits & ~mask);
    }
}

MCU_INLINE void mcu_pin_write(mcu_pin pin, bool high)
{
    atmega_set_bits(&atmega_port_of(pin)->port, atmega_bit_of(pin), high);
}

MCU_INLINE bool mcu_pin_read(mcu_pin pin)
{
    return atmega_port_of(pin)->pin & atmega_bit_of(pin);
}

MCU_INLINE bool mcu_has_spi(mcu_pin clock, mcu_pin data)
{
    return clock == ATMEGA_PB(5) && data == ATMEGA_PB(3);
}

MCU_INLINE bool mcu_has_i2c(mcu_pin clock, mcu_pin data)
{
    return clock == ATMEGA_PC(5) && data == ATMEGA_PC(4);
}

#endif
