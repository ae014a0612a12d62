/* Goldens that stay put: one script, at any speed, on the host and on a board. */
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "tests/project/helpers.h"

#define HEAD "vitrine-input 1\n"
#define TFT "--panel", "st7735-128x160", "--headless"
#define MENU source_path("tests/project/apps/menu.c")

static void write_steady_script(void)
{
    enter(scratch_path(""));
    write_scratch("a.input", HEAD "0s golden-frame 0.png\n+0s click right\n+0s click right\n"
                                  "+0s golden-frame 1.png\n+0s set temperature 30.5\n"
                                  "+0s golden-frame 2.png\n+0s stop\n");
}

/* Whole frames are blue apart from the two bars. */
static void assert_menu(const char *path, size_t presses, size_t degrees)
{
    const vit_sim_picture *picture = read_picture(path);
    size_t blue = 0;
    for (int i = 0; i < picture->width * picture->height; i++) {
        blue += picture->pixels[i] == 0x0000FF;
    }
    ck_assert_uint_eq(lit_dots(picture), 10 + 10 * presses + degrees);
    ck_assert_uint_eq(blue + lit_dots(picture), 128 * 160);
}

static void assert_steady_goldens(outcome result)
{
    assert_status(result, 0);
    ck_assert_msg(!strstr(result.err, "note:"), "%s", result.err);
    assert_menu("new/tft/0.png", 0, 5);
    assert_menu("new/tft/1.png", 2, 5);
    assert_menu("new/tft/2.png", 2, 30);
}

#define STEADY "--input", "a.input", "--golden-dir", "new/tft", "--update-golden", "--strict"

static const char *const speeds[][3] = {
    {"-DDELAY_MS=-1", "full", "8MHz"},   {"-DDELAY_MS=-1", "none", "20kHz"},
    {"-DDELAY_MS=20", "strip", "50kHz"}, {"-DDELAY_MS=20", "none", "8MHz"},
    {"-DDELAY_MS=900", "strip", "1MHz"}, {"-DDELAY_MS=0", "none", "100kHz"},
    {"-DDELAY_MS=0", "strip", "8MHz"}};

START_TEST(one_script_holds_at_any_speed)
{
    write_steady_script();
    assert_steady_goldens(run_vitrine(ARGS("run", MENU, TFT, STEADY, speeds[_i][0], "--memory",
                                           speeds[_i][1], "--bus-clock", speeds[_i][2])));
}
END_TEST

/* The Blue Pill samples an encoder on the port of its keys, even in mid-frame. */
START_TEST(and_on_a_board)
{
    leave_out_if_unavailable("build/firmware/blue-pill/");
    use_the_compilers_c_library();
    write_steady_script();
    assert_status(run_vitrine(ARGS("new", ".")), 0);
    const char *const loops[] = {"(-1)", "300", "0"};
    for (size_t i = 0; i < VIT_COUNT(loops); i++) {
        write_scratch("app.c", text_of("#define DELAY_MS %s\n%s", loops[i], read_file(MENU, NULL)));
        MUST("./board", "build", "blue-pill", "--panel", "st7735-128x160");
        MUST("rm", "-rf", "new");
        const outcome result = run_vitrine(
            ARGS("boot", "build-blue-pill/app.bin", "--target", "blue-pill", TFT, STEADY));
        assert_steady_goldens(result);
        ck_assert_str_eq(result.out, "");
    }
}
END_TEST

START_TEST(a_long_click_outlasts_a_slow_frame)
{
    enter(scratch_path(""));
    write_scratch("a.input", HEAD "0s click push 1s\n+0s stop\n");
    write_scratch(
        "app.c",
        APP("vit_events in; vit_input_event e; vit_events_init(&in, board->hal, board->display);"
            "for (;;) { while (vit_events_poll(&in, &e)) { if (e.kind == VIT_INPUT_LONG_PRESS) { "
            "vit_console_print(board, \"long\"); } }"
            "vit_delay_ms(board, 3000); }"));
    ck_assert_str_eq(run_vitrine(ARGS("run", "app.c", "--headless", "--input", "a.input")).out,
                     "long");
}
END_TEST

START_TEST(what_goes_wrong_in_a_timed_script_gets_a_note)
{
    enter(scratch_path(""));
    write_scratch("a.input", HEAD "5s tap right bounce 2ms\n+10ms golden torn.png\n"
                                  "+0s set temprature 1\n+1s stop\n");
    const outcome result = run_vitrine(ARGS("run", MENU, TFT, "-DDELAY_MS=20", "--bus-clock",
                                            "100kHz", "--input", "a.input", "--update-golden"));
    assert_status(result, 0);
    assert_contains(result.err, "the press of 'right' on line 2 of the script was never read");
    assert_contains(result.err, "at 5010.000ms: note: the golden on line 3");
    assert_contains(result.err, "the value 'temprature' was set, and never read");
}
END_TEST

