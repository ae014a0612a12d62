/* Notices a loop that does nothing, such as `while (1);` or a wait for an interrupt handler's flag.
 * Virtual time would stand still in one for ever. */
#ifndef VITRINE_SIM_ARDUINO_SPIN_H
#define VITRINE_SIM_ARDUINO_SPIN_H

#include "sim/arduino/core/vitrine_host.h"

/* Calls `spins` from a signal handler, with that handler's return address. `stack` is an address
 * above the sketch's frames. */
void spin_watch(const vit_sketch *code, const void *stack,
                void (*spins)(const void *handler_return));
void spin_stop_watching(void);

#endif
