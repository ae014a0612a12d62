/* Fuzz targets. libfuzzer.c searches with them, and replay.c runs them as ordinary tests. */
#ifndef VITRINE_TESTS_FUZZ_FUZZ_H
#define VITRINE_TESTS_FUZZ_FUZZ_H

#include "sim/boot/machine.h"
#include "sim/target.h"

#define FUZZ_PATH "folder/input"

/* What is left of an input. Past its end, it reads as zeros. */
typedef struct fuzz_input {
    const uint8_t *bytes;
    size_t size;
} fuzz_input;

uint8_t fuzz_byte(fuzz_input *input);
/* Big-endian, of up to four bytes. */
uint32_t fuzz_number(fuzz_input *input, unsigned bytes);
/* Up to `size` bytes. */
fuzz_input fuzz_take(fuzz_input *input, size_t size);
/* What comes before `separator`, or all that is left. */
fuzz_input fuzz_take_until(fuzz_input *input, const char *separator);
/* The same as a string, cut to fit. */
void fuzz_take_text(fuzz_input *input, const char *separator, char *text, size_t size);

/* Aborts, which both libFuzzer and Check report. */
void fuzz_require(bool holds, const char *what);

/* Returns `good`, after checking that a refusal gives its cause. */
bool fuzz_verdict(bool good, const failure *why);

/* Checks all that the panel tells its observers. The observer must outlast the panel. */
void fuzz_watch(vit_sim *sim, vit_observer *observer, bool listing);
/* Judges the panel, which renders it. Returns whether the stream earned no warning. */
bool fuzz_judge(vit_sim *sim);

/* Each returns whether the input was good: a file that was read, or a stream with no warning. */
typedef bool fuzz_function(fuzz_input input);
fuzz_function fuzz_trace, fuzz_script, fuzz_parts, fuzz_sketch, fuzz_vcd, fuzz_csv, fuzz_sigrok,
    fuzz_image, fuzz_font, fuzz_psf, fuzz_picture, fuzz_ds14285;
bool fuzz_chip(const vit_chip_family *family, fuzz_input input);
bool fuzz_board(const target *board, const boot_soc *models, fuzz_input input);

/* Its inputs are in tests/fuzz/inputs/NAME. It has a function, a family, or a board with its
 * models. */
typedef struct fuzz_target {
    const char *name;
    fuzz_function *function;
    const vit_chip_family *family;
    const target *board;
    const boot_soc *models;
} fuzz_target;

/* The target with that index, or NULL past the last. */
const fuzz_target *fuzz_target_at(size_t index);
bool fuzz_run(const fuzz_target *chosen, const uint8_t *bytes, size_t size);

#endif
