/* Which driver, bus and buffer a host run gets, from the target and the flags. */
#ifndef VITRINE_SIM_RUN_WIRING_H
#define VITRINE_SIM_RUN_WIRING_H

#include "sim/base/failure.h"
#include "sim/registry.h"
#include "sim/session/options.h"

typedef struct wiring {
    driven_module module;
    const vit_panel *panel; /* that of the module */
    vit_sim_bus bus;
    uint32_t clock_hz; /* 0 leaves the clock to the target and the driver */
    size_t buffer_size, shadow_size;
    bool strips;
} wiring;

bool wiring_choose(const options *chosen, wiring *result, failure *why);

/* The bus of --bus, or else the board's usual one for that panel. */
bool wiring_choose_bus(const options *chosen, const vit_panel_spec *spec, vit_sim_bus *bus,
                       failure *why);

/* For an app that draws outside vit_render: in place of strips that no flag asked for, a whole
 * buffer on the desktop, and on a board none if the chip allows that, as in its firmware. */
void wiring_avoid_strips(const options *chosen, wiring *result);

/* Gives strips in place of no buffer, unless the flags chose that. */
void wiring_prefer_strips(const options *chosen, wiring *result);

#endif
