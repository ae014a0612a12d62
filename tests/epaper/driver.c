/* What is special to the e-paper driver. The faults suite has the rest. */
#include <vitrine/epaper.h>
#include <vitrine/vitrine.h>

#include "tests/epaper/suite.h"

static vit_sim *sim;
static vit_hal hal;
static vit_display display;

static void draw_square(vit_display *on, void *x)
{
    vit_fill_rect(on, *(const int *)x, 240, 10, 10);
}

/* Returns the milliseconds that it took. */
static uint64_t show_square(int x)
{
    const uint64_t start = vit_sim_now(sim);
    ck_assert_int_eq(vit_render(&display, draw_square, &x), VIT_OK);
    assert_area(sim, x, 240, 10, 10, BLACK);
    ck_assert_uint_eq(count_pixels(sim, BLACK), 100);
    return (vit_sim_now(sim) - start) / VIT_SIM_MS;
}

static vit_status open_with(int rows)
{
    static uint8_t buffer[16 * 250];
    return vit_open(&display, &vit_panel_ssd1680_122x250, &hal, buffer,
                    vit_buffer_size(&vit_panel_ssd1680_122x250, rows));
}

static void connect(void)
{
    sim = new_panel("ssd1680-122x250");
    hal = *vit_sim_hal(sim);
}

START_TEST(a_partial_refresh_is_quick_and_leaves_nothing_behind)
{
    const bool wired = _i < 2;
    connect();
    hal.pins.busy = wired ? hal.pins.busy : NULL;
    ck_assert_int_eq(open_with(_i % 2 * 8), VIT_OK);
    ck_assert_int_eq(vit_epaper_set_refresh(&display, VIT_EPAPER_PARTIAL), VIT_OK);
    ck_assert_uint_eq(show_square(0) / 100, wired ? 20 : 42);
    ck_assert_uint_eq((show_square(112) + 50) / 100, wired ? 6 : 8);
    ck_assert_uint_lt(show_square(50), 1000);
    ck_assert_int_eq(vit_epaper_set_refresh(&display, VIT_EPAPER_FULL), VIT_OK);
    ck_assert_uint_ge(show_square(3), 2000);
    assert_no_warnings(sim);
}
END_TEST

START_TEST(the_picture_outlasts_sleep_and_a_new_open)
{
    connect();
    ck_assert_int_eq(open_with(0), VIT_OK);
    show_square(0);
    ck_assert(vit_set_sleep(&display, true) == VIT_OK && vit_set_sleep(&display, true) == VIT_OK);
    ck_assert(vit_flush(&display) == VIT_OK && hal.pins.busy(sim));
    ck_assert_int_eq(vit_epaper_set_refresh(&display, VIT_EPAPER_PARTIAL), VIT_OK);
    ck_assert_uint_lt(show_square(20), 1000);
    ck_assert(vit_set_sleep(&display, true) == VIT_OK && open_with(0) == VIT_OK);
    assert_area(sim, 20, 240, 10, 10, BLACK);
    ck_assert(vit_flush(&display) == VIT_OK && count_pixels(sim, BLACK) == 0);
    assert_no_warnings(sim);
    hal.pins.reset = NULL;
    ck_assert_int_eq(vit_set_sleep(&display, true), VIT_ERR_UNSUPPORTED);
}
END_TEST

START_TEST(a_stuck_busy_pin_times_out)
{
    connect();
    ck_assert_int_eq(open_with(0), VIT_OK);
    vit_sim_inject(sim, VIT_SIM_FAULT_BUSY, 2);
    ck_assert_int_eq(vit_flush(&display), VIT_ERR_TIMEOUT);
    ck_assert_uint_eq(vit_sim_now(sim) / VIT_SIM_S, 10);
    ck_assert_int_eq(open_with(0), VIT_ERR_TIMEOUT);
    vit_sim_inject(sim, VIT_SIM_FAULT_NONE, 0);
    ck_assert_int_eq(open_with(0), VIT_OK);
    show_square(0);
}
END_TEST

static const char *const panels[] = {"ssd1680-122x250", "ssd1680-128x296", "ssd1681-200x200"};

START_TEST(an_app_ends_on_its_golden)
{
    assert_status(run_vitrine(ARGS("run", "shapes", "--panel", panels[_i], "--headless", "--strict",
                                   "--golden",
                                   source_path(text_of("tests/golden/panels/%s.png", panels[_i])))),
                  0);
}
END_TEST

START_TEST(a_refresh_outlasts_the_trace_that_starts_it)
{
    const char *trace = write_scratch("a.trace", "vitrine-trace 1\npanel ssd1681-200x200\ncmd 24\n"
                                                 "data 7F FF*4999\ncmd 22\ndata F7\ncmd 20\n");
    assert_status(run_vitrine(ARGS("replay", trace, "--headless", "--png", scratch_path("a.png"))),
                  0);
    const vit_sim_picture *picture = read_picture(scratch_path("a.png"));
    ck_assert(picture->pixels[0] == BLACK && picture->pixels[1] == WHITE);
}
END_TEST

void add_driver_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_app_ends_on_its_golden, 0, VIT_COUNT(panels));
    tcase_add_test(tests, a_refresh_outlasts_the_trace_that_starts_it);
    tcase_add_loop_test(tests, a_partial_refresh_is_quick_and_leaves_nothing_behind, 0, 4);
    tcase_add_test(tests, the_picture_outlasts_sleep_and_a_new_open);
    tcase_add_test(tests, a_stuck_busy_pin_times_out);
}
