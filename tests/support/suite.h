/* Every test program links suite.c for its main(), and defines add_tests. */
#ifndef VITRINE_TESTS_SUPPORT_SUITE_H
#define VITRINE_TESTS_SUPPORT_SUITE_H

#include <check.h>

/* An old name for ck_abort_msg, which would hide the one in sim/base/failure.h. */
#undef fail

void add_tests(TCase *tests);

#endif
