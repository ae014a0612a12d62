#ifndef VITRINE_TESTS_HD44780_SUITE_H
#define VITRINE_TESTS_HD44780_SUITE_H

#include "tests/support/cases.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

/* Compares vit_sim_text with rows that are separated by '|' and have no padding. */
void assert_text(vit_sim *sim, const char *rows);

void add_command_tests(TCase *tests);
void add_driver_tests(TCase *tests);

#endif
