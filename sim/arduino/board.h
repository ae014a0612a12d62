/* The board that a sketch runs on: core/vitrine_host.h, on the machine and the pins of `boot`. */
#ifndef VITRINE_SIM_ARDUINO_BOARD_H
#define VITRINE_SIM_ARDUINO_BOARD_H

#include "sim/boot/pins.h"
#include "sim/target.h"

extern const vit_rule_set sketch_rule_set;
enum { SKETCH_RULE_WIRE_BUFFER, SKETCH_RULE_NO_PIN, SKETCH_RULE_STOPPED };

/* Completes a SoC that has a pinout. There is one in a process. */
void sketch_board_define(boot_soc *soc, boot_pinout *pinout);

/* From within its CPU's `run`, before any of the sketch's code. `leave` ends the run, and does not
 * return. */
void sketch_board_start(boot_core *core, void (*leave)(void));

/* Whether the sketch's own code is running, and how often it has called the board. */
bool sketch_board_is_between_calls(uint64_t *calls);

/* Lets time pass until an interrupt handler has run. Returns false at once if none can. */
bool sketch_board_await_interrupt(void);

#endif
