/* What the RP2040's drivers share. Names are those of its data sheet. */
#ifndef VITRINE_HAL_HW_RP2040_RP2040_H
#define VITRINE_HAL_HW_RP2040_RP2040_H

#include "hal/hw/cortex-m/cortex_m.h"
#include "hal/hw/rp2040/mcu.h"

/* clk_sys and clk_peri. */
uint32_t rp2040_clock_hz(void);

/* The second I2C and SPI have the next bit. */
enum {
    RESETS_DMA = 1 << 2,
    RESETS_I2C0 = 1 << 3,
    RESETS_IO_BANK0 = 1 << 5,
    RESETS_PADS_BANK0 = 1 << 8,
    RESETS_PLL_SYS = 1 << 12,
    RESETS_PWM = 1 << 14,
    RESETS_SPI0 = 1 << 16,
    RESETS_UART0 = 1 << 22
};

/* Resets those blocks, and returns when they are ready. */
void rp2040_restart(uint32_t blocks);

typedef enum rp2040_function {
    FUNCTION_SPI = 1,
    FUNCTION_UART,
    FUNCTION_I2C,
    FUNCTION_PWM,
    FUNCTION_SIO
} rp2040_function;

void rp2040_pin_connect(mcu_pin pin, rp2040_function function, bool pulled_up);

#endif
