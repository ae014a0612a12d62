/* Tests that run programs as a user does. Whatever these return lasts until the test ends. */
#ifndef VITRINE_TESTS_SUPPORT_COMMAND_H
#define VITRINE_TESTS_SUPPORT_COMMAND_H

#include <sys/types.h>

#include "hal/sim/chip.h"

/* A list of arguments. */
#define ARGS(...) ((const char *const[]){__VA_ARGS__, NULL})

typedef struct outcome {
    int status; /* the exit status, or 128 and the signal */
    const char *out, *err;
} outcome;

/* Runs a program from PATH, or the vitrine under test, and waits for it. */
outcome run_program(const char *const *arguments);
outcome run_vitrine(const char *const *arguments);

/* The same in two steps, for a test that acts while the program runs. */
typedef struct background {
    pid_t process;
    const char *out_path, *err_path;
} background;

background start_program(const char *const *arguments);
background start_vitrine(const char *const *arguments);
outcome finish_program(background program);

/* Shows its standard error if the status is another. */
void assert_status(outcome result, int status);
void assert_contains(const char *text, const char *part);

const char *text_of(const char *format, ...) VIT_PRINTF(1, 2);

/* Paths: in the test's own empty folder, in the source tree, and under build/firmware. */
const char *scratch_path(const char *name);
const char *source_path(const char *name);
const char *firmware_path(const char *name);

/* The command as users get it, for what is too slow under the sanitizers or brings its own. */
const char *unsanitized_vitrine(void);

/* Write a file in the scratch folder, and return its path. */
const char *write_scratch(const char *name, const char *text);
const char *write_scratch_bytes(const char *name, const void *bytes, size_t size);

/* The contents, with a NUL after them. `size` may be NULL. */
const char *read_file(const char *path, size_t *size);
bool file_exists(const char *path);

const vit_sim_picture *read_picture(const char *path);
void assert_same_picture(const char *left_path, const char *right_path);

#endif
