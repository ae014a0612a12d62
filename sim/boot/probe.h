#ifndef VITRINE_SIM_BOOT_PROBE_H
#define VITRINE_SIM_BOOT_PROBE_H

#include "sim/boot/program.h"
#include "sim/detect/detect.h"
#include "sim/session/options.h"

/* Runs the program unseen for up to 8 virtual seconds, and passes its activity to detect_display.
 */
display_guess boot_probe(const options *chosen, const boot_program *program,
                         const vit_panel_spec *panel, unsigned buses);

#endif
