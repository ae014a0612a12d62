/* The boards whose owner wires the display: their firmware does what the host does. */
#include "tests/support/apps.h"
#include "tests/support/suite.h"

#define OLED "ssd1306-128x64"
#define TFT "st7735-128x160"

/* A sample, since emulating an app that animates takes seconds. */
static const struct {
    const char *target, *variant, *apps[12];
} both_ways[] = {
    {"uno", NULL, {"curves", "text"}},
    {"uno", TFT, {"curves"}},
    {"blue-pill", NULL, {"boxes", "shapes", "showcase", "text", "thermostat"}},
    {"blue-pill", TFT, {"curves"}},
    {"pico", NULL, {"boxes", "curves", "text"}},
    {"pico", OLED, {"showcase"}},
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

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, boot_sends_what_run_sends, 0, VIT_COUNT(both_ways));
}
