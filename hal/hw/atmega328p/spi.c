/* The SPI as a polled master. */
#include "hal/hw/atmega328p/atmega.h"

#define SPCR IO8(0x4C)
#define SPSR IO8(0x4D)
#define SPDR IO8(0x4E)

enum { SPR = 3 << 0, CPHA_AND_CPOL = 3 << 2, MSTR = 1 << 4, SPE = 1 << 6 };
enum { SPI2X = 1 << 0, SPIF = 1 << 7, SS_PIN = ATMEGA_PB(2), MOST_HALVINGS = 5 };

void mcu_spi_open(mcu_pin clock, mcu_pin data, bool mode_3)
{
    /* A low input on SS would make it a slave. */
    if (!(atmega_port_of(SS_PIN)->ddr & atmega_bit_of(SS_PIN))) {
        mcu_pin_output(SS_PIN, true);
    }
    SPCR = mode_3 ? SPE | MSTR | CPHA_AND_CPOL : SPE | MSTR;
    mcu_pin_output(clock, mode_3);
    mcu_pin_output(data, false);
}

/* Each step of SPR quarters the clock, and SPI2X doubles it. */
vit_status mcu_spi_set_clock(uint32_t max_hz)
{
    uint8_t halvings = 0;
    for (uint32_t clock_hz = MCU_CLOCK_HZ / 2; clock_hz > max_hz; clock_hz /= 2) {
        if (++halvings > MOST_HALVINGS) {
            return VIT_ERR_ARGUMENT;
        }
    }
    SPCR = (uint8_t)((SPCR & ~SPR) | halvings / 2);
    SPSR = halvings % 2 == 0 ? SPI2X : 0;
    return VIT_OK;
}

vit_status mcu_spi_start(const uint8_t *bytes, size_t count)
{
    for (const uint8_t *end = bytes + count; bytes != end; bytes++) {
        SPDR = *bytes;
        if (!atmega_await(&SPSR, SPIF, SPIF)) {
            return VIT_ERR_TIMEOUT;
        }
    }
    return VIT_OK;
}

vit_status mcu_spi_wait(void)
{
    return VIT_OK;
}
