/* --text, and a script's checks of the text. */
#include "tests/hd44780/suite.h"

static const char *trace(void)
{
    return write_scratch("a.trace", "vitrine-trace 1\npanel hd44780-16x2\ncmd 38 0C 01\nwait 10ms\n"
                                    "data 22 48 69 DF\nwait 10ms\ncmd C2\ndata 6F 6B\n");
}

START_TEST(the_text_is_written_with_its_padding)
{
    const char *path = scratch_path("a.txt");
    assert_status(run_vitrine(ARGS("replay", trace(), "--headless", "--text", path)), 0);
    ck_assert_str_eq(read_file(path, NULL), "\"Hi°            \n  ok            \n");
    const outcome refused = run_vitrine(ARGS("run", "shapes", "--headless", "--text", path));
    assert_status(refused, 2);
    assert_contains(refused.err, "needs a character display");
}
END_TEST

static const struct {
    const char *lines;
    int status;
    const char *message;
} scripts[] = {
    {"15ms text \"Hi°\"\n+0ms text 2 \"\"\n30ms text 1 \"\\\"Hi°\"\n+0ms text 2 \"  ok \"", 0, ""},
    {"15ms text \"ok\"", 1, "a.input:2: error: no row has \"ok\"\n    1 |\"Hi°            |\n"},
    {"30ms text 2 \"ok\"", 1, "row 2 is not \"ok\""},
    {"30ms text 2 \"  o\"", 1, "row 2 is not"},
    {"15ms stop\n30ms text \"ok\"", 1, "a.input:3: error: the run ended before"},
    {"30ms text 3 \"\"", 2, "has no row 3"},
    {"30ms text \"\"", 2, "any screen"},
    {"30ms text ok", 2, "double quotes"},
};

START_TEST(a_script_checks_the_text)
{
    const char *script =
        write_scratch("a.input", text_of("vitrine-input 1\n%s\n", scripts[_i].lines));
    const outcome result = run_vitrine(ARGS("replay", trace(), "--headless", "--input", script));
    assert_status(result, scripts[_i].status);
    assert_contains(result.err, scripts[_i].message);
}
END_TEST

static const char *const boards[][2] = {
    {"desktop", "i2c"}, {"desktop", "parallel"}, {"micromite", "i2c"}, {"uno", "parallel"}};

START_TEST(an_app_prints_on_each_board)
{
    const char *app =
        write_scratch("app.c", "#include <vitrine/hd44780.h>\n#include <vitrine/app.h>\n"
                               "vit_status vit_app(const vit_board *board) {\n"
                               "return vit_hd44780_print(board->display, 6, 1, \"abc\"); }\n");
    const outcome result =
        run_vitrine(ARGS("run", app, "--target", boards[_i][0], "--bus", boards[_i][1], "--panel",
                         "hd44780-20x4,width=49", "--headless", "--strict", "--text", "-"));
    assert_status(result, 0);
    ck_assert_str_eq(result.out, "        \n      ab\nc       \n        \n");
}
END_TEST

void add_command_tests(TCase *tests)
{
    tcase_add_test(tests, the_text_is_written_with_its_padding);
    tcase_add_loop_test(tests, a_script_checks_the_text, 0, VIT_COUNT(scripts));
    tcase_add_loop_test(tests, an_app_prints_on_each_board, 0, VIT_COUNT(boards));
}
