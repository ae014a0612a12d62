/* An Arduino sketch as it lies on disk: its tabs, its other sources and its project. */
#ifndef VITRINE_SIM_ARDUINO_SKETCH_H
#define VITRINE_SIM_ARDUINO_SKETCH_H

#include "sim/arduino/platformio.h"

typedef struct sketch {
    char *folder;
    platformio project;
    string_list tabs; /* the .ino files, the main one first. A PlatformIO project may have none */
    string_list sources; /* C and C++ */
    string_list headers;
} sketch;

/* Whether that is an .ino file, a folder with one or with a platformio.ini, or a C++ file that
 * includes Arduino.h. */
bool sketch_is_at(const char *path);

/* Free it either way. */
bool sketch_find(const char *path, sketch *found, failure *why);
void sketch_free(sketch *found);

/* Returns a file's text after a #line directive with its name, or NULL on failure. The caller frees
 * it. */
char *sketch_read(const char *path, failure *why);

/* Joins the tabs into C++ with prototypes, whose #line directives lead back to the tabs. Returns
 * NULL on failure. The caller frees it. */
char *sketch_join(const sketch *found, failure *why);

#endif
