/* Lines of a text file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, and
 * any line ending, plain or compressed with gzip. Every reader of users' text goes through here. */
#ifndef VITRINE_SIM_BASE_TEXT_READER_H
#define VITRINE_SIM_BASE_TEXT_READER_H

#include <stddef.h>

#include "sim/base/failure.h"

enum { TEXT_LINE_LIMIT = 16 * 1024 * 1024 };

typedef struct text_reader text_reader;

/* "-" is standard input. The reader keeps `path` and `why`, and reports every failure there. */
text_reader *text_open(const char *path, failure *why);

/* The same over bytes that the caller keeps, with `name` in place of a path. */
text_reader *text_open_memory(const char *name, const void *bytes, size_t size, failure *why);

void text_close(text_reader *reader);

/* The next line as UTF-8 with no line ending, to be changed at will until the next call. NULL at
 * the end, or after a failure: ask text_failed. */
char *text_next_line(text_reader *reader);

/* Has the next call return the same line again. It must not have been changed. */
void text_unread_line(text_reader *reader);

bool text_failed(const text_reader *reader);

/* Fails at the line last read. Returns false. */
bool text_fail(text_reader *reader, const char *format, ...) VIT_PRINTF(2, 3);

uint64_t text_line_number(const text_reader *reader);
const char *text_path(const text_reader *reader);

/* How much of the file has been read, from 0 to 1, or 0 for a pipe. */
double text_progress(const text_reader *reader);

/* While a pipe has nothing to read, calls `idle` every few milliseconds. If that returns false,
 * the file ends there. */
void text_on_idle(text_reader *reader, bool (*idle)(void *context), void *context);

/* For a file that no reader here takes, known by its first bytes: what it is and what to do about
 * it. NULL for any other. */
const char *foreign_file_advice(const void *bytes, size_t size);

#endif
