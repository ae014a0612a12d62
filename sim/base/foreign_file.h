/* Files that people bring and no reader here takes, known by their first bytes. */
#ifndef VITRINE_SIM_BASE_FOREIGN_FILE_H
#define VITRINE_SIM_BASE_FOREIGN_FILE_H

#include <stddef.h>

/* What the file is and what to do about it, for an error message, or NULL if it is none of them. */
const char *foreign_file_advice(const void *bytes, size_t size);

#endif
