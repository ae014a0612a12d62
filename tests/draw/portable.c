/* The library builds without a warning on small CPUs, and its headers as C++. */
#include "tests/support/command.h"
#include "tests/support/suite.h"

#define WARNINGS "-Wall -Wextra -Wconversion -Wshadow -Werror -Icore/include "
#define ALL_OF_CORE " -std=c11 -ffreestanding -fsyntax-only $(find core/src -name '*.c')"

static const char *const commands[] = {
    "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -Os " WARNINGS ALL_OF_CORE,
    "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -O2 " WARNINGS ALL_OF_CORE,
    "avr-gcc -mmcu=atmega2560 -Os " WARNINGS ALL_OF_CORE,
    "avr-gcc -mmcu=atmega2560 -O2 " WARNINGS ALL_OF_CORE,
    /* Each header by itself, so that none leans on another. */
    "g++ -std=c++11 -pedantic " WARNINGS "-fsyntax-only -x c++ core/include/vitrine/*.h",
    /* Some hold only macros, and C forbids a file with no declaration. */
    "for header in core/include/vitrine/*.h; do echo 'int declared;' | gcc -std=c11 "
    "-pedantic " WARNINGS "-include $header -fsyntax-only -x c - || exit; done",
};

START_TEST(it_compiles_cleanly)
{
    assert_status(
        run_program(ARGS("sh", "-c", text_of("cd \"$0\" && %s", commands[_i]), source_path("."))),
        0);
}
END_TEST

START_TEST(a_cpp_driver_can_use_the_macros)
{
    const char *source = write_scratch(
        "driver.cpp",
        "#include <vitrine/driver.h>\n"
        "struct state { int count; };\n"
        "VIT_ASSERT_STATE_FITS(state);\n"
        "int count(vit_display *display) { return VIT_DRIVER_STATE(state, display)->count; }\n");
    assert_status(run_program(ARGS("g++", "-std=c++11", "-Wall", "-Werror", "-fsyntax-only", "-I",
                                   source_path("core/include"), source)),
                  0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, it_compiles_cleanly, 0, VIT_COUNT(commands));
    tcase_add_test(tests, a_cpp_driver_can_use_the_macros);
}
