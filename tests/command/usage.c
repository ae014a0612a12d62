/* The command line: help, lists, and every way to get it wrong. */
#include <stdlib.h>
#include <string.h>

#include "tests/command/sample.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

#define SHOWCASE "run", "showcase", "--headless", "--target"

static const struct {
    const char *arguments[10];
    const char *said;
} mistakes[] = {
    {{NULL}, "Usage: vitrine"},
    {{"replya"}, "did you mean 'replay'"},
    {{"list", "panles"}, "did you mean 'panels'"},
    {{"run", "showcas", "--target", "micromite", "--headless"}, "did you mean 'showcase'"},
    {{"boot", "a.elf", "--target", "desktop"}, "has no processor"},
    {{SHOWCASE, "desktop", "--png", "a.png", "--png=b.png"}, "--png is given twice"},
    {{SHOWCASE, "desktop", "--target", "micromite"}, "--target is given twice"},
    {{"convert", "image", "a.png", "-o", "a.c", "--output", "b.c"}, "--output is given twice"},
    {{"convert", "font", "a.ttf", "--size", "8", "--size=9"}, "--size is given twice"},
    {{SHOWCASE, "desktop", "--strict=no"}, "--strict alone"},
    {{SHOWCASE, "desktop", "-DX"}, "-D needs an app's source files"},
    {{SHOWCASE, "desktop", "--bus-clock", "8"}, "--bus-clock takes"},
    {{SHOWCASE, "s3cev40", "--bus-clock", "8MHz"}, "has no bus"},
    {{SHOWCASE, "desktop", "--strip-rows", "0"}, "--strip-rows takes"},
    {{SHOWCASE, "desktop", "--strip-rows", "8", "--memory", "full"}, "needs --memory strip"},
    {{"run", "--target", "micromite"}, "takes an app"},
    {{SHOWCASE, "sam7"}, "did you mean 'sam7-ex256'"},
    {{SHOWCASE}, "--target BOARD"},
    {{SHOWCASE, "micromite", "--panel", "sh1106"}, "did you mean 'sh1106-128x64'"},
    {{SHOWCASE, "micromite", "--panel", "t6963c-128x64"}, "cannot be attached to micromite"},
    {{SHOWCASE, "s3cev40", "--panel", "bcm2835"}, "cannot be attached to s3cev40"},
    {{SHOWCASE, "micromite", "--stirct"}, "did you mean 'strict'"},
    {{SHOWCASE, "micromite", "--stri"}, "did you mean 'strict'"},
    {{SHOWCASE, "micromite", "--png", "--strict"}, "--png FILE"},
    {{SHOWCASE, "micromite", "--load", "0"}, "not a flag of run"},
    {{SHOWCASE, "micromite", "--for", "1500"}, "is not a time"},
    {{SHOWCASE, "micromite", "--for", "999999999999s"}, "3650 days"},
    {{SHOWCASE, "micromite", "--memory", "none"}, "needs a buffer"},
    {{SHOWCASE, "micromite", "--bus", "parallel"}, "has no parallel bus"},
    {{SHOWCASE, "micromite", "--silence", "oled-charge-pmup"}, "'oled-charge-pump'"},
    {{SHOWCASE, "micromite", "--fault", "nack"}, "did you mean 'nak'"},
    {{SHOWCASE, "micromite", "--fault", "nak@soon"}, "bus operations"},
    {{SHOWCASE, "eid005", "--date", "2027-02-29"}, "--date takes"},
    {{SHOWCASE, "micromite", "--update-golden"}, "needs --golden"},
    {{SHOWCASE, "micromite", "--png", "a.png", "--golden", "a.png"}, "named twice"},
    {{"/", "--headless"}, "/: error: this folder holds no .ino file"},
    {{"replay", "no such.trace", "--headless"}, "no such.trace: error: cannot open it"},
};

START_TEST(a_mistake_exits_2_and_says_what_to_do)
{
    outcome result = run_vitrine(mistakes[_i].arguments);
    assert_status(result, 2);
    assert_contains(result.err, mistakes[_i].said);
}
END_TEST

static const struct {
    const char *arguments[3];
    const char *said;
} questions[] = {
    {{"--help"}, "Exit status"},        {{"--version"}, "vitrine 0."},
    {{"boot", "-h"}, "--load ADDRESS"}, {{"replay", "--help"}, "--pins MAP"},
    {{"list"}, "raspberry-pi"},         {{"list", "faults"}, "dma-stuck"},
};

START_TEST(a_question_is_answered_on_standard_output)
{
    outcome result = run_vitrine(questions[_i].arguments);
    assert_status(result, 0);
    assert_contains(result.out, questions[_i].said);
}
END_TEST

START_TEST(the_manual_lists_every_diagnostic)
{
    outcome result = run_vitrine(ARGS("list", "diagnostics"));
    assert_contains(result.out, "| `nothing-sent` | warning |");
    ck_assert_msg(strstr(read_file(source_path("docs/diagnostics.md"), NULL), result.out),
                  "docs/diagnostics.md is out of date: run ./dev docs");
}
END_TEST

START_TEST(with_no_display_the_window_says_so_and_writes_nothing)
{
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    unsetenv("SDL_VIDEODRIVER");
    setenv("XDG_RUNTIME_DIR", scratch_path(""), 1);
    /* The libraries that SDL tries keep their own allocations. */
    setenv("ASAN_OPTIONS", "exitcode=99:detect_leaks=0", 1);
    outcome result = run_vitrine(
        ARGS("replay", write_scratch("a.trace", SAMPLE_TRACE), "--png", scratch_path("a.png")));
    assert_status(result, 2);
    assert_contains(result.err, "add --headless");
    ck_assert(!file_exists(scratch_path("a.png")));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_mistake_exits_2_and_says_what_to_do, 0, VIT_COUNT(mistakes));
    tcase_add_loop_test(tests, a_question_is_answered_on_standard_output, 0, VIT_COUNT(questions));
    tcase_add_test(tests, the_manual_lists_every_diagnostic);
    tcase_add_test(tests, with_no_display_the_window_says_so_and_writes_nothing);
}
