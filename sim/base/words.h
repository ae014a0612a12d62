/* The words and numbers of Vitrine's own text formats and flags. */
#ifndef VITRINE_SIM_BASE_WORDS_H
#define VITRINE_SIM_BASE_WORDS_H

#include "sim/base/text_reader.h"

/* No run is longer, so sums of a few times cannot overflow. */
#define TIME_LIMIT_DAYS 3650
#define TIME_LIMIT_NS (UINT64_C(86400) * TIME_LIMIT_DAYS * VIT_SIM_S)

/* Skips blanks, no-break spaces among them. */
char *words_skip_blanks(char *text);

/* Cuts the next word off *cursor. NULL at the end of the line or at a # comment. */
char *words_next(char **cursor);

/* Blanks out C's comments. `in_comment` carries over from line to line. */
void words_drop_c_comments(char *line, bool *in_comment);

/* Reads the first line that is not blank, which must be `format VERSION` with a version from 1 to
 * `newest`. */
bool words_read_header(text_reader *reader, const char *format, unsigned newest);

/* The value of a hexadecimal digit in either case, or -1. */
int words_hex_digit(char character);

const char *words_skip_hex_prefix(const char *word);

/* Each takes the whole word or returns false. */
bool words_hex(const char *word, uint32_t *value); /* "0x" is optional */
bool words_decimal(const char *word, uint64_t limit, uint64_t *value);
bool words_duration(const char *word, uint64_t *nanoseconds); /* 1500ms, 1.5s, 20us, 80ns */
bool words_frequency(const char *word, uint64_t *hertz);      /* 400kHz, 6.5MHz */

/* What to tell a user whose word is not a duration. */
#define DURATION_HINT "write a number and ns, us, ms or s, such as 1500ms, up to 3650 days"

#endif
