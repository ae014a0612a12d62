/* Tables of streams, and what each must show or raise. */
#ifndef VITRINE_TESTS_SUPPORT_CASES_H
#define VITRINE_TESTS_SUPPORT_CASES_H

#include "tests/support/panel.h"
#include "tests/support/suite.h"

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

typedef struct listing_case {
    const char *panel, *stream;
    const char *words; /* in its listing */
} listing_case;

typedef struct chip_cases {
    const char *rule_prefix; /* each rule whose id starts so must have a case */
    const picture_case *pictures;
    int picture_count;
    const rule_case *rules;
    int rule_count;
    const listing_case *listings;
    int listing_count;
    const reply_case *replies;
    int reply_count;
    int noisy_count;  /* of the first pictures, which must also show after noise and a reset */
    int halted_count; /* of the last rules, which are raised only when the run is stopped */
} chip_cases;

#define CASES(table) (table), (int)VIT_COUNT(table)

/* Adds a test for each row. One call in a suite. */
void add_chip_cases(TCase *tests, chip_cases tables);

void check_rule(const rule_case *test);

#endif
