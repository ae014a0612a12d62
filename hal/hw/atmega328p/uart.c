/* USART0, which the Uno's USB bridge is wired to. */
#include "hal/hw/atmega328p/atmega.h"

#define UCSR0A IO8(0xC0)
#define UCSR0B IO8(0xC1)
#define UBRR0L IO8(0xC4)
#define UBRR0H IO8(0xC5)
#define UDR0 IO8(0xC6)

enum { U2X0 = 1 << 1, UDRE0 = 1 << 5, RXC0 = 1 << 7, TXEN0 = 1 << 3, RXEN0 = 1 << 4 };

void mcu_console_open(void)
{
    UCSR0A = U2X0;
    UBRR0H = 0;
    UBRR0L = (uint8_t)((MCU_CLOCK_HZ / 8 + MCU_BAUD / 2) / MCU_BAUD - 1);
    UCSR0B = TXEN0 | RXEN0;
}

vit_status mcu_console_write(void *context, const char *text, size_t length)
{
    (void)context;
    for (size_t i = 0; i < length; i++) {
        if (!atmega_await(&UCSR0A, UDRE0, UDRE0)) {
            return VIT_ERR_TIMEOUT;
        }
        UDR0 = (uint8_t)text[i];
    }
    return VIT_OK;
}

int mcu_console_read(void *context)
{
    (void)context;
    return UCSR0A & RXC0 ? UDR0 : -1;
}
