/* A file that appears whole or not at all: it is written under a temporary name, then renamed. */
#ifndef VITRINE_SIM_BASE_OUTPUT_FILE_H
#define VITRINE_SIM_BASE_OUTPUT_FILE_H

#include <limits.h>
#include <stdio.h>

#include "sim/base/failure.h"

typedef struct output_file {
    FILE *stream; /* write here; output_commit notices errors */
    const char *path;
    char *destination, *temporary; /* NULL for a pipe or a device, which is written in place */
} output_file;

/* Keeps `path`. "-" is standard output. */
bool output_open(output_file *file, const char *path, failure *why);

/* Closes the file, which keeps its temporary name until output_commit. */
bool output_finish(output_file *file, failure *why);

/* Closes the file and gives it its name. On failure, an earlier file of that name stays. */
bool output_commit(output_file *file, failure *why);

/* Closes and removes it. Does nothing to a zeroed or committed file. */
void output_discard(output_file *file);

/* Makes the folder, and those above it, unless it exists. */
bool output_make_folder(const char *path, failure *why);

/* A name that is the same for every path to one file, whether or not that exists yet. The caller
 * frees it. NULL for a pipe, a device or a folder. */
char *output_identity(const char *path);

typedef struct output_temporaries {
    char names[8][PATH_MAX];
} output_temporaries;

/* Keeps the names of the open temporary files where another process can see them. */
void output_list_temporaries_in(output_temporaries *list);

/* Removes the files of that list, or with NULL this process's. Safe in a signal handler. */
void output_remove_temporaries(output_temporaries *list);

/* A stream that writes to `file` in gzip's format, or NULL if memory ran out. Closing it leaves
 * `file` open, with any error of a write. */
FILE *gzip_writer_open(FILE *file);

#endif
