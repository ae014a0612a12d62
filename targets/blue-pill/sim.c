#include "targets/breadboard/sim.h"

#include "targets/blue-pill-wiring.h"

static void connect(vit_sim_board *board, vit_sim_bus bus, void *devices, vit_hal *hal)
{
    static const breadboard_speeds speeds = {
        .spi = {VIT_SIM_SPI4, .source_hz = 18000000, .min_divider = 1, .only_halves = true},
        .bit_banged_hz = 2000000,
        .parallel_access_ns = 8000,
        .has_dma = true};
    breadboard_connect(&speeds, board, bus, devices, hal);
}

const target target_blue_pill = {
    .name = "blue-pill",
    .summary = "Blue Pill: a 72 MHz STM32F103",
    .soc = "stm32f103",
    .prefers_strips = true,
    .board_colour = 0x17479E,
    .connect = connect,
    BREADBOARD_TARGET,
};
