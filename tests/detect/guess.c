/* vitrine FILE, on captures whose channels have lost their names, and on firmware. */
#include <stdio.h>
#include <string.h>

#include "tests/support/command.h"
#include "tests/support/suite.h"

static const struct {
    const char *panel, *bus, *flags;
} captures[] = {
    {"ssd1306-128x64", "i2c", "--panel ssd1306-128x64 --pins scl=display.P"},
    {"ssd1306-128x32,i2c-address=3D", "i2c",
     "--panel ssd1306-128x32,i2c-address=3D --pins scl=display.P"},
    {"sh1106-128x64", "spi4", "--panel sh1106-128x64 --pins clk=display.P"},
    {"ssd1306-128x64", "spi9", "--panel ssd1306-128x64 --bus spi9 --pins clk=display.P"},
    {"pcd8544-84x48", "spi4", "--panel pcd8544-84x48 --pins clk=display.P"},
    {"st7789-135x240", "spi4", "--panel st7789-135x240 --pins clk=display.P"},
};

/* Calls the channels P0, P1 and so on. */
static const char *without_names(const char *path)
{
    char *text = (char *)read_file(path, NULL);
    int number = 0;
    for (char *line = text; (line = strstr(line, "$var ")); line++) {
        char *end = strstr(line, " $end");
        char *name = memrchr(line, ' ', (size_t)(end - line));
        memset(name, ' ', (size_t)(end - name));
        name[1] = 'P';
        name[2] = (char)('0' + number++);
    }
    return write_scratch("nameless.vcd", text);
}

static const char *capture_of(const char *panel, const char *bus)
{
    assert_status(run_vitrine(ARGS("run", "showcase", "--panel", panel, "--bus", bus, "--headless",
                                   "--for", "900ms", "--vcd", scratch_path("named.vcd"), "--png",
                                   scratch_path("want.png"))),
                  0);
    return without_names(scratch_path("named.vcd"));
}

START_TEST(a_capture_needs_no_flags)
{
    const char *capture = capture_of(captures[_i].panel, captures[_i].bus);
    const outcome guessed =
        run_vitrine(ARGS("--headless", capture, "--png", scratch_path("got.png")));
    assert_status(guessed, 0);
    assert_contains(guessed.err, text_of("vitrine: guessed %s", captures[_i].flags));
    assert_same_picture(scratch_path("got.png"), scratch_path("want.png"));
}
END_TEST

START_TEST(the_printed_flags_give_the_same_run_with_no_guess)
{
    const char *capture = capture_of("pcd8544-84x48", "spi4");
    char panel[64];
    char pins[128];
    ck_assert_int_eq(sscanf(run_vitrine(ARGS(capture, "--headless")).err,
                            "vitrine: guessed --panel %63s --pins %127s", panel, pins),
                     2);
    const outcome told = run_vitrine(ARGS("replay", capture, "--headless", "--panel", panel,
                                          "--pins", pins, "--png", scratch_path("got.png")));
    ck_assert_ptr_null(strstr(told.err, "guessed"));
    assert_same_picture(scratch_path("got.png"), scratch_path("want.png"));

    const outcome named = run_vitrine(ARGS(scratch_path("named.vcd"), "--headless"));
    assert_contains(named.err, "vitrine: guessed --panel pcd8544-84x48\n");
}
END_TEST

/* Mirrored, it ends at row 319, as a panel of 240x320 does. */
START_TEST(a_turned_small_panel_is_known_by_its_window)
{
    const char *trace = write_scratch(
        "turned.trace",
        "vitrine-trace 1\npanel st7789-240x240\ncmd 01\nwait 150ms\ncmd 11\nwait 150ms\n"
        "cmd 3A\ndata 55\ncmd 36\ndata C0\ncmd 21 13 29 2A\ndata 0000 00EF\ncmd 2B\n"
        "data 0050 013F\ncmd 2C\ndata F800*480\n");
    run_vitrine(ARGS(trace, "--headless", "--vcd", scratch_path("turned.vcd")));
    assert_contains(run_vitrine(ARGS(scratch_path("turned.vcd"), "--headless")).err,
                    "guessed --panel st7789-240x240\n");
}
END_TEST

START_TEST(noise_is_no_panel)
{
    const char *text = "Time [s],D0,D1,D2,D3\n";
    for (unsigned i = 0, noise = 1; i < 600; i++, noise = noise * 1103515245 + 12345) {
        text = text_of("%s0.%06u,%u,%u,%u,%u\n", text, i, i & 1, noise >> 20 & 1, noise >> 23 & 1,
                       noise >> 27 & 1);
    }
    const outcome result = run_vitrine(ARGS(write_scratch("noise.csv", text), "--headless"));
    assert_status(result, 2);
    assert_contains(result.err, "give --panel");
}
END_TEST

START_TEST(an_image_for_no_known_board_asks_for_one)
{
    const outcome far = run_vitrine(ARGS(
        write_scratch("far", ":0200000470008A\n:020000000102FB\n:00000001FF\n"), "--headless"));
    assert_status(far, 2);
    assert_contains(far.err, "Give --target");
}
END_TEST

START_TEST(a_misspelt_command_is_not_taken_for_a_file)
{
    assert_contains(run_vitrine(ARGS("repaly", "a.trace")).err, "did you mean 'replay'");
    assert_contains(run_vitrine(ARGS("missing.trace")).err, "missing.trace: error: cannot open it");
    assert_status(run_vitrine(ARGS("showcase", "--headless", "--for", "500ms")), 0);
}
END_TEST

static const char *const boards[] = {"uno",       "blue-pill", "pico",    "sam7-ex256",
                                     "micromite", "eid005",    "s3cev40", "raspberry-pi"};

START_TEST(firmware_names_its_board)
{
    const char *image =
        firmware_path(text_of("%s/%s.elf", boards[_i], _i == 0 ? "rectangles" : "showcase"));
    const outcome result = run_vitrine(ARGS(image, "--headless", "--for", "10ms"));
    assert_status(result, 0);
    assert_contains(result.err, text_of("vitrine: guessed --target %s", boards[_i]));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_capture_needs_no_flags, 0, VIT_COUNT(captures));
    tcase_add_test(tests, the_printed_flags_give_the_same_run_with_no_guess);
    tcase_add_test(tests, a_turned_small_panel_is_known_by_its_window);
    tcase_add_test(tests, noise_is_no_panel);
    tcase_add_test(tests, an_image_for_no_known_board_asks_for_one);
    tcase_add_test(tests, a_misspelt_command_is_not_taken_for_a_file);
    tcase_add_loop_test(tests, firmware_names_its_board, 0, VIT_COUNT(boards));
}
