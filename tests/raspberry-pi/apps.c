/* The apps on the Pi: under run, under boot, and replayed. */
#include <stdlib.h>
#include <string.h>

#include "targets/raspberry-pi/wiring.h"
#include "tests/raspberry-pi/suite.h"
#include "tests/support/apps.h"

static const app_case apps[] = {
    {.target = "raspberry-pi", .app = "showcase"}, {.target = "raspberry-pi", .app = "gradient"},
    {.target = "raspberry-pi", .app = "palettes"}, {.target = "raspberry-pi", .app = "rectangles"},
    {.target = "raspberry-pi", .app = "boxes"},    {.target = "raspberry-pi", .app = "scroll"},
    {.target = "raspberry-pi", .app = "shapes"},   {.target = "raspberry-pi", .app = "text"},
    {.target = "raspberry-pi", .app = "curves"},   {.target = "raspberry-pi", .app = "keypad"},
    {.target = "raspberry-pi", .app = "clock"},
};

/* The first few have goldens here. The others have theirs on the board that they were made for. */
enum { GOLDEN_COUNT = 3 };

START_TEST(matches_its_golden)
{
    assert_golden(&apps[_i], apps[_i].app);
}
END_TEST

START_TEST(boots_to_the_same_picture)
{
    assert_boot_shows_the_same(&apps[_i]);
}
END_TEST

static uint32_t widen_565(uint32_t pixel)
{
    uint32_t red = pixel >> 11 & 31;
    uint32_t green = pixel >> 5 & 63;
    uint32_t blue = pixel & 31;
    return (red * 33 / 4) << 16 | (green * 65 / 16) << 8 | blue * 33 / 4;
}

START_TEST(gradient_counts_up_row_by_row_and_moves)
{
    const char *png = scratch_path("frame.png");
    outcome result = run_vitrine(ARGS("run", "gradient", ON_THE_PI, "--explain", "--png", png,
                                      "--for", text_of("%dms", 40 + 80 * _i)));
    assert_contains(text_of("%s%s", result.out, result.err), "Framebuffer 1024 x 768");
    const vit_sim_picture *picture = read_picture(png);
    ck_assert(picture->width == 1024 && picture->height == 768);
    size_t wrong = 0;
    for (uint32_t i = 0; i < 1024 * 768; i++) {
        wrong += picture->pixels[i] != widen_565(769 * (uint32_t)_i + i / 1024);
    }
    ck_assert_uint_eq(wrong, 0);
}
END_TEST

static int compare_words(const void *left, const void *right)
{
    const uint32_t *first = left;
    const uint32_t *second = right;
    return (*first > *second) - (*first < *second);
}

/* Each slide has more colours than the depth before could hold, and no more than its own. */
static const struct {
    size_t fewest, most;
    bool gray;
} slides[] = {{2, 2, true},        {200, 256, true},        {8, 8, false},          {9, 256, false},
              {257, 65536, false}, {10000, 1 << 24, false}, {10000, 1 << 24, false}};

START_TEST(palettes_keeps_to_each_depth)
{
    const vit_sim_picture *picture = picture_of("palettes", (char)('1' + _i));
    const size_t count = (size_t)picture->width * (size_t)picture->height;
    uint32_t *pixels = picture->pixels;
    qsort(pixels, count, sizeof *pixels, compare_words);
    size_t colours = 0;
    bool gray = true;
    for (size_t i = 0; i < count; i++) {
        colours += i == 0 || pixels[i] != pixels[i - 1];
        gray = gray && pixels[i] == (pixels[i] & 0xFF) * 0x010101;
    }
    ck_assert_msg(colours >= slides[_i].fewest && colours <= slides[_i].most, "%zu colours",
                  colours);
    ck_assert(gray == slides[_i].gray);
}
END_TEST

/* The ids of the diagnostics in a run's standard error. */
static const char *ids_in(const char *text)
{
    const char *ids = "";
    for (const char *end = strstr(text, "]\n"); end; end = strstr(end + 1, "]\n")) {
        const char *start = end;
        while (start > text && *start != '[') {
            start--;
        }
        ids = text_of("%s%.*s]", ids, (int)(end - start), start);
    }
    return ids;
}

static const struct {
    const char *app, *duration, *ids;
    bool boot;
} recordings[] = {
    {"palettes", "1500ms", "", false},
    {"showcase", "400ms", "", true},
    {"gradient", "150ms", "[bcm2835-channel-1]", true},
};

START_TEST(replays_to_the_same_picture_and_diagnostics)
{
    const char *app = recordings[_i].app;
    const char *trace = scratch_path("pi.trace");
    outcome recorded = run_vitrine(ARGS(
        recordings[_i].boot ? "boot" : "run", recordings[_i].boot ? kernel_of(app) : app, ON_THE_PI,
        "--for", recordings[_i].duration, "--trace", trace, "--png", scratch_path("recorded.png")));
    outcome replayed =
        run_vitrine(ARGS("replay", trace, "--headless", "--png", scratch_path("replayed.png")));
    assert_status(recorded, 0);
    assert_status(replayed, 0);
    assert_same_picture(scratch_path("recorded.png"), scratch_path("replayed.png"));
    ck_assert_str_eq(ids_in(recorded.err), recordings[_i].ids);
    ck_assert_str_eq(ids_in(replayed.err), recordings[_i].ids);
}
END_TEST

static const char *const faults[][2] = {
    {"mailbox-refuses", "cannot open the display: refused"},
    {"mailbox-silent", "cannot open the display: timed out"},
    {"mailbox-full", "cannot open the display: timed out"},
};

START_TEST(a_mailbox_failure_lights_the_led_and_goes_to_the_console)
{
    const char *const *fault = faults[_i];
    const char *report = scratch_path("report.json");
    for (int boot = 0; boot < 2; boot++) {
        outcome result =
            run_vitrine(ARGS(boot ? "boot" : "run", boot ? kernel_of("showcase") : "showcase",
                             ON_THE_PI, "--fault", fault[0], "--report", report));
        assert_contains(result.out, fault[1]);
        assert_contains(read_file(report, NULL), "\"leds\": 1,");
    }
}
END_TEST

START_TEST(knows_each_model_s_led)
{
    static const uint32_t models[][3] = {
        {0x0002, 16, false},  {0x100000E, 16, false}, {0x0010, 47, true},    {0x0015, 47, true},
        {0x900032, 47, true}, {0x900093, 47, false},  {0x9000C1, 47, false}, {0, 16, false},
    };
    for (size_t i = 0; i < VIT_COUNT(models); i++) {
        const pi_led led = pi_act_led(models[i][0]);
        ck_assert_msg(led.pin == models[i][1] && led.lit_when_high == models[i][2], "revision %X",
                      models[i][0]);
    }
}
END_TEST

void add_app_tests(TCase *tests)
{
    tcase_add_loop_test(tests, matches_its_golden, 0, GOLDEN_COUNT);
    tcase_add_loop_test(tests, boots_to_the_same_picture, 0, VIT_COUNT(apps));
    tcase_add_loop_test(tests, gradient_counts_up_row_by_row_and_moves, 0, 2);
    tcase_add_loop_test(tests, palettes_keeps_to_each_depth, 0, VIT_COUNT(slides));
    tcase_add_loop_test(tests, replays_to_the_same_picture_and_diagnostics, 0,
                        VIT_COUNT(recordings));
    tcase_add_loop_test(tests, a_mailbox_failure_lights_the_led_and_goes_to_the_console, 0,
                        VIT_COUNT(faults));
    tcase_add_test(tests, knows_each_model_s_led);
}
