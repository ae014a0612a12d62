/* Hashes, the second strip, the background and the monitor, through real drivers into models. */
#include <string.h>
#include <vitrine/dcs.h>
#include <vitrine/driver.h>
#include <vitrine/nokia6610.h>
#include <vitrine/ssd1306.h>
#include <vitrine/t6963c.h>
#include <vitrine/vitrine.h>

#include "tests/support/panel.h"
#include "tests/support/suite.h"

enum { HASHES = 1, SECOND = 2, BYTE_NS = 800, WHOLE = 240 * 240 * 2, WINDOW = 11, BOXES = 6 };

typedef struct rig {
    vit_sim *sim;
    vit_display display;
    vit_second_strip second;
    uint32_t hashes[512];
    uint8_t buffers[2][WHOLE];
} rig;

typedef struct scene {
    vit_rect boxes[BOXES];
    uint32_t drawing_us;
} scene;

static rig test, plain;

static void assert_ok(vit_status status)
{
    ck_assert_int_eq(status, VIT_OK);
}

static void open_rig(rig *it, const vit_panel *panel, int rows, size_t hashes, bool second)
{
    it->sim = new_panel(panel->name);
    if (panel != &vit_panel_t6963c_128x64) {
        const bool nine = panel == &vit_panel_s1d15g00_132x132;
        vit_sim_set_bus(it->sim, nine ? VIT_SIM_SPI9 : VIT_SIM_SPI4, 1000000, BYTE_NS);
    }
    const size_t size = vit_buffer_size(panel, rows);
    assert_ok(vit_open(&it->display, panel, vit_sim_hal(it->sim), it->buffers[0], size));
    if (second && rows > 0) {
        assert_ok(vit_use_second_strip(&it->display, &it->second, it->buffers[1], size));
    }
    if (hashes > 0) {
        /* At the end of the array, so that a step past them spoils the picture. */
        assert_ok(vit_use_hashes(&it->display, it->hashes + 512 - hashes, hashes));
    }
}

static void open_tft(unsigned features)
{
    open_rig(&test, &vit_panel_st7789_240x240, 24, features & HASHES ? 512 : 0, features & SECOND);
}

static void draw(vit_display *display, void *context)
{
    const scene *shown = context;
    if (shown->drawing_us > 0) {
        display->hal->time.delay_us(display->hal->time.context, shown->drawing_us);
    }
    vit_set_mode(display, VIT_MODE_XOR);
    for (const vit_rect *box = shown->boxes; box < shown->boxes + BOXES; box++) {
        vit_fill_rect(display, box->x, box->y, box->width, box->height);
    }
}

static uint64_t bytes_sent(void)
{
    return vit_sim_statistics(test.sim)->command_bytes + vit_sim_statistics(test.sim)->data_bytes;
}

static uint64_t bytes_for(scene *shown)
{
    const uint64_t before = bytes_sent();
    assert_ok(vit_render(&test.display, draw, shown));
    return bytes_sent() - before;
}

static void assert_same_picture(void)
{
    const vit_sim_picture *ours = vit_sim_glass(test.sim), *theirs = vit_sim_glass(plain.sim);
    const size_t size = (size_t)ours->width * (size_t)ours->height * sizeof *ours->pixels;
    ck_assert(memcmp(ours->pixels, theirs->pixels, size) == 0);
}

static int16_t random_below(int limit)
{
    static uint32_t seed = 1;
    seed = seed * 1103515245 + 12345;
    return (int16_t)((seed >> 16) % (uint32_t)limit);
}

static vit_rect random_rect(const vit_panel *panel, int longest)
{
    vit_rect rect;
    rect.x = random_below(panel->width);
    rect.y = random_below(panel->height);
    rect.width = (int16_t)(1 + random_below(longest));
    rect.height = (int16_t)(1 + random_below(longest));
    return rect;
}

