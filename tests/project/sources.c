/* vitrine run, on a user's own files. */
#include <stdlib.h>

#include "tests/project/helpers.h"

#define HEADLESS "--target", "micromite", "--headless"

static outcome run_source(const char *text)
{
    enter(scratch_path(""));
    write_scratch("app.c", text);
    return run_vitrine(ARGS("run", "app.c", HEADLESS, "--png", "app.png"));
}

START_TEST(files_with_awkward_names_are_built_together_and_leave_nothing_behind)
{
    enter(scratch_path(""));
    MUST("mkdir", AWKWARD, AWKWARD "/tmp");
    setenv("TMPDIR", scratch_path(AWKWARD "/tmp"), 1);
    write_scratch(AWKWARD "/side.h", "int side(void);\n");
    write_scratch("@side.c", "int side(void) { return 7; }\n");
    const char *app =
        write_scratch(AWKWARD "/a b.c", "#include \"side.h\"\n" APP(SQUARE("side()")));
    assert_status(run_vitrine(ARGS("run", app, "@side.c", HEADLESS, "--png", "app.png")), 0);
    ck_assert_uint_eq(lit_dots(read_picture("app.png")), 49);
    MUST("rmdir", AWKWARD "/tmp");
}
END_TEST

START_TEST(an_app_keeps_names_that_the_command_or_the_c_library_has_too)
{
    assert_status(run_source("int fail(void) { return 2; }\nint getpid(void) { return 3; }\n" APP(
                      SQUARE("fail() + getpid()"))),
                  0);
    ck_assert_uint_eq(lit_dots(read_picture("app.png")), 25);
}
END_TEST

START_TEST(the_compiler_and_its_flags_come_from_the_environment)
{
    setenv("CC", "cc -DFOUR=4", 1);
    setenv("CFLAGS", " -DTWO=2  -O1", 1);
    assert_status(run_source(APP(SQUARE("FOUR + TWO"))), 0);
    ck_assert_uint_eq(lit_dots(read_picture("app.png")), 36);

    setenv("CC", "no-such-compiler", 1);
    outcome result = run_source(APP(""));
    assert_status(result, 2);
    assert_contains(result.err, "cannot run no-such-compiler");
}
END_TEST

START_TEST(cpp_and_c_are_built_together_with_the_maths_library)
{
    enter(scratch_path(""));
    MUST("mkdir", "include");
    write_scratch("include/root.h", "extern \"C\" double root(double);\n");
    write_scratch("root.c", "#include <math.h>\ndouble root(double x) { return cbrt(x) + ONE; }\n");
    write_scratch("side.cc", "#include <vector>\nstd::vector<int> sides(COUNT, 125);\n");
    write_scratch("app.cpp",
                  "#include <root.h>\n#include <vector>\n"
                  "extern std::vector<int> sides;\n" APP(SQUARE("root(sides[1]) + 0.5")));
    /* With no vit_render, the app needs a whole buffer. */
    assert_status(run_vitrine(ARGS("run", "app.cpp", "-I", "include", "root.c", "-DONE=1",
                                   "side.cc", "-D", "COUNT=2", "--panel", "st7789-240x240",
                                   "--headless", "--strict", "--png", "app.png")),
                  0);
    ck_assert_uint_eq(lit_dots(read_picture("app.png")), 36);
}
END_TEST

static const struct {
    const char *source;
    int status;
    const char *said;
} sanitized[] = {
    {APP(SQUARE("2")), 0, ""},
    {APP("volatile char *bytes = malloc(4); bytes[4] = 1;"), 3, "heap-buffer-overflow"},
    {APP("volatile int big = 1 << 30; big *= 4;"), 3, "signed integer overflow"},
};

START_TEST(the_sanitizers_catch_what_would_pass)
{
    setenv("ASAN_OPTIONS", "symbolize=0", 1);
    outcome result = run_program(ARGS(unsanitized_vitrine(), "run", "--sanitize", "--headless",
                                      write_scratch("app.c", sanitized[_i].source)));
    assert_status(result, sanitized[_i].status);
    assert_contains(result.err, sanitized[_i].said);
}
END_TEST

START_TEST(coverage_adds_up_over_runs)
{
    setenv("CFLAGS", "--coverage", 1);
    for (int i = 0; i < 2; i++) {
        assert_status(run_source(APP("for (;;) { vit_delay_ms(board, 60000); }")), 0);
    }
    assert_contains(MUST("gcov", "--stdout", "app.c"), "2:    3:vit_status vit_app");
}
END_TEST

