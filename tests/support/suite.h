/* Every test program links suite.c for its main(), and defines add_tests. */
#ifndef VITRINE_TESTS_SUPPORT_SUITE_H
#define VITRINE_TESTS_SUPPORT_SUITE_H

#include <check.h>

/* An old name for ck_abort_msg, which would hide the one in sim/base/failure.h. */
#undef fail

void add_tests(TCase *tests);

/* Ends the test, as neither passed nor failed, if the text names the firmware or the tools of a
 * board that ./dev test has left out for want of a compiler. */
void leave_out_if_unavailable(const char *text);

#endif
