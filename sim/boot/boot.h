/* vitrine boot: a firmware image on an emulated CPU, with register models in front of the panel. */
#ifndef VITRINE_SIM_BOOT_BOOT_H
#define VITRINE_SIM_BOOT_BOOT_H

#include "sim/boot/machine.h"
#include "sim/detect/detect.h"
#include "sim/session/session.h"

/* What a machine runs: an image, or something that a SoC's `cpu` finds for itself. */
typedef struct boot_program {
    const boot_soc *soc;
    boot_image *image; /* may be NULL */
    void (*describe)(void *image, vit_place place, char *text, size_t size);
    /* For one that can stop virtual time: the CPU time after which a probe gets SIGXCPU. */
    unsigned patience_seconds;
} boot_program;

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

/* ---- guess.c and probe.c: filling in the flags that were left out ---- */

/* How well an image suits a board, from 0 for not at all. A flat binary is at address 0. */
int boot_image_suits(const boot_image *image, const target *board, const boot_soc *soc);

/* Whether the board takes any wiring, and the flags leave the wiring or the panel open. */
bool boot_needs_guess(const options *chosen, const boot_soc *soc);

/* Guesses them if so, and says what it chose. A target that was itself a guess is announced too,
 * and gives way to a board with just that wiring. `chosen` then points into this module. */
void boot_guess(options *chosen, const boot_program *program, bool target_guessed);

/* Runs the program unseen for up to 8 virtual seconds, and passes its activity to detect_display.
 */
display_guess boot_probe(const options *chosen, const boot_program *program,
                         const vit_panel_spec *panel, unsigned buses);

#endif
