/* The real window, under Xvfb. Nothing here is timed: each step waits for its result. */
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sim/image/image.h"
#include "tests/command/sample.h"
#include "tests/support/desktop.h"
#include "tests/support/suite.h"

enum { WHITE = 0xFFFFFF, PRESSED_KEY = 0xF2B134, HELP_PANE = 0x111317, WARNING_BANNER = 0x5C4310 };

static size_t count_of(const vit_sim_picture *picture, uint32_t rgb)
{
    size_t count = 0;
    for (int i = 0; i < picture->width * picture->height; i++) {
        count += picture->pixels[i] == rgb;
    }
    return count;
}

static void quit(background vitrine, int status)
{
    desktop_do(ARGS("key", "q"));
    assert_status(finish_program(vitrine), status);
}

/* The square has 64 dots, and nothing else in the window is pure white. */
static bool square_has_zoom(size_t zoom)
{
    return count_of(desktop_screen(), WHITE) == 64 * zoom * zoom;
}

START_TEST(dots_stay_whole_squares_at_any_size)
{
    desktop_start();
    background vitrine =
        start_vitrine(ARGS("replay", write_scratch("a.trace", SAMPLE_TRACE), "--plain"));
    const char *window = desktop_await_window("^Vitrine");
    DESKTOP_AWAIT(square_has_zoom(5));
    /* 128 dots fit three times in what the board leaves of 600 pixels, and not four. */
    desktop_do(ARGS("windowsize", window, "600", "500"));
    DESKTOP_AWAIT(square_has_zoom(3));
    desktop_do(ARGS("key", "equal"));
    DESKTOP_AWAIT(square_has_zoom(4));
    /* The panel tints the dots, but not the saved picture. */
    desktop_do(ARGS("key", "g"));
    DESKTOP_AWAIT(square_has_zoom(0));
    ck_assert_uint_eq(count_of(desktop_saved_picture(), WHITE), 64);
    desktop_do(ARGS("key", "h"));
    DESKTOP_AWAIT(count_of(desktop_screen(), HELP_PANE) > 0);
    quit(vitrine, 0);
}
END_TEST

START_TEST(a_replay_can_be_stepped_a_command_at_a_time)
{
    desktop_start();
    const char *trace = write_scratch("a.trace", SAMPLE_TRACE "cmd A7\ncmd A5\nwait 100s\n");
    background vitrine = start_vitrine(ARGS("replay", trace, "--paused", "--explain"));
    desktop_await_window("\\(paused\\)$");
    ck_assert_uint_eq(count_of(desktop_saved_picture(), WHITE), 0);
    desktop_do(ARGS("key", "period"));
    DESKTOP_AWAIT(strstr(read_file(vitrine.out_path, NULL), "8D 14"));
    ck_assert_ptr_null(strstr(read_file(vitrine.out_path, NULL), "20 00"));
    /* All of the RAM shows while the panel is still off. */
    desktop_do(ARGS("key", "r"));
    DESKTOP_AWAIT(count_of(desktop_saved_picture(), WHITE) > 1000);
    desktop_do(ARGS("key", "r", "space"));
    DESKTOP_AWAIT(count_of(desktop_saved_picture(), WHITE) == 128 * 64);
    quit(vitrine, 0);
}
END_TEST

START_TEST(the_keyboard_is_the_joystick)
{
    desktop_start();
    const char *script =
        write_scratch("a.input", "vitrine-input 1\n1s golden still.png\n+0s tap push\n");
    const char *const *same_by_script =
        ARGS("run", "rectangles", "--target", "sam7-ex256", "--headless", "--input", script,
             "--update-golden", "--for", "2s", "--png", "pushed.png");
    assert_status(run_vitrine(same_by_script), 0);
    const vit_sim_picture *still = read_picture("still.png");
    const vit_sim_picture *pushed = read_picture("pushed.png");
    ck_assert_uint_gt(picture_difference(still, pushed).count, 0);

    background vitrine = start_vitrine(ARGS("run", "rectangles", "--target", "sam7-ex256"));
    desktop_await_window("rectangles on sam7-ex256");
    DESKTOP_AWAIT(picture_difference(desktop_saved_picture(), still).count == 0);
    desktop_do(ARGS("keydown", "Return"));
    DESKTOP_AWAIT(count_of(desktop_screen(), PRESSED_KEY) > 0);
    desktop_do(ARGS("keyup", "Return"));
    DESKTOP_AWAIT(picture_difference(desktop_saved_picture(), pushed).count == 0);
    quit(vitrine, 0);
}
END_TEST

