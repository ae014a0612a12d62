/* vitrine run, for an Arduino sketch. */
#ifndef VITRINE_SIM_ARDUINO_ARDUINO_H
#define VITRINE_SIM_ARDUINO_ARDUINO_H

#include "sim/arduino/core/vitrine_host.h"
#include "sim/arduino/libraries.h"
#include "sim/session/session.h"

/* Checks the flags, and gives the target an Arduino's pins with whatever --pins wires to them. */
bool arduino_fit_target(options *chosen, failure *why);

source_main arduino_main;

/* ---- advice.c: a sketch that builds for a board, but not for the host ---- */

/* If the compiler's messages show a missing library or code for the AVR itself, writes that as an
 * error at its file and line, and returns true. */
bool advice_on(const char *said, const libraries *available, failure *why);

/* ---- prototypes.c: a sketch may call a function before it defines it ---- */

/* Returns the source with them added, with names of its own that the host has too renamed, and with
 * #line directives that keep its own lines' numbers. NULL if memory ran out. The caller frees it.
 */
char *prototypes_add(const char *source);

/* ---- spin.c: loops that do nothing, in which virtual time would stand still for ever ---- */

/* Calls `spins` from a signal handler, with that handler's return address. `stack` is an address
 * above the sketch's frames. */
void spin_watch(const vit_sketch *code, const void *stack,
                void (*spins)(const void *handler_return));
void spin_stop_watching(void);

#endif