static const struct {
    const vit_panel *panel;
    int rows;
    size_t hashes;
} layouts[] = {
    {&vit_panel_st7789_135x240, 23, 512}, {&vit_panel_st7735_128x128, 1, 300},
    {&vit_panel_st7735_128x160, 0, 77},   {&vit_panel_s1d15g00_132x132, 16, 200},
    {&vit_panel_ssd1306_128x64, 8, 9},    {&vit_panel_ssd1306_128x64, 24, 65},
    {&vit_panel_ssd1306_128x64, 0, 512},  {&vit_panel_t6963c_128x64, 5, 100},
};

START_TEST(every_frame_equals_one_that_is_sent_whole)
{
    const vit_panel *panel = layouts[_i / 3].panel;
    const unsigned features = (unsigned)_i % 3 + 1;
    open_rig(&test, panel, layouts[_i / 3].rows, features & HASHES ? layouts[_i / 3].hashes : 0,
             features & SECOND);
    open_rig(&plain, panel, 0, 0, false);
    scene shown = {0}, before = {0};
    for (int frame = 0; frame < 24; frame++) {
        /* Going back to an earlier scene finds a hash that a partial update left stale. */
        const scene last = shown;
        shown.boxes[random_below(BOXES)] = random_rect(panel, frame % 2 ? 2 : 60);
        shown = frame % 4 == 3 ? before : shown;
        before = last;
        const vit_rect area = random_rect(panel, 100);
        for (rig *it = &test; it; it = it == &test ? &plain : NULL) {
            vit_set_orientation(&it->display, (vit_orientation)(frame / 6));
            assert_ok(frame % 4 == 2 ? vit_render_area(&it->display, area.x, area.y, area.width,
                                                       area.height, draw, &shown)
                                     : vit_render(&it->display, draw, &shown));
        }
        assert_same_picture();
    }
    ck_assert_uint_eq(vit_sim_judge(test.sim), 0);
}
END_TEST

START_TEST(a_number_costs_little_wherever_it_is)
{
    open_tft(HASHES);
    scene shown = {0};
    ck_assert_uint_eq(bytes_for(&shown), WHOLE + 10 * WINDOW);
    ck_assert_uint_eq(bytes_for(&shown), 0);
    for (int16_t step = 0; step < 15; step++) {
        scene number = {.boxes = {{(int16_t)(60 + step), (int16_t)(70 + step), 120, 32}}};
        ck_assert_uint_le(bytes_for(&number), 11000);
        assert_area(test.sim, 60 + step, 70 + step, 120, 32, VIT_WHITE);
        ck_assert_uint_le(bytes_for(&shown), 11000);
    }
    shown.boxes[0] = (vit_rect){239, 239, 1, 1};
    ck_assert_uint_eq(bytes_for(&shown), 15 * 8 * 2 + WINDOW);
    vit_invalidate(&test.display);
    ck_assert_uint_eq(bytes_for(&shown), WHOLE + 10 * WINDOW);
    ck_assert_uint_eq(bytes_for(&shown), 0);
}
END_TEST

START_TEST(any_two_pixels_of_a_tile_are_noticed)
{
    open_rig(&test, &vit_panel_ssd1306_128x32, 8, 65, false);
    scene blank = {0};
    for (int16_t a = 0; a < 64; a++) {
        for (int16_t b = 0; b < a; b++) {
            scene pair = {.boxes = {{(int16_t)(a / 8), (int16_t)(a % 8), 1, 1},
                                    {(int16_t)(b / 8), (int16_t)(b % 8), 1, 1}}};
            ck_assert(bytes_for(&blank) > 0 && bytes_for(&pair) > 0);
        }
    }
}
END_TEST

