#include "hal/hw/pic32mx/uart.h"

#include "hal/hw/pic32mx/sfr.h"

typedef struct uart_registers {
    pic32_sfr mode, sta, txreg, rxreg, brg;
} uart_registers;

#define UART1 ((uart_registers *)0xBF806000U)

enum { UMODE_ON = 1 << 15 };
enum {
    USTA_URXEN = 1 << 12,
    USTA_UTXEN = 1 << 10,
    USTA_UTXBF = 1 << 9,
    USTA_OERR = 1 << 1,
    USTA_URXDA = 1 << 0
};
enum { CLOCKS_A_BIT = 16 };

static vit_status transmit(void *context, const char *text, size_t length)
{
    (void)context;
    for (size_t i = 0; i < length; i++) {
        vit_status status = pic32_wait(&UART1->sta, USTA_UTXBF, 0);
        if (status != VIT_OK) {
            return status;
        }
        UART1->txreg.value = (uint8_t)text[i];
    }
    return VIT_OK;
}

static int receive(void *context)
{
    (void)context;
    uint32_t status = UART1->sta.value;
    if (status & USTA_URXDA) {
        return (uint8_t)UART1->rxreg.value;
    }
    /* An overrun stops the receiver. Clearing it empties the FIFO, so that comes last. */
    if (status & USTA_OERR) {
        UART1->sta.clr = USTA_OERR;
    }
    return -1;
}

vit_console pic32_uart1_start(uint32_t pbclk_hz, uint32_t baud)
{
    UART1->brg.value = (pbclk_hz / CLOCKS_A_BIT + baud / 2) / baud - 1;
    UART1->mode.value = UMODE_ON;
    UART1->sta.set = USTA_URXEN | USTA_UTXEN;
    return (vit_console){.write = transmit, .read = receive};
}
