/* For a port whose display is on I2C: makes the serial bus out of a plain write function.
 *
 *     static vit_i2c oled = {.write = my_i2c_write, .address = 0x3C};
 *     hal.serial = vit_i2c_serial(&oled);
 */
#ifndef VITRINE_I2C_H
#define VITRINE_I2C_H

#include <vitrine/hal.h>

VIT_BEGIN_DECLS

/* The most bytes in a transaction unless a buffer is given. It suits Arduino's Wire on AVR. */
#define VIT_I2C_DEFAULT_SIZE 32

/* Use designated initialisers. */
typedef struct vit_i2c {
    void *context;
    /* One whole transaction: start, the address with the write bit, the bytes, stop. It returns
     * VIT_ERR_BUS if one is not acknowledged. Keep the clock at or below 400 kHz. */
    vit_status (*write)(void *context, uint8_t address, const uint8_t *bytes, size_t count);
    /* 7 bits: 0x3C on most OLED modules, which some print shifted, as 0x78. */
    uint8_t address;
    /* It may be NULL. Room to put a transaction together in, at least 2 bytes. More room means
     * fewer transactions, each of which costs an address and a control byte. */
    uint8_t *buffer;
    size_t buffer_size;
} vit_i2c;

/* Returns a bus that starts each transaction with the control byte: 0x00 for commands and 0x40 for
 * data. A character LCD's driver leaves that byte out. `i2c` must outlive it. Its writes give
 * VIT_ERR_ARGUMENT if the address has more than 7 bits or the buffer is too small. */
vit_serial vit_i2c_serial(vit_i2c *i2c);

VIT_END_DECLS

#endif
