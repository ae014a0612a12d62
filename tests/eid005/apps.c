/* The apps on the EID005: their pictures, and that the firmware does what the host build does. */
#include "tests/support/apps.h"
#include "tests/support/suite.h"

#include <math.h>
#include <string.h>

#define ON_BOARD(name) .target = "eid005", .app = (name)
#define ON_PANEL(name) .panel = (name), .variant = (name)

static bool dot(const vit_sim_picture *picture, int x, int y)
{
    return picture->pixels[y * picture->width + x] == 0;
}

static int dots_in(const vit_sim_picture *picture, int x, int y, int width, int height)
{
    int count = 0;
    for (int at = 0; at < width * height; at++) {
        count += dot(picture, x + at % width, y + at / width);
    }
    return count;
}

static const vit_sim_picture *golden(const char *name)
{
    return read_picture(source_path(text_of("tests/golden/eid005/%s.png", name)));
}

START_TEST(text_fills_the_cells_of_its_words)
{
    static const char *const rows[] = {
        "", "EID005000 :", "CLAVIER,", "AFFICHEUR,", "HORLOGE TEMPS", "REEL", "", "Bonjour !"};
    const vit_sim_picture *picture = assert_golden(&(app_case){ON_BOARD("text")}, "text");
    int wrong = 0;
    for (int cell = 0; cell < 128; cell++) {
        const char *row = rows[cell / 16];
        const bool letter = (size_t)cell % 16 < strlen(row) && row[cell % 16] != ' ';
        wrong += letter != (dots_in(picture, cell % 16 * 8, cell / 16 * 8, 8, 8) > 0);
    }
    ck_assert_int_eq(wrong, 0);
}
END_TEST

START_TEST(curves_follow_the_formulas_of_the_lab_manual)
{
    const vit_sim_picture *scope =
        assert_golden(&(app_case){ON_BOARD("curves"), .input = "curves.input"}, "curves");
    const vit_sim_picture *sine = golden("curves-dots");
    const vit_sim_picture *figures = golden("curves-figures");
    int missing = 0;
    for (int column = 0; column <= 126; column++) {
        /* The nudge keeps exact values, such as 14 at column 5, from falling to the row below. */
        const int row = 32 - (int)(28.000001 * sin(column * M_PI / 30));
        missing += !dot(sine, column, row) + !dot(scope, column, row);
    }
    ck_assert_int_eq(missing, 0);
    ck_assert_int_eq(dots_in(sine, 0, 0, 128, 64), 128);
    for (int line = 0; line < 8; line++) {
        ck_assert_int_eq(dots_in(scope, 0, line * 8, 128, 1) + dots_in(scope, line * 16, 0, 1, 64),
                         128 + 64);
    }
    ck_assert(dot(figures, 64 - 28, 32) && dot(figures, 64, 32 + 28) && dot(figures, 32, 16));
    ck_assert_int_eq(dots_in(figures, 0, 63, 128, 1), 128);
}
END_TEST

static const char *console_of(const char *app, const char *script, const char *duration)
{
    const outcome result =
        run_vitrine(ARGS("run", app, "--target", "eid005", "--headless", "--for", duration,
                         "--input", source_path(text_of("tests/golden/eid005/%s", script))));
    assert_status(result, 0);
    return result.out;
}

START_TEST(all_sixteen_keys_count_once_in_spite_of_bounce)
{
    const vit_sim_picture *picture =
        assert_golden(&(app_case){ON_BOARD("keypad"), .input = "keypad.input"}, "keypad");
    const char *expected = "Try all the keys.\r\n";
    for (int place = 0; place < 16; place++) {
        expected = text_of("%sKey %c\r\n", expected, "123c456d789ea0bf"[place]);
        ck_assert_int_gt(dots_in(picture, place % 4 * 16 + 3, place / 4 * 16 + 3, 9, 9), 0);
    }
    ck_assert_str_eq(console_of("keypad", "keypad.input", "10s"), expected);
    /* The held 5 is lit, and the 6 beside it still empty. */
    ck_assert_int_eq(dots_in(golden("keypad-held"), 16, 19, 3, 9), 27);
    ck_assert_int_eq(dots_in(golden("keypad-held"), 35, 19, 9, 9), 0);
}
END_TEST

