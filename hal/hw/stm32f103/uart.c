/* USART1, on PA9 and PA10. */
#include "hal/hw/stm32f103/stm32.h"

typedef struct usart_registers {
    io32 sr, dr, brr, cr1;
} usart_registers;

#define USART1 ((usart_registers *)0x40013800U)

enum { SR_RXNE = 1 << 5, SR_TXE = 1 << 7, CR1_RE = 1 << 2, CR1_TE = 1 << 3, CR1_UE = 1 << 13 };

void mcu_console_open(void)
{
    RCC->apb2enr |= APB2_USART1;
    USART1->brr = (stm32_clock_hz() + MCU_BAUD / 2) / MCU_BAUD;
    USART1->cr1 = CR1_UE | CR1_TE | CR1_RE;
    stm32_pin_set_mode(STM32_PA(9), PIN_PERIPHERAL);
    mcu_pin_input(STM32_PA(10), true);
}

vit_status mcu_console_write(void *context, const char *text, size_t length)
{
    (void)context;
    for (size_t i = 0; i < length; i++) {
        if (cortex_m_await_any(&USART1->sr, SR_TXE) != VIT_OK) {
            return VIT_ERR_TIMEOUT;
        }
        USART1->dr = (uint8_t)text[i];
    }
    return VIT_OK;
}

int mcu_console_read(void *context)
{
    (void)context;
    return USART1->sr & SR_RXNE ? (uint8_t)USART1->dr : -1;
}
