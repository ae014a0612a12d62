/* The flags that set up the simulated board before a run: --silence, --fault and --date. */
#ifndef VITRINE_SIM_SESSION_SETTINGS_H
#define VITRINE_SIM_SESSION_SETTINGS_H

#include "sim/base/failure.h"
#include "sim/session/options.h"

bool settings_apply(const options *chosen, vit_sim_board *board, failure *why);

#endif
