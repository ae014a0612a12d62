/* Filling in the flags that were left out. */
#ifndef VITRINE_SIM_BOOT_GUESS_H
#define VITRINE_SIM_BOOT_GUESS_H

#include "sim/boot/program.h"
#include "sim/session/options.h"

/* How well an image suits a board, from 0 for not at all. A flat binary is at address 0. */
int boot_image_suits(const boot_image *image, const target *board, const boot_soc *soc);

/* Whether the board takes any wiring, and the flags leave the wiring or the panel open. */
bool boot_needs_guess(const options *chosen, const boot_soc *soc);

/* Guesses them if so, and says what it chose. A target that was itself a guess is announced too,
 * and gives way to a board with just that wiring. `chosen` then points into this module. */
void boot_guess(options *chosen, const boot_program *program, bool target_guessed);

#endif
