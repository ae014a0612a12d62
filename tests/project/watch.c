/* --watch. Nothing here is timed: each step waits for its result. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include "tests/project/helpers.h"
#include "tests/support/desktop.h"

#define SIZED_BY_HEADER "#include \"the side.h\"\n" APP(SQUARE("SIDE"))

enum { NOTICE_PANE = 0x4A1618 };

static void save_by_rename(const char *name, const char *text)
{
    ck_assert(rename(write_scratch("unsaved", text), scratch_path(name)) == 0);
}

static void await_words(background vitrine, const char *words)
{
    DESKTOP_AWAIT(strstr(read_file(vitrine.err_path, NULL), words));
}

static void await_png(size_t dots)
{
    DESKTOP_AWAIT(file_exists("app.png") && lit_dots(read_picture("app.png")) == dots);
}

START_TEST(every_way_of_saving_a_source_or_a_header_rebuilds)
{
    enter(scratch_path(""));
    MUST("mkdir", AWKWARD, "tmp");
    setenv("TMPDIR", scratch_path("tmp"), 1);
    const char *app = write_scratch(AWKWARD "/app.c", SIZED_BY_HEADER);
    background vitrine = start_vitrine(
        ARGS("run", app, "--target", "micromite", "--watch", "--headless", "--png", "app.png"));
    await_words(vitrine, "the side.h: No such file");
    write_scratch(AWKWARD "/the side.h", "#define SIDE 2\n");
    await_png(4);
    write_scratch(AWKWARD "/the side.h", "#define SIDE 3\n");
    await_png(9);
    save_by_rename(AWKWARD "/the side.h", "#error in a header\n");
    await_words(vitrine, "#error in a header");
    save_by_rename(AWKWARD "/the side.h", "#define SIDE 4\n");
    await_png(16);
    save_by_rename(AWKWARD "/app.c", APP(SQUARE("5")));
    await_png(25);

    kill(vitrine.process, SIGTERM);
    assert_status(finish_program(vitrine), 128 + SIGTERM);
    MUST("rmdir", "tmp");
}
END_TEST

START_TEST(a_flag_that_no_edit_can_mend_ends_the_watch)
{
    outcome result = run_vitrine(ARGS("run", write_scratch("app.c", APP("")), "--target",
                                      "micromite", "--watch", "--input", "no-such-script"));
    assert_status(result, 2);
    assert_contains(result.err, "no-such-script");
}
END_TEST

static bool shows_a_notice(void)
{
    const vit_sim_picture *screen = desktop_screen();
    size_t red = 0;
    for (int i = 0; i < screen->width * screen->height; i++) {
        red += screen->pixels[i] == NOTICE_PANE;
    }
    return red > 0;
}

START_TEST(the_window_outlives_every_mistake)
{
    static const struct {
        const char *source, *words;
    } mistakes[] = {
        {APP("oops;"), "oops"},
        {APP("*(volatile int *)8 = 1;"), "Segmentation fault"},
        {APP("exit(1);"), "called exit(1)"},
        {"long syscall(long, ...);\n#include <sys/syscall.h>\n" APP("syscall(SYS_exit_group, 0);"),
         "ended its process"},
        {APP("for (;;) {}"), "has not called the HAL"},
        {"int nothing;", "must define"},
    };
    desktop_start();
    write_scratch("app.c", "not C");
    background vitrine = start_vitrine(ARGS("run", "app.c", "--target", "micromite", "--watch"));
    const char *window = desktop_await_window("^Vitrine");
    for (size_t i = 0; i <= VIT_COUNT(mistakes); i++) {
        DESKTOP_AWAIT(shows_a_notice());
        save_by_rename("app.c", text_of(APP(SQUARE("%zu")), i + 1, i + 1));
        DESKTOP_AWAIT(!shows_a_notice());
        DESKTOP_AWAIT(lit_dots(desktop_saved_picture()) == (i + 1) * (i + 1));
        if (i < VIT_COUNT(mistakes)) {
            save_by_rename("app.c", mistakes[i].source);
            await_words(vitrine, mistakes[i].words);
        }
    }
    ck_assert_str_eq(desktop_await_window("^Vitrine"), window);
    desktop_do(ARGS("key", "q"));
    assert_status(finish_program(vitrine), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_way_of_saving_a_source_or_a_header_rebuilds);
    tcase_add_test(tests, a_flag_that_no_edit_can_mend_ends_the_watch);
    tcase_add_test(tests, the_window_outlives_every_mistake);
}
