/* A complete port for a 240x240 ST7789 on SPI with DMA, using two strips and two keys. */
#include <vitrine/app.h>
#include <vitrine/dcs.h>
#include <vitrine/module.h>
#include <vitrine/strips.h>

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

static vit_status dma_start(void *context, vit_byte_kind kind, const uint8_t *bytes, size_t count)
{
    (void)context;
    mcu_pin_write(MCU_PIN_DC, kind == VIT_DATA);
    mcu_spi_start_dma(bytes, count);
    return VIT_OK;
}

static vit_status dma_wait(void *context)
{
    (void)context;
    return mcu_spi_await_dma(TIMEOUT_US) ? VIT_OK : VIT_ERR_TIMEOUT;
}

/* A key pulls its pin low. The library debounces it. */
static uint32_t read_keys(void *context)
{
    (void)context;
    return (mcu_pin_read(MCU_PIN_UP) ? 0 : VIT_KEY_BIT(VIT_KEY_UP)) |
           (mcu_pin_read(MCU_PIN_DOWN) ? 0 : VIT_KEY_BIT(VIT_KEY_DOWN));
}

static _Alignas(uint32_t) uint8_t strips[2][240 * 16 * 2];

static vit_status start_app(const vit_board *board)
{
    static vit_second_strip second;
    const vit_status status =
        vit_use_second_strip(board->display, &second, strips[1], sizeof strips[1]);
    return status == VIT_OK ? vit_app(board) : status;
}

int main(void)
{
    static const vit_async dma = {.start = dma_start, .wait = dma_wait};
    static const vit_hal hal = {
        .time = {.delay_us = delay_us, .now_us = now_us},
        .pins = {.reset = hold_reset},
        .serial = {.begin = spi_begin, .write = spi_write, .end = spi_end},
        .keys = {.read = read_keys, .present = VIT_KEY_BIT(VIT_KEY_UP) | VIT_KEY_BIT(VIT_KEY_DOWN)},
        .async = &dma,
    };
    static const vit_setup setup = {.board_name = "my-board",
                                    .hal = &hal,
                                    .panel = &vit_panel_st7789_240x240,
                                    .buffer = strips[0],
                                    .buffer_size = sizeof strips[0],
                                    .strips = true};
    mcu_start();
    mcu_spi_set_mode(vit_panel_spi_mode(setup.panel) == VIT_SPI_MODE_3 ? 3 : 0);
    return vit_start(&setup, start_app) != VIT_OK;
}
