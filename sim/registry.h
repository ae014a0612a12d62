/* What this build holds. The lists come from the meson.build files, through sim/config.h. Each
 * function gives the entry with that index, or NULL past the last. */
#ifndef VITRINE_SIM_REGISTRY_H
#define VITRINE_SIM_REGISTRY_H

#include <vitrine/app.h>
#include <vitrine/module.h>

#include "hal/sim/panel.h"
#include "sim/base/failure.h"
#include "sim/target.h"

typedef vit_status app_entry(const vit_board *board);

typedef struct built_in_app {
    const char *name;
    const char *summary;
    app_entry *entry;
} built_in_app;

const built_in_app *app_at(size_t index);
const vit_panel *driver_panel_at(size_t index); /* those that can be drawn on */

/* Any panel with a driver, character displays too, or NULL. */
const vit_panel *driver_panel_called(const char *name);

/* For vit_names_find. */
const char *app_name(size_t index);
const char *target_name(size_t index);
const char *driver_panel_name(size_t index);

/* The driver's panel for a simulated module, with its overrides. */

/* It points into itself, so it must not move once it is filled in. */
typedef struct driven_module {
    vit_module description;
    vit_panel made;
    const vit_panel *panel; /* that, or the listed one itself if nothing differs */
} driven_module;

/* Where the driver cannot follow the overrides, it prints a note and takes the listed panel. */
bool driven_module_make(driven_module *module, const vit_panel_spec *spec, failure *why);

#endif
