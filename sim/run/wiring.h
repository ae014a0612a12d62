/* Which driver, bus and buffer a host run gets, from the target and the flags. */
#ifndef VITRINE_SIM_RUN_WIRING_H
#define VITRINE_SIM_RUN_WIRING_H

#include "sim/base/failure.h"
#include "sim/session/options.h"

typedef struct wiring {
    const vit_panel *panel;
    vit_sim_bus bus;
    size_t buffer_size, shadow_size;
    bool strips;
} wiring;

bool wiring_choose(const options *chosen, wiring *result, failure *why);

#endif
