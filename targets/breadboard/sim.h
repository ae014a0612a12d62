/* What the boards whose owner wires the display have in common on the desktop. */
#ifndef VITRINE_TARGETS_BREADBOARD_SIM_H
#define VITRINE_TARGETS_BREADBOARD_SIM_H

#include <vitrine/i2c.h>

#include "sim/target.h"

#define BREADBOARD_SPI (VIT_BUS_BIT(VIT_SIM_SPI4) | VIT_BUS_BIT(VIT_SIM_SPI9))

/* Members of a `target`, from the header that the build makes of the board's `wiring`. */
#define BREADBOARD_TARGET                                                                          \
    .buses = BREADBOARD_SPI | VIT_BUS_BIT(VIT_SIM_I2C) | VIT_BUS_BIT(VIT_SIM_PARALLEL),            \
    .default_bus = VIT_SIM_I2C, .default_panel = USUAL_PANEL,                                      \
    .wiring_note = "it has no display controller of its own",                                      \
    .sockets = (const target_socket[]){{VIT_BUS_BIT(VIT_SIM_I2C), .pins = I2C_PINS},               \
                                       {BREADBOARD_SPI, .pins = SPI_PINS},                         \
                                       {0}},                                                       \
    .other_pins = OTHER_PINS, .takes_any_wiring = true, .buffer_limit = BUFFER_LIMIT,              \
    .keys = VIT_KEYS_JOYSTICK | VIT_KEYS_BUTTONS | VIT_SIM_ENCODER, .led_count = 1,                \
    .devices_size = sizeof(vit_i2c)

typedef struct breadboard_speeds {
    vit_sim_port spi;
    /* For buses on plain pins. */
    uint32_t bit_banged_hz, parallel_access_ns;
    bool has_dma;
} breadboard_speeds;

/* A target's `connect`. */
void breadboard_connect(const breadboard_speeds *speeds, vit_sim_board *board, vit_sim_bus bus,
                        void *devices, vit_hal *hal);

#endif
