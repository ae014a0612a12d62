/* A check that passes means something: a run that fails in any way rewrites no golden. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "tests/command/sample.h"
#include "tests/project/helpers.h"
#include "tests/support/desktop.h"

#define UPDATE "--headless", "--update-golden"
#define DRAWN SQUARE("4") "vit_flush(board->display); vit_delay_ms(board, 2000);"
#define FILL(count) "char *volatile at = line; for (int i = 0; i < " count "; i++) { at[i] = 'x'; }"

static void start_with_an_old_golden(void)
{
    enter(scratch_path(""));
    write_scratch("a.trace", SAMPLE_TRACE);
    write_scratch("a.input", "vitrine-input 1\n150ms golden old.png\n+0s golden new.png\n");
    assert_status(run_vitrine(ARGS("replay", "a.trace", "--headless", "--png", "old.png")), 0);
    MUST("cp", "old.png", "copy.png");
}

static void assert_nothing_was_written(void)
{
    MUST("cmp", "old.png", "copy.png");
    ck_assert(!file_exists("new.png"));
    ck_assert_uint_eq(matching(".vitrine-*")->gl_pathc, 0);
}

#define INVERTED SAMPLE_HEAD "cmd 8D 14 20 00 A1 C8 A7\ndata FF*8 00*1016\ncmd AF\nwait 300ms\n"

START_TEST(only_a_clear_yes_updates)
{
    start_with_an_old_golden();
    const char *const *check =
        ARGS("replay", write_scratch("b.trace", INVERTED), "--headless", "--input", "a.input");
    const char *const noes[] = {"false", "No", "OFF", "0", "", "maybe"};
    for (size_t i = 0; i < VIT_COUNT(noes); i++) {
        setenv("VITRINE_UPDATE_GOLDEN", noes[i], 1);
        assert_status(run_vitrine(check), 1);
        assert_nothing_was_written();
    }
    setenv("VITRINE_UPDATE_GOLDEN", "Yes", 1);
    outcome result = run_vitrine(check);
    assert_status(result, 0);
    assert_contains(result.err, "old.png: reference updated\nnew.png: new reference written\n");
    ck_assert_uint_eq(lit_dots(read_picture("old.png")), 128 * 64 - 64);
    ck_assert(!file_exists("old.actual.png"));
}
END_TEST

static const struct {
    const char *trace_end, *script_end, *flag, *value;
    int status;
    const char *said;
} failed_replays[] = {
    {"cmd XY\n", "", "--strict", NULL, 2, "b.trace:7"},
    {"cmd 8D 10\n", "", "--strict", NULL, 1, "old.png: not written"},
    {"", "", "--png", "./new.png", 2, "named twice"},
    {"", "", "--trace", "old.png", 2, "named twice"},
    {"", "", "--golden", "a.trace", 2, "never overwritten"},
    {"", "", "--golden", "no/folder.png", 2, "cannot write it"},
    {"", "", "--report", "no/folder.json", 2, "cannot write it"},
    {"", "", "--png", "no/folder.png", 2, "cannot write it"},
    {"cmd A6\n", "", "--golden", "./new.png", 1, "checked twice"},
    {"cmd A6\n", "1s golden old.png\n", "--strict", NULL, 1, "checked twice"},
    {"", "1s golden late.png\n", "--for", "500ms", 1, "b.input:4: error: the run ended before"},
};

START_TEST(a_replay_that_fails_updates_nothing)
{
    start_with_an_old_golden();
    write_scratch("b.trace", text_of(INVERTED "%s", failed_replays[_i].trace_end));
    write_scratch("b.input",
                  text_of("%s%s", read_file("a.input", NULL), failed_replays[_i].script_end));
    outcome result = run_vitrine(ARGS("replay", "b.trace", UPDATE, "--input", "b.input",
                                      failed_replays[_i].flag, failed_replays[_i].value));
    assert_status(result, failed_replays[_i].status);
    assert_contains(result.err, failed_replays[_i].said);
    assert_nothing_was_written();
    ck_assert_str_eq(read_file("a.trace", NULL), SAMPLE_TRACE);
}
END_TEST

static const struct {
    const char *source;
    int status;
    const char *said;
} failed_apps[] = {
    {APP(DRAWN "abort();"), 3, "Aborted"},
    {"#include <unistd.h>\n" APP(DRAWN "_exit(0);"), 3, "called _exit(0)"},
    {APP(DRAWN "quick_exit(0);"), 3, "called quick_exit(0)"},
    {"#include <unistd.h>\n" APP(DRAWN "execlp(\"true\", \"true\", NULL);"), 3,
     "ended its process"},
    {APP(DRAWN "return VIT_ERR_NO_DEVICE;"), 1, "a needed device is missing"},
    {APP(DRAWN "char line[16];" FILL("512")), 3, "the app crashed"},
    {APP(DRAWN "char line[16];" FILL("24 + 8")), 3, "the app crashed"},
    {APP(DRAWN "char line[16];" FILL("32768")), 3, "past the end of a local variable"},
    {APP(DRAWN "static char line[16];" FILL("32768")), 3, "static variable; --sanitize shows"},
    {APP(DRAWN "static char line[16];" FILL("100")), 3, "past the end of a static variable"},
    {APP(DRAWN "char *line = board->hal->time.context;" FILL("4096")), 3, "the app crashed"},
    {"__attribute__((destructor)) void last(void) { __builtin_trap(); }\n" APP(DRAWN), 3,
     "crashed"},
    {"#include <signal.h>\n" APP(DRAWN "sigset_t all; sigfillset(&all);"
                                       "sigprocmask(SIG_BLOCK, &all, NULL); sigsuspend(&all);"),
     3, "has not called the HAL"},
};

START_TEST(an_app_that_fails_updates_nothing)
{
    start_with_an_old_golden();
    write_scratch("app.c", failed_apps[_i].source);
    /* An app that spoils the simulator's memory would otherwise be the sanitizer's finding. */
    outcome result = run_program(ARGS(unsanitized_vitrine(), "run", "app.c", UPDATE, "--input",
                                      "a.input", "--trace", "app.trace"));
    assert_status(result, failed_apps[_i].status);
    assert_contains(result.err, failed_apps[_i].said);
    assert_nothing_was_written();
}
END_TEST

