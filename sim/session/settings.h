/* What the flags settle before a run starts. */
#ifndef VITRINE_SIM_SESSION_SETTINGS_H
#define VITRINE_SIM_SESSION_SETTINGS_H

#include "sim/session/goldens.h"
#include "sim/session/options.h"

/* --silence, --fault and --date. */
bool settings_apply(const options *chosen, vit_sim_board *board, failure *why);

/* Refuses an output that is also another output, an input or a golden. */
bool settings_check_files(const options *chosen, const goldens *checks, failure *why);

#endif
