/* vitrine run, for an Arduino sketch. */
#ifndef VITRINE_SIM_ARDUINO_ARDUINO_H
#define VITRINE_SIM_ARDUINO_ARDUINO_H

#include "sim/session/session.h"

/* Checks the flags, and gives the target an Arduino's pins with whatever --pins wires to them. */
bool arduino_fit_target(options *chosen, failure *why);

source_main arduino_main;

#endif
