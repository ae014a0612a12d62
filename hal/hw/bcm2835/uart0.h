/* UART0, a PL011. */
#ifndef VITRINE_HAL_HW_BCM2835_UART0_H
#define VITRINE_HAL_HW_BCM2835_UART0_H

#include "hal/hw/bcm2835/mmio.h"

#define UART0_BASE (PERIPHERAL_BASE + 0x201000)
#define UART0_DR (UART0_BASE + 0x00)
#define UART0_FR (UART0_BASE + 0x18)
#define UART0_IBRD (UART0_BASE + 0x24)
#define UART0_FBRD (UART0_BASE + 0x28)
#define UART0_LCRH (UART0_BASE + 0x2C)
#define UART0_CR (UART0_BASE + 0x30)
#define UART0_IMSC (UART0_BASE + 0x38)
#define UART0_ICR (UART0_BASE + 0x44)

enum {
    UART_DR_DATA = 0xFF,
    UART_FR_RXFE = 1 << 4,
    UART_FR_TXFF = 1 << 5,
    UART_FBRD_BITS = 6,
    UART_LCRH_FEN = 1 << 4,
    UART_LCRH_WLEN_8 = 3 << 5,
    UART_CR_UARTEN = 1 << 0,
    UART_CR_TXE = 1 << 8,
    UART_CR_RXE = 1 << 9,
    UART_ICR_ALL = 0x7FF
};

/* Sets it to 8N1 with FIFOs, and returns it as a console. The caller selects its pins. */
vit_console uart0_open(uint32_t clock_hz, uint32_t baud);

#endif
