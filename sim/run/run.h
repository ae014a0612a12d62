/* vitrine run: an app compiled for the host, on the simulator's HAL. */
#ifndef VITRINE_SIM_RUN_RUN_H
#define VITRINE_SIM_RUN_RUN_H

#include "sim/registry.h"
#include "sim/session/session.h"

source_main run_main;

/* One whole run. `name` is the PLACE of its diagnostics. */
exit_status run_app(const options *chosen, viewer *window, const char *name, app_entry *entry);

#endif
