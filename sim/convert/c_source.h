/* Pieces of generated C. Nothing that a user names or types can break out of them. */
#ifndef VITRINE_SIM_CONVERT_C_SOURCE_H
#define VITRINE_SIM_CONVERT_C_SOURCE_H

#include <stdio.h>

#include "sim/base/failure.h"

/* With a suffix such as "_bitmaps", a name stays within the 63 characters that C tells apart. */
enum { C_NAME_LIMIT = 48 };

typedef struct c_name {
    char text[C_NAME_LIMIT + 1];
} c_name;

/* Takes `wanted` if it can name a variable. If it is NULL, makes a name from `kind` and the file's:
 * "My logo.png" gives image_my_logo. */
bool c_name_choose(c_name *name, const char *wanted, const char *kind, const char *path,
                   failure *why);

/* The opening comment, with the name of the source file but not its folder. */
void c_write_banner(FILE *out, const char *kind, const char *path, const char *type,
                    const c_name *name);

/* The rest of a header for C and C++, after its banner. */
void c_write_declaration(FILE *out, const char *kind, const char *type, const c_name *name);

/* Indented lines of "0x00," for an array's initialiser. `comment`, which may be NULL, ends the
 * first line. */
void c_write_bytes(FILE *out, const uint8_t *bytes, size_t count, const char *comment);

#endif
