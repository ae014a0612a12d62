#include "hal/hw/bcm2835/uart0.h"

#include "hal/hw/bcm2835/system_timer.h"

/* Several bytes' time at the slowest usual rate. */
enum { SEND_TIMEOUT_US = 100000 };

static vit_status write_text(void *context, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        uint32_t start = system_timer_now_us(context);
        while (bcm2835_read(UART0_FR) & UART_FR_TXFF) {
            if (system_timer_now_us(context) - start > SEND_TIMEOUT_US) {
                return VIT_ERR_TIMEOUT;
            }
        }
        bcm2835_write(UART0_DR, (uint8_t)text[i]);
    }
    return VIT_OK;
}

static int read_byte(void *context)
{
    (void)context;
    if (bcm2835_read(UART0_FR) & UART_FR_RXFE) {
        return -1;
    }
    return (int)(bcm2835_read(UART0_DR) & UART_DR_DATA);
}

vit_console uart0_open(uint32_t clock_hz, uint32_t baud)
{
    /* clock / (16 * baud), in 64ths and rounded. */
    uint32_t divisor = (4 * clock_hz + baud / 2) / baud;
    bcm2835_write(UART0_CR, 0);
    bcm2835_write(UART0_IMSC, 0);
    bcm2835_write(UART0_ICR, UART_ICR_ALL);
    bcm2835_write(UART0_IBRD, divisor >> UART_FBRD_BITS);
    bcm2835_write(UART0_FBRD, divisor & ((1U << UART_FBRD_BITS) - 1));
    /* This write is also what makes the divisor take effect. */
    bcm2835_write(UART0_LCRH, UART_LCRH_WLEN_8 | UART_LCRH_FEN);
    bcm2835_write(UART0_CR, UART_CR_UARTEN | UART_CR_TXE | UART_CR_RXE);
    return (vit_console){.write = write_text, .read = read_byte};
}
