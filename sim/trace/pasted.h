/* Bytes that were pasted into a trace from source code. */
#ifndef VITRINE_SIM_TRACE_PASTED_H
#define VITRINE_SIM_TRACE_PASTED_H

#include "sim/base/text_reader.h"

/* Whether a line with no indent is more of an array, and not an event. */
bool pasted_continues(const char *line);

/* How a line's bare numbers are to be read. */
typedef enum pasted_style { NOT_PASTED, PASTED_HEX, PASTED_DECIMAL, PASTED_EITHER } pasted_style;

/* Also blanks out the commas, brackets and semicolons. */
pasted_style pasted_prepare(char *line);

/* Whether it is 0b and eight binary digits. */
bool pasted_is_binary(const char *word);

/* The byte of a binary or decimal literal, -1 if the word is neither, or -2 if it is over 255. */
int pasted_literal(const char *word, pasted_style style);

#endif
