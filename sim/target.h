/* A board, as the vitrine command sees it. Each targets/NAME/sim.c defines one, as target_NAME. */
#ifndef VITRINE_SIM_TARGET_H
#define VITRINE_SIM_TARGET_H

#include <vitrine/driver.h>

#include "hal/sim/board.h"

/* Where a board has a panel, for `boot`. */
typedef struct target_socket {
    unsigned buses;         /* as VIT_BUS_BIT */
    const char *pins;       /* as for --pins */
    bool dedicated;         /* it is only for chips that have exactly those buses */
    bool dark_until_driven; /* its backlight pin is pulled down */
} target_socket;

#define TARGET_EVERY_BUS (~0U)

typedef struct target {
    const char *name;
    const char *summary;
    const char *default_panel;
    const char *soc; /* its folder in sim/boot/soc, or NULL if it boots no images */

    /* The display buses that it wires, as VIT_BUS_BIT, and what to say to a panel on another. */
    unsigned buses;
    vit_sim_bus default_bus;
    const char *wiring_note;
    /* The largest frame buffer that its firmware can afford. A larger picture gets strips if it
     * prefers them, and otherwise no buffer. */
    size_t buffer_limit;
    bool prefers_strips;

    /* Its set of keys, with VIT_SIM_ENCODER and VIT_SIM_TOUCH, and a keypad row by row, or NULL. */
    uint32_t keys;
    const uint8_t *keypad_layout;
    bool runs_on_battery; /* so its USB port has no host */
    unsigned led_count;
    uint32_t board_colour; /* in the window */

    /* For `boot`: its sockets, ending with an empty row, and its keys and LED as for --pins. */
    const target_socket *sockets;
    const char *other_pins;
    bool takes_any_wiring; /* so its sockets are only for when that cannot be guessed */
    /* The SoC's pins that the board calls 0, 1, ... (or D0, D1, ...) and A0, A1, ..., between
     * spaces, with "-" for a number that has none. Each may be NULL. */
    const char *numbered_pins, *analog_pins;

    /* NULL if it only boots images. Sets up the simulated bus and devices, and completes `hal`,
     * which starts as vit_sim_board_hal with the keys that are not on the keypad. `devices` is
     * devices_size zeroed bytes that last for the run. */
    void (*connect)(vit_sim_board *board, vit_sim_bus bus, void *devices, vit_hal *hal);
    size_t devices_size;
} target;

/* targets/boot_only.c. It ends with a row that has no name. */
extern const target boot_only_targets[];

/* The target with that index, or NULL past the last. */
const target *target_at(size_t index);

#endif