START_TEST(the_clock_is_set_and_passes_midnight_into_a_leap_day)
{
    ck_assert_str_eq(console_of("clock", "leap-day.input", "4100ms"),
                     "Type s to set the clock.\r\n"
                     "Time (hhmmss): 240000\r\nThere is no such time.\r\n"
                     "Time (hhmmss): 23594\b \b58\r\n"
                     "Date (ddmmyy): 290223\r\nThere is no such date.\r\n"
                     "Date (ddmmyy): 280224\r\nThe clock is set.\r\n");
    /* A clock that starts on the day shows the same as one that counted its way there. */
    const char *started = scratch_path("started.png");
    assert_status(run_vitrine(ARGS("run", "clock", "--target", "eid005", "--headless", "--for",
                                   "900ms", "--date", "2024-02-29T00:00:00", "--png", started)),
                  0);
    assert_same_picture(started, source_path("tests/golden/eid005/clock-midnight.png"));
    /* The square of second 59 lies 6 degrees before twelve o'clock. */
    ck_assert_int_eq(dots_in(golden("clock-eve"), 59, 3, 2, 2), 4);
    ck_assert_int_eq(dots_in(golden("clock-midnight"), 59, 3, 2, 2), 0);
}
END_TEST

START_TEST(a_flat_battery_and_a_cancelled_entry_are_told)
{
    const outcome result = run_vitrine(
        ARGS("run", "clock", "--target", "eid005", "--headless", "--strict", "--for", "2s",
             "--fault", "battery", "--input",
             write_scratch("set.input", "vitrine-input 1\n500ms type \"s1x\\es120000010130\"\n")));
    assert_status(result, 0);
    assert_contains(result.out, "The battery is flat");
    assert_contains(result.out, "(hhmmss): 1\r\nCancelled.");
    assert_contains(result.out, "The clock is set.");
}
END_TEST

START_TEST(an_app_says_which_device_a_board_lacks)
{
    const outcome result = run_vitrine(
        ARGS("run", _i ? "clock" : "keypad", "--target", "micromite", "--headless", "--strict"));
    assert_contains(result.out, _i ? "no real-time clock" : "no keypad");
}
END_TEST

START_TEST(the_showcase_keeps_its_picture)
{
    const vit_sim_picture *picture = assert_golden(&(app_case){ON_BOARD("showcase")}, "showcase");
    /* The other font strap sends other bytes for the same dots. */
    assert_golden(&(app_case){ON_BOARD("showcase"), .panel = "t6963c-128x64-6x8"}, "showcase");
    ck_assert_int_gt(dots_in(picture, 0, 0, 128, 64), 0);
}
END_TEST

static const app_case both_ways[] = {
    {ON_BOARD("text")},
    {ON_BOARD("keypad"), .input = "keypad.input"},
    {ON_BOARD("curves")},
    {ON_BOARD("clock"), .input = "leap-day.input", .duration = "4100ms"},
    {ON_BOARD("showcase")},
    {ON_BOARD("rectangles")},
    {ON_BOARD("shapes")},
    {ON_BOARD("boxes")},
    {ON_BOARD("gradient")},
    {ON_BOARD("palettes")},
    {ON_BOARD("scroll"), .duration = "60s"},
    {ON_BOARD("text"), ON_PANEL("t6963c-240x64")},
    {ON_BOARD("clock"), ON_PANEL("t6963c-240x128-6x8"), .duration = "950ms"},
};

START_TEST(boot_sends_what_run_sends)
{
    assert_boot_sends_the_same(&both_ways[_i]);
}
END_TEST

START_TEST(the_s_records_boot_and_are_what_flash_sends)
{
    const char *image = firmware_path("eid005/text.srec");
    assert_status(run_vitrine(ARGS("boot", image, "--target", "eid005", "--headless", "--strict",
                                   "--golden", source_path("tests/golden/eid005/text.png"))),
                  0);
    const outcome result =
        run_program(ARGS(source_path("targets/eid005/flash.sh"), "--dry-run", image));
    assert_status(result, 0);
    assert_contains(result.out, "start the program at 0x803000");
    assert_contains(result.out, image);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, text_fills_the_cells_of_its_words);
    tcase_add_test(tests, curves_follow_the_formulas_of_the_lab_manual);
    tcase_add_test(tests, all_sixteen_keys_count_once_in_spite_of_bounce);
    tcase_add_test(tests, the_clock_is_set_and_passes_midnight_into_a_leap_day);
    tcase_add_test(tests, a_flat_battery_and_a_cancelled_entry_are_told);
    tcase_add_loop_test(tests, an_app_says_which_device_a_board_lacks, 0, 2);
    tcase_add_test(tests, the_showcase_keeps_its_picture);
    tcase_add_loop_test(tests, boot_sends_what_run_sends, 0, VIT_COUNT(both_ways));
    tcase_add_test(tests, the_s_records_boot_and_are_what_flash_sends);
}
