/* Driving a menu with keys, an encoder and touch. */
#include <string.h>
#include <vitrine/widgets.h>

#include "tests/support/command.h"
#include "tests/support/suite.h"

#define KEY(what, name)                                                                            \
    {                                                                                              \
        .kind = VIT_INPUT_##what, .key = VIT_KEY_##name                                            \
    }
#define PRESS(name) KEY(PRESS, name)
#define CLICK KEY(PRESS, PUSH), KEY(RELEASE, PUSH)
#define TURN(count)                                                                                \
    {                                                                                              \
        .kind = VIT_INPUT_TURN, .steps = (count)                                                   \
    }
#define AT(what, across, down)                                                                     \
    {                                                                                              \
        .kind = VIT_INPUT_##what, .x = (across), .y = (down)                                       \
    }
#define TAP(across, down) AT(TOUCH, across, down), AT(LIFT, across, down)

/* The area has room for three rows of 20 pixels, from y 100. The outcome is the selected row, the
 * toggle, the number and the choice, then a letter for each result but VIT_MENU_IGNORED: Moved,
 * Value changed, Chosen or Back. */
static const struct {
    vit_input_event events[8];
    const char *outcome;
} cases[] = {
    {{PRESS(UP), PRESS(DOWN), KEY(REPEAT, DOWN), KEY(RELEASE, DOWN)}, "2 0 50 0 MM"},
    {{CLICK, PRESS(RIGHT), KEY(REPEAT, RIGHT), PRESS(LEFT)}, "0 1 50 0 VVV"},
    {{PRESS(DOWN), PRESS(RIGHT), KEY(REPEAT, RIGHT), KEY(REPEAT, RIGHT)}, "1 0 75 0 MVV"},
    {{PRESS(8), PRESS(4), PRESS(8), PRESS(4)}, "2 0 30 2 MVMV"},
    {{TURN(1), CLICK, TURN(-9), CLICK, TURN(1)}, "2 0 -10 0 MMVMM"},
    {{TURN(1), CLICK, PRESS(UP), PRESS(BUTTON1), PRESS(BUTTON1)}, "1 0 70 0 MMVMB"},
    {{TURN(99), CLICK, PRESS(LEFT)}, "4 0 50 0 MCB"},
    {{KEY(RELEASE, PUSH), KEY(LONG_PRESS, PUSH)}, "0 0 50 0 "},
    {{PRESS(PUSH), KEY(REPEAT, PUSH), KEY(LONG_PRESS, PUSH), KEY(RELEASE, PUSH)}, "0 0 50 0 B"},
    {{TAP(20, 100), TAP(20, 159), TAP(20, 160), TAP(130, 110)}, "2 1 50 1 VV"},
    {{TAP(20, 125), TAP(125, 125), TAP(90, 125), TAP(90, 125)}, "1 0 30 0 MVVV"},
    {{AT(TOUCH, 20, 155), AT(DRAG, 20, 40), AT(LIFT, 20, 40), TAP(20, 125)}, "3 0 50 0 MC"},
    {{AT(TOUCH, 20, 105), AT(DRAG, 22, 109), AT(LIFT, 22, 109)}, "0 1 50 0 V"},
    {{AT(TOUCH, 20, 99), AT(DRAG, 20, 110), AT(LIFT, 20, 110)}, "0 0 50 0 "},
    {{TURN(4), TAP(20, 105)}, "2 0 50 1 MV"},
};

START_TEST(input_moves_and_edits)
{
    static const char *const names[] = {"One", "Two", "Three", NULL};
    int32_t on = 0, number = 50, choice = 0;
    const vit_menu_item items[] = {
        {.label = "Toggle", .kind = VIT_ITEM_TOGGLE, .value = &on},
        {.label = "Number",
         .kind = VIT_ITEM_NUMBER,
         .value = &number,
         .lowest = -10,
         .highest = 75,
         .step = 20},
        {.label = "Choice", .kind = VIT_ITEM_CHOICE, .value = &choice, .choices = names},
        {.label = "First"},
        {.label = "Second"}};
    vit_menu menu = {.items = items, .count = VIT_COUNT(items), .area = {10, 100, 120, 60}};
    char results[16] = "";
    for (size_t i = 0; i < VIT_COUNT(cases[_i].events); i++) {
        const vit_menu_result result =
            vit_menu_handle(&menu, &vit_theme_dark, &cases[_i].events[i]);
        results[strlen(results)] = "\0MVCB"[result];
    }
    ck_assert_str_eq(text_of("%d %d %d %d %s", menu.selected, on, number, choice, results),
                     cases[_i].outcome);
}
END_TEST

START_TEST(a_number_stops_at_the_ends_of_its_type)
{
    int32_t number = INT32_MAX - 1;
    const vit_menu_item item = {.label = "",
                                .kind = VIT_ITEM_NUMBER,
                                .value = &number,
                                .lowest = INT32_MIN,
                                .highest = INT32_MAX,
                                .step = INT32_MAX};
    vit_menu menu = {.items = &item, .count = 1, .selected = 9, .editing = true};
    vit_menu_handle(&menu, &vit_theme_dark, &(vit_input_event)TURN(2));
    ck_assert_int_eq(number, INT32_MAX);
    vit_menu_handle(&menu, &vit_theme_dark, &(vit_input_event)TURN(-4));
    ck_assert_int_eq(number, INT32_MIN);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, input_moves_and_edits, 0, VIT_COUNT(cases));
    tcase_add_test(tests, a_number_stops_at_the_ends_of_its_type);
}
