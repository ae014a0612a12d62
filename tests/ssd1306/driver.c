/* The driver, judged by what the model's panel shows. */
#include <vitrine/driver.h>
#include <vitrine/ssd1306.h>
#include <vitrine/vitrine.h>

#include "tests/ssd1306/suite.h"

static const vit_panel *const panels[] = {
    &vit_panel_ssd1306_128x64, &vit_panel_ssd1306_128x32, &vit_panel_ssd1306_64x48,
    &vit_panel_ssd1306_72x40,  &vit_panel_sh1106_128x64,
};

static vit_sim *sim;
static vit_display display;
static uint8_t buffer[1024], shadow[1024];

static void expect(vit_status status, vit_status wanted)
{
    ck_assert_int_eq(status, wanted);
}

static vit_status reopen(const vit_panel *panel, int rows)
{
    return vit_open(&display, panel, vit_sim_hal(sim), buffer, vit_buffer_size(panel, rows));
}

static void open_panel(const vit_panel *panel)
{
    sim = new_panel(panel->name);
    expect(reopen(panel, 0), VIT_OK);
}

/* A box that crosses a page boundary, and the far corner. */
static void scene(vit_display *on, void *context)
{
    (void)context;
    vit_fill_rect(on, 3, 5, 20, 6);
    vit_draw_pixel(on, vit_width(on) - 1, vit_height(on) - 1);
}

static void show_scene(void)
{
    expect(vit_render(&display, scene, NULL), VIT_OK);
}

static void assert_scene(void)
{
    assert_area(sim, 3, 5, 20, 6, LIT);
    assert_pixel(sim, vit_width(&display) - 1, vit_height(&display) - 1, LIT);
    ck_assert_uint_eq(count_pixels(sim, LIT), 20 * 6 + 1);
}

static uint64_t bytes_of_flush(void)
{
    const vit_bus_statistics *counted = vit_sim_statistics(sim);
    uint64_t before = counted->command_bytes + counted->data_bytes;
    expect(vit_flush(&display), VIT_OK);
    return counted->command_bytes + counted->data_bytes - before;
}

START_TEST(draws_on_every_bus_whole_and_in_strips)
{
    for (vit_sim_bus bus = VIT_SIM_SPI4; bus <= VIT_SIM_I2C; bus++) {
        for (int rows = 0; rows <= 24; rows += 8) {
            sim = new_panel(panels[_i]->name);
            vit_sim_set_bus(sim, bus, 0, 0);
            expect(reopen(panels[_i], rows), VIT_OK);
            ck_assert(count_pixels(sim, LIT) == 0);
            show_scene();
            assert_scene();
            assert_no_warnings(sim);
        }
    }
}
END_TEST

START_TEST(sends_no_more_than_it_must)
{
    bool windows = _i == 0;
    open_panel(windows ? &vit_panel_ssd1306_128x64 : &vit_panel_sh1106_128x64);
    expect(vit_use_shadow(&display, shadow, sizeof shadow), VIT_OK);
    vit_clear_to(&display, VIT_WHITE);
    ck_assert_uint_eq(bytes_of_flush(), windows ? 6 + 1024 : 8 * (3 + 128));
    uint64_t costs[3];
    for (size_t i = 0; i < VIT_COUNT(costs); i++) {
        vit_clear(&display);
        vit_draw_text(&display, &vit_font_5x7, 40, 16, i == 0 ? "21.7" : "21.8");
        costs[i] = bytes_of_flush();
    }
    ck_assert(costs[1] > 0 && costs[1] <= (windows ? 6 : 3) + 5 && costs[2] == 0);
}
END_TEST

START_TEST(has_contrast_inversion_and_sleep)
{
    open_panel(panels[_i]);
    show_scene();
    expect(vit_set_contrast(&display, 33), VIT_OK);
    ck_assert(vit_sim_contrast(sim) == 33);
    expect(vit_set_inverted(&display, true), VIT_OK);
    assert_area(sim, 3, 5, 20, 6, DARK);
    expect(vit_set_sleep(&display, true), VIT_OK);
    ck_assert(count_pixels(sim, LIT) == 0);
    expect(vit_set_sleep(&display, false), VIT_OK);
    expect(vit_set_inverted(&display, false), VIT_OK);
    assert_scene();
    assert_no_warnings(sim);
}
END_TEST

START_TEST(flips_with_the_next_flush)
{
    open_panel(panels[_i]);
    expect(vit_use_shadow(&display, shadow, sizeof shadow), VIT_OK);
    show_scene();
    expect(vit_ssd1306_set_flipped(&display, true), VIT_OK);
    expect(vit_flush(&display), VIT_OK);
    assert_area(sim, vit_width(&display) - 23, vit_height(&display) - 11, 20, 6, LIT);
    assert_pixel(sim, 0, 0, LIT);
    assert_no_warnings(sim);
    expect(vit_ssd1306_set_flipped(&display, false), VIT_OK);
    expect(vit_flush(&display), VIT_OK);
    assert_scene();
}
END_TEST

