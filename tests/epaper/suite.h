#ifndef VITRINE_TESTS_EPAPER_SUITE_H
#define VITRINE_TESTS_EPAPER_SUITE_H

#include "tests/support/cases.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

void add_driver_tests(TCase *tests);

#endif
