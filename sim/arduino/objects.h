/* Object files, kept between runs in the user's cache folder. One is used again while its command
 * and every file that it was made from stay the same. */
#ifndef VITRINE_SIM_ARDUINO_OBJECTS_H
#define VITRINE_SIM_ARDUINO_OBJECTS_H

#include <limits.h>

#include "sim/run/inputs.h"

typedef struct object {
    /* Given: the compiler with its flags, and the source last. */
    string_list command;
    bool is_header; /* so it is precompiled, not linked, and its path ends in .gch */

    inputs files;
    char *path;
    struct object *next;
} object;

typedef struct object_store {
    char cache[PATH_MAX];
    char said[16384]; /* by the first compiler that failed */
} object_store;

/* With no cache folder to be had, it uses `scratch`. */
void objects_open(object_store *store, const char *scratch);

/* Keeps a text as a file whose path and times stay the same while the text does. */
bool objects_keep_text(const object_store *store, const char *text, const char *suffix,
                       char path[PATH_MAX], failure *why);

/* Makes each of a list, side by side. After a failure `why` has the first error. With NULL there,
 * nothing is printed. */
bool objects_make(object_store *store, object *first, failure *why);

/* Takes NULL too. */
void objects_free(object *first);

#endif
