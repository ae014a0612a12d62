/* The DS14285's driver and model against the data sheet, and against the C library's calendar. */
#include <vitrine/ds14285.h>

#include "hal/sim/devices/ds14285.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

#include <stdio.h>
#include <time.h>

#define MUST(call) ck_assert_int_eq(call, VIT_OK)

enum { UNIX_2000 = 946684800, DAY = 86400, A = 10, B = 11, C = 12 };

static vit_sim_board board;
static vit_sim_ds14285 rtc;
static vit_hal hal;

static void set_up(int64_t wall_clock)
{
    board = (vit_sim_board){.sim = new_panel("t6963c-128x64"), .wall_clock = wall_clock};
    rtc = (vit_sim_ds14285){.board = &board, .access_ns = 1000};
    hal = vit_sim_board_hal(&board, 0);
    hal.clock = vit_sim_ds14285_hal(&rtc);
}

static unsigned peek(uint8_t index)
{
    return vit_sim_ds14285_read(&rtc, vit_sim_now(board.sim), index);
}

static void poke(uint8_t index, uint8_t value)
{
    vit_sim_ds14285_write(&rtc, vit_sim_now(board.sim), index, value);
}

static void wait_s(uint64_t seconds)
{
    vit_sim_wait(board.sim, seconds * VIT_SIM_S);
}

static const char *time_now(void)
{
    static char text[40];
    vit_date_time now;
    MUST(vit_ds14285_get_time(&hal, &now));
    snprintf(text, sizeof text, "%d-%02d-%02d %02d:%02d:%02d", now.year, now.month, now.day,
             now.hour, now.minute, now.second);
    ck_assert_uint_eq(peek(6), (unsigned)vit_weekday(&now));
    return text;
}

static unsigned take_events(void)
{
    unsigned events;
    MUST(vit_ds14285_take_events(&hal, &events));
    return events;
}

START_TEST(every_format_keeps_the_calendar_for_a_century)
{
    set_up(0);
    MUST(vit_ds14285_set_time(&hal, &(vit_date_time){2000, 1, 1, 0, 0, 0}, (unsigned)_i));
    const time_t step = (time_t)97 * DAY + 3719;
    for (time_t unix_time = UNIX_2000; unix_time < UNIX_2000 + (time_t)36525 * DAY;
         unix_time += step) {
        char expected[40];
        struct tm parts;
        strftime(expected, sizeof expected, "%F %T", gmtime_r(&unix_time, &parts));
        ck_assert_str_eq(time_now(), expected);
        ck_assert_int_eq(peek(6), parts.tm_wday + 1);
        wait_s((uint64_t)step);
    }
}
END_TEST

static const struct {
    vit_date_time from;
    unsigned format;
    uint64_t seconds;
    const char *to;
} spans[] = {
    {{2024, 2, 28, 23, 59, 59}, 3, 1, "2024-02-29 00:00:00"},
    {{2023, 2, 28, 23, 59, 59}, 0, 1, "2023-03-01 00:00:00"},
    {{2000, 2, 28, 23, 59, 59}, 1, 1, "2000-02-29 00:00:00"},
    {{2024, 12, 31, 23, 59, 59}, 2, 1, "2025-01-01 00:00:00"},
    {{2024, 4, 7, 1, 59, 59}, VIT_DS14285_DAYLIGHT_SAVING, 1, "2024-04-07 03:00:00"},
    {{2024, 4, 14, 1, 59, 59}, VIT_DS14285_DAYLIGHT_SAVING, 1, "2024-04-14 02:00:00"},
    {{2024, 4, 7, 1, 59, 59}, 0, 1, "2024-04-07 02:00:00"},
    {{2024, 10, 27, 1, 59, 59}, VIT_DS14285_DAYLIGHT_SAVING, 1, "2024-10-27 01:00:00"},
    {{2024, 10, 27, 1, 59, 59}, VIT_DS14285_DAYLIGHT_SAVING, 3601, "2024-10-27 02:00:00"},
    {{2024, 1, 1, 0, 0, 0}, 7, (uint64_t)731 * DAY, "2026-01-01 00:00:00"},
};

