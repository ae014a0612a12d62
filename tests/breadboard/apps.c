/* The boards whose owner wires the display: their firmware does what the host does. */
#include <string.h>

#include "tests/support/apps.h"
#include "tests/support/suite.h"

#define OLED "ssd1306-128x64"
#define TFT "st7735-128x160"

/* `clock` and `keypad` only say that these boards lack their device. */
static const struct {
    const char *target, *variant, *apps[12];
} both_ways[] = {
    {"uno", NULL, {"boxes", "curves", "gradient", "rectangles", "text"}},
    {"blue-pill",
     NULL,
     {"boxes", "curves", "gradient", "palettes", "rectangles", "scroll", "shapes", "showcase",
      "text"}},
    {"blue-pill", TFT, {"curves", "showcase"}},
    {"pico", NULL, {"boxes", "curves", "shapes", "showcase", "text"}},
    {"pico", OLED, {"gradient", "scroll"}},
};

START_TEST(boot_sends_what_run_sends)
{
    const char *variant = both_ways[_i].variant;
    for (const char *const *app = both_ways[_i].apps; *app; app++) {
        assert_boot_sends_the_same(
            &(app_case){both_ways[_i].target, *app, .panel = variant, .variant = variant});
    }
}
END_TEST

static const struct {
    const char *image, *panel, *fault, *said;
} faults[] = {
    {"uno/curves.hex", OLED, "nak", "bus error"},
    {"pico/" OLED "/curves.uf2", OLED, "nak", "bus error"},
    {"pico/" OLED "/curves.uf2", OLED, "i2c-stuck", "timed out"},
    {"pico/curves.uf2", "st7789-240x240", "spi-stuck", "timed out"},
    {"pico/curves.bin", "st7789-240x240", "dma-stuck", "timed out"},
};

static outcome boot(const char *image, const char *panel, const char *fault)
{
    return run_vitrine(ARGS("boot", firmware_path(image), "--target",
                            text_of("%.*s", (int)strcspn(image, "/"), image), "--panel", panel,
                            "--headless", "--fault", fault, "--for", "3s", "--png",
                            scratch_path("boot.png")));
}

START_TEST(a_failed_bus_is_given_up)
{
    assert_contains(boot(faults[_i].image, faults[_i].panel, faults[_i].fault).out,
                    text_of("cannot open the display: %s", faults[_i].said));
}
END_TEST

START_TEST(the_pico_draws_without_its_crystal)
{
    assert_status(boot("pico/" OLED "/curves.uf2", OLED, "clock-stuck"), 0);
    assert_status(run_vitrine(ARGS("run", "curves", "--target", "pico", "--panel", OLED,
                                   "--headless", "--png", scratch_path("run.png"))),
                  0);
    assert_same_picture(scratch_path("run.png"), scratch_path("boot.png"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, boot_sends_what_run_sends, 0, VIT_COUNT(both_ways));
    tcase_add_loop_test(tests, a_failed_bus_is_given_up, 0, VIT_COUNT(faults));
    tcase_add_test(tests, the_pico_draws_without_its_crystal);
}
