#include "tests/micromite/suite.h"

void add_tests(TCase *tests)
{
    add_app_tests(tests);
    add_image_tests(tests);
    add_register_tests(tests);
}
