#include "targets/breadboard/sim.h"

#include "targets/pico-wiring.h"

static void connect(vit_sim_board *board, vit_sim_bus bus, void *devices, vit_hal *hal)
{
    static const breadboard_speeds speeds = {
        .spi = {VIT_SIM_SPI4, .source_hz = 62500000, .min_divider = 1},
        .bit_banged_hz = 4000000,
        .parallel_access_ns = 4000,
        .has_dma = true};
    breadboard_connect(&speeds, board, bus, devices, hal);
}

const target target_pico = {
    .name = "pico",
    .summary = "Raspberry Pi Pico: a 125 MHz RP2040",
    .soc = "rp2040",
    .prefers_strips = true,
    .board_colour = 0x1E7B3C,
    .connect = connect,
    BREADBOARD_TARGET,
};
