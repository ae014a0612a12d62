#include <vitrine/app.h>
#include <vitrine/i2c.h>

#include "hal/hw/pic32mx/i2c.h"
#include "hal/hw/pic32mx/spi.h"
#include "hal/hw/pic32mx/timer.h"
#include "hal/hw/pic32mx/uart.h"
#include "targets/micromite/wiring.h"

#define DISPLAY_BUFFER_LIMIT MICROMITE_BUFFER_LIMIT
#include "targets/display/display.h"

static void hold_reset(void *context, bool held)
{
    (void)context;
    pic32_pin_write(MICROMITE_PIN_RESET, !held);
}

static vit_serial start_i2c(void)
{
    static uint8_t transaction[MICROMITE_I2C_TRANSACTION_SIZE];
    static vit_i2c i2c = {.write = pic32_i2c1_write,
                          .address = DISPLAY_I2C_ADDRESS,
                          .buffer = transaction,
                          .buffer_size = sizeof transaction};
    pic32_i2c1_start(MICROMITE_CLOCK_HZ, MICROMITE_I2C_HZ);
    return vit_i2c_serial(&i2c);
}

static vit_serial start_bus(display_bus bus, const vit_panel *panel)
{
    static pic32_spi spi = {.pbclk_hz = MICROMITE_CLOCK_HZ,
                            .chip_select = MICROMITE_PIN_CS,
                            .data_command = MICROMITE_PIN_DC};
    if (bus == BUS_I2C) {
        return start_i2c();
    }
    spi.mode_3 = vit_panel_spi_mode(panel) == VIT_SPI_MODE_3;
    pic32_pin_output(MICROMITE_PIN_MOSI, false);
    pic32_map_output(MICROMITE_PIN_MOSI, PIC32_SDO1);
    return bus == BUS_SPI9 ? pic32_spi1_nine_bit(&spi) : pic32_spi1_four_wire(&spi);
}

static vit_console start_console(void)
{
    pic32_pin_output(MICROMITE_PIN_TX, true);
    pic32_map_output(MICROMITE_PIN_TX, PIC32_U1TX);
    pic32_pin_input(MICROMITE_PIN_RX);
    pic32_map_u1rx(MICROMITE_U1RX);
    return pic32_uart1_start(MICROMITE_CLOCK_HZ, MICROMITE_BAUD);
}

int main(void)
{
    static pic32_timer timer;
    static vit_hal hal = {.pins = {.reset = hold_reset}};
    const vit_panel *panel = display_panel();

    pic32_pin_output(MICROMITE_PIN_RESET, true);
    hal.time = pic32_timer_start(&timer, MICROMITE_CLOCK_HZ);
    hal.console = start_console();
    hal.serial = start_bus(DISPLAY_BUS, panel);
    return display_start(MICROMITE_NAME, &hal, panel);
}
