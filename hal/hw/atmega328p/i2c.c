/* The TWI as a polled master. */
#include "hal/hw/atmega328p/atmega.h"

#define TWBR IO8(0xB8)
#define TWSR IO8(0xB9)
#define TWDR IO8(0xBB)
#define TWCR IO8(0xBC)

enum { TWEN = 1 << 2, TWSTO = 1 << 4, TWSTA = 1 << 5, TWINT = 1 << 7 };
enum { STATUS = 0xF8, STARTED = 0x08, ADDRESS_TAKEN = 0x18, DATA_TAKEN = 0x28 };

void mcu_i2c_open(mcu_pin clock, mcu_pin data, uint32_t hz)
{
    mcu_pin_input(clock, true);
    mcu_pin_input(data, true);
    /* A period is 16 cycles and twice TWBR. */
    TWBR = (uint8_t)(((MCU_CLOCK_HZ + hz - 1) / hz - 16 + 1) / 2);
    TWCR = TWEN;
}

static vit_status step(uint8_t control, uint8_t outcome)
{
    TWCR = (uint8_t)(TWINT | TWEN | control);
    return !atmega_await(&TWCR, TWINT, TWINT) ? VIT_ERR_TIMEOUT
           : (TWSR & STATUS) == outcome       ? VIT_OK
                                              : VIT_ERR_BUS;
}

vit_status mcu_i2c_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    (void)context;
    vit_status status = step(TWSTA, STARTED);
    if (status == VIT_OK) {
        TWDR = (uint8_t)(address << 1);
        status = step(0, ADDRESS_TAKEN);
    }
    for (size_t i = 0; i < count && status == VIT_OK; i++) {
        TWDR = bytes[i];
        status = step(0, DATA_TAKEN);
    }
    TWCR = TWINT | TWEN | TWSTO;
    if (!atmega_await(&TWCR, TWSTO, 0)) {
        TWCR = 0; /* lets go of the lines, and ends whatever it was doing */
        return VIT_ERR_TIMEOUT;
    }
    return status;
}
