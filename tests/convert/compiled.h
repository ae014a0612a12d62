/* Generated C, compiled as a user would and drawn by the library. */
#ifndef VITRINE_TESTS_CONVERT_COMPILED_H
#define VITRINE_TESTS_CONVERT_COMPILED_H

#include <vitrine/vitrine.h>

#include "tests/support/command.h"

#define DEJAVU(name) "/usr/share/fonts/truetype/dejavu/" name ".ttf"

/* Runs `vitrine convert KIND INPUT FLAGS...` in this process, which is quicker. */
outcome convert(const char *kind, const char *input, const char *const *flags);

/* Compiles the C, with every warning an error, and returns the variable of that name. An image's
 * `format` points to the format's name. */
const void *compile(const char *source, const char *name);

/* Both together, for a conversion that must succeed. */
const void *convert_and_compile(const char *kind, const char *input, const char *const *flags);

/* A black 24-bit display of 128x64, blank after each call. */
vit_display *blank_canvas(void);

/* Its top left corner, with # for white and . for anything else, and a space after each row. */
const char *canvas_art(const vit_display *canvas, int width, int height);

#endif
