#include "targets/breadboard/sim.h"

#include "targets/uno-wiring.h"

static void connect(vit_sim_board *board, vit_sim_bus bus, void *devices, vit_hal *hal)
{
    static const breadboard_speeds speeds = {.spi = {VIT_SIM_SPI4, .source_hz = 8000000,
                                                     .min_divider = 1, .gap_ns = 1000,
                                                     .only_halves = true},
                                             .bit_banged_hz = 500000,
                                             .parallel_access_ns = 50000};
    hal->pins.backlight = NULL;
    breadboard_connect(&speeds, board, bus, devices, hal);
}

const target target_uno = {
    .name = "uno",
    .summary = "Arduino Uno or Nano: a 16 MHz ATmega328P",
    .soc = "atmega328p",
    .numbered_pins =
        "PD0 PD1 PD2 PD3 PD4 PD5 PD6 PD7 PB0 PB1 PB2 PB3 PB4 PB5 PC0 PC1 PC2 PC3 PC4 PC5",
    .analog_pins = "PC0 PC1 PC2 PC3 PC4 PC5",
    .board_colour = 0x00687A,
    .connect = connect,
    BREADBOARD_TARGET,
};
