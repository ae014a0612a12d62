#ifndef VITRINE_TESTS_BOOT_IMAGES_H
#define VITRINE_TESTS_BOOT_IMAGES_H

#include "tests/support/suite.h"

void add_image_tests(TCase *tests);

#endif
