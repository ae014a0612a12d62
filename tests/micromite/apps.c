/* The apps on the Micromite: their pictures, and that the firmware does what the host does. */
#include "tests/support/apps.h"

#include "tests/micromite/suite.h"

enum { LIT = 0xFFFFFF };

#define TARGET "micromite"
#define ON_PANEL(name, module)                                                                     \
    {                                                                                              \
        TARGET, name, .panel = (module), .variant = (module)                                       \
    }
#define ON_BUS(name, module, wires)                                                                \
    {                                                                                              \
        TARGET, name, .panel = (module), .bus = (wires), .variant = module "-" wires               \
    }

static const app_case both_ways[] = {
    {.target = TARGET, .app = "boxes"},        {.target = TARGET, .app = "curves"},
    {.target = TARGET, .app = "clock"},        {.target = TARGET, .app = "keypad"},
    {.target = TARGET, .app = "gradient"},     {.target = TARGET, .app = "palettes"},
    {.target = TARGET, .app = "rectangles"},   {.target = TARGET, .app = "scroll"},
    {.target = TARGET, .app = "shapes"},       {.target = TARGET, .app = "showcase"},
    {.target = TARGET, .app = "text"},         ON_BUS("curves", "ssd1306-128x64", "spi9"),
    ON_BUS("curves", "ssd1306-128x64", "i2c"), ON_PANEL("curves", "ssd1306-128x32"),
    ON_PANEL("curves", "ssd1306-64x48"),       ON_BUS("curves", "ssd1306-72x40", "i2c"),
    ON_PANEL("curves", "sh1106-128x64"),       ON_BUS("curves", "sh1106-128x64", "i2c"),
    ON_PANEL("curves", "pcd8544-84x48"),       ON_PANEL("rectangles", "s1d15g00-132x132"),
    ON_PANEL("rectangles", "st7735-128x160"),  ON_PANEL("rectangles", "st7789-135x240"),
};

START_TEST(boot_sends_what_run_sends)
{
    assert_boot_sends_the_same(&both_ways[_i]);
}
END_TEST

static uint32_t dot(const vit_sim_picture *picture, int x, int y)
{
    return picture->pixels[y * picture->width + x];
}

static bool row_is(const vit_sim_picture *picture, int y, uint32_t rgb)
{
    bool all = true;
    for (int x = 0; x < picture->width; x++) {
        all &= dot(picture, x, y) == rgb;
    }
    return all;
}

static const char *const panels[] = {"ssd1306-128x64", "ssd1306-128x32", "ssd1306-64x48",
                                     "ssd1306-72x40"};

START_TEST(shapes_and_showcase_keep_their_pictures)
{
    app_case app = {TARGET, "shapes", .panel = panels[_i]};
    const vit_sim_picture *picture = assert_golden(&app, text_of("shapes-%s", app.panel));
    /* The title bar's top row, the gap under it, and the first of the single dots. */
    ck_assert(row_is(picture, 0, LIT) && row_is(picture, 9, 0) && row_is(picture, 10, 0));
    ck_assert(dot(picture, 1, 11) == LIT && dot(picture, 2, 11) == 0 && dot(picture, 4, 14) == LIT);
    app.app = "showcase";
    assert_golden(&app, text_of("showcase-%s", app.panel));
}
END_TEST

START_TEST(the_sh1106_shows_what_the_ssd1306_shows)
{
    assert_status(
        run_vitrine(ARGS("run", "showcase", "--target", TARGET, "--panel", "sh1106-128x64",
                         "--headless", "--strict", "--png", scratch_path("sh1106.png"))),
        0);
    assert_same_picture(scratch_path("sh1106.png"),
                        source_path("tests/golden/micromite/showcase-ssd1306-128x64.png"));
}
END_TEST

static const vit_sim_picture *shapes_turned(int quarters)
{
    const app_case app = {TARGET, "shapes", .duration = text_of("%d500ms", quarters)};
    return assert_golden(&app, quarters == 0 ? "shapes-ssd1306-128x64"
                                             : text_of("shapes-turned-%d", quarters * 90));
}

/* Below the title, whose number differs, opposite orientations are each other turned half round. */
START_TEST(shapes_turns)
{
    const vit_sim_picture *first = shapes_turned(_i);
    const vit_sim_picture *opposite = shapes_turned(_i + 2);
    bool portrait = _i == 1;
    bool same = true;
    for (int y = portrait ? 0 : 9; y < 64; y++) {
        for (int x = 0; x < (portrait ? 128 - 9 : 128); x++) {
            same &= dot(first, x, y) == dot(opposite, 127 - x, 63 - y);
        }
    }
    ck_assert(same);
    /* The first single dot, at (1, 11) for the app. */
    ck_assert(portrait ? dot(first, 127 - 11, 1) == LIT : dot(first, 1, 11) == LIT);
}
END_TEST

START_TEST(says_why_a_parallel_panel_does_not_fit)
{
    outcome result = run_vitrine(
        ARGS("run", "shapes", "--target", TARGET, "--panel", "t6963c-128x64", "--headless"));
    assert_status(result, 2);
    assert_contains(result.err, "no parallel bus");
}
END_TEST

START_TEST(firmware_tells_the_console_of_a_missing_acknowledge)
{
    outcome result = run_vitrine(
        ARGS("boot", firmware_path("micromite/ssd1306-128x64-i2c/shapes.hex"), "--target", TARGET,
             "--bus", "i2c", "--panel", "ssd1306-128x64,i2c-address=3D", "--headless"));
    assert_contains(result.out, "cannot open the display: bus error");
    assert_contains(result.err, "answers to 3D");
}
END_TEST

void add_app_tests(TCase *tests)
{
    ADD_TABLE(tests, boot_sends_what_run_sends, both_ways);
    ADD_TABLE(tests, shapes_and_showcase_keep_their_pictures, panels);
    tcase_add_test(tests, the_sh1106_shows_what_the_ssd1306_shows);
    tcase_add_loop_test(tests, shapes_turns, 0, 2);
    tcase_add_test(tests, says_why_a_parallel_panel_does_not_fit);
    tcase_add_test(tests, firmware_tells_the_console_of_a_missing_acknowledge);
}