START_TEST(it_crosses_the_edges_of_the_calendar)
{
    for (size_t row = 0; row < VIT_COUNT(spans); row++) {
        set_up(0);
        MUST(vit_ds14285_set_time(&hal, &spans[row].from, spans[row].format));
        wait_s(spans[row].seconds);
        ck_assert_str_eq(time_now(), spans[row].to);
    }
}
END_TEST

START_TEST(the_registers_hold_the_codes_of_the_data_sheet)
{
    /* For each format: B, and the seconds, the hours at 23:00 and at midnight, and the year. */
    static const unsigned codes[][5] = {{0x06, 0x3B, 0x17, 0x00, 0x63},
                                        {0x02, 0x59, 0x23, 0x00, 0x99},
                                        {0x04, 0x3B, 0x8B, 0x0C, 0x63},
                                        {0x00, 0x59, 0x91, 0x12, 0x99}};
    set_up(0);
    MUST(vit_ds14285_set_time(&hal, &(vit_date_time){2099, 12, 31, 23, 59, 59}, (unsigned)_i));
    const unsigned before[] = {peek(B), peek(0), peek(4), peek(9)};
    vit_sim_wait(board.sim, 500 * VIT_SIM_MS);
    const unsigned got[] = {before[0], before[1], before[2], peek(4), before[3]};
    ck_assert_mem_eq(got, codes[_i], sizeof got);
    ck_assert_uint_eq(peek(9), 0);
}
END_TEST

START_TEST(uip_rises_244_microseconds_before_the_update)
{
    set_up(59);
    vit_sim_wait(board.sim, VIT_SIM_S - 245 * VIT_SIM_US);
    ck_assert_uint_eq(peek(A), 0x20);
    ck_assert_uint_eq(vit_sim_ds14285_next_change(&rtc, A), VIT_SIM_S - 244 * VIT_SIM_US);
    vit_sim_wait(board.sim, VIT_SIM_US);
    ck_assert_uint_eq(peek(A), 0xA0);
    ck_assert_uint_eq(peek(0), 59);
    ck_assert_str_eq(time_now(), "2000-01-01 00:01:00");
}
END_TEST

/* The port is so slow that the update falls among the reads, after each in turn. */
START_TEST(a_read_is_never_torn_by_the_update)
{
    for (uint64_t reads = 0; reads <= 10; reads++) {
        set_up((int64_t)366 * DAY - 1);
        rtc.access_ns = 300 * VIT_SIM_US;
        vit_sim_wait(board.sim, VIT_SIM_S - reads * rtc.access_ns - 260 * VIT_SIM_US);
        vit_date_time now;
        MUST(vit_ds14285_get_time(&hal, &now));
        const bool old = now.second == 59;
        ck_assert_int_eq(now.minute + now.hour + now.day + now.month + now.year,
                         old ? 59 + 23 + 31 + 12 + 2000 : 0 + 0 + 1 + 1 + 2001);
    }
}
END_TEST

START_TEST(set_freezes_the_bytes_while_the_inner_copy_counts)
{
    set_up(0);
    poke(B, 0x96);
    ck_assert_uint_eq(peek(B), 0x86);
    poke(2, 30);
    wait_s(5);
    ck_assert_uint_eq(peek(0), 0);
    ck_assert_int_eq(vit_ds14285_get_time(&hal, &(vit_date_time){0}), VIT_ERR_DATA_LOST);
    poke(B, 0x06);
    poke(4, 7);
    ck_assert_str_eq(time_now(), "2000-01-01 07:30:05");
}
END_TEST

static const struct {
    int hour, minute, second;
    uint64_t after;
} alarms[] = {{13, 0, 15, 2 * 3600 + 15}, {11, 0, 0, DAY},  {0, 0, 0, 13 * 3600},
              {-1, 45, 10, 45 * 60 + 10}, {-1, -1, 59, 59}, {-1, -1, -1, 1}};

