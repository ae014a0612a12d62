/* The controls of the drivers for the page-mode LCDs and the gray and colour OLEDs. */
#include <vitrine/solomon.h>
#include <vitrine/ssd1306.h>
#include <vitrine/st7565.h>
#include <vitrine/vitrine.h>

#include "tests/support/panel.h"
#include "tests/support/suite.h"

static const struct {
    const vit_panel *panel;
    bool scrolls;
} modules[] = {
    {&vit_panel_st7565_128x64, true},   {&vit_panel_uc1701_128x64, true},
    {&vit_panel_sh1107_64x128, false},  {&vit_panel_ssd1309_128x64, true},
    {&vit_panel_ssd1327_128x128, true}, {&vit_panel_ssd1322_256x64, false},
    {&vit_panel_ssd1331_96x64, true},   {&vit_panel_ssd1351_128x128, true},
};

START_TEST(each_control_acts_on_the_panel)
{
    static uint8_t buffer[128 * 128 * 2];
    vit_sim *sim = new_panel(modules[_i].panel->name);
    vit_display display;
    ck_assert_int_eq(vit_open(&display, modules[_i].panel, vit_sim_hal(sim), buffer, sizeof buffer),
                     VIT_OK);
    const vit_color ink = vit_ink(&display), paper = vit_paper(&display);
    vit_fill_rect(&display, 5, 10, 3, 2);
    ck_assert_int_eq(vit_flush(&display), VIT_OK);
    assert_no_warnings(sim);

    ck_assert_int_eq(vit_set_inverted(&display, true), VIT_OK);
    assert_area(sim, 5, 10, 3, 2, paper);
    assert_pixel(sim, 0, 0, ink);
    ck_assert_int_eq(vit_set_inverted(&display, false), VIT_OK);
    ck_assert_int_eq(vit_set_sleep(&display, true), VIT_OK);
    ck_assert_uint_eq(count_pixels(sim, ink), 0);
    ck_assert_int_eq(vit_set_sleep(&display, false), VIT_OK);
    assert_area(sim, 5, 10, 3, 2, ink);

    ck_assert_int_eq(vit_set_contrast(&display, 40), VIT_OK);
    const uint8_t faint = vit_sim_contrast(sim);
    ck_assert_int_eq(vit_set_contrast(&display, 220), VIT_OK);
    ck_assert_uint_gt(vit_sim_contrast(sim), faint + 50U);

    ck_assert_int_eq(vit_set_scroll(&display, -3),
                     modules[_i].scrolls ? VIT_OK : VIT_ERR_UNSUPPORTED);
    assert_area(sim, 5, modules[_i].scrolls ? 13 : 10, 3, 2, ink);
    assert_no_warnings(sim);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_control_acts_on_the_panel, 0, VIT_COUNT(modules));
}
