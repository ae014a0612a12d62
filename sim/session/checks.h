/* The checks of a run's text and of its flags. */
#ifndef VITRINE_SIM_SESSION_CHECKS_H
#define VITRINE_SIM_SESSION_CHECKS_H

#include "sim/image/golden_set.h"
#include "sim/session/options.h"
#include "sim/session/script.h"

/* The text of a character display: --text, and a script's `text` checks. */

/* Whether the panel has the text, and the rows, that the flags and the script ask for. */
bool text_checks_suit(const options *chosen, const script *input, vit_sim *sim, failure *why);

/* These two print any failure. */
exit_status text_check(const options *chosen, const action *step, vit_sim *sim);
/* Fails if the script has more checks than the `made` first ones. */
exit_status text_checks_confirm(const options *chosen, const script *input, size_t made);

bool text_write(const char *path, vit_sim *sim, failure *why);

/* What the flags settle before a run starts. */

/* --silence, --fault and --date. */
bool settings_apply(const options *chosen, vit_sim_board *board, failure *why);

/* Refuses an output that is also another output, an input or a golden. */
bool settings_check_files(const options *chosen, const goldens *checks, failure *why);

#endif
