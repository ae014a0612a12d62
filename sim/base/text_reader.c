#include "sim/base/text_reader.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum { BLOCK_SIZE = 65536, IDLE_MS = 10, END = -1 };

typedef enum encoding { UNDECIDED, UTF8, UTF16_LITTLE, UTF16_BIG } encoding;

struct text_reader {
    const char *path;
    failure *why;
    bool failed;
    bool (*idle)(void *context);
    void *idle_context;

    int descriptor; /* -1 when reading memory, and after the end */
    uint64_t size, consumed;
    const uint8_t *next, *end;
    encoding encoding;

    char *line;
    size_t length, capacity;
    uint64_t line_number;
    bool after_carriage_return, unread;
    struct packed_input *packed; /* NULL unless the file is compressed with gzip */
    uint8_t block[BLOCK_SIZE];
};

typedef struct packed_input {
    z_stream stream;
    bool ended;
    uint8_t block[BLOCK_SIZE];
} packed_input;

text_reader *text_open_memory(const char *name, const void *bytes, size_t size, failure *why)
{
    text_reader *reader = calloc(1, sizeof *reader);
    if (!reader) {
        fail_in(why, name, 0, "out of memory");
        return NULL;
    }
    reader->path = name;
    reader->why = why;
    reader->descriptor = -1;
    reader->size = reader->consumed = size;
    reader->next = size > 0 ? bytes : reader->block;
    reader->end = reader->next + size;
    return reader;
}

text_reader *text_open(const char *path, failure *why)
{
    bool piped = strcmp(path, "-") == 0;
    int descriptor = piped ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        fail_in(why, path, 0, "cannot open it: %s", strerror(errno));
        return NULL;
    }
    text_reader *reader = text_open_memory(piped ? "<stdin>" : path, NULL, 0, why);
    if (!reader) {
        close(descriptor);
        return NULL;
    }
    struct stat status;
    reader->descriptor = descriptor;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        reader->size = (uint64_t)status.st_size;
    }
    return reader;
}

static void close_file(text_reader *reader)
{
    if (reader->descriptor >= 0) {
        close(reader->descriptor);
    }
    reader->descriptor = -1;
}

void text_close(text_reader *reader)
{
    if (reader) {
        close_file(reader);
        if (reader->packed) {
            inflateEnd(&reader->packed->stream);
        }
        free(reader->packed);
        free(reader->line);
        free(reader);
    }
}

static bool wait_for_input(text_reader *reader)
{
    struct pollfd input = {.fd = reader->descriptor, .events = POLLIN};
    while (reader->idle && poll(&input, 1, IDLE_MS) <= 0) {
        if (!reader->idle(reader->idle_context)) {
            /* What there is of the line was cut off by us, not by its writer. */
            reader->length = 0;
            return false;
        }
    }
    return true;
}

/* Returns 0 only at the end of the file, or after a failure. */
static size_t read_file(text_reader *reader, uint8_t *bytes, size_t size)
{
    ssize_t count = -1;
    while (reader->descriptor >= 0 && count < 0) {
        count = wait_for_input(reader) ? read(reader->descriptor, bytes, size) : 0;
        if (count < 0 && errno != EINTR) {
            reader->failed =
                !fail_in(reader->why, reader->path, 0, "cannot read it: %s", strerror(errno));
        }
        if (count == 0 || reader->failed) {
            close_file(reader);
        }
    }
    reader->consumed += count > 0 ? (size_t)count : 0;
    return count > 0 ? (size_t)count : 0;
}

/* Likewise. Files that were joined hold several streams. */
static size_t unpack(text_reader *reader, uint8_t *bytes, size_t size)
{
    packed_input *packed = reader->packed;
    z_stream *stream = &packed->stream;
    stream->next_out = bytes;
    stream->avail_out = (uInt)size;
    while (stream->avail_out == size && !reader->failed) {
        if (stream->avail_in == 0) {
            stream->next_in = packed->block;
            stream->avail_in = (uInt)read_file(reader, packed->block, BLOCK_SIZE);
        }
        if (packed->ended && (stream->avail_in == 0 || inflateReset(stream) != Z_OK)) {
            break;
        }
        const int result = inflate(stream, Z_NO_FLUSH);
        packed->ended = result == Z_STREAM_END;
        if (result != Z_OK && !packed->ended) {
            text_fail(reader, "the gzip file is %s",
                      result == Z_BUF_ERROR ? "cut short" : "damaged");
        }
    }
    return size - stream->avail_out;
}

/* Whether that many bytes are at hand, after reading more if need be. */
static bool have(text_reader *reader, size_t wanted)
{
    size_t left = (size_t)(reader->end - reader->next);
    for (size_t count = 1; left < wanted && count > 0; left += count) {
        memmove(reader->block, reader->next, left);
        count =
            (reader->packed ? unpack : read_file)(reader, reader->block + left, BLOCK_SIZE - left);
        reader->next = reader->block;
        reader->end = reader->block + left + count;
    }
    return left >= wanted;
}

static void start_unpacking(text_reader *reader)
{
    enum { GZIP_ONLY = 16 };
    packed_input *packed = calloc(1, sizeof *packed);
    if (!packed || inflateInit2(&packed->stream, GZIP_ONLY + MAX_WBITS) != Z_OK) {
        free(packed);
        text_fail(reader, "out of memory");
        return;
    }
    const size_t count = (size_t)(reader->end - reader->next);
    packed->stream.avail_in = (uInt)count;
    packed->stream.next_in = reader->next == reader->block
                                 ? memcpy(packed->block, reader->next, count)
                                 : (void *)reader->next;
    reader->packed = packed;
    reader->next = reader->end = reader->block;
}

