/* The fuzz targets as ordinary tests: on every kept input, and on seeded mutations of the seeds. */
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/words.h"
#include "tests/fuzz/fuzz.h"
#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/suite.h"

enum { MUTATIONS = 30, EDITS = 4 };

/* Binary inputs are kept as hexadecimal with # comments, in files named *.bytes. */
static fuzz_input read_input(const char *path)
{
    size_t size = 0;
    const char *text = read_file(path, &size);
    if (strcmp(path + strlen(path) - strlen(".bytes"), ".bytes") != 0) {
        return (fuzz_input){(const uint8_t *)text, size};
    }
    uint8_t *bytes = until_test_ends(calloc(1, size + 1), free);
    size_t digits = 0;
    for (; *text != '\0'; text += *text == '#' ? strcspn(text, "\n") : 1) {
        if (words_hex_digit(*text) >= 0) {
            bytes[digits / 2] = (uint8_t)(bytes[digits / 2] * 16 + words_hex_digit(*text));
            digits++;
        }
    }
    ck_assert_msg(digits % 2 == 0, "%s ends in half a byte", path);
    return (fuzz_input){bytes, digits / 2};
}

static uint32_t next_random(uint32_t *state)
{
    *state = *state * 1664525U + 1013904223U;
    return *state >> 8;
}

/* On a copy of exactly the right size, so that the sanitizer sees a read past its end. */
static bool run_mutated(const fuzz_target *chosen, fuzz_input input, uint32_t seed, unsigned edits)
{
    if (input.size == 0) {
        return fuzz_run(chosen, input.bytes, 0);
    }
    const size_t size = edits == EDITS ? 1 + next_random(&seed) % input.size : input.size;
    uint8_t *copy = memcpy(malloc(size), input.bytes, size);
    while (edits-- > 0) {
        const uint32_t choice = next_random(&seed);
        copy[next_random(&seed) % size] =
            choice % 2 ? input.bytes[choice / 2 % size] : (uint8_t)(choice >> 8);
    }
    const bool good = fuzz_run(chosen, copy, size);
    free(copy);
    return good;
}

static glob_t find_inputs(const fuzz_target *chosen, const char *pattern)
{
    glob_t found = {0};
    ck_assert_int_eq(chdir(source_path("tests/fuzz/inputs")), 0);
    glob(text_of("%s/%s", chosen->name, pattern), 0, NULL, &found);
    return found;
}

/* A seed that is refused, or that earns a warning, would lead the fuzzer nowhere. */
START_TEST(seeds_are_good_and_no_mutation_or_finding_does_harm)
{
    const fuzz_target *chosen = fuzz_target_at((size_t)_i);
    glob_t seeds = find_inputs(chosen, "seed-*");
    ck_assert_msg(seeds.gl_pathc > 0, "fuzz target %s has no seed", chosen->name);
    for (size_t i = 0; i < seeds.gl_pathc; i++) {
        const fuzz_input input = read_input(seeds.gl_pathv[i]);
        ck_assert_msg(run_mutated(chosen, input, 0, 0), "%s is not good", seeds.gl_pathv[i]);
        for (uint32_t seed = (uint32_t)i; seed < MUTATIONS; seed += (uint32_t)seeds.gl_pathc) {
            run_mutated(chosen, input, seed * 2654435761U, 1 + seed % EDITS);
        }
    }
    globfree(&seeds);

    glob_t findings = find_inputs(chosen, "found-*");
    for (size_t i = 0; i < findings.gl_pathc; i++) {
        run_mutated(chosen, read_input(findings.gl_pathv[i]), 0, 0);
    }
    globfree(&findings);
}
END_TEST

void add_tests(TCase *tests)
{
    int count = 0;
    while (fuzz_target_at((size_t)count)) {
        count++;
    }
    tcase_add_loop_test(tests, seeds_are_good_and_no_mutation_or_finding_does_harm, 0, count);
}
