/* vitrine boot: a firmware image on an emulated CPU, with register models in front of the panel. */
#ifndef VITRINE_SIM_BOOT_BOOT_H
#define VITRINE_SIM_BOOT_BOOT_H

#include "sim/boot/program.h"
#include "sim/session/session.h"

source_main boot_main;

/* Guesses the target, the panel and the wiring, where the flags leave them open. Checks --pins, and
 * gives the target the keys, encoder and LED that it wires. */
bool boot_fit_target(options *chosen, failure *why);

/* Those two with no guessing, for a SoC that need not be the target's own. */
exit_status boot_run(const options *chosen, viewer *window, const boot_program *program);
bool boot_fit_wiring(options *chosen, const struct boot_soc *soc, failure *why);

/* The register models of that board's SoC, or NULL if this build has none. */
const struct boot_soc *boot_soc_of_target(const target *board, failure *why);

/* The rules that hold on every board, then each SoC's; NULL past the last. */
const vit_rule_set *boot_rule_set_at(size_t index);

#endif