/* With no byte-order mark, UTF-16 shows in the zero half of its first, ASCII, character. */
static void detect_encoding(text_reader *reader)
{
    reader->encoding = UTF8;
    if (have(reader, 2) && reader->next[0] == 0x1F && reader->next[1] == 0x8B) {
        start_unpacking(reader);
    }
    if (!have(reader, 2)) {
        return;
    }
    const char *advice = foreign_file_advice(reader->next, (size_t)(reader->end - reader->next));
    unsigned first = reader->next[0];
    unsigned second = reader->next[1];
    if (advice) {
        text_fail(reader, "%s", advice);
    } else if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
        reader->encoding = UTF16_LITTLE;
    } else if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) {
        reader->encoding = UTF16_BIG;
    }
}

static long next_unit(text_reader *reader)
{
    if (reader->encoding == UTF8) {
        return reader->next < reader->end || have(reader, 1) ? *reader->next++ : END;
    }
    if (!have(reader, 2)) {
        return END;
    }
    const uint8_t *unit = reader->next;
    reader->next += 2;
    return reader->encoding == UTF16_BIG ? unit[0] << 8 | unit[1] : unit[1] << 8 | unit[0];
}

static bool make_room(text_reader *reader, size_t more)
{
    size_t needed = reader->length + more + 1;
    if (needed <= reader->capacity) {
        return true;
    }
    if (needed > TEXT_LINE_LIMIT + 1) {
        return text_fail(reader, "the line is longer than the limit of %d MiB",
                         TEXT_LINE_LIMIT >> 20);
    }
    size_t capacity = 2 * needed < TEXT_LINE_LIMIT ? 2 * needed : TEXT_LINE_LIMIT + 1;
    char *grown = realloc(reader->line, capacity);
    if (!grown) {
        return text_fail(reader, "out of memory");
    }
    reader->line = grown;
    reader->capacity = capacity;
    return true;
}

static void append_utf8(text_reader *reader, unsigned long code)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    reader->line[reader->length++] = (char)(leads[trailing] | code >> 6 * trailing);
    while (trailing-- > 0) {
        reader->line[reader->length++] = (char)(0x80 | (code >> 6 * trailing & 0x3F));
    }
}

static bool append(text_reader *reader, long unit)
{
    if (unit == 0) {
        return text_fail(reader, "this is not a text file: it holds a zero byte");
    }
    if (!make_room(reader, reader->encoding == UTF8 ? 1 : 4)) {
        return false;
    }
    if (reader->encoding == UTF8) {
        reader->line[reader->length++] = (char)unit;
        return true;
    }
    if (unit >= 0xD800 && unit <= 0xDFFF) {
        long low = unit < 0xDC00 ? next_unit(reader) : END;
        if (low < 0xDC00 || low > 0xDFFF) {
            return text_fail(reader, "the UTF-16 text has half a surrogate pair");
        }
        unit = 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
    }
    append_utf8(reader, (unsigned long)unit);
    return true;
}

/* Takes what is at hand of a UTF-8 line in one step. */
static void append_plain_run(text_reader *reader)
{
    const uint8_t *stop = reader->next;
    while (reader->encoding == UTF8 && stop<reader->end && * stop> '\r') {
        stop++;
    }
    const size_t count = (size_t)(stop - reader->next);
    if (make_room(reader, count)) {
        memcpy(reader->line + reader->length, reader->next, count);
        reader->length += count;
        reader->next = stop;
    }
}

/* On any line, since joining files leaves byte-order marks in the middle. */
static char *past_marks(char *line)
{
    while (strncmp(line, "\xEF\xBB\xBF", 3) == 0) {
        line += 3;
    }
    return line;
}

char *text_next_line(text_reader *reader)
{
    enum { DOS_END_OF_FILE = 0x1A };
    if (reader->unread) {
        reader->unread = false;
        return past_marks(reader->line);
    }
    if (reader->encoding == UNDECIDED) {
        detect_encoding(reader);
    }
    reader->length = 0;
    long unit = reader->failed ? END : next_unit(reader);
    if (unit == '\n' && reader->after_carriage_return) {
        unit = next_unit(reader);
    }
    if (unit == END || (unit == DOS_END_OF_FILE && !have(reader, 1))) {
        return NULL;
    }
    reader->line_number++;
    while (unit != END && unit != '\n' && unit != '\r' && append(reader, unit)) {
        append_plain_run(reader);
        unit = reader->failed ? END : next_unit(reader);
    }
    reader->after_carriage_return = unit == '\r';
    if (reader->failed || !make_room(reader, 0)) {
        return NULL;
    }
    reader->line[reader->length] = '\0';
    return past_marks(reader->line);
}

void text_unread_line(text_reader *reader)
{
    reader->unread = true;
}

bool text_failed(const text_reader *reader)
{
    return reader->failed;
}

bool text_fail(text_reader *reader, const char *format, ...)
{
    if (!reader->failed) {
        va_list arguments;
        va_start(arguments, format);
        fail_with_list(reader->why, reader->path, reader->line_number, format, arguments);
        va_end(arguments);
    }
    reader->failed = true;
    return false;
}

uint64_t text_line_number(const text_reader *reader)
{
    return reader->line_number;
}

const char *text_path(const text_reader *reader)
{
    return reader->path;
}

double text_progress(const text_reader *reader)
{
    uint64_t position =
        reader->consumed -
        (reader->packed ? reader->packed->stream.avail_in : (uint64_t)(reader->end - reader->next));
    return reader->size > 0 ? (double)position / (double)reader->size : 0;
}

void text_on_idle(text_reader *reader, bool (*idle)(void *context), void *context)
{
    reader->idle = idle;
    reader->idle_context = context;
}
