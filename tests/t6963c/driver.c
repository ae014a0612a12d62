/* The T6963C driver on its model, over a bus so fast that a missed status check loses a byte. */
#include <vitrine/driver.h>
#include <vitrine/t6963c.h>
#include <vitrine/vitrine.h>

#include "tests/support/panel.h"
#include "tests/support/suite.h"
#include "tests/t6963c/streams.h"

#define MUST(call) ck_assert_int_eq(call, VIT_OK)

static const vit_panel *const panels[] = {
    &vit_panel_t6963c_128x64,     &vit_panel_t6963c_240x64,     &vit_panel_t6963c_240x128,
    &vit_panel_t6963c_128x64_6x8, &vit_panel_t6963c_240x64_6x8, &vit_panel_t6963c_240x128_6x8,
};

static vit_sim *sim;
static vit_hal hal;
static vit_display display;
static uint8_t buffer[240 * 128 / 8];

/* Like the EID005, it has no reset line. */
static void open_with(const vit_panel *panel, vit_memory memory)
{
    sim = new_panel(panel->name);
    vit_sim_set_bus(sim, VIT_SIM_PARALLEL, 0, 3000);
    hal = *vit_sim_hal(sim);
    hal.pins.reset = NULL;
    MUST(vit_open(&display, panel, &hal, memory == VIT_MEMORY_NONE ? NULL : buffer,
                  memory == VIT_MEMORY_NONE
                      ? 0
                      : vit_buffer_size(panel, memory == VIT_MEMORY_STRIP ? 8 : 0)));
}

static void open_default(void)
{
    open_with(panels[0], VIT_MEMORY_FULL);
}

static void assert_spotless(void)
{
    assert_no_warnings(sim);
    ck_assert_ptr_null(vit_sim_diagnostic_at(sim, 0));
}

static uint64_t writes(void)
{
    return vit_sim_statistics(sim)->command_bytes + vit_sim_statistics(sim)->data_bytes;
}

static void draw_scene(vit_display *on, void *context)
{
    (void)context;
    vit_fill_rect(on, 5, 3, 30, 10);
    vit_fill_rect(on, vit_width(on) - 3, vit_height(on) - 2, 3, 2);
    vit_set_color(on, VIT_WHITE);
    vit_draw_pixel(on, 13, 4);
    vit_set_color(on, VIT_BLACK);
}

static void assert_scene(void)
{
    assert_area(sim, 5, 5, 30, 8, DOT);
    assert_area(sim, vit_width(&display) - 3, vit_height(&display) - 2, 3, 2, DOT);
    assert_pixel(sim, 13, 4, CLEAR);
    ck_assert_uint_eq(count_pixels(sim, DOT), 30 * 10 + 3 * 2 - 1);
}

START_TEST(every_panel_draws_with_every_memory_strategy)
{
    open_with(panels[_i / 3], (vit_memory)(_i % 3));
    ck_assert_uint_eq(count_pixels(sim, DOT), 0);
    MUST(vit_render(&display, draw_scene, NULL));
    assert_scene();
    assert_spotless();
}
END_TEST

/* At 6x8 an area's bytes straddle the chip's, so each flush must keep the neighbouring dots. */
START_TEST(partial_flushes_leave_the_panel_like_the_buffer)
{
    open_with(panels[_i], VIT_MEMORY_FULL);
    const int width = vit_width(&display);
    vit_set_mode(&display, VIT_MODE_XOR);
    for (int step = 0; step < 40; step++) {
        vit_fill_rect(&display, step * 37 % width, step % 5, 1 + step * step % 110, 3);
        MUST(vit_flush(&display));
    }
    const vit_sim_picture *screen = vit_sim_glass(sim);
    int wrong = 0;
    for (int at = 0; at < width * screen->height; at++) {
        wrong += screen->pixels[at] != vit_get_pixel(&display, at % width, at / width);
    }
    ck_assert_int_eq(wrong, 0);
    assert_spotless();
}
END_TEST

START_TEST(opaque_text_needs_no_buffer)
{
    static const vit_text_style style = {
        .font = &vit_font_5x7, .opaque = true, .background = VIT_WHITE};
    size_t dots[2];
    for (int direct = 0; direct < 2; direct++) {
        open_with(panels[3], direct ? VIT_MEMORY_NONE : VIT_MEMORY_FULL);
        vit_fill_rect(&display, 0, 0, 128, 16);
        vit_draw_styled_text(&display, &style, 3, 2, "Glass");
        MUST(vit_flush(&display));
        dots[direct] = count_pixels(sim, DOT);
    }
    ck_assert_uint_eq(dots[1], dots[0]);
    ck_assert_uint_lt(dots[1], (size_t)128 * 16);
}
END_TEST

