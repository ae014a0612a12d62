/* What the STM32F103's drivers share. Names are those of RM0008. */
#ifndef VITRINE_HAL_HW_STM32F103_STM32_H
#define VITRINE_HAL_HW_STM32F103_STM32_H

#include "hal/hw/cortex-m/cortex_m.h"
#include "hal/hw/stm32f103/mcu.h"

typedef struct rcc_registers {
    io32 cr, cfgr, cir, apb2rstr, apb1rstr, ahbenr, apb2enr, apb1enr;
} rcc_registers;

#define RCC ((rcc_registers *)0x40021000U)

enum { AHB_DMA1 = 1 << 0 };
enum { APB2_AFIO = 1 << 0, APB2_PORTS_A_TO_C = 7 << 2, APB2_SPI1 = 1 << 12, APB2_USART1 = 1 << 14 };
enum { APB1_TIM2 = 1 << 0, APB1_SPI2 = 1 << 14, APB1_I2C1 = 1 << 21, APB1_I2C2 = 1 << 22 };

/* The CPU, APB2 and the timers run at this rate, and APB1 at half of it. */
uint32_t stm32_clock_hz(void);

enum { MAPR_SPI1_REMAP = 1 << 0, MAPR_I2C1_REMAP = 1 << 1 };
void stm32_remap(uint32_t remaps);

/* A pin's CNF and MODE bits. Outputs are for 50 MHz. */
typedef enum stm32_pin_mode {
    PIN_FLOATING = 0x4,
    PIN_PULLED = 0x8,
    PIN_OUTPUT = 0x3,
    PIN_PERIPHERAL = 0xB,
    PIN_PERIPHERAL_OPEN_DRAIN = 0xF
} stm32_pin_mode;

void stm32_pin_set_mode(mcu_pin pin, stm32_pin_mode mode);

#endif
