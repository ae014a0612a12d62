/* vitrine run: a built-in app or the user's own files, compiled for the host. */
#ifndef VITRINE_SIM_RUN_RUN_H
#define VITRINE_SIM_RUN_RUN_H

#include "sim/session/session.h"

source_main run_main;

#endif
