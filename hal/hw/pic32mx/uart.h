/* UART1 as the console. */
#ifndef VITRINE_HAL_HW_PIC32MX_UART_H
#define VITRINE_HAL_HW_PIC32MX_UART_H

#include <vitrine/hal.h>

/* 8 data bits, no parity and 1 stop bit. Map its pins first. */
vit_console pic32_uart1_start(uint32_t pbclk_hz, uint32_t baud);

#endif
