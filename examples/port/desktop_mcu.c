/* This implements mcu.h on a PC, with a simulated module on the pins. The program prints a trace,
 * so you can test a port without a board by running `./port | vitrine replay -`. */
#include "mcu.h"

#include <stdio.h>
#include <stdlib.h>
#include <vitrine/recording.h>

#ifndef MODULE
#define MODULE "ssd1306-128x64"
#endif

static vit_recording *recording;
static vit_sim *module;
static bool pin_high[] = {[MCU_PIN_CS] = true, [MCU_PIN_DC] = true, [MCU_PIN_RESET] = true};
static const uint8_t *dma_bytes;
static size_t dma_count;

static void finish_trace(void)
{
    vit_recording_close(recording, NULL, 0);
}

void mcu_start(void)
{
    char message[256];
    recording = vit_record_to_file(MODULE, "-", message, sizeof message);
    if (!recording || atexit(finish_trace) != 0) {
        (void)fprintf(stderr, "%s\n", message);
        exit(EXIT_FAILURE);
    }
    module = vit_recording_sim(recording);
}

void mcu_pin_write(mcu_pin pin, bool high)
{
    pin_high[pin] = high;
    if (pin == MCU_PIN_RESET) {
        vit_sim_hold_reset(module, !high);
    }
}

/* No key is pressed. */
bool mcu_pin_read(mcu_pin pin)
{
    return pin >= MCU_PIN_UP || pin_high[pin];
}

/* Reading the clock takes a microsecond, so that a loop that polls it ends. */
uint32_t mcu_microseconds(void)
{
    vit_sim_wait(module, VIT_SIM_US);
    return (uint32_t)(vit_sim_now(module) / VIT_SIM_US);
}

/* This module has chip select, so it accepts either mode. */
void mcu_spi_set_mode(unsigned mode)
{
    (void)mode;
}

void mcu_spi_configure(uint32_t max_hz)
{
    vit_sim_set_bus(module, VIT_SIM_SPI4, max_hz, 0);
}

bool mcu_spi_send(const uint8_t *bytes, size_t count, uint32_t timeout_us)
{
    (void)timeout_us;
    if (!pin_high[MCU_PIN_CS]) {
        vit_sim_write(module, pin_high[MCU_PIN_DC] ? VIT_DATA : VIT_COMMAND, bytes, count);
    }
    return true;
}

void mcu_spi_start_dma(const uint8_t *bytes, size_t count)
{
    dma_bytes = bytes;
    dma_count = count;
}

/* The bytes are sent as late as possible, so a port that does not wait for them shows a wrong
 * picture. */
bool mcu_spi_await_dma(uint32_t timeout_us)
{
    const size_t count = dma_count;
    dma_count = 0;
    return count == 0 || mcu_spi_send(dma_bytes, count, timeout_us);
}

void mcu_i2c_configure(uint32_t hz)
{
    vit_sim_set_bus(module, VIT_SIM_I2C, hz, 0);
}

mcu_i2c_result mcu_i2c_send(uint8_t address, const uint8_t *bytes, size_t count,
                            uint32_t timeout_us)
{
    (void)timeout_us;
    return vit_sim_i2c(module, address, bytes, count) ? MCU_I2C_DONE : MCU_I2C_NAK;
}
