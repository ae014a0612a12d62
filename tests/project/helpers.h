/* What the suites about users' own projects share. */
#ifndef VITRINE_TESTS_PROJECT_HELPERS_H
#define VITRINE_TESTS_PROJECT_HELPERS_H

#include <glob.h>

#include "tests/support/command.h"
#include "tests/support/suite.h"

/* A name that a shell or a make rule would mangle. */
#define AWKWARD "l'été \"chaud\" $HOME #1; true"

/* An app's source, whose body starts on line 4. */
#define APP(body)                                                                                  \
    "#include <vitrine/vitrine.h>\n#include <stdlib.h>\n"                                          \
    "vit_status vit_app(const vit_board *board) {\n" body                                          \
    "\nreturn vit_flush(board->display); }\n"

/* A statement that lights a square with that side. */
#define SQUARE(side) "vit_fill_rect(board->display, 2, 3, " side ", " side ");"

/* Runs a program that must succeed, and returns its standard output. */
#define MUST(...) must_run(ARGS(__VA_ARGS__))
const char *must_run(const char *const *arguments);

void enter(const char *folder);

/* For ./board on an ARM board. It saves compiling a C library for that CPU. */
void use_the_compilers_c_library(void);

/* The paths that match, of which there may be none. */
const glob_t *matching(const char *pattern);

size_t lit_dots(const vit_sim_picture *picture);

#endif
