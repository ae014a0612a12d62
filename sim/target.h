/* A board, as the vitrine command sees it. Each targets/NAME/sim.c defines one, as target_NAME. */
#ifndef VITRINE_SIM_TARGET_H
#define VITRINE_SIM_TARGET_H

#include <vitrine/driver.h>

#include "hal/sim/board.h"

typedef struct target {
    const char *name;
    const char *summary;
    const char *default_panel;
    const char *soc; /* its folder in sim/boot/soc, or NULL if it boots no images */

    /* The display buses that it wires, as VIT_BUS_BIT, and what to say to a panel on another. */
    unsigned buses;
    vit_sim_bus default_bus;
    const char *wiring_note;
    /* The largest frame buffer that its firmware can afford. A larger picture gets none. */
    size_t buffer_limit;

    /* The set of keys that it has, and a keypad's sixteen row by row, or NULL. */
    uint32_t keys;
    const uint8_t *keypad_layout;
    unsigned led_count;
    uint32_t board_colour; /* in the window */

    /* Sets up the simulated bus and devices, and completes `hal`, which starts as
     * vit_sim_board_hal with the keys that are not on the keypad. `devices` is devices_size zeroed
     * bytes that last for the run. */
    void (*connect)(vit_sim_board *board, vit_sim_bus bus, void *devices, vit_hal *hal);
    size_t devices_size;
} target;

/* The target with that index, or NULL past the last. */
const target *target_at(size_t index);

#endif
