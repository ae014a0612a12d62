/* The colour LCDs' drivers and the PCD8544's, on their models. Most tests run on every panel. */
#include <vitrine/dcs.h>
#include <vitrine/draw.h>
#include <vitrine/driver.h>
#include <vitrine/image.h>
#include <vitrine/nokia6610.h>
#include <vitrine/pcd8544.h>

#include "tests/support/cases.h"
#include "tests/support/suite.h"

typedef struct module {
    const vit_panel *panel;
    int frame_bytes; /* its pixels, and the commands that address them */
} module;

/* One panel of each driver comes first. */
enum { EPSON, PHILIPS, ST7735, PCD8544, DRIVERS };

static const module modules[] = {
    {&vit_panel_s1d15g00_132x132, 130 * 130 * 3 / 2 + 7},
    {&vit_panel_pcf8833_132x132, 130 * 130 * 3 / 2 + 7},
    {&vit_panel_st7735_128x128, 128 * 128 * 2 + 11},
    {&vit_panel_pcd8544_84x48, 504 + 2},
    {&vit_panel_s1d15g00_132x132_8bit, 130 * 130 + 7},
    {&vit_panel_pcf8833_132x132_8bit, 130 * 130 + 7},
    {&vit_panel_st7735_128x160, 128 * 160 * 2 + 11},
    {&vit_panel_st7789_240x240, 240 * 240 * 2 + 11},
    {&vit_panel_st7789_135x240, 135 * 240 * 2 + 11},
    {&vit_panel_st7789_240x320, 240 * 320 * 2 + 11},
    {&vit_panel_ili9341_240x320, 240 * 320 * 2 + 11},
};

typedef struct rig {
    vit_sim *sim;
    vit_hal hal;
    vit_display display;
    const vit_panel *panel;
    vit_screen_area visible;
    size_t buffer_size;
} rig;

static uint32_t buffer[240 * 320 * 2 / sizeof(uint32_t)];

static void set_up(rig *test, int index, vit_memory memory)
{
    test->panel = modules[index].panel;
    test->sim = new_panel(test->panel->name);
    test->hal = *vit_sim_hal(test->sim);
    test->visible = vit_panel_spec_visible(vit_chip_panel(test->sim));
    test->buffer_size = memory == VIT_MEMORY_NONE
                            ? 0
                            : vit_buffer_size(test->panel, memory == VIT_MEMORY_STRIP ? 8 : 0);
}

static vit_status open_display(rig *test)
{
    return vit_open(&test->display, test->panel, &test->hal, test->buffer_size ? buffer : NULL,
                    test->buffer_size);
}

static void assert_ok(vit_status status)
{
    ck_assert_int_eq(status, VIT_OK);
}

static void assert_shown(rig *test, int x, int y, int width, int height, uint32_t rgb)
{
    assert_area(test->sim, test->visible.x + x, test->visible.y + y, width, height, rgb);
}

static uint32_t colour_or_ink(const vit_display *display, uint32_t rgb)
{
    return vit_is_color(display) ? rgb : vit_ink(display);
}

/* Odd places and odd counts. The bitmap starts and ends on different colours, and is long enough
 * to take several chunks. */
static void draw_scene(vit_display *display, void *context)
{
    static const uint8_t bits[] = {0x80, 0x40, 0x00};
    (void)context;
    vit_set_color(display, colour_or_ink(display, RED));
    vit_fill_rect(display, 1, 1, 13, 5);
    vit_set_color(display, colour_or_ink(display, BLUE));
    vit_draw_pixel(display, vit_width(display) - 1, vit_height(display) - 1);
    vit_draw_scaled_bitmap(display, &(vit_bitmap){.bits = bits, .width = 3, .height = 3}, 21, 9, 5,
                           vit_is_color(display) ? GREEN : vit_paper(display));
}

static void assert_scene(rig *test)
{
    const vit_display *display = &test->display;
    int width = test->visible.width, height = test->visible.height;
    assert_shown(test, 1, 1, 13, 5, colour_or_ink(display, RED));
    assert_shown(test, width - 1, height - 1, 1, 1, colour_or_ink(display, BLUE));
    assert_shown(test, 21, 9, 5, 5, colour_or_ink(display, BLUE));
    assert_shown(test, 26, 14, 5, 5, colour_or_ink(display, BLUE));
    assert_shown(test, 21, 19, 15, 5, vit_is_color(display) ? GREEN : WHITE);
    const vit_panel_spec *spec = vit_chip_panel(test->sim);
    int drawn = 13 * 5 + 1 + (vit_is_color(display) ? 15 * 15 : 2 * 5 * 5);
    ck_assert_int_eq((int)count_pixels(test->sim, vit_paper(display)),
                     spec->width * spec->height - drawn);
}

static void show_scene(rig *test)
{
    assert_ok(open_display(test));
    assert_ok(vit_render(&test->display, draw_scene, NULL));
}

static void assert_nothing_said(rig *test)
{
    assert_no_warnings(test->sim);
    const vit_sim_diagnostic *note = vit_sim_diagnostic_at(test->sim, 0);
    ck_assert_msg(!note, "%s", note ? note->text : "");
}

START_TEST(draws_with_every_memory_strategy)
{
    rig test;
    set_up(&test, _i / 3, (vit_memory)(_i % 3));
    if (_i / 3 == PCD8544 && _i % 3 == VIT_MEMORY_NONE) {
        ck_assert_int_lt(open_display(&test), VIT_OK);
        return;
    }
    show_scene(&test);
    assert_scene(&test);
    assert_nothing_said(&test);
}
END_TEST

static uint64_t bytes_sent(const rig *test)
{
    const vit_bus_statistics *bus = vit_sim_statistics(test->sim);
    return bus->command_bytes + bus->data_bytes;
}

