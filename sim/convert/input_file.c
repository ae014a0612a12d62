#include "sim/convert/convert.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

void *input_file_load(input_file *file, const char *path, int limit_mb, failure *why)
{
    const unsigned limit = (unsigned)limit_mb << 20;
    gzFile stream = gzopen(path, "rb");
    if (!stream) {
        fail_in(why, path, 0, "cannot open it: %s", strerror(errno));
        return NULL;
    }
    /* Pages that the file does not reach are never touched, so they cost nothing. */
    uint8_t *bytes = malloc(limit + 1);
    const int count = bytes ? gzread(stream, bytes, limit + 1) : 0;
    int error = Z_OK;
    (void)gzerror(stream, &error);
    const char *problem = !bytes || error == Z_ERRNO ? strerror(errno)
                          : error == Z_BUF_ERROR     ? "the gzip file is cut short"
                          : error != Z_OK            ? "the gzip file is damaged"
                          : count == 0               ? "the file is empty"
                                                     : NULL;
    gzclose(stream);
    if (problem || (unsigned)count > limit) {
        problem ? fail_in(why, path, 0, "cannot read it: %s", problem)
                : fail_in(why, path, 0, "it is larger than the limit of %d MB", limit_mb);
        free(bytes);
        return NULL;
    }
    *file = (input_file){path, bytes, (size_t)count};
    return bytes;
}

bool input_file_starts_with(const input_file *file, const char *magic)
{
    return file->size >= strlen(magic) && memcmp(file->bytes, magic, strlen(magic)) == 0;
}
