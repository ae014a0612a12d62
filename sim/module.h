/* The driver's panel for a simulated module, with its overrides. */
#ifndef VITRINE_SIM_MODULE_H
#define VITRINE_SIM_MODULE_H

#include <vitrine/module.h>

#include "hal/sim/panel.h"
#include "sim/base/failure.h"

/* It points into itself, so it must not move once it is filled in. */
typedef struct driven_module {
    vit_module description;
    vit_panel made;
    const vit_panel *panel; /* that, or the listed one itself if nothing differs */
} driven_module;

/* Where the driver cannot follow the overrides, it prints a note and takes the listed panel. */
bool driven_module_make(driven_module *module, const vit_panel_spec *spec, failure *why);

#endif
