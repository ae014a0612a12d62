#include <vitrine/i2c.h>

#include "../../mem.h"
#include "link.h"

enum { CONTROL_COMMANDS = 0x00, CONTROL_DATA = 0x40, HIGHEST_ADDRESS = 0x7F };

static vit_status write_in_transactions(void *context, vit_byte_kind kind, const uint8_t *bytes,
                                        size_t count)
{
    const vit_i2c *i2c = context;
    uint8_t own_buffer[VIT_I2C_DEFAULT_SIZE];
    uint8_t *buffer = i2c->buffer ? i2c->buffer : own_buffer;
    size_t size = i2c->buffer ? i2c->buffer_size : sizeof own_buffer;
    vit_status status = size < 2 || i2c->address > HIGHEST_ADDRESS ? VIT_ERR_ARGUMENT : VIT_OK;
    while (status == VIT_OK && count > 0) {
        size_t part = count < size ? count : size - 1;
        buffer[0] = kind == VIT_DATA ? CONTROL_DATA : CONTROL_COMMANDS;
        memcpy(buffer + 1, bytes, part);
        status = i2c->write(i2c->context, i2c->address, buffer, part + 1);
        bytes += part;
        count -= part;
    }
    return status;
}

vit_serial vit_i2c_serial(vit_i2c *i2c)
{
    return (vit_serial){.context = i2c, .write = write_in_transactions};
}

const vit_i2c *vit_i2c_behind(const vit_serial *serial)
{
    return serial->write == write_in_transactions ? serial->context : NULL;
}
