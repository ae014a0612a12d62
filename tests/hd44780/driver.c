/* The text driver on the model, on each bus. */
#include <vitrine/golden.h>
#include <vitrine/hd44780.h>
#include <vitrine/i2c.h>
#include <vitrine/ssd1306.h>
#include <vitrine/vitrine.h>

#include "sim/registry.h"
#include "tests/hd44780/suite.h"

static const struct {
    const char *panel;
    vit_sim_bus bus;
    bool own_port;
} wirings[] = {{"hd44780-20x4", VIT_SIM_I2C, true},
               {"hd44780-20x4", VIT_SIM_I2C, false},
               {"hd44780-20x4-mjkdz", VIT_SIM_I2C, true},
               {"hd44780-20x4", VIT_SIM_PARALLEL, false}};

static const uint8_t corner[8] = {0x10};

static vit_sim *sim;
static vit_hal hal;
static vit_display display;

static vit_status write_i2c(void *context, uint8_t address, const uint8_t *bytes, size_t count)
{
    return vit_sim_i2c(context, address, bytes, count) ? VIT_OK : VIT_ERR_BUS;
}

static vit_status open_display(void)
{
    return vit_open(&display, driver_panel_called(vit_chip_panel(sim)->name), &hal, NULL, 0);
}

static void connect(int index)
{
    static vit_i2c i2c = {.write = write_i2c};
    sim = i2c.context = new_panel(wirings[index].panel);
    i2c.address = (uint8_t)vit_chip_panel(sim)->i2c_address;
    vit_sim_set_bus(sim, wirings[index].bus, wirings[index].bus == VIT_SIM_I2C ? 400000 : 1000000,
                    0);
    hal = *vit_sim_hal(sim);
    hal.serial = wirings[index].own_port ? vit_i2c_serial(&i2c) : hal.serial;
    ck_assert_int_eq(open_display(), VIT_OK);
}

START_TEST(text_runs_through_the_rows_in_their_order)
{
    connect(_i);
    ck_assert_int_eq(vit_hd44780_print(&display, 0, 0, "old"), VIT_OK);
    ck_assert_int_eq(vit_hd44780_clear(&display), VIT_OK);
    ck_assert_int_eq(vit_hd44780_print(&display, 18, 0, "21°C\n5 µΩ ~ｱ\n\nlost"), VIT_OK);
    ck_assert_int_eq(vit_hd44780_put_codes(&display, 19, 3, (uint8_t[]){0x7E, 'x'}, 2), VIT_OK);
    assert_text(sim, "                  21|°C|5 μΩ ?ｱ|                   →");
    vit_sim_judge(sim);
    ck_assert_ptr_null(vit_sim_diagnostic_at(sim, 0));
}
END_TEST

START_TEST(glyphs_the_cursor_and_the_controls_work)
{
    connect(_i);
    ck_assert_int_eq(vit_hd44780_set_cursor(&display, 2, 3, VIT_HD44780_CURSOR_LINE), VIT_OK);
    ck_assert_int_eq(vit_hd44780_define_glyph(&display, 7, corner), VIT_OK);
    assert_area(sim, 13, 35, 5, 1, BLACK);
    ck_assert_int_eq(vit_hd44780_print(&display, 1, 0, "\uE007"), VIT_OK);
    assert_pixel(sim, 7, 1, BLACK);
    ck_assert_uint_eq(count_pixels(sim, BLACK), 1 + 5);
    ck_assert(vit_hd44780_shift(&display, -3) == VIT_OK &&
              vit_hd44780_shift(&display, 1) == VIT_OK);
    ck_assert_int_eq(vit_set_sleep(&display, true), VIT_OK);
    assert_text(sim, "|||");
    ck_assert_int_eq(vit_hd44780_set_backlight(&display, false), VIT_OK);
    ck_assert_int_eq(vit_set_sleep(&display, false), VIT_OK);
    assert_text(sim, "   ⑦|||");
    ck_assert_uint_eq(vit_sim_backlight(sim), 0);
    assert_no_warnings(sim);
}
END_TEST