START_TEST(the_frame_after_a_failure_is_right)
{
    const unsigned features = (unsigned)_i % 3 + 1;
    const vit_sim_fault fault = _i < 3 ? VIT_SIM_FAULT_BUS_ERROR : VIT_SIM_FAULT_DMA_STUCK;
    if (fault == VIT_SIM_FAULT_DMA_STUCK && !(features & SECOND)) {
        open_tft(features);
        vit_sim_inject(test.sim, fault, 0);
        ck_assert_uint_gt(bytes_for(&(scene){0}), WHOLE);
        return;
    }
    open_rig(&test, &vit_panel_st7735_128x128, 32, features & HASHES ? 64 : 0, features & SECOND);
    scene blank = {0}, box = {.boxes = {{0, 20, 128, 60}}};
    (void)bytes_for(&blank);
    const uint64_t first = vit_sim_operations(test.sim);
    (void)bytes_for(&box);
    for (uint64_t after = vit_sim_operations(test.sim) - first; after-- > 0;) {
        (void)bytes_for(&blank);
        vit_sim_inject(test.sim, fault, after);
        ck_assert_int_eq(vit_render(&test.display, draw, &box),
                         _i < 3 ? VIT_ERR_BUS : VIT_ERR_TIMEOUT);
        vit_sim_inject(test.sim, VIT_SIM_FAULT_NONE, 0);
        ck_assert_uint_ge(bytes_for(&box), 128 * 128 * 2);
        ck_assert_uint_eq(count_pixels(test.sim, VIT_WHITE), 128 * 60);
    }
    assert_no_diagnostic(test.sim, "wait-missing");
    assert_no_diagnostic(test.sim, "changed-in-flight");
}
END_TEST

START_TEST(a_second_strip_hides_all_drawing_but_the_first)
{
    open_tft((unsigned)_i);
    scene slow = {.boxes = {{9, 9, 99, 99}}, .drawing_us = 5000};
    const uint64_t start = vit_sim_now(test.sim);
    const uint64_t sending = bytes_for(&slow) * BYTE_NS;
    ck_assert_uint_eq(vit_sim_now(test.sim) - start - sending, (_i & SECOND ? 5 : 50) * VIT_SIM_MS);
    assert_no_warnings(test.sim);
}
END_TEST

static void invert_while_drawing(vit_display *display, void *context)
{
    draw(display, context);
    assert_ok(vit_set_inverted(display, false));
}

START_TEST(a_control_waits_for_the_strip_in_flight)
{
    open_tft(SECOND);
    assert_ok(vit_render(&test.display, invert_while_drawing, &(scene){.boxes = {{0, 0, 9, 240}}}));
    ck_assert_uint_eq(count_pixels(test.sim, VIT_WHITE), 9 * 240);
    assert_no_warnings(test.sim);
}
END_TEST

START_TEST(opens_again_with_the_displays_own_hal)
{
    open_tft(SECOND);
    vit_display *display = &test.display;
    assert_ok(vit_open(display, display->panel, display->hal, test.buffers[0], 480));
    assert_ok(vit_use_second_strip(display, &test.second, test.buffers[1], 480));
    ck_assert_uint_eq(bytes_for(&(scene){0}), WHOLE + 240 * WINDOW);
}
END_TEST

START_TEST(what_cannot_work_is_refused)
{
    open_tft(0);
    vit_display *display = &test.display;
    const vit_panel *panel = display->panel;
    ck_assert_int_eq(vit_use_hashes(display, test.hashes, 10), VIT_ERR_MEMORY);
    ck_assert_int_eq(vit_use_hashes(display, NULL, 512), VIT_ERR_MEMORY);
    ck_assert_int_eq(vit_use_second_strip(display, &test.second, test.buffers[1], 24 * 480 - 1),
                     VIT_ERR_MEMORY);
    ck_assert_int_eq(vit_use_second_strip(display, &test.second, test.buffers[0], WHOLE),
                     VIT_ERR_ARGUMENT);
    vit_hal released = *display->hal;
    released.async = NULL;
    assert_ok(vit_open(display, panel, &released, test.buffers[0], 480));
    ck_assert_int_eq(vit_use_second_strip(display, &test.second, test.buffers[1], WHOLE),
                     VIT_ERR_UNSUPPORTED);
    ck_assert_uint_gt(bytes_for(&(scene){0}), WHOLE);
    assert_ok(vit_open(display, panel, &released, NULL, 0));
    ck_assert_int_eq(vit_use_hashes(display, test.hashes, 512), VIT_ERR_UNSUPPORTED);
}
END_TEST

