/* Tables of streams, and what each must show or raise. The colour LCDs and the PCD8544 use them. */
#ifndef VITRINE_TESTS_DCS_CASES_H
#define VITRINE_TESTS_DCS_CASES_H

#include "tests/support/panel.h"

#define BLACK 0x000000
#define WHITE 0xFFFFFF
#define RED 0xFF0000
#define GREEN 0x00FF00
#define BLUE 0x0000FF

typedef struct patch {
    int x, y, width, height;
    uint32_t rgb;
} patch;

typedef struct picture_case {
    const char *panel, *stream;
    patch patches[4]; /* at least one */
} picture_case;

typedef struct rule_case {
    const char *panel, *stream;
    /* A note must come with no warning. NULL means that nothing at all may be said. */
    const char *id;
    const char *words; /* in its text; may be NULL */
} rule_case;

typedef struct reply_case {
    const char *panel, *stream;
    int size;
    uint32_t value;
} reply_case;

void check_picture(const picture_case *test);
void check_rule(const rule_case *test);
void check_reply(const reply_case *test);

/* The stream's listing has these words. */
void check_listing(const char *panel, const char *stream, const char *words);

/* Random commands and data leave a model that still works: `test` passes after a reset. */
void check_recovery_from_noise(const picture_case *test);

/* The table has a case for each rule whose id starts with `prefix`. */
void check_every_rule_has_a_case(const char *prefix, const rule_case *cases, size_t count);

#endif
