/* A file that appears whole or not at all: it is written under a temporary name, then renamed. */
#ifndef VITRINE_SIM_BASE_OUTPUT_FILE_H
#define VITRINE_SIM_BASE_OUTPUT_FILE_H

#include <stdio.h>

#include "sim/base/failure.h"

typedef struct output_file {
    FILE *stream; /* write here; output_commit notices errors */
    const char *path;
    char *destination, *temporary; /* NULL for a pipe or a device, which is written in place */
} output_file;

/* Keeps `path`. "-" is standard output. */
bool output_open(output_file *file, const char *path, failure *why);

/* Closes the file and gives it its name. On failure, an earlier file of that name stays. */
bool output_commit(output_file *file, failure *why);

/* Closes and removes it. Does nothing to a zeroed or committed file. */
void output_discard(output_file *file);

/* Removes every temporary file that is open. Safe in a signal handler. */
void output_remove_temporaries(void);

#endif
