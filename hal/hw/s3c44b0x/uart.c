#include "hal/hw/s3c44b0x/uart.h"

#include "hal/hw/s3c44b0x/ports.h"
#include "hal/hw/s3c44b0x/timer.h"

/* More than one byte takes at 300 baud. */
enum { BYTE_TIMEOUT_US = 50000, CLOCKS_PER_BIT = 16 };

static vit_status write_text(void *context, const char *text, size_t length)
{
    (void)context;
    for (size_t i = 0; i < length; i++) {
        uint32_t start = s3c_now_us();
        while (REG32(UFSTAT0) & UFSTAT_TX_FULL) {
            if (s3c_now_us() - start > BYTE_TIMEOUT_US) {
                return VIT_ERR_TIMEOUT;
            }
        }
        REG8(UTXH0) = (uint8_t)text[i];
    }
    return VIT_OK;
}

static int read_byte(void *context)
{
    (void)context;
    return REG32(UFSTAT0) & (UFSTAT_RX_COUNT | UFSTAT_RX_FULL) ? REG8(URXH0) : -1;
}

vit_console s3c_uart_start(uint32_t mclk_hz, uint32_t baud)
{
    REG32(ULCON0) = ULCON_8N1;
    REG32(UMCON0) = UMCON_NO_FLOW_CONTROL;
    REG32(UFCON0) = UFCON_FIFO_ON | UFCON_RESET_BOTH;
    REG32(UBRDIV0) = (mclk_hz / CLOCKS_PER_BIT + baud / 2) / baud - 1;
    REG32(UCON0) = UCON_POLLED;
    s3c_set_pin_function(PCONE, PE_TXD0, PIN_PERIPHERAL);
    s3c_set_pin_function(PCONE, PE_RXD0, PIN_PERIPHERAL);
    return (vit_console){.write = write_text, .read = read_byte};
}
