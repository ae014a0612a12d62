/* vitrine run, given the user's own files. */
#ifndef VITRINE_SIM_RUN_SOURCES_H
#define VITRINE_SIM_RUN_SOURCES_H

#include "sim/session/session.h"

/* Whether the operands are meant as files, not as a built-in app's name. */
bool sources_given(const options *chosen);

source_main sources_main;

#endif
