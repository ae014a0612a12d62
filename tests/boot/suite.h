#ifndef VITRINE_TESTS_BOOT_SUITE_H
#define VITRINE_TESTS_BOOT_SUITE_H

#include "tests/support/suite.h"

void add_image_tests(TCase *tests);
void add_rewiring_tests(TCase *tests);
void add_stuck_tests(TCase *tests);

#endif