START_TEST(moves_the_start_line_on_a_panel_of_64_rows)
{
    open_panel(panels[_i]);
    show_scene();
    bool can = panels[_i]->height == 64;
    expect(vit_set_scroll(&display, -2), can ? VIT_OK : VIT_ERR_UNSUPPORTED);
    assert_area(sim, 3, can ? 7 : 5, 20, 6, LIT);
    assert_no_warnings(sim);
}
END_TEST

/* A frame is 66 clocks a row at 370 kHz, so this is the middle of step 3 at 25 frames a step. */
static void wait_three_steps(void)
{
    vit_sim_wait(sim, VIT_SIM_S * 66 * (uint64_t)vit_height(&display) * 87 / 370000);
}

START_TEST(scrolls_by_itself_and_puts_the_picture_back)
{
    open_panel(panels[_i]);
    show_scene();
    vit_ssd1306_scroll scroll = {.last_page = 1, .frames_a_step = 30};
    expect(vit_ssd1306_start_scroll(&display, &scroll), VIT_OK);
    wait_three_steps();
    assert_area(sim, 6, 5, 20, 6, LIT);
    assert_area(sim, 0, 0, 6, 16, DARK);
    expect(vit_render(&display, scene, NULL), VIT_ERR_REFUSED);

    scroll.leftwards = true;
    scroll.rows_a_step = 1;
    expect(vit_ssd1306_start_scroll(&display, &scroll), VIT_OK);
    wait_three_steps();
    assert_area(sim, 3, 2, 20, 6, LIT);

    expect(vit_ssd1306_stop_scroll(&display), VIT_OK);
    expect(vit_flush(&display), VIT_OK);
    assert_scene();
    assert_no_warnings(sim);
}
END_TEST

START_TEST(a_narrow_panel_keeps_nothing_of_a_scroll)
{
    open_panel(&vit_panel_ssd1306_64x48);
    show_scene();
    const vit_ssd1306_scroll scroll = {.leftwards = true, .last_page = 5, .frames_a_step = 2};
    expect(vit_ssd1306_start_scroll(&display, &scroll), VIT_OK);
    vit_sim_wait(sim, 600 * VIT_SIM_MS);
    expect(vit_ssd1306_stop_scroll(&display), VIT_OK);
    expect(vit_flush(&display), VIT_OK);
    const vit_sim_picture *ram = vit_sim_ram(sim);
    size_t lit = 0;
    for (int i = 0; i < ram->width * ram->height; i++) {
        lit += ram->pixels[i] == LIT;
    }
    ck_assert_uint_eq(lit, 20 * 6 + 1);
}
END_TEST

START_TEST(refuses_what_the_chip_cannot_do)
{
    static const vit_ssd1306_scroll misfits[] = {
        {.last_page = 4}, {.first_page = 1}, {.rows_a_step = 16, .fixed_rows = 16}};
    open_panel(&vit_panel_ssd1306_128x32);
    for (size_t i = 0; i < VIT_COUNT(misfits); i++) {
        expect(vit_ssd1306_start_scroll(&display, &misfits[i]), VIT_ERR_ARGUMENT);
    }
    open_panel(&vit_panel_sh1106_128x64);
    expect(vit_ssd1306_start_scroll(&display, &misfits[0]), VIT_ERR_UNSUPPORTED);
    expect(vit_ssd1306_stop_scroll(&display), VIT_ERR_UNSUPPORTED);
    display.panel = &(const vit_panel){.name = "another"};
    expect(vit_ssd1306_set_flipped(&display, true), VIT_ERR_UNSUPPORTED);
}
END_TEST

START_TEST(needs_no_reset_pin)
{
    sim = new_panel("ssd1306-128x64");
    feed(sim, "cmd 20 01 A7 A5 55 D3 09 A8 1F DA 22 26 00 00 07 07 00 FF 2F AF; wait 5s; cmd 26");
    vit_hal hal = *vit_sim_hal(sim);
    hal.pins.reset = NULL;
    expect(vit_open(&display, panels[0], &hal, buffer, sizeof buffer), VIT_OK);
    show_scene();
    vit_sim_wait(sim, VIT_SIM_S);
    assert_scene();
}
END_TEST

void add_driver_tests(TCase *tests)
{
    ADD_TABLE(tests, draws_on_every_bus_whole_and_in_strips, panels);
    tcase_add_loop_test(tests, sends_no_more_than_it_must, 0, 2);
    ADD_TABLE(tests, has_contrast_inversion_and_sleep, panels);
    ADD_TABLE(tests, flips_with_the_next_flush, panels);
    ADD_TABLE(tests, moves_the_start_line_on_a_panel_of_64_rows, panels);
    tcase_add_loop_test(tests, scrolls_by_itself_and_puts_the_picture_back, 0, 4);
    tcase_add_test(tests, a_narrow_panel_keeps_nothing_of_a_scroll);
    tcase_add_test(tests, refuses_what_the_chip_cannot_do);
    tcase_add_test(tests, needs_no_reset_pin);
}
