#include "sim/base/output_file.h"

#include <stdlib.h>
#define ZLIB_CONST
#include <zlib.h>

enum { FAST_LEVEL = 2, WITH_GZIP_HEADER = 16, MEMORY_LEVEL = 8 };

typedef struct writer {
    z_stream deflater;
    FILE *file;
} writer;

static void compress_all(writer *self, int flush)
{
    unsigned char block[16384];
    do {
        self->deflater.next_out = block;
        self->deflater.avail_out = sizeof block;
        (void)deflate(&self->deflater, flush);
        (void)fwrite(block, 1, sizeof block - self->deflater.avail_out, self->file);
    } while (self->deflater.avail_out == 0);
}

static ssize_t write_bytes(void *context, const char *bytes, size_t size)
{
    writer *self = context;
    self->deflater.next_in = (const unsigned char *)bytes;
    self->deflater.avail_in = (unsigned)size;
    compress_all(self, Z_NO_FLUSH);
    return ferror(self->file) ? 0 : (ssize_t)size;
}

static int finish(void *context)
{
    writer *self = context;
    compress_all(self, Z_FINISH);
    (void)deflateEnd(&self->deflater);
    free(self);
    return 0;
}

FILE *gzip_writer_open(FILE *file)
{
    writer *self = calloc(1, sizeof *self);
    if (!self || deflateInit2(&self->deflater, FAST_LEVEL, Z_DEFLATED, MAX_WBITS + WITH_GZIP_HEADER,
                              MEMORY_LEVEL, Z_DEFAULT_STRATEGY) != Z_OK) {
        free(self);
        return NULL;
    }
    self->file = file;
    FILE *stream =
        fopencookie(self, "w", (cookie_io_functions_t){.write = write_bytes, .close = finish});
    if (!stream) {
        (void)finish(self);
    }
    return stream;
}
