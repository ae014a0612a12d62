/* Compressing an output. */
#ifndef VITRINE_SIM_BASE_GZIP_WRITER_H
#define VITRINE_SIM_BASE_GZIP_WRITER_H

#include <stdio.h>

/* A stream that writes to `file` in gzip's format, or NULL if memory ran out. Closing it leaves
 * `file` open, with any error of a write. */
FILE *gzip_writer_open(FILE *file);

#endif
