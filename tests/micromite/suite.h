#ifndef VITRINE_TESTS_MICROMITE_SUITE_H
#define VITRINE_TESTS_MICROMITE_SUITE_H

#include "tests/support/command.h"
#include "tests/support/suite.h"

#define ADD_TABLE(tests, test, table) tcase_add_loop_test(tests, test, 0, (int)VIT_COUNT(table))

void add_app_tests(TCase *tests);
void add_image_tests(TCase *tests);
void add_register_tests(TCase *tests);

#endif
