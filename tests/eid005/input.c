/* <vitrine/input.h> on the keypad model and on direct keys. */
#include <vitrine/input.h>

#include "hal/sim/devices/key_matrix.h"
#include "targets/eid005/wiring.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <string.h>

#define KEY(name) VIT_KEY_BIT(VIT_KEY_##name)

static const uint8_t layout[] = EID005_KEYPAD_LAYOUT;
static vit_sim_board board;
static vit_sim_key_matrix matrix;
static vit_hal hal;
static vit_input input;
static char events[200];

static void set_up(void)
{
    board = (vit_sim_board){.sim = new_panel("t6963c-128x64")};
    matrix = (vit_sim_key_matrix){.board = &board, .layout = layout};
    hal = vit_sim_board_hal(&board, VIT_KEYS_BUTTONS);
    hal.keypad = vit_sim_key_matrix_hal(&matrix);
    vit_input_init(&input, &hal);
    events[0] = '\0';
}

/* Closes those contacts, logs the events as "+5 -5 ", and lets time pass. */
static void hold(uint32_t keys, uint64_t microseconds)
{
    board.keys_down = keys;
    for (vit_key_event event; vit_input_poll(&input, &event);) {
        const size_t used = strlen(events);
        snprintf(events + used, sizeof events - used, "%c%s ", event.pressed ? '+' : '-',
                 vit_key_name(event.key));
    }
    vit_sim_wait(board.sim, microseconds * VIT_SIM_US);
}

START_TEST(each_key_joins_its_row_to_its_column)
{
    set_up();
    hal.keypad.key_down = _i ? hal.keypad.key_down : NULL;
    for (unsigned place = 0; place < 16; place++) {
        board.keys_down = VIT_KEY_BIT(layout[place]);
        ck_assert_uint_eq(vit_keys_down(&hal), board.keys_down);
        matrix.selected_rows = (uint8_t)(1U << place / 4);
        ck_assert_uint_eq(vit_sim_key_matrix_columns(&matrix), 1U << place % 4);
        matrix.selected_rows ^= 0x0F;
        ck_assert_uint_eq(vit_sim_key_matrix_columns(&matrix), 0);
    }
}
END_TEST

START_TEST(direct_keys_and_the_keypad_come_together)
{
    set_up();
    ck_assert_uint_eq(vit_keys_present(&hal), VIT_KEYS_KEYPAD | VIT_KEYS_BUTTONS);
    hold(KEY(1) | KEY(F) | KEY(BUTTON2) | KEY(LEFT), 30000);
    ck_assert_uint_eq(vit_input_held(&input), KEY(1) | KEY(F) | KEY(BUTTON2));
    hold(KEY(F), 0);
    ck_assert_str_eq(events, "+1 +f +button2 -1 -button2 ");
    ck_assert_str_eq(vit_key_name((vit_key)23), "unknown");
}
END_TEST

/* Chatter for 60 ms, polled far more often than once a millisecond, and then far less. */
START_TEST(bounce_gives_one_press_and_one_release)
{
    const uint64_t step_us = _i ? 7000 : 300;
    set_up();
    for (int closing = 1; closing >= 0; closing--) {
        for (uint64_t step = 0; step * step_us < 120000; step++) {
            const bool flipped = step * step_us < 60000 && step % 2 == 1;
            hold(closing != flipped ? KEY(5) : 0, step_us);
        }
    }
    ck_assert_str_eq(events, "+5 -5 ");
}
END_TEST

START_TEST(a_press_counts_at_once_and_a_release_after_the_contact_settles)
{
    set_up();
    hold(KEY(A), 2000);
    hold(0, 19000);
    hold(0, 2000);
    ck_assert_str_eq(events, "+a ");
    hold(0, 0);
    ck_assert_str_eq(events, "+a -a ");
}
END_TEST

START_TEST(a_ghost_gives_no_event)
{
    set_up();
    hold(KEY(1) | KEY(2), 30000);
    hold(KEY(1) | KEY(2) | KEY(4), 30000);
    ck_assert_uint_eq(vit_keys_down(&hal), KEY(1) | KEY(2) | KEY(4) | KEY(5));
    ck_assert_str_eq(events, "+1 +2 ");
    hold(KEY(1) | KEY(4), 0);
    ck_assert_str_eq(events, "+1 +2 -2 +4 ");
}
END_TEST

static void press_nine(void *context)
{
    (void)context;
    board.keys_down = KEY(9);
}

START_TEST(waiting_times_out_across_the_wrap_of_the_clock)
{
    vit_key_event event;
    set_up();
    vit_sim_wait(board.sim, (UINT32_MAX - 20000) * VIT_SIM_US);
    const uint64_t start = vit_sim_now(board.sim);
    vit_sim_set_alarm(board.sim, start + 80 * VIT_SIM_MS, press_nine, NULL);
    ck_assert_int_eq(vit_input_wait(&input, &event, 50), VIT_ERR_TIMEOUT);
    ck_assert_uint_eq((vit_sim_now(board.sim) - start) / (2 * VIT_SIM_MS), 25);
    ck_assert_int_eq(vit_input_wait(&input, &event, VIT_FOREVER), VIT_OK);
    ck_assert(event.pressed && event.key == VIT_KEY_9);
}
END_TEST

START_TEST(a_board_with_no_keys_does_not_wait_for_ever)
{
    vit_key_event event;
    set_up();
    hal = vit_sim_board_hal(&board, 0);
    ck_assert_uint_eq(vit_keys_present(&hal), 0);
    ck_assert_int_eq(vit_input_wait(&input, &event, VIT_FOREVER), VIT_ERR_NO_DEVICE);
    ck_assert_int_eq(vit_input_wait(&input, &event, 0), VIT_ERR_TIMEOUT);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_key_joins_its_row_to_its_column, 0, 2);
    tcase_add_test(tests, direct_keys_and_the_keypad_come_together);
    tcase_add_loop_test(tests, bounce_gives_one_press_and_one_release, 0, 2);
    tcase_add_test(tests, a_press_counts_at_once_and_a_release_after_the_contact_settles);
    tcase_add_test(tests, a_ghost_gives_no_event);
    tcase_add_test(tests, waiting_times_out_across_the_wrap_of_the_clock);
    tcase_add_test(tests, a_board_with_no_keys_does_not_wait_for_ever);
}
