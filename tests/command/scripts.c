/* Input scripts. */
#include <stdlib.h>
#include <string.h>

#include "sim/session/script.h"
#include "tests/command/sample.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

#define HEAD "vitrine-input 1\n"

/* Its actions as "MICROSECONDS:KIND:VALUE ...", or its failure. */
static const char *parse(const char *text)
{
    failure why;
    script actions;
    text_reader *reader = text_open_memory("dir/s", text, strlen(text), &why);
    const char *result = script_read(reader, VIT_KEYS_KEYPAD | VIT_KEYS_JOYSTICK, NULL, &actions)
                             ? ""
                             : text_of("%s", why.text);
    for (size_t i = 0; i < actions.count && !text_failed(reader); i++) {
        const action *at = &actions.actions[i];
        result =
            text_of("%s%u:%c:%s ", result, (unsigned)(at->time / VIT_SIM_US),
                    "prnotgsvxcf"[at->kind], at -> path ? at -> path : text_of("%u", at->value));
    }
    script_free(&actions);
    text_close(reader);
    return result;
}

static const char *const cases[][2] = {
    {HEAD "1ms press up\n+2ms release UP\n", "1000:p:16 3000:r:16 "},
    {HEAD "0s tap a\n50ms tap 0 10ms\n", "0:p:10 100000:r:10 50000:p:0 60000:r:0 "},
    {HEAD "0s press 5 bounce 1ms", "0:p:5 100:r:5 300:p:5 600:r:5 1000:p:5 "},
    {HEAD "1us type \"a#\\r\\x7F\\\"\" # done\r\n", "1:t:97 1:t:35 1:t:13 1:t:127 1:t:34 "},
    {HEAD "0s golden \"a b.png\"\n0s golden /c.png\n1s stop\n",
     "0:g:dir/a b.png 0:g:/c.png 1000000:s:0 "},
    {HEAD "2s stop\n1s stop\n", "dir/s:3: error: 1s is earlier than the line before"},
    {HEAD "1s tap button1\n", "dir/s:2: error: this board has no key 'button1'"},
    {HEAD "1s tap lfet\n", "did you mean 'left'"},
    {HEAD "1s tap 1 1ms bounce 5ms\n", "bounces for longer"},
    {HEAD "1s press 1 5ms\n", "unexpected '5ms'"},
    {HEAD "1s pres 1\n", "did you mean 'press'"},
    {HEAD "1s\n", "the action is missing"},
    {HEAD "press 1\n", "'press' is not a time"},
    {HEAD "1s type abc\n", "double quotes"},
    {HEAD "1s type \"abc\n", "closing quote"},
    {HEAD "1s type \"\\q\"\n", "the escapes are"},
    {HEAD "1s golden\n", "a file's name"},
    {HEAD "0s click 5\n+0s click 5 1s\n+0s golden-frame a.png", "0:c:5 0:c:5 0:f:dir/a.png "},
    {HEAD "0s click 5 100\n", "no touch screen"},
    {HEAD "0s set a -1.5\n0s set b 2,25\n0s SET A +7\n", "0:v:0 0:v:1 0:v:0 "},
    {HEAD "0s set a\n", "set takes a name and a number"},
    {HEAD "0s set a 1.2345\n", "up to three decimals"},
    {HEAD "0s set a 1,000\n", "up to three decimals"},
    {HEAD "0s set a 2000000.001\n", "from -2000000 to 2000000"},
    {HEAD "0s set abcdefghijklmnopqrstuvwxyzabcdef 1\n", "of up to 31 bytes"},
    {"1s stop\n", "should start with 'vitrine-input 1'"},
};

START_TEST(scripts_become_actions_or_errors)
{
    assert_contains(parse(cases[_i][0]), cases[_i][1]);
}
END_TEST

START_TEST(a_script_checks_goldens_at_their_times)
{
    unsetenv("VITRINE_UPDATE_GOLDEN");
    const char *trace = write_scratch("a.trace", SAMPLE_TRACE "cmd A7\n");
    const char *input =
        write_scratch("a.input", HEAD "150ms golden before.png\n1s golden after.png\n");
    assert_status(run_vitrine(ARGS("replay", trace, "--headless", "--input", input)), 1);
    assert_status(
        run_vitrine(ARGS("replay", trace, "--headless", "--input", input, "--update-golden")), 0);
    ck_assert_uint_eq(read_picture(scratch_path("before.png"))->pixels[0], 0xFFFFFF);
    ck_assert_uint_eq(read_picture(scratch_path("after.png"))->pixels[0], 0);

    outcome early =
        run_vitrine(ARGS("replay", trace, "--headless", "--input", input, "--for", "500ms"));
    assert_status(early, 1);
    assert_contains(early.err, "a.input:3: error: the run ended before this check");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, scripts_become_actions_or_errors, 0, VIT_COUNT(cases));
    tcase_add_test(tests, a_script_checks_goldens_at_their_times);
}
