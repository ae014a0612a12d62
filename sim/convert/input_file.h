/* A font or an image, whole in memory. */
#ifndef VITRINE_SIM_CONVERT_INPUT_FILE_H
#define VITRINE_SIM_CONVERT_INPUT_FILE_H

#include "sim/base/failure.h"

typedef struct input_file {
    const char *path;
    const uint8_t *bytes;
    size_t size;
} input_file;

/* Unpacks it if it is compressed with gzip. Returns the bytes for the caller to free, or NULL. */
void *input_file_load(input_file *file, const char *path, int limit_mb, failure *why);

bool input_file_starts_with(const input_file *file, const char *magic);

#endif