START_TEST(each_transfer_can_fail_and_the_next_call_recovers)
{
    connect(_i);
    const vit_sim_fault fault = wirings[_i].own_port ? VIT_SIM_FAULT_NAK : VIT_SIM_FAULT_BUS_ERROR;
    enum { HALVES_OF_OPEN = 16, HALVES_OF_PRINT = 6 };
    for (uint64_t half = 0; half < HALVES_OF_OPEN + HALVES_OF_PRINT; half++) {
        vit_sim_inject(sim, fault, half);
        const vit_status opened = open_display();
        ck_assert_int_eq(opened != VIT_OK, half < HALVES_OF_OPEN);
        ck_assert_int_eq(opened != VIT_OK ? opened : vit_hd44780_print(&display, 0, 2, "no"),
                         VIT_ERR_BUS);
        vit_sim_inject(sim, VIT_SIM_FAULT_NONE, 0);
        ck_assert_int_eq(opened != VIT_OK ? open_display() : VIT_OK, VIT_OK);
        ck_assert_int_eq(vit_hd44780_print(&display, 0, 2, "ok"), VIT_OK);
        assert_text(sim, "||ok|");
    }
}
END_TEST

START_TEST(what_it_cannot_do_is_refused)
{
    connect(0);
    ck_assert_int_eq(vit_hd44780_print(&display, 20, 0, "x"), VIT_ERR_ARGUMENT);
    ck_assert_int_eq(vit_hd44780_print(&display, 0, -1, "x"), VIT_ERR_ARGUMENT);
    ck_assert_int_eq(vit_hd44780_define_glyph(&display, 8, corner), VIT_ERR_ARGUMENT);
    vit_fill_rect(&display, 0, 0, 9, 9);
    vit_draw_text(&display, &vit_font_5x7, 0, 0, "x");
    ck_assert_int_eq(vit_flush(&display), VIT_ERR_UNSUPPORTED);
    hal = (vit_hal){.time = hal.time};
    ck_assert_int_eq(open_display(), VIT_ERR_NO_DEVICE);

    uint8_t strip[128];
    ck_assert_int_eq(vit_open(&display, &vit_panel_ssd1306_128x64,
                              vit_sim_hal(new_panel("ssd1306-128x64")), strip, sizeof strip),
                     VIT_OK);
    ck_assert_int_eq(vit_hd44780_clear(&display), VIT_ERR_UNSUPPORTED);
}
END_TEST

START_TEST(the_character_set_matches_its_golden)
{
    connect(0);
    uint8_t codes[80];
    for (size_t i = 0; i < sizeof codes; i++) {
        const size_t code = ' ' + (size_t)_i * sizeof codes + i;
        codes[i] = (uint8_t)(code < 0x80 ? code : code < 0xE0 ? code + 0x20 : ' ');
    }
    ck_assert_int_eq(vit_hd44780_put_codes(&display, 0, 0, codes, sizeof codes), VIT_OK);
    char message[512] = "";
    const char *path = source_path(text_of("tests/golden/panels/hd44780-rom-%d.png", _i + 1));
    ck_assert_msg(vit_golden_matches(sim, path, message, sizeof message), "%s", message);
}
END_TEST

void add_driver_tests(TCase *tests)
{
    tcase_add_loop_test(tests, text_runs_through_the_rows_in_their_order, 0, VIT_COUNT(wirings));
    tcase_add_loop_test(tests, glyphs_the_cursor_and_the_controls_work, 0, VIT_COUNT(wirings));
    tcase_add_loop_test(tests, each_transfer_can_fail_and_the_next_call_recovers, 0,
                        VIT_COUNT(wirings));
    tcase_add_test(tests, what_it_cannot_do_is_refused);
    tcase_add_loop_test(tests, the_character_set_matches_its_golden, 0, 3);
}