START_TEST(a_whole_frame_takes_five_writes_beyond_its_bytes)
{
    open_with(panels[0], _i ? VIT_MEMORY_STRIP : VIT_MEMORY_FULL);
    const uint64_t before = writes();
    MUST(vit_render(&display, draw_scene, NULL));
    ck_assert_uint_eq(writes() - before, 1024 + 5);
}
END_TEST

static unsigned ram_at(unsigned address)
{
    feed(sim,
         "wait 1ms; data %02X; wait 1ms; data %02X; wait 1ms; cmd 24; wait 1ms; cmd C5; wait 1ms",
         address & 0xFF, address >> 8);
    return vit_sim_read(sim, VIT_DATA);
}

START_TEST(text_maps_to_the_codes_of_the_rom)
{
    static const uint8_t expected[] = {0x21, 0x4F, 0x76, 0x54, 0x00, 0x10, 0x5E,
                                       0x60, 0x7E, 0x7F, 0x81, 0x1F, 0x1F};
    open_default();
    MUST(vit_t6963c_print(&display, 11, 3, "Août 0~Ç₧ƒ\uE001€\xFF"));
    for (unsigned at = 0; at < VIT_COUNT(expected); at++) {
        ck_assert_uint_eq(ram_at(0x3B + at), expected[at]);
    }
}
END_TEST

START_TEST(text_wraps_at_the_last_whole_cell_and_stops_at_the_end)
{
    open_with(panels[3], VIT_MEMORY_FULL);
    ck_assert_int_eq(vit_t6963c_columns(&display), 21);
    MUST(vit_t6963c_print(&display, 20, 0, "AB\nC"));
    MUST(vit_t6963c_print(&display, 20, 6, "D\nE"));
    MUST(vit_t6963c_put_codes(&display, 20, 7, (const uint8_t[]){0x26, 0x27}, 2));
    assert_spotless();
    static const unsigned cells[][2] = {{20, 0x21},         {21, 0},        {22, 0x22},
                                        {2 * 22, 0x23},     {7 * 22, 0x25}, {7 * 22 + 20, 0x26},
                                        {7 * 22 + 21, 0x00}};
    for (size_t at = 0; at < VIT_COUNT(cells); at++) {
        ck_assert_uint_eq(ram_at(cells[at][0]), cells[at][1]);
    }
}
END_TEST

/* A solid glyph in the last cell, half of it under 8x8 graphic dots. */
static void overlap_the_layers(void)
{
    static const uint8_t solid[8] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
    open_with(panels[2], VIT_MEMORY_FULL);
    MUST(vit_t6963c_define_glyph(&display, 127, solid));
    MUST(vit_t6963c_print(&display, 29, 15, "\uE07F"));
    vit_fill_rect(&display, 230, 120, 8, 8);
    MUST(vit_flush(&display));
}

START_TEST(the_layers_combine_in_every_mode)
{
    static const size_t dots[] = {80, 32, 48, 64};
    overlap_the_layers();
    for (size_t mode = VIT_COUNT(dots); mode-- > 0;) {
        MUST(vit_t6963c_set_mode(&display, (vit_t6963c_mode)mode));
        ck_assert_uint_eq(count_pixels(sim, DOT), dots[mode]);
    }
    assert_spotless();
    MUST(vit_t6963c_show_layers(&display, true, false));
    assert_area(sim, 230, 120, 2, 8, CLEAR);
    MUST(vit_t6963c_show_layers(&display, false, true));
    assert_area(sim, 238, 120, 2, 8, CLEAR);
    MUST(vit_t6963c_show_layers(&display, true, true));
    MUST(vit_t6963c_clear_text(&display));
    ck_assert_uint_eq(count_pixels(sim, DOT), 64);
}
END_TEST

START_TEST(attributes_reverse_hide_and_blink)
{
    /* Of the blank cell before the solid one, and of that; then in the other half of a blink. */
    static const uint32_t looks[][4] = {{CLEAR, DOT, CLEAR, DOT},
                                        {DOT, CLEAR, DOT, CLEAR},
                                        {CLEAR, CLEAR, CLEAR, CLEAR},
                                        {CLEAR, DOT, CLEAR, CLEAR},
                                        {DOT, CLEAR, CLEAR, CLEAR}};
    overlap_the_layers();
    MUST(vit_t6963c_set_attribute(&display, 28, 15, 100, (vit_t6963c_attribute)_i));
    MUST(vit_t6963c_set_mode(&display, VIT_T6963C_ATTRIBUTES));
    for (int look = 0; look < 4; look++) {
        vit_sim_wait(sim, look == 2 ? 500 * VIT_SIM_MS : 0);
        assert_area(sim, 224 + look % 2 * 8, 120, 8, 8, looks[_i][look]);
    }
    assert_no_warnings(sim);
}
END_TEST

