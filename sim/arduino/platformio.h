/* What a platformio.ini says about building its default environment, or else its first. */
#ifndef VITRINE_SIM_ARDUINO_PLATFORMIO_H
#define VITRINE_SIM_ARDUINO_PLATFORMIO_H

#include "sim/base/string_list.h"

#define PLATFORMIO_FILE "platformio.ini"

/* Its paths are absolute. A sketch with no project has all zeros. */
typedef struct platformio {
    const char *file, *source_folder;
    string_list flags;           /* -D, -U, -I and -include, for the compiler */
    string_list library_folders; /* in the order of preference */
    string_list texts;           /* owns the strings above */
} platformio;

/* Reads the file in that folder. Free the project either way. */
bool platformio_read(const char *folder, platformio *project, failure *why);
void platformio_free(platformio *project);

#endif
