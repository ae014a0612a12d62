/* UART0, on GP0 and GP1. */
#include "hal/hw/rp2040/rp2040.h"

typedef struct uart_registers {
    io32 dr, rsr, reserved[4], fr, reserved_too, ilpr, ibrd, fbrd, lcr_h, cr;
} uart_registers;

#define UART0 ((uart_registers *)0x40034000U)

enum { FR_RXFE = 1 << 4, FR_TXFF = 1 << 5, LCR_H_FEN = 1 << 4, LCR_H_WLEN_8 = 3 << 5 };
enum { CR_UARTEN = 1 << 0, CR_TXE = 1 << 8, CR_RXE = 1 << 9 };

void mcu_console_open(void)
{
    /* The divisor is the clock over 16 times the rate, in 64ths. */
    const uint32_t divisor = (4 * rp2040_clock_hz() + MCU_BAUD / 2) / MCU_BAUD;
    rp2040_restart(RESETS_UART0);
    UART0->ibrd = divisor / 64;
    UART0->fbrd = divisor % 64;
    UART0->lcr_h = LCR_H_WLEN_8 | LCR_H_FEN;
    UART0->cr = CR_UARTEN | CR_TXE | CR_RXE;
    rp2040_pin_connect(0, FUNCTION_UART, false);
    rp2040_pin_connect(1, FUNCTION_UART, true);
}

vit_status mcu_console_write(void *context, const char *text, size_t length)
{
    (void)context;
    for (size_t i = 0; i < length; i++) {
        if (cortex_m_await(&UART0->fr, FR_TXFF, 0, CORTEX_M_STEP_MS) != VIT_OK) {
            return VIT_ERR_TIMEOUT;
        }
        UART0->dr = (uint8_t)text[i];
    }
    return VIT_OK;
}

int mcu_console_read(void *context)
{
    (void)context;
    return UART0->fr & FR_RXFE ? -1 : (uint8_t)UART0->dr;
}
