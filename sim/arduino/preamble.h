/* The #include lines with which a sketch begins. Compiled once ahead, they save most of each later
 * build: GCC takes seconds over the header of u8g2. */
#ifndef VITRINE_SIM_ARDUINO_PREAMBLE_H
#define VITRINE_SIM_ARDUINO_PREAMBLE_H

#include <stddef.h>

/* The length of the leading directives, up to the last that includes a library and short of any
 * that includes a header from the sketch's folder. Headers in `api` alone are not worth it. */
size_t preamble_length(const char *text, const char *sketch_folder, const char *api);

/* Those directives alone, so that comments may change. NULL if memory ran out. The caller frees it.
 */
char *preamble_copy(const char *text, size_t length);

/* Blanks them, and keeps the numbers of the lines. */
void preamble_remove(char *text, size_t length);

#endif
