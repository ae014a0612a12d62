/* The boards whose owner wires the display: their firmware does what the host does. */
#include "tests/support/apps.h"
#include "tests/support/suite.h"

#define ON_PANEL(board, name, glass)                                                               \
    {                                                                                              \
        board, name, .panel = (glass), .variant = (glass)                                          \
    }

static const app_case both_ways[] = {
    {.target = "uno", .app = "curves"},
    {.target = "uno", .app = "gradient"},
    {.target = "uno", .app = "rectangles"},
    ON_PANEL("uno", "rectangles", "st7735-128x160"),
};

START_TEST(boot_sends_what_run_sends)
{
    assert_boot_sends_the_same(&both_ways[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, boot_sends_what_run_sends, 0, VIT_COUNT(both_ways));
}