static const struct {
    const char *source;
    int status;
    const char *cause, *place;
} mistakes[] = {
    {APP("oops;"), 2, "does not build", "app.c:4:"},
    {APP("vit_draw_nothing();"), 2, "vit_draw_nothing", "app.c:4:"},
    {"void elsewhere(void);\n" APP("elsewhere();"), 2, "nothing defines elsewhere", "app.c: "},
    {"int main(void) { return 0; }", 2, "must define vit_status vit_app", "app.c: "},
    {APP("\n*(volatile int *)8 = 1;"), 3, "Segmentation fault\n    in vit_app at ", "/app.c:5\n"},
    {APP("\n\nvit_draw_text(board->display, &vit_font_5x7, 0, 0, (char *)8);\n(void)0;"), 3,
     "crashed", "/app.c:6\n"},
    {APP("\n__builtin_trap();"), 3, "crashed", "/app.c:5\n"},
    {APP("abort();"), 3, "Aborted", "/app.c:4\n"},
    {APP("if (board) { vit_app(board); }"), 3, "Segmentation fault", "/app.c:4\n"},
    {APP("void (*volatile nothing)(void) = NULL; nothing();"), 3, "Segmentation fault", "app.c at"},
    {APP("volatile char *top = __builtin_frame_address(0);"
         "for (int i = 0; i < 64; i++) { top[i] = 0x55; } abort();"),
     3, "Aborted", "app.c at"},
    {APP("exit(0);"), 3, "called exit(0)", "/app.c:4\n"},
    {APP("\nfor (;;) {}"), 3, "has not called the HAL", "/app.c:5\n"},
};

START_TEST(a_mistake_is_reported_with_its_place)
{
    outcome result = run_source(mistakes[_i].source);
    assert_status(result, mistakes[_i].status);
    assert_contains(result.err, mistakes[_i].cause);
    assert_contains(result.err, mistakes[_i].place);
}
END_TEST

static const struct {
    const char *operand, *flag, *cause;
} misuses[] = {
    {"missing.c", "--strict", "missing.c: error: cannot read it"},
    {"missing.c", "--watch", "missing.c: error: cannot read it"},
    {"app.elf", "--strict", "files that end in .c, .cpp or .cc"},
    {"showcase", "--watch", "--watch needs"},
};

START_TEST(bad_operands_are_refused)
{
    outcome result = run_vitrine(ARGS("run", misuses[_i].operand, HEADLESS, misuses[_i].flag));
    assert_status(result, 2);
    assert_contains(result.err, misuses[_i].cause);
}
END_TEST

START_TEST(luma_oled_draws_through_a_pipe)
{
    const char *picture = scratch_path("luma.png");
    MUST("bash", "-o", "pipefail", "-c",
         "/usr/bin/python3 \"$0\" | \"$VITRINE\" replay - --headless --strict --png \"$1\"",
         source_path("examples/luma/luma_to_vitrine.py"), picture);
    /* Below the text: the frame, and the full bar. */
    const vit_sim_picture *screen = read_picture(picture);
    size_t wrong = 0;
    for (int y = 30; y < 64; y++) {
        for (int x = 0; x < 128; x++) {
            bool lit = x == 0 || x == 127 || y == 63 || (x >= 8 && x <= 119 && y >= 40 && y <= 51);
            wrong += lit != (screen->pixels[y * 128 + x] != 0);
        }
    }
    ck_assert_uint_eq(wrong, 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, files_with_awkward_names_are_built_together_and_leave_nothing_behind);
    tcase_add_test(tests, an_app_keeps_names_that_the_command_or_the_c_library_has_too);
    tcase_add_test(tests, the_compiler_and_its_flags_come_from_the_environment);
    tcase_add_test(tests, cpp_and_c_are_built_together_with_the_maths_library);
    tcase_add_loop_test(tests, the_sanitizers_catch_what_would_pass, 0, VIT_COUNT(sanitized));
    tcase_add_test(tests, coverage_adds_up_over_runs);
    tcase_add_loop_test(tests, a_mistake_is_reported_with_its_place, 0, VIT_COUNT(mistakes));
    tcase_add_loop_test(tests, bad_operands_are_refused, 0, VIT_COUNT(misuses));
    tcase_add_test(tests, luma_oled_draws_through_a_pipe);
}