START_TEST(the_alarm_rings_on_time_even_after_a_change_of_format)
{
    set_up(0);
    MUST(vit_ds14285_set_alarm(&hal, alarms[_i].hour, alarms[_i].minute, alarms[_i].second));
    MUST(vit_ds14285_set_time(&hal, &(vit_date_time){2024, 6, 1, 11, 0, 0},
                              VIT_DS14285_BCD | VIT_DS14285_12_HOUR));
    wait_s(alarms[_i].after - 1);
    ck_assert_uint_eq(take_events() & VIT_DS14285_ALARM, 0);
    wait_s(1);
    ck_assert_uint_eq(take_events(), VIT_DS14285_ALARM | VIT_DS14285_UPDATE);
    ck_assert_uint_eq(take_events(), 0);
    wait_s((uint64_t)400 * DAY + 7);
    ck_assert_uint_eq(take_events(), VIT_DS14285_ALARM | VIT_DS14285_UPDATE);
}
END_TEST

START_TEST(the_periodic_flag_comes_at_its_rate)
{
    static const unsigned rates[][2] = {{0, 0}, {2, 15}, {256, 8}, {8192, 3}, {256, 1}, {128, 2}};
    set_up(0);
    MUST(vit_ds14285_set_rate(&hal, rates[_i][0]));
    if (_i < 4) {
        ck_assert_uint_eq(peek(A), 0x20 | rates[_i][1]);
    }
    poke(A, (uint8_t)(0x20 | rates[_i][1]));
    unsigned flags = 0;
    while (vit_sim_now(board.sim) < VIT_SIM_S) {
        vit_sim_wait_until(board.sim, vit_sim_ds14285_next_change(&rtc, C));
        flags += peek(C) >> 6 & 1;
    }
    ck_assert_uint_eq(flags, rates[_i][0]);
}
END_TEST

START_TEST(only_an_enabled_event_raises_irqf)
{
    set_up(0);
    MUST(vit_ds14285_enable(&hal, VIT_DS14285_ALARM | VIT_DS14285_SQUARE_WAVE));
    ck_assert_uint_eq(peek(B), 0x2E);
    wait_s(1);
    ck_assert_uint_eq(peek(C), 0x10);
    MUST(vit_ds14285_enable(&hal, VIT_DS14285_UPDATE));
    wait_s(1);
    poke(C, 0);
    ck_assert_uint_eq(peek(C), 0x90);
}
END_TEST

START_TEST(user_ram_follows_the_registers)
{
    uint8_t bytes[2];
    set_up(0);
    MUST(vit_ds14285_write_ram(&hal, 0, "a", 1));
    MUST(vit_ds14285_write_ram(&hal, 112, "yz", 2));
    ck_assert_uint_eq(peek(0x0E), 'a');
    ck_assert_uint_eq(peek(0x7F), 'z');
    MUST(vit_ds14285_read_ram(&hal, 112, bytes, 2));
    ck_assert_mem_eq(bytes, "yz", 2);
}
END_TEST

START_TEST(a_flat_battery_loses_the_time_until_it_is_set)
{
    set_up(0);
    vit_sim_inject(board.sim, VIT_SIM_FAULT_BATTERY, 0);
    ck_assert_int_eq(vit_ds14285_get_time(&hal, &(vit_date_time){0}), VIT_ERR_DATA_LOST);
    ck_assert_uint_eq(vit_sim_ds14285_next_change(&rtc, 0), VIT_SIM_NEVER);
    MUST(vit_ds14285_set_time(&hal, &(vit_date_time){2030, 5, 6, 7, 8, 9}, 0));
    wait_s(1);
    ck_assert_str_eq(time_now(), "2030-05-06 07:08:10");
    ck_assert_int_eq(vit_ds14285_check_battery(&hal), VIT_ERR_DATA_LOST);
    vit_sim_inject(board.sim, VIT_SIM_FAULT_NONE, 0);
    MUST(vit_ds14285_check_battery(&hal));
}
END_TEST

