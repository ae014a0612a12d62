/* --assume-init, for a stream that was recorded after the chip had been set up. */
#ifndef VITRINE_SIM_REPLAY_ASSUMED_INIT_H
#define VITRINE_SIM_REPLAY_ASSUMED_INIT_H

#include "sim/base/failure.h"

/* Has Vitrine's own driver open the panel, which leaves it on, upright and blank. */
bool assumed_init_play(vit_sim *sim, failure *why);

#endif