START_TEST(a_click_gives_up_on_an_app_that_reads_no_keys)
{
    enter(scratch_path(""));
    write_scratch("a.input", HEAD "1s click up\n+0s golden-frame a.png\n+0s stop\n");
    write_scratch(
        "app.c",
        APP(SQUARE("4") "for (;;) { vit_flush(board->display); vit_delay_ms(board, 50); }"));
    const outcome result =
        run_vitrine(ARGS("run", "app.c", "--headless", "--input", "a.input", "--update-golden"));
    assert_status(result, 0);
    assert_contains(result.err, "[key-never-read]");
    ck_assert_uint_eq(lit_dots(read_picture("a.png")), 16);
}
END_TEST

static json_int_t figure(const char *report_text, const char *list, size_t index, const char *name)
{
    json_t *report = json_loads(report_text, 0, NULL);
    const json_t *part = json_object_get(report, list);
    const json_int_t value = json_integer_value(
        json_object_get(json_is_array(part) ? json_array_get(part, index) : part, name));
    json_decref(report);
    return value;
}

#define GROWING(delay)                                                                             \
    "#include <vitrine/vitrine.h>\nvoid scene(vit_display *d, void *n) { vit_clear_to(d, "         \
    "VIT_BLUE);"                                                                                   \
    "vit_set_color(d, VIT_WHITE); vit_fill_rect(d, 0, 0, *(int *)n, 1); }\n" APP(                  \
        "vit_delay_ms(board, 10); for (int n = 1; n <= 21; n++) {"                                 \
        "vit_render(board->display, scene, &n); vit_delay_ms(board, " delay "); }")

START_TEST(checks_in_a_row_take_frames_in_a_row_and_later_times_are_kept)
{
    enter(scratch_path(""));
    write_scratch("a.input", HEAD "0s golden-frame 1.png\n+0s golden-frame 2.png\n"
                                  "+0s golden-frame 3.png\n9s golden-frame 21.png\n");
    const outcome result =
        run_vitrine(ARGS("run", write_scratch("app.c", GROWING("20")), TFT, "--input", "a.input",
                         "--update-golden", "--report", "-"));
    const size_t frames[] = {1, 2, 3, 21};
    for (size_t i = 0; i < VIT_COUNT(frames); i++) {
        ck_assert_uint_eq(lit_dots(read_picture(text_of("%zu.png", frames[i]))), frames[i]);
    }
    ck_assert_int_eq(figure(result.out, "goldens", 3, "time_ns"), 9 * (json_int_t)VIT_SIM_S);
}
END_TEST

START_TEST(each_render_is_one_frame)
{
    const char *app = write_scratch("app.c", _i % 2 ? GROWING("20") : GROWING("0"));
    const outcome result =
        run_vitrine(ARGS("run", app, TFT, "--memory", _i / 2 ? "none" : "strip", "--report", "-"));
    /* And one for the clearing in vit_open. */
    ck_assert_int_eq(figure(result.out, "bus", 0, "frames"), 21 + 1);
}
END_TEST

START_TEST(rotate_sets_a_turned_app_upright_with_its_touches)
{
    enter(scratch_path(""));
    write_scratch("a.input", HEAD "0s click 30 7\n+0s golden-frame a.png\n+0s stop\n");
    write_scratch(
        "app.c",
        APP("vit_set_orientation(board->display, TURN); vit_events in; vit_input_event e;"
            "vit_events_init(&in, board->hal, board->display);"
            "while (vit_events_wait(&in, &e, VIT_FOREVER) == VIT_OK) {"
            "vit_fill_rect(board->display, 0, 0, e.x, e.y); vit_flush(board->display); }"));
    assert_status(run_vitrine(ARGS("run", "app.c", text_of("-DTURN=VIT_ROTATE_%d", 90 * _i),
                                   "--rotate", text_of("%d", 90 * _i), "--headless", "--input",
                                   "a.input", "--update-golden", "--png", "b.png")),
                  0);
    const vit_sim_picture *picture = read_picture("a.png");
    ck_assert_int_eq(picture->width, _i % 2 ? 64 : 128);
    ck_assert_uint_eq(lit_dots(picture), 30 * 7);
    ck_assert(picture->pixels[0] && picture->pixels[6 * picture->width + 29]);
    assert_same_picture("a.png", "b.png");
}
END_TEST

void add_tests(TCase *tests)
{
    unsetenv("VITRINE_UPDATE_GOLDEN");
    tcase_add_loop_test(tests, one_script_holds_at_any_speed, 0, VIT_COUNT(speeds));
    tcase_add_test(tests, and_on_a_board);
    tcase_add_test(tests, a_long_click_outlasts_a_slow_frame);
    tcase_add_test(tests, what_goes_wrong_in_a_timed_script_gets_a_note);
    tcase_add_test(tests, a_click_gives_up_on_an_app_that_reads_no_keys);
    tcase_add_test(tests, checks_in_a_row_take_frames_in_a_row_and_later_times_are_kept);
    tcase_add_loop_test(tests, each_render_is_one_frame, 0, 4);
    tcase_add_loop_test(tests, rotate_sets_a_turned_app_upright_with_its_touches, 1, 4);
}
