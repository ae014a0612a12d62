/* What to do about a sketch that builds for a board, but not for the host. */
#ifndef VITRINE_SIM_ARDUINO_ADVICE_H
#define VITRINE_SIM_ARDUINO_ADVICE_H

#include "sim/arduino/libraries.h"

/* If the compiler's messages show a missing library or code for the AVR itself, writes that as an
 * error at its file and line, and returns true. */
bool advice_on(const char *said, const libraries *available, failure *why);

#endif
