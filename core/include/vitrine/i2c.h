/* This header helps a port with an I2C display to build the HAL's serial bus from a simple write
 * function.
 *
 *     static vit_i2c oled = {.write = my_i2c_write, .address = 0x3C};
 *     hal.serial = vit_i2c_serial(&oled);
 */
#ifndef VITRINE_I2C_H
#define VITRINE_I2C_H

#include <vitrine/hal.h>

VIT_BEGIN_DECLS

/* The maximum size of a transaction if you provide no buffer. It suits Arduino's Wire on an AVR. */
#define VIT_I2C_DEFAULT_SIZE 32

/* An I2C display. Use designated initialisers. */
typedef struct vit_i2c {
    void *context;
    /* Sends one transaction: a start, the address with the write bit, the bytes and a stop. It must
     * return VIT_ERR_BUS if a byte is not acknowledged. Keep the clock at or below 400 kHz. */
    vit_status (*write)(void *context, uint8_t address, const uint8_t *bytes, size_t count);
    /* The 7-bit address. Most OLED modules use 0x3C, which some print shifted as 0x78. */
    uint8_t address;
    /* An optional buffer of at least 2 bytes for assembling a transaction. A larger one means fewer
     * transactions, each of which costs an address byte and a control byte. */
    uint8_t *buffer;
    size_t buffer_size;
} vit_i2c;

/* Returns a bus that starts each transaction with a control byte, which is 0x00 for commands and
 * 0x40 for data. The character LCD driver omits that byte. `i2c` must stay valid while the bus is
 * used. Writes return VIT_ERR_ARGUMENT if the address has more than 7 bits or the buffer is too
 * small. */
vit_serial vit_i2c_serial(vit_i2c *i2c);

VIT_END_DECLS

#endif
