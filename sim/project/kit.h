/* The kit: the headers and sources that users' apps are built with, laid out as in the source
 * tree. */
#ifndef VITRINE_SIM_PROJECT_KIT_H
#define VITRINE_SIM_PROJECT_KIT_H

#include "sim/base/failure.h"
#include <limits.h>

typedef struct kit {
    char folder[PATH_MAX];
} kit;

/* An installed command finds it by its own place, so the prefix can be moved. One that is not
 * installed uses the tree that it was built from. */
bool kit_find(kit *found, failure *why);

/* vitrine new: a starter project, with its own copy of the sources that firmware needs. */
exit_status new_main(int argc, char **argv);

#endif
