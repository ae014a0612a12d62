/* vitrine replay: a trace or a capture, played into a panel. */
#ifndef VITRINE_SIM_REPLAY_REPLAY_H
#define VITRINE_SIM_REPLAY_REPLAY_H

#include "sim/session/session.h"

source_main replay_main;

#endif
