/* The #include lines with which a C++ source begins. Compiled once ahead, they save most of each
 * later build: GCC takes seconds over the header of u8g2. */
#ifndef VITRINE_SIM_ARDUINO_PREAMBLE_H
#define VITRINE_SIM_ARDUINO_PREAMBLE_H

#include "sim/base/string_list.h"

typedef struct preamble_search {
    const string_list *own_folders, *library_folders;
} preamble_search;

typedef struct preamble {
    /* Directives alone, so that comments may change. NULL if no library makes it worth while. */
    char *text;
    size_t replaced;      /* how much of the source it stands for */
    bool has_own_headers; /* so that it suits no other sketch */
} preamble;

/* The leading directives, up to the last that brings in a library. If one of the sketch's own
 * headers does that, the preamble ends with the start of that header, so that the rest of it can
 * change. The caller frees the text. */
preamble preamble_of(const char *source, preamble_search search);

/* Blanks what it stands for, and keeps the numbers of the lines. */
void preamble_remove(const preamble *found, char *source);

#endif
