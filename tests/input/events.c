/* Repeats, long presses, the encoder and touch, as one stream of events. */
#include <vitrine/events.h>

#include "hal/sim/board.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

static vit_sim_board board;
static vit_hal hal;
static vit_events events;
static vit_input_event event;

static void start(uint32_t keys)
{
    board.sim = new_panel("st7735-128x160");
    /* The microsecond counter wraps during each test. */
    vit_sim_wait(board.sim, (UINT64_C(1) << 32) * VIT_SIM_US - 500 * VIT_SIM_MS);
    hal = vit_sim_board_hal(&board, keys);
    vit_events_init(&events, &hal, NULL);
}

/* Returns the milliseconds that it took, which the polls lengthen a little. */
static int expect(vit_input_kind kind)
{
    const uint64_t before = vit_sim_now(board.sim);
    ck_assert_int_eq(vit_events_wait(&events, &event, 2000),
                     kind == VIT_INPUT_NONE ? VIT_ERR_TIMEOUT : VIT_OK);
    ck_assert_int_eq(event.kind, kind);
    return (int)((vit_sim_now(board.sim) - before + 2 * VIT_SIM_MS) / (10 * VIT_SIM_MS) * 10);
}

START_TEST(a_held_key_repeats_and_is_long_once)
{
    start(VIT_KEYS_JOYSTICK);
    events.long_press_ms = 650;
    board.keys_down = VIT_KEY_BIT(VIT_KEY_UP);
    ck_assert_int_eq(expect(VIT_INPUT_PRESS), 0);
    ck_assert_int_eq(expect(VIT_INPUT_REPEAT), 400);
    ck_assert_int_eq(expect(VIT_INPUT_REPEAT), 100);
    ck_assert_int_eq(expect(VIT_INPUT_REPEAT), 100);
    ck_assert_int_eq(expect(VIT_INPUT_LONG_PRESS), 50);
    ck_assert_int_eq(event.key, VIT_KEY_UP);
    ck_assert_int_eq(expect(VIT_INPUT_REPEAT), 50);
    vit_sim_wait(board.sim, VIT_SIM_S);
    ck_assert_int_eq(expect(VIT_INPUT_REPEAT), 0);
    ck_assert_int_eq(expect(VIT_INPUT_REPEAT), 100);
    board.keys_down = 0;
    expect(VIT_INPUT_RELEASE);
    ck_assert(event.was_long);
    expect(VIT_INPUT_NONE);
    board.keys_down = VIT_KEY_BIT(VIT_KEY_UP);
    expect(VIT_INPUT_PRESS);
    board.keys_down = 0;
    expect(VIT_INPUT_RELEASE);
    ck_assert(!event.was_long);
}
END_TEST

START_TEST(only_the_last_key_repeats_and_each_can_be_turned_off)
{
    start(VIT_KEYS_JOYSTICK);
    *(_i ? &events.long_press_ms : &events.repeat_interval_ms) = 0;
    board.keys_down = VIT_KEY_BIT(VIT_KEY_UP) | VIT_KEY_BIT(VIT_KEY_PUSH);
    expect(VIT_INPUT_PRESS);
    expect(VIT_INPUT_PRESS);
    board.keys_down = VIT_KEY_BIT(VIT_KEY_PUSH);
    expect(VIT_INPUT_RELEASE);
    for (int i = 0; i < (_i ? 10 : 1); i++) {
        expect(_i ? VIT_INPUT_REPEAT : VIT_INPUT_LONG_PRESS);
        ck_assert_int_eq(event.key, VIT_KEY_PUSH);
    }
    expect(_i ? VIT_INPUT_REPEAT : VIT_INPUT_NONE);
}
END_TEST

START_TEST(turns_add_up_across_the_wrap)
{
    board.encoder = 65534;
    start(VIT_SIM_ENCODER);
    expect(VIT_INPUT_NONE);
    board.encoder += 5;
    expect(VIT_INPUT_TURN);
    ck_assert_int_eq(event.steps, 5);
    board.encoder -= 7;
    ck_assert_int_eq(vit_events_wait(&events, &event, VIT_FOREVER), VIT_OK);
    ck_assert_int_eq(event.steps, -7);
}
END_TEST

START_TEST(a_touch_drags_and_lifts_without_jitter)
{
    start(VIT_SIM_TOUCH);
    board.keys_down = VIT_SIM_TOUCH;
    board.touch_x = 10;
    board.touch_y = 20;
    expect(VIT_INPUT_TOUCH);
    ck_assert(event.x == 10 && event.y == 20);
    board.touch_x = 9;
    expect(VIT_INPUT_NONE);
    board.touch_y = 22;
    expect(VIT_INPUT_DRAG);
    board.keys_down = 0;
    expect(VIT_INPUT_LIFT);
    ck_assert(event.x == 9 && event.y == 22);
}
END_TEST

START_TEST(a_board_with_no_input_is_not_waited_on_for_ever)
{
    start(0);
    ck_assert_int_eq(vit_events_wait(&events, &event, VIT_FOREVER), VIT_ERR_NO_DEVICE);
}
END_TEST

/* Each digit is the contacts that are closed: 1 for A and 2 for B. */
static const struct {
    const char *contacts;
    int detents;
} turns[] = {
    {"13201320", 2}, {"23102310", -2}, {"1010131323202020", 1}, {"1310", 0},
    {"13231010", 0}, {"320", 1},       {"132023102310", -1},
};

START_TEST(quadrature_counts_whole_detents)
{
    vit_quadrature decoder = {0};
    for (const char *at = turns[_i].contacts; *at != '\0'; at++) {
        vit_quadrature_update(&decoder, *at & 1, *at & 2);
    }
    ck_assert_int_eq((int16_t)decoder.position, turns[_i].detents);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_held_key_repeats_and_is_long_once);
    tcase_add_loop_test(tests, only_the_last_key_repeats_and_each_can_be_turned_off, 0, 2);
    tcase_add_test(tests, turns_add_up_across_the_wrap);
    tcase_add_test(tests, a_touch_drags_and_lifts_without_jitter);
    tcase_add_test(tests, a_board_with_no_input_is_not_waited_on_for_ever);
    tcase_add_loop_test(tests, quadrature_counts_whole_detents, 0, VIT_COUNT(turns));
}
