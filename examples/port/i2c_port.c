/* A complete port for an SSD1306 module on I2C, with no reset pin, using a 128-byte strip. */
#include <vitrine/app.h>
#include <vitrine/i2c.h>
#include <vitrine/ssd1306.h>

#include "mcu.h"

#define I2C_HZ UINT32_C(400000)
#define TIMEOUT_US UINT32_C(10000)

static uint32_t now_us(void *context)
{
    (void)context;
    return mcu_microseconds();
}

static void delay_us(void *context, uint32_t microseconds)
{
    uint32_t start = now_us(context);
    while (now_us(context) - start <= microseconds) {
    }
}

static vit_status i2c_write(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    (void)context;
    mcu_i2c_result result = mcu_i2c_send(address, bytes, count, TIMEOUT_US);
    return result == MCU_I2C_DONE ? VIT_OK : result == MCU_I2C_NAK ? VIT_ERR_BUS : VIT_ERR_TIMEOUT;
}

int main(void)
{
    static uint8_t strip[128];
    static vit_i2c oled = {.write = i2c_write, .address = 0x3C};
    static vit_hal hal = {.time = {.delay_us = delay_us, .now_us = now_us}};
    static const vit_setup setup = {.board_name = "my-board",
                                    .hal = &hal,
                                    .panel = &vit_panel_ssd1306_128x64,
                                    .buffer = strip,
                                    .buffer_size = sizeof strip,
                                    .strips = true};
    mcu_start();
    mcu_i2c_configure(I2C_HZ);
    hal.serial = vit_i2c_serial(&oled);
    return vit_start(&setup, vit_app) != VIT_OK;
}
