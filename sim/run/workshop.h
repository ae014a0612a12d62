/* The temporary folder in which a user's app is built. There is one at a time. */
#ifndef VITRINE_SIM_RUN_WORKSHOP_H
#define VITRINE_SIM_RUN_WORKSHOP_H

#include "sim/base/failure.h"

/* Returns its path, or NULL. A signal that ends this process removes the folder first. */
const char *workshop_open(failure *why);

/* Removes it and the files in it. */
void workshop_close(void);

#endif
