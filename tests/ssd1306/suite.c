#include "tests/ssd1306/suite.h"

void add_tests(TCase *tests)
{
    add_model_tests(tests);
    add_diagnostic_tests(tests);
    add_driver_tests(tests);
    add_i2c_tests(tests);
}
