/* A complete port for an SSD1306 module on 4-wire SPI. */
#include <vitrine/app.h>
#include <vitrine/module.h>
#include <vitrine/ssd1306.h>

#include "mcu.h"

#define TIMEOUT_US UINT32_C(100000)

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

static void hold_reset(void *context, bool held)
{
    (void)context;
    mcu_pin_write(MCU_PIN_RESET, !held);
}

static vit_status spi_begin(void *context, uint32_t max_hz)
{
    (void)context;
    mcu_spi_configure(max_hz);
    mcu_pin_write(MCU_PIN_CS, false);
    return VIT_OK;
}

static vit_status spi_write(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    (void)context;
    mcu_pin_write(MCU_PIN_DC, kind == VIT_DATA);
    return mcu_spi_send(bytes, count, TIMEOUT_US) ? VIT_OK : VIT_ERR_TIMEOUT;
}

static vit_status spi_end(void *context)
{
    (void)context;
    mcu_pin_write(MCU_PIN_CS, true);
    return VIT_OK;
}

int main(void)
{
    static uint8_t buffer[128 * 64 / 8];
    static const vit_hal hal = {
        .time = {.delay_us = delay_us, .now_us = now_us},
        .pins = {.reset = hold_reset},
        .serial = {.begin = spi_begin, .write = spi_write, .end = spi_end},
    };
    static const vit_setup setup = {.board_name = "my-board",
                                    .hal = &hal,
                                    .panel = &vit_panel_ssd1306_128x64,
                                    .buffer = buffer,
                                    .buffer_size = sizeof buffer};
    mcu_start();
    mcu_spi_set_mode(vit_panel_spi_mode(setup.panel) == VIT_SPI_MODE_3 ? 3 : 0);
    return vit_start(&setup, vit_app) != VIT_OK;
}
