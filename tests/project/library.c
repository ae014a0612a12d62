/* vitrine-test, the library for users' own test programs. */
#include <stdlib.h>
#include <vitrine/golden.h>
#include <vitrine/recording.h>

#include "tests/project/helpers.h"
#include "tests/support/desktop.h"

#define PANEL "ssd1306-128x64"

static char message[2048];

/* Switches the panel on, with that many whole columns of a page lit. */
static void show_columns(vit_sim *sim, size_t columns)
{
    static const uint8_t set_up[] = {0x8D, 0x14, 0x20, 0x00, 0xA1, 0xC8, 0xAF};
    uint8_t picture[1024] = {0};
    memset(picture, 0xFF, columns);
    vit_sim_write(sim, VIT_COMMAND, set_up, sizeof set_up);
    vit_sim_write(sim, VIT_DATA, picture, sizeof picture);
}

START_TEST(a_golden_is_missing_then_written_then_kept)
{
    unsetenv("VITRINE_UPDATE_GOLDEN");
    const char *golden = scratch_path(AWKWARD ".png");
    vit_sim *sim = vit_sim_new(PANEL, NULL, 0);
    show_columns(sim, 3);
    ck_assert(!vit_golden_matches(sim, golden, message, sizeof message));
    assert_contains(message, "VITRINE_UPDATE_GOLDEN=1");

    setenv("VITRINE_UPDATE_GOLDEN", "1", 1);
    ck_assert(vit_golden_matches(sim, golden, NULL, 0));
    unsetenv("VITRINE_UPDATE_GOLDEN");
    ck_assert(vit_golden_matches(sim, golden, message, sizeof message) && message[0] == '\0');

    show_columns(sim, 5);
    ck_assert(!vit_golden_matches(sim, golden, message, sizeof message));
    assert_contains(message, "16 pixels differ");
    ck_assert_uint_eq(lit_dots(read_picture(golden)), 24);
    ck_assert_uint_eq(lit_dots(read_picture(scratch_path(AWKWARD ".actual.png"))), 40);
    ck_assert(!vit_save_png(sim, scratch_path("no/folder.png"), message, sizeof message));
    assert_contains(message, "no/folder.png: error: cannot write it");
    vit_sim_free(sim);
}
END_TEST

START_TEST(a_recorded_file_replays_to_the_same_picture)
{
    enter(scratch_path(""));
    vit_recording *recording = vit_record_to_file(PANEL, "a.trace", NULL, 0);
    show_columns(vit_recording_sim(recording), 3);
    ck_assert(vit_save_png(vit_recording_sim(recording), "a.png", NULL, 0));
    ck_assert(vit_recording_close(recording, NULL, 0));
    assert_status(run_vitrine(ARGS("replay", "a.trace", "--headless", "--golden", "a.png")), 0);
    ck_assert_uint_eq(lit_dots(read_picture("a.png")), 24);
}
END_TEST

START_TEST(the_window_shows_traffic_as_it_happens)
{
    desktop_start();
    vit_recording *recording = vit_record_to_window(PANEL, NULL, NULL, 0);
    show_columns(vit_recording_sim(recording), 3);
    desktop_await_window("^Vitrine");
    DESKTOP_AWAIT(lit_dots(desktop_saved_picture()) == 24);
    show_columns(vit_recording_sim(recording), 5);
    DESKTOP_AWAIT(lit_dots(desktop_saved_picture()) == 40);
    desktop_do(ARGS("key", "q"));
    ck_assert_msg(vit_recording_close(recording, message, sizeof message), "%s", message);
}
END_TEST

START_TEST(failures_reach_the_caller)
{
    ck_assert(!vit_record_to_file("ssd1307", "-", message, sizeof message));
    assert_contains(message, "ssd1307");
    ck_assert(!vit_record_to_file(PANEL, scratch_path("no/a.trace"), message, sizeof message));
    assert_contains(message, "cannot write it");

    vit_recording *recording =
        vit_record_to_window(PANEL, ARGS("--headless", "--strict"), message, sizeof message);
    vit_sim_write(vit_recording_sim(recording), VIT_DATA, (const uint8_t *)"display off", 11);
    ck_assert(!vit_recording_close(recording, message, sizeof message));
    assert_contains(message, "status 1");

    setenv("VITRINE", "no-such-command", 1);
    ck_assert(!vit_record_to_window(PANEL, NULL, message, sizeof message));
    assert_contains(message, "cannot run no-such-command");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_golden_is_missing_then_written_then_kept);
    tcase_add_test(tests, a_recorded_file_replays_to_the_same_picture);
    tcase_add_test(tests, the_window_shows_traffic_as_it_happens);
    tcase_add_test(tests, failures_reach_the_caller);
}