START_TEST(the_keypad_is_clickable)
{
    desktop_start();
    background vitrine = start_vitrine(ARGS("run", "keypad", "--target", "eid005"));
    desktop_await_window("keypad on eid005");
    /* The keyboard lights the key's cap, which shows where to click. */
    desktop_do(ARGS("keydown", "b"));
    DESKTOP_AWAIT(count_of(desktop_screen(), PRESSED_KEY) > 0);
    const vit_sim_picture *screen = desktop_screen();
    int first = 0;
    while (screen->pixels[first] != PRESSED_KEY) {
        first++;
    }
    desktop_do(ARGS("keyup", "b"));
    DESKTOP_AWAIT(count_of(desktop_screen(), PRESSED_KEY) == 0);
    /* F is the next key to the right. */
    desktop_do(ARGS("mousemove", text_of("%d", first % screen->width + 50),
                    text_of("%d", first / screen->width + 15), "click", "1"));
    DESKTOP_AWAIT(strstr(read_file(vitrine.out_path, NULL), "Key f"));
    quit(vitrine, 0);
}
END_TEST

START_TEST(the_window_answers_while_its_source_blocks)
{
    desktop_start();
    ck_assert(mkfifo("pipe", 0600) == 0);
    background vitrine = start_vitrine(ARGS("replay", "pipe", "--png", "last.png"));
    int writer = open("pipe", O_WRONLY | O_CLOEXEC);
    ck_assert(write(writer, SAMPLE_TRACE, strlen(SAMPLE_TRACE)) > 0);
    desktop_await_window("^Vitrine: pipe");
    DESKTOP_AWAIT(count_of(desktop_saved_picture(), WHITE) == 64);
    quit(vitrine, 0);
    close(writer);
    ck_assert_uint_eq(count_of(read_picture("last.png"), WHITE), 64);
}
END_TEST

START_TEST(the_window_closes_at_the_time_given_with_the_status_of_the_run)
{
    desktop_start();
    const char *trace = write_scratch("a.trace", SAMPLE_TRACE "cmd AE\n");
    outcome result = run_vitrine(ARGS("replay", trace, "--for", "300ms", "--strict"));
    assert_status(result, 1);
    assert_contains(result.err, "[oled-display-off]");
}
END_TEST

START_TEST(a_recording_repeats_what_was_pressed_in_a_turned_window)
{
    desktop_start();
    const char *app = source_path("tests/project/apps/menu.c");
    background vitrine =
        start_vitrine(ARGS("run", app, "--panel", "st7735-128x160", "--record", "a.input"));
    desktop_await_window("menu.c on desktop");
    DESKTOP_AWAIT(count_of(desktop_saved_picture(), WHITE) == 10 + 5);
    desktop_do(ARGS("key", "Right", "t"));
    DESKTOP_AWAIT(count_of(desktop_saved_picture(), WHITE) == 20 + 5);
    const vit_sim_picture *turned = desktop_saved_picture();
    ck_assert(turned->width == 160 && turned->pixels[127 * 160] == WHITE);
    quit(vitrine, 0);
    assert_contains(read_file("a.input", NULL), "ms press right\n");
    assert_status(run_vitrine(ARGS("run", app, "--panel", "st7735-128x160", "--headless", "--input",
                                   "a.input", "--rotate", "90", "--png", "again.png")),
                  0);
    ck_assert_uint_eq(picture_difference(turned, read_picture("again.png")).count, 0);
}
END_TEST

START_TEST(a_fault_of_the_picture_shows_while_it_lasts)
{
    desktop_start();
    const char *trace = write_scratch("a.trace", SAMPLE_TRACE "cmd AE\nwait 1000s\n");
    background vitrine = start_vitrine(ARGS("replay", trace));
    desktop_await_window("^Vitrine");
    DESKTOP_AWAIT(count_of(desktop_screen(), WARNING_BANNER) > 0);
    const char *first = strstr(read_file(vitrine.err_path, NULL), "warning: ");
    ck_assert_ptr_nonnull(first);
    quit(vitrine, 0);
    first = strstr(read_file(vitrine.err_path, NULL), "warning: ");
    ck_assert_ptr_null(strstr(first + 1, "warning: "));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, dots_stay_whole_squares_at_any_size);
    tcase_add_test(tests, a_replay_can_be_stepped_a_command_at_a_time);
    tcase_add_test(tests, the_keyboard_is_the_joystick);
    tcase_add_test(tests, a_recording_repeats_what_was_pressed_in_a_turned_window);
    tcase_add_test(tests, a_fault_of_the_picture_shows_while_it_lasts);
    tcase_add_test(tests, the_keypad_is_clickable);
    tcase_add_test(tests, the_window_answers_while_its_source_blocks);
    tcase_add_test(tests, the_window_closes_at_the_time_given_with_the_status_of_the_run);
}