START_TEST(bad_arguments_touch_nothing)
{
    uint8_t byte;
    set_up(0);
    const vit_status results[] = {
        vit_ds14285_set_time(&hal, &(vit_date_time){2023, 2, 29, 0, 0, 0}, 0),
        vit_ds14285_set_time(&hal, &(vit_date_time){1999, 1, 1, 0, 0, 0}, 0),
        vit_ds14285_set_time(&hal, &(vit_date_time){2024, 13, 1, 0, 0, 0}, 0),
        vit_ds14285_set_time(&hal, &(vit_date_time){2024, 1, 1, 24, 0, 0}, 0),
        vit_ds14285_set_time(&hal, &(vit_date_time){2024, 1, 1, 0, 0, 0}, 8),
        vit_ds14285_set_alarm(&hal, 0, 60, 0),
        vit_ds14285_set_alarm(&hal, -2, 0, 0),
        vit_ds14285_set_rate(&hal, 1),
        vit_ds14285_set_rate(&hal, 1000),
        vit_ds14285_enable(&hal, 0x80),
        vit_ds14285_read_ram(&hal, 114, &byte, 1),
        vit_ds14285_write_ram(&hal, 1, &byte, SIZE_MAX),
    };
    for (size_t at = 0; at < VIT_COUNT(results); at++) {
        ck_assert_msg(results[at] == VIT_ERR_ARGUMENT, "call %zu gives %d", at, results[at]);
    }
    ck_assert(!rtc.started);
}
END_TEST

static vit_status read_floating_bus(void *context, uint8_t index, uint8_t *value)
{
    (void)context;
    (void)index;
    *value = 0xFF;
    return VIT_OK;
}

START_TEST(a_missing_clock_is_an_error_and_no_hang)
{
    set_up(0);
    hal.clock.read = read_floating_bus;
    ck_assert_int_eq(vit_ds14285_get_time(&hal, &(vit_date_time){0}), VIT_ERR_TIMEOUT);
    hal.clock.read = NULL;
    ck_assert_int_eq(vit_ds14285_get_time(&hal, &(vit_date_time){0}), VIT_ERR_NO_DEVICE);
}
END_TEST

START_TEST(the_model_counts_on_from_any_bytes)
{
    set_up(-1);
    uint8_t noise[4000];
    vit_chip_noise(noise, sizeof noise);
    for (size_t at = 0; at < sizeof noise; at += 2) {
        poke(noise[at] % 12, noise[at + 1]);
        poke(A, 0x20);
        wait_s((uint64_t)noise[at] * noise[at + 1] * 9);
    }
    poke(B, 0x06);
    wait_s(1);
    ck_assert(peek(0) < 60 && peek(2) < 60 && peek(4) < 24 && peek(8) <= 12 && peek(9) < 100);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_format_keeps_the_calendar_for_a_century, 0, 4);
    tcase_add_test(tests, it_crosses_the_edges_of_the_calendar);
    tcase_add_loop_test(tests, the_registers_hold_the_codes_of_the_data_sheet, 0, 4);
    tcase_add_test(tests, uip_rises_244_microseconds_before_the_update);
    tcase_add_test(tests, a_read_is_never_torn_by_the_update);
    tcase_add_test(tests, set_freezes_the_bytes_while_the_inner_copy_counts);
    tcase_add_loop_test(tests, the_alarm_rings_on_time_even_after_a_change_of_format, 0,
                        VIT_COUNT(alarms));
    tcase_add_loop_test(tests, the_periodic_flag_comes_at_its_rate, 0, 6);
    tcase_add_test(tests, only_an_enabled_event_raises_irqf);
    tcase_add_test(tests, user_ram_follows_the_registers);
    tcase_add_test(tests, a_flat_battery_loses_the_time_until_it_is_set);
    tcase_add_test(tests, bad_arguments_touch_nothing);
    tcase_add_test(tests, a_missing_clock_is_an_error_and_no_hang);
    tcase_add_test(tests, the_model_counts_on_from_any_bytes);
}