START_TEST(a_frame_costs_its_pixels_and_one_window)
{
    rig test;
    set_up(&test, _i, VIT_MEMORY_FULL);
    assert_ok(open_display(&test));
    uint64_t before = bytes_sent(&test);
    vit_clear_to(&test.display, vit_ink(&test.display));
    assert_ok(vit_flush(&test.display));
    ck_assert_int_eq((int)(bytes_sent(&test) - before), modules[_i].frame_bytes);
    assert_shown(&test, 0, 0, test.visible.width, test.visible.height, vit_ink(&test.display));
}
END_TEST

START_TEST(flushes_an_odd_part_of_the_buffer)
{
    rig test;
    set_up(&test, _i, VIT_MEMORY_FULL);
    show_scene(&test);
    vit_set_color(&test.display, vit_ink(&test.display));
    vit_fill_rect(&test.display, 43, 27, 2, 9);
    assert_ok(vit_flush(&test.display));
    assert_shown(&test, 43, 27, 2, 9, vit_ink(&test.display));
    assert_shown(&test, 45, 26, 9, 11, vit_paper(&test.display));
    assert_shown(&test, 40, 26, 3, 11, vit_paper(&test.display));
    assert_nothing_said(&test);
}
END_TEST

START_TEST(inverts_and_sleeps)
{
    rig test;
    set_up(&test, _i, VIT_MEMORY_FULL);
    show_scene(&test);
    assert_ok(vit_set_inverted(&test.display, true));
    assert_shown(&test, 1, 1, 13, 5, colour_or_ink(&test.display, RED) ^ WHITE);
    assert_ok(vit_set_inverted(&test.display, false));

    assert_ok(vit_set_sleep(&test.display, true));
    (void)vit_set_contrast(&test.display, 128);
    assert_shown(&test, 0, 0, test.visible.width, test.visible.height,
                 vit_sim_pixel(test.sim, 0, 0));
    assert_ok(vit_set_sleep(&test.display, false));
    assert_scene(&test);
    assert_nothing_said(&test);
}
END_TEST

START_TEST(the_whole_contrast_range_is_readable)
{
    rig test;
    set_up(&test, _i, VIT_MEMORY_FULL);
    show_scene(&test);
    if (_i == ST7735) {
        ck_assert_int_eq(vit_set_contrast(&test.display, 0), VIT_ERR_UNSUPPORTED);
        return;
    }
    uint8_t usual = vit_sim_contrast(test.sim);
    assert_ok(vit_set_contrast(&test.display, 0));
    ck_assert_uint_lt(vit_sim_contrast(test.sim), usual);
    assert_nothing_said(&test);
    assert_ok(vit_set_contrast(&test.display, 255));
    ck_assert_uint_gt(vit_sim_contrast(test.sim), usual);
    assert_nothing_said(&test);
}
END_TEST

START_TEST(dims_the_backlight)
{
    rig test;
    set_up(&test, EPSON, VIT_MEMORY_FULL);
    show_scene(&test);
    assert_ok(vit_set_backlight(&test.display, 51));
    ck_assert_uint_eq(vit_sim_backlight(test.sim), 51);
    assert_scene(&test);
}
END_TEST

START_TEST(scrolls_and_wraps)
{
    rig test;
    set_up(&test, _i, VIT_MEMORY_FULL);
    show_scene(&test);
    int height = test.visible.height;
    if (_i == PCD8544) {
        ck_assert_int_eq(vit_set_scroll(&test.display, 8), VIT_ERR_UNSUPPORTED);
        return;
    }
    /* The Epson's two hidden rows go round too. */
    int seam = test.panel->driver == modules[EPSON].panel->driver ? 2 : 0;
    assert_ok(vit_set_scroll(&test.display, 12 - height));
    assert_shown(&test, 26, 2, 5, 5, BLUE);
    assert_shown(&test, 1, height + seam - 11, 13, 5, RED);
    assert_nothing_said(&test);
    assert_ok(vit_set_scroll(&test.display, 0));
    assert_scene(&test);
}
END_TEST

START_TEST(opens_again_without_a_reset_pin)
{
    rig test;
    set_up(&test, _i, VIT_MEMORY_FULL);
    test.hal.pins.reset = NULL;
    show_scene(&test);
    (void)vit_set_scroll(&test.display, 20);
    assert_ok(vit_set_inverted(&test.display, true));
    assert_ok(vit_set_sleep(&test.display, true));
    show_scene(&test);
    assert_scene(&test);
    assert_no_warnings(test.sim);
}
END_TEST

START_TEST(a_board_with_no_serial_bus_is_told_so)
{
    rig test;
    set_up(&test, _i, VIT_MEMORY_FULL);
    test.hal.serial = (vit_serial){0};
    ck_assert_int_eq(open_display(&test), VIT_ERR_NO_DEVICE);
}
END_TEST

void add_tests(TCase *tests)
{
    const int all = VIT_COUNT(modules);
    tcase_add_loop_test(tests, draws_with_every_memory_strategy, 0, 3 * all);
    tcase_add_loop_test(tests, a_frame_costs_its_pixels_and_one_window, 0, all);
    tcase_add_loop_test(tests, flushes_an_odd_part_of_the_buffer, 0, DRIVERS);
    tcase_add_loop_test(tests, inverts_and_sleeps, 0, all);
    tcase_add_loop_test(tests, the_whole_contrast_range_is_readable, 0, DRIVERS);
    tcase_add_test(tests, dims_the_backlight);
    tcase_add_loop_test(tests, scrolls_and_wraps, 0, all);
    tcase_add_loop_test(tests, opens_again_without_a_reset_pin, 0, DRIVERS);
    tcase_add_loop_test(tests, a_board_with_no_serial_bus_is_told_so, 0, DRIVERS);
}
