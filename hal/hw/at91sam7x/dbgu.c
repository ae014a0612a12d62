#include "hal/hw/at91sam7x/dbgu.h"

#include "hal/hw/at91sam7x/pio.h"

enum { CLOCKS_A_BIT = 16, BYTE_TIMEOUT_US = 20000 };

static vit_status write_text(void *context, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        const vit_status status = sam7_pit_await(context, &DBGU_SR, DBGU_SR_TXRDY, BYTE_TIMEOUT_US);
        if (status != VIT_OK) {
            return status;
        }
        DBGU_THR = (uint8_t)text[i];
    }
    return VIT_OK;
}

static int read_byte(void *context)
{
    (void)context;
    return DBGU_SR & DBGU_SR_RXRDY ? (uint8_t)DBGU_RHR : -1;
}

vit_console sam7_dbgu_start(sam7_pit *pit, uint32_t mck_hz, uint32_t baud)
{
    sam7_pio_hand_over(PIOA, DBGU_PINS, SAM7_PERIPHERAL_A);
    DBGU_CR = DBGU_CR_RSTRX | DBGU_CR_RSTTX;
    DBGU_MR = DBGU_MR_PAR_NONE;
    DBGU_BRGR = (mck_hz / CLOCKS_A_BIT + baud / 2) / baud;
    DBGU_CR = DBGU_CR_RXEN | DBGU_CR_TXEN;
    return (vit_console){.context = pit, .write = write_text, .read = read_byte};
}