START_TEST(a_missing_device_fails_only_a_check)
{
    const char *const *app = ARGS("run", "clock", "--target", "micromite", "--headless");
    assert_status(run_vitrine(app), 0);
    assert_status(run_vitrine(ARGS(app[0], app[1], app[2], app[3], app[4], "--strict")), 1);
}
END_TEST

START_TEST(firmware_that_stops_with_an_error_fails_a_check)
{
    leave_out_if_unavailable("build/firmware/sam7-ex256/");
    start_with_an_old_golden();
    outcome result = run_vitrine(ARGS("boot", firmware_path("sam7-ex256/clock.bin"), "--target",
                                      "sam7-ex256", UPDATE, "--for", "1s", "--golden", "new.png"));
    assert_status(result, 1);
    assert_contains(result.err, "the app stopped: a needed device is missing [app-stopped]");
    assert_nothing_was_written();

    result = run_vitrine(ARGS("boot", firmware_path("raspberry-pi/boxes.img"), "--target",
                              "raspberry-pi", "--headless", "--fault", "mailbox-refuses",
                              "--strict", "--for", "1s"));
    assert_status(result, 1);
    assert_contains(result.err, "warning: cannot open the display");
}
END_TEST

START_TEST(every_golden_flag_is_checked_and_reported)
{
    start_with_an_old_golden();
    outcome result = run_vitrine(ARGS("replay", "a.trace", "--headless", "--golden", "new.png",
                                      "--golden", "old.png", "--report", "-"));
    assert_status(result, 1);
    assert_contains(result.out, "\"path\": \"new.png\",\n      \"result\": \"missing\"");
    assert_contains(result.out, "\"path\": \"old.png\",\n      \"result\": \"matched\"");
}
END_TEST

START_TEST(a_window_that_is_closed_early_updates_nothing)
{
    desktop_start();
    start_with_an_old_golden();
    background vitrine = start_vitrine(ARGS("run", "boxes", "--for", "3000s", "--update-golden",
                                            "--golden", "old.png", "--golden", "new.png"));
    desktop_await_window("boxes on desktop");
    desktop_do(ARGS("key", "q"));
    outcome result = finish_program(vitrine);
    assert_status(result, 1);
    assert_contains(result.err, "the window was closed");
    assert_nothing_was_written();
}
END_TEST

START_TEST(a_signal_ends_an_app_that_ignores_it)
{
    start_with_an_old_golden();
    write_scratch("app.c", "#include <signal.h>\n#include <stdio.h>\n#include <unistd.h>\n" APP(
                               "signal(SIGTERM, SIG_IGN); fprintf(stderr, \"%d\\n\", getpid());"
                               "for (;;) { vit_now_us(board); usleep(1000); }"));
    background vitrine = start_vitrine(ARGS("run", "app.c", "--headless", "--trace", "app.trace"));
    DESKTOP_AWAIT(strchr(read_file(vitrine.err_path, NULL), '\n'));
    kill(vitrine.process, SIGTERM);
    outcome result = finish_program(vitrine);
    assert_status(result, 128 + SIGTERM);
    ck_assert(!file_exists(text_of("/proc/%ld", strtol(result.err, NULL, 10))));
    assert_nothing_was_written();
}
END_TEST

void add_tests(TCase *tests)
{
    unsetenv("VITRINE_UPDATE_GOLDEN");
    tcase_add_test(tests, only_a_clear_yes_updates);
    tcase_add_loop_test(tests, a_replay_that_fails_updates_nothing, 0, VIT_COUNT(failed_replays));
    tcase_add_loop_test(tests, an_app_that_fails_updates_nothing, 0, VIT_COUNT(failed_apps));
    tcase_add_test(tests, a_missing_device_fails_only_a_check);
    tcase_add_test(tests, firmware_that_stops_with_an_error_fails_a_check);
    tcase_add_test(tests, every_golden_flag_is_checked_and_reported);
    tcase_add_test(tests, a_window_that_is_closed_early_updates_nothing);
    tcase_add_test(tests, a_signal_ends_an_app_that_ignores_it);
}
