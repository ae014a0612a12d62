/* A display on I2C: through the peripheral if it serves those pins, and otherwise bit by bit. */
#include <vitrine/i2c.h>

#include "targets/breadboard/wiring.h"

#define I2C_HZ UINT32_C(400000)
/* Fast mode keeps the clock low for 1.3 us, which is a little over half its period. */
#define BIT_BANGED_HZ UINT32_C(380000)

/* A line is pulled low or let go, never driven high. */
MCU_INLINE void set_line(pin_role line, bool high)
{
    if (high) {
        make_input(line);
    } else {
        make_output(line, false);
    }
    spin(spins_for(BIT_BANGED_HZ));
}

/* Returns whether the data line was high. No display stretches the clock. */
static bool clock_bit(bool high)
{
    set_line(ROLE_SDA, high);
    set_line(ROLE_SCL, true);
    const bool level = !is_low(ROLE_SDA);
    make_output(ROLE_SCL, false);
    return level;
}

static bool is_acknowledged(uint8_t byte)
{
    for (uint8_t bit = 0x80; bit != 0; bit >>= 1) {
        (void)clock_bit(byte & bit);
    }
    return !clock_bit(true);
}

static vit_status write_bits(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    (void)context;
    if (is_low(ROLE_SCL) || is_low(ROLE_SDA)) {
        return VIT_ERR_BUS;
    }
    set_line(ROLE_SDA, false);
    make_output(ROLE_SCL, false);
    bool acknowledged = is_acknowledged((uint8_t)(address << 1));
    for (size_t i = 0; i < count && acknowledged; i++) {
        acknowledged = is_acknowledged(bytes[i]);
    }
    set_line(ROLE_SDA, false);
    set_line(ROLE_SCL, true);
    set_line(ROLE_SDA, true);
    return acknowledged ? VIT_OK : VIT_ERR_BUS;
}

void connect_i2c(vit_hal *hal)
{
    static vit_i2c i2c = {.address = DISPLAY_I2C_ADDRESS};
    if (mcu_has_i2c(pin_of(ROLE_SCL), pin_of(ROLE_SDA))) {
        mcu_i2c_open(pin_of(ROLE_SCL), pin_of(ROLE_SDA), I2C_HZ);
        i2c.write = mcu_i2c_write;
    } else {
        set_line(ROLE_SCL, true);
        set_line(ROLE_SDA, true);
        i2c.write = write_bits;
    }
    hal->serial = vit_i2c_serial(&i2c);
}