START_TEST(misuse_of_the_asynchronous_write_is_reported)
{
    open_tft(0);
    const vit_hal *hal = test.display.hal;
    uint8_t bytes[] = {1, 2, 3, 4};
    assert_ok(hal->async->start(hal->async->context, VIT_DATA, bytes, sizeof bytes));
    bytes[2] = _i == 0 ? 9 : 3;
    assert_ok(_i == 1 ? hal->serial.end(hal->serial.context)
                      : hal->async->wait(hal->async->context));
    ck_assert_int_eq(vit_sim_find_diagnostic(test.sim, "changed-in-flight") != NULL, _i == 0);
    ck_assert_int_eq(vit_sim_find_diagnostic(test.sim, "wait-missing") != NULL, _i == 1);
}
END_TEST

static void dot(vit_display *display, void *context)
{
    (void)context;
    vit_draw_pixel(display, 5, 5);
}

START_TEST(clears_to_the_background)
{
    open_rig(&test, &vit_panel_st7735_128x128, _i == 1 ? 8 : 0, 0, false);
    vit_display *display = &test.display;
    if (_i == 2) {
        assert_ok(vit_open(display, display->panel, display->hal, NULL, 0));
    }
    vit_set_background(display, VIT_BLUE);
    assert_ok(vit_render(display, dot, NULL));
    ck_assert_uint_eq(count_pixels(test.sim, VIT_BLUE), 128 * 128 - 1);
    vit_set_background(display, VIT_RED);
    assert_ok(vit_render_area(display, 20, 30, 10, 5, dot, NULL));
    ck_assert_uint_eq(count_pixels(test.sim, VIT_RED), 50);
    if (_i != 1) {
        vit_set_background(display, VIT_TRANSPARENT);
        assert_ok(vit_render(display, dot, NULL));
        ck_assert_uint_eq(count_pixels(test.sim, VIT_RED), 50);
    }
}
END_TEST

START_TEST(drawing_outside_render_is_reported_only_with_strips)
{
    open_rig(&test, &vit_panel_ssd1306_128x64, _i ? 8 : 0, 0, false);
    assert_ok(vit_render(&test.display, dot, NULL));
    assert_no_diagnostic(test.sim, "drawn-outside-render");
    dot(&test.display, NULL);
    ck_assert_int_eq(vit_sim_find_diagnostic(test.sim, "drawn-outside-render") != NULL, _i);
}
END_TEST

START_TEST(a_missing_glyph_is_named)
{
    open_rig(&test, &vit_panel_ssd1306_128x64, 0, 0, false);
    vit_draw_text(&test.display, &vit_font_5x7, 0, 0, "All\nthere");
    assert_no_diagnostic(test.sim, "missing-glyph");
    if (_i == 0) {
        vit_draw_text(&test.display, &vit_font_5x7, 0, 0, "Snow \xE2\x98\x83");
    } else {
        vit_print(&test.display, &(vit_text_style){.font = &vit_font_8x16}, 0, 0, "caf\xE9");
    }
    assert_diagnostic(test.sim, "missing-glyph");
    ck_assert_str_eq(vit_sim_find_diagnostic(test.sim, "missing-glyph")->text,
                     _i == 0 ? "the font has no glyph for U+2603 in \"Snow ?\""
                             : "the text \"caf?\" is not valid UTF-8");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_frame_equals_one_that_is_sent_whole, 0,
                        3 * VIT_COUNT(layouts));
    tcase_add_test(tests, a_number_costs_little_wherever_it_is);
    tcase_add_test(tests, any_two_pixels_of_a_tile_are_noticed);
    tcase_add_loop_test(tests, the_frame_after_a_failure_is_right, 0, 6);
    tcase_add_loop_test(tests, a_second_strip_hides_all_drawing_but_the_first, 0, 4);
    tcase_add_test(tests, a_control_waits_for_the_strip_in_flight);
    tcase_add_test(tests, opens_again_with_the_displays_own_hal);
    tcase_add_test(tests, what_cannot_work_is_refused);
    tcase_add_loop_test(tests, misuse_of_the_asynchronous_write_is_reported, 0, 3);
    tcase_add_loop_test(tests, clears_to_the_background, 0, 3);
    tcase_add_loop_test(tests, drawing_outside_render_is_reported_only_with_strips, 0, 2);
    tcase_add_loop_test(tests, a_missing_glyph_is_named, 0, 2);
}
