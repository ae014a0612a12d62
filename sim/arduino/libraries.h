/* The Arduino libraries that a sketch could use. Every one is on the compiler's path, and the
 * headers that it then reads show which are used, so no pass is spent on finding out. */
#ifndef VITRINE_SIM_ARDUINO_LIBRARIES_H
#define VITRINE_SIM_ARDUINO_LIBRARIES_H

#include "sim/arduino/sketch.h"
#include "sim/session/options.h"

typedef struct libraries {
    string_list searched; /* the folders of libraries, whether they exist or not */
    string_list roots;    /* each library's folder of headers, in the order of preference */
} libraries;

/* `text` is the sketch's joined tabs. Free them either way. */
bool libraries_find(libraries *found, const flag_values *given, const sketch *user,
                    const char *text, failure *why);
void libraries_free(libraries *found);

/* Whether that file is part of the library with that root. */
bool library_holds(const char *root, const char *path);

void library_list_sources(const char *root, string_list *sources);

#endif
