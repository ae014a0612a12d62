/* The temporary folder in which a user's program is built. */
#ifndef VITRINE_SIM_RUN_BUILD_DIR_H
#define VITRINE_SIM_RUN_BUILD_DIR_H

#include <limits.h>

#include "sim/base/cleanup.h"
#include "sim/base/failure.h"

typedef struct build_dir {
    char path[PATH_MAX];
    cleanup on_signal;
} build_dir;

/* A signal that ends this process removes the folder first. */
bool build_dir_open(build_dir *folder, failure *why);

/* Removes it and the files in it. */
void build_dir_close(build_dir *folder);

#endif
