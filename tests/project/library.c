/* vitrine-test, the library for users' own test programs. */
#include <stdlib.h>
#include <vitrine/events.h>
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

/* A program with its own driver, whose count of lit columns follows its input. Returns the count.
 */
static int follow_input(vit_recording *recording, int until)
{
    const vit_hal *hal = vit_recording_hal(recording);
    vit_events events;
    vit_input_event event;
    vit_events_init(&events, hal, NULL);
    int columns = 3, shown = 0;
    int32_t extra = 0;
    while (shown != until && vit_recording_is_running(recording)) {
        if (vit_events_wait(&events, &event, 5) == VIT_OK) {
            columns += event.steps + (event.kind == VIT_INPUT_PRESS && event.key == VIT_KEY_UP);
            columns = event.kind == VIT_INPUT_TOUCH ? event.x + event.y : columns;
        }
        ck_assert(!hal->values->read(hal->values, "two\nlines", &extra));
        (void)hal->values->read(hal->values, "extra", &extra);
        if (columns + extra / 1000 != shown) {
            shown = columns + extra / 1000;
            show_columns(vit_recording_sim(recording), (size_t)shown);
        }
    }
    return shown;
}

START_TEST(a_script_drives_a_program_with_its_own_driver)
{
    enter(scratch_path(""));
    write_scratch("a.input", "vitrine-input 1\n0s golden-frame 3.png\n+0s click up\n"
                             "+0s golden-frame 4.png\n+0s turn 2\n+0s golden-frame 6.png\n"
                             "+0s touch 20 1\n+0s golden-frame 21.png\n+0s set extra 9\n"
                             "+0s golden-frame 30.png\n+0s stop\n");
    for (int pass = 0; pass < 2; pass++) {
        vit_recording *recording = vit_record_with_input(
            PANEL, ARGS("--headless", "--input", "a.input", pass == 0 ? "--update-golden" : NULL),
            NULL, 0);
        ck_assert_int_eq(follow_input(recording, -1), 30);
        show_columns(vit_recording_sim(recording), 1);
        ck_assert(vit_recording_close(recording, NULL, 0));
    }
    static const unsigned counts[] = {3, 4, 6, 21, 30};
    for (size_t i = 0; i < VIT_COUNT(counts); i++) {
        ck_assert_uint_eq(lit_dots(read_picture(text_of("%u.png", counts[i]))), 8UL * counts[i]);
    }
    vit_recording *refused = vit_record_with_input(PANEL, ARGS("--no-such-flag"), NULL, 0);
    ck_assert(!vit_recording_is_running(refused));
    ck_assert(!vit_recording_close(refused, message, sizeof message));
    assert_contains(message, "status 2");
}
END_TEST

START_TEST(the_windows_keys_reach_it_too)
{
    desktop_start();
    vit_recording *recording = vit_record_with_input(PANEL, NULL, NULL, 0);
    ck_assert_int_eq(follow_input(recording, 3), 3);
    desktop_await_window("^Vitrine");
    desktop_do(ARGS("key", "Up"));
    ck_assert_int_eq(follow_input(recording, 4), 4);
    desktop_do(ARGS("key", "q"));
    follow_input(recording, -1);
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
    tcase_add_test(tests, a_script_drives_a_program_with_its_own_driver);
    tcase_add_test(tests, the_windows_keys_reach_it_too);
    tcase_add_test(tests, failures_reach_the_caller);
}