START_TEST(the_cursor_shows_blinks_and_outlasts_sleep)
{
    open_default();
    MUST(vit_t6963c_show_cursor(&display, 3, 2, 2, true));
    MUST(vit_set_sleep(&display, true));
    ck_assert_uint_eq(count_pixels(sim, DOT), 0);
    MUST(vit_set_sleep(&display, false));
    assert_area(sim, 24, 22, 8, 2, DOT);
    vit_sim_wait(sim, 500 * VIT_SIM_MS);
    ck_assert_uint_eq(count_pixels(sim, DOT), 0);
    MUST(vit_t6963c_show_cursor(&display, 15, 7, 8, false));
    assert_area(sim, 120, 56, 8, 8, DOT);
    MUST(vit_t6963c_hide_cursor(&display));
    ck_assert_uint_eq(count_pixels(sim, DOT), 0);
}
END_TEST

START_TEST(single_dots_are_set_cleared_and_read)
{
    open_with(panels[_i * 3], VIT_MEMORY_NONE);
    const uint64_t before = writes();
    MUST(vit_t6963c_set_dot(&display, 91, 18, true));
    ck_assert_uint_eq(writes() - before, 4);
    MUST(vit_t6963c_set_dot(&display, 92, 18, true));
    MUST(vit_t6963c_set_dot(&display, 92, 18, false));
    assert_pixel(sim, 91, 18, DOT);
    for (int x = 90; x <= 92; x++) {
        bool set;
        MUST(vit_t6963c_get_dot(&display, x, 18, &set));
        ck_assert_int_eq(set, x == 91);
    }
    assert_spotless();
}
END_TEST

/* Every call here is out of range in some way. */
static void assert_all_refused(vit_status expected)
{
    static const uint8_t bytes[8];
    bool set;
    const vit_status results[] = {
        vit_t6963c_print(&display, 16, 0, "x"),
        vit_t6963c_put_codes(&display, 0, -1, bytes, 1),
        vit_t6963c_define_glyph(&display, 128, bytes),
        vit_t6963c_set_mode(&display, (vit_t6963c_mode)4),
        vit_t6963c_set_attribute(&display, 0, 0, 1, (vit_t6963c_attribute)5),
        vit_t6963c_show_cursor(&display, 0, 0, 9, false),
        vit_t6963c_set_dot(&display, 128, 0, true),
        vit_t6963c_get_dot(&display, 0, 64, &set),
    };
    for (size_t at = 0; at < VIT_COUNT(results); at++) {
        ck_assert_msg(results[at] == expected, "call %zu gives %d", at, results[at]);
    }
}

START_TEST(bad_arguments_and_other_chips_send_nothing)
{
    open_default();
    const uint64_t before = writes();
    assert_all_refused(VIT_ERR_ARGUMENT);
    vit_panel other = *panels[0];
    other.driver = &(const vit_driver){0};
    display.panel = &other;
    assert_all_refused(VIT_ERR_UNSUPPORTED);
    ck_assert_int_eq(vit_t6963c_clear_text(&display), VIT_ERR_UNSUPPORTED);
    ck_assert_uint_eq(writes(), before);

    hal.parallel.read = NULL;
    ck_assert_int_eq(vit_open(&display, panels[0], &hal, NULL, 0), VIT_ERR_NO_DEVICE);
}
END_TEST

START_TEST(it_opens_a_chip_that_was_left_in_auto_read)
{
    open_default();
    feed(sim, "wait 1ms; cmd B1");
    MUST(vit_open(&display, panels[0], &hal, buffer, sizeof buffer));
    MUST(vit_render(&display, draw_scene, NULL));
    assert_scene();
    assert_no_warnings(sim);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_panel_draws_with_every_memory_strategy, 0,
                        3 * VIT_COUNT(panels));
    tcase_add_loop_test(tests, partial_flushes_leave_the_panel_like_the_buffer, 0,
                        VIT_COUNT(panels));
    tcase_add_test(tests, opaque_text_needs_no_buffer);
    tcase_add_loop_test(tests, a_whole_frame_takes_five_writes_beyond_its_bytes, 0, 2);
    tcase_add_test(tests, text_maps_to_the_codes_of_the_rom);
    tcase_add_test(tests, text_wraps_at_the_last_whole_cell_and_stops_at_the_end);
    tcase_add_test(tests, the_layers_combine_in_every_mode);
    tcase_add_loop_test(tests, attributes_reverse_hide_and_blink, 0, 5);
    tcase_add_test(tests, the_cursor_shows_blinks_and_outlasts_sleep);
    tcase_add_loop_test(tests, single_dots_are_set_cleared_and_read, 0, 2);
    tcase_add_test(tests, bad_arguments_and_other_chips_send_nothing);
    tcase_add_test(tests, it_opens_a_chip_that_was_left_in_auto_read);
}
