/* Modules that differ from the listed panels: the driver follows what the model is told. */
#include <stdlib.h>
#include <vitrine/dcs.h>
#include <vitrine/pcd8544.h>
#include <vitrine/solomon.h>
#include <vitrine/ssd1306.h>
#include <vitrine/t6963c.h>
#include <vitrine/vitrine.h>

#include "sim/registry.h"
#include "tests/faults/rig.h"
#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

static const char *const modules[] = {
    "st7735-128x160,column-offset=2,row-offset=1,bgr=yes",
    "st7735-128x160,width=80,column-offset=26,row-offset=1,inverted,mirrored",
    "st7735-128x128,column-offset=0,row-offset=32,bgr=no",
    "st7789-240x320,width=170,height=280,column-offset=30,row-offset=20,mirrored,inverted=no",
    "ili9341-240x320,mirrored=no,bgr=no,inverted",
    "s1d15g00-132x132,visible-x=1,visible-y=1,inverted=no,com-alternative=no",
    "s1d15g00-132x132-8bit,mirrored,bgr",
    "pcf8833-132x132,mirrored,bgr,inverted,visible-x=2,visible-y=0",
    "pcf8833-132x132-ge12,mirrored=no",
    "ssd1306-128x64,com-alternative=no,inverted,mirrored",
    "ssd1306-128x64,width=96,height=16,column-offset=8,com-alternative=no",
    "ssd1306-128x64,width=64,height=48,column-offset=20,row-offset=5,mirrored",
    "ssd1306-128x32,com-alternative",
    "sh1106-128x64,column-offset=0",
    "sh1106-128x64,column-offset=4,mirrored,row-offset=32",
    "sh1107-128x128,width=96,height=96,column-offset=8,row-offset=16,mirrored,inverted",
    "st7565-128x64,column-offset=4,mirrored,inverted",
    "uc1701-128x64,width=102,height=32,row-offset=16,mirrored",
    "ssd1327-128x128,width=96,height=96,column-offset=16,mirrored",
    "ssd1322-256x64,width=128,column-offset=96,mirrored,inverted",
    "ssd1331-96x64,bgr,mirrored",
    "ssd1351-128x128,height=96,row-offset=32,bgr,inverted",
    "pcd8544-84x48,mirrored,inverted",
    "pcd8544-84x48,width=60,height=32,column-offset=9,row-offset=8,mirrored",
    "ssd1680-122x250,width=100,height=200,column-offset=8,row-offset=3,inverted",
    "t6963c-128x64,font-width=6",
    "t6963c-240x64,font-width=5,width=150,height=32",
    "t6963c-240x128,font-width=7,inverted",
    "s3c44b0x-320x240,inverted",
    "bcm2835,width=320,height=200,bgr",
};

/* Three corners, each with a mark of its own, so that a shift, a mirror or a swap shows. */
static vit_color expected_at(const vit_display *display, int x, int y)
{
    const bool color = vit_is_color(display);
    if (x < 3 && y < 2) {
        return color ? VIT_RED : vit_ink(display);
    }
    if (x >= vit_width(display) - 5 && y < 4) {
        return color ? VIT_BLUE : vit_ink(display);
    }
    return x < 7 && y >= vit_height(display) - 1 ? vit_ink(display) : vit_paper(display);
}

static void draw_marks(vit_display *display, void *context)
{
    (void)context;
    const vit_rect marks[] = {{0, 0, 3, 2},
                              {(int16_t)(vit_width(display) - 5), 0, 5, 4},
                              {0, (int16_t)(vit_height(display) - 1), 7, 1}};
    for (size_t i = 0; i < VIT_COUNT(marks); i++) {
        vit_set_color(display, expected_at(display, marks[i].x, marks[i].y));
        vit_fill_rect(display, marks[i].x, marks[i].y, marks[i].width, marks[i].height);
    }
}

static void assert_marks(rig *test, bool flipped)
{
    ck_assert_int_eq(vit_render(&test->display, draw_marks, NULL), VIT_OK);
    const vit_screen_area open = vit_panel_spec_visible(vit_chip_panel(test->sim));
    const vit_sim_picture *screen = vit_sim_glass(test->sim);
    ck_assert(open.width == vit_width(&test->display) && open.height == vit_height(&test->display));
    for (int y = 0; y < open.height; y++) {
        for (int x = 0; x < open.width; x++) {
            const vit_color expected = expected_at(&test->display, flipped ? open.width - 1 - x : x,
                                                   flipped ? open.height - 1 - y : y);
            if (screen->pixels[(open.y + y) * screen->width + open.x + x] != expected) {
                ck_abort_msg("%s with --memory %s is wrong at (%d, %d)", test->panel->name,
                             rig_strategy_name(test->memory), x, y);
            }
        }
    }
}

static void check_module(const char *text)
{
    driven_module module;
    failure why;
    rig test = {.sim = new_panel(text)};
    ck_assert(driven_module_make(&module, vit_chip_panel(test.sim), &why));
    test.panel = module.panel;
    test.buffer = until_test_ends(malloc(vit_buffer_size(test.panel, 0) + 1), free);
    for (strategy memory = FULL; memory <= NONE; memory++) {
        if (rig_use_memory(&test, memory)) {
            ck_assert_int_eq(rig_open(&test), VIT_OK);
            assert_marks(&test, false);
        }
    }
    assert_no_warnings(test.sim);
    if (vit_ssd1306_set_flipped(&test.display, true) == VIT_OK) {
        assert_marks(&test, true);
    }
}

START_TEST(the_driver_follows_the_overrides)
{
    check_module(modules[_i]);
}
END_TEST

START_TEST(a_listed_panel_and_its_model_agree)
{
    const vit_panel *listed = driver_panel_at((size_t)_i);
    const vit_module module = vit_module_of(listed);
    vit_panel made;
    ck_assert_int_eq(vit_make_panel(&made, &module), VIT_OK);
    ck_assert(made.first_column == listed->first_column && made.first_row == listed->first_row &&
              made.traits == listed->traits && made.strap == listed->strap);
    check_module(listed->name);
}
END_TEST

static void assert_refused(const vit_module *module, vit_status status)
{
    vit_panel panel;
    vit_display display;
    ck_assert_int_eq(vit_make_panel(&panel, module), status);
    ck_assert_int_eq(vit_open(&display, &panel, &(vit_hal){0}, NULL, 0), status);
}

#define ASSERT_REFUSED(panel, change, status)                                                      \
    do {                                                                                           \
        vit_module module = vit_module_of(&vit_panel_##panel);                                     \
        module.change;                                                                             \
        assert_refused(&module, status);                                                           \
    } while (0)

START_TEST(an_impossible_module_is_refused)
{
    ASSERT_REFUSED(st7735_128x160, column_offset = 5, VIT_ERR_ARGUMENT);
    ASSERT_REFUSED(st7735_128x160, row_offset = -1, VIT_ERR_ARGUMENT);
    ASSERT_REFUSED(st7735_128x160, width = 0, VIT_ERR_ARGUMENT);
    ASSERT_REFUSED(st7735_128x160, visible_x = 1, VIT_ERR_ARGUMENT);
    ASSERT_REFUSED(st7735_128x160, command_count = 1, VIT_ERR_ARGUMENT);
    ASSERT_REFUSED(ssd1306_128x64, height = 60, VIT_ERR_ARGUMENT);
    ASSERT_REFUSED(ssd1306_128x64, bgr = true, VIT_ERR_UNSUPPORTED);
    ASSERT_REFUSED(ssd1322_256x64, column_offset = 114, VIT_ERR_ARGUMENT);
    ASSERT_REFUSED(t6963c_128x64, mirrored = true, VIT_ERR_UNSUPPORTED);
    ASSERT_REFUSED(t6963c_128x64, font_width = 4, VIT_ERR_ARGUMENT);
    assert_refused(&(vit_module){0}, VIT_ERR_ARGUMENT);
}
END_TEST

START_TEST(a_modules_own_commands_are_sent)
{
    /* SET_CONTRAST; and the extended set with SET_VOP. */
    const vit_chip_command commands[] = {{0x81, (const uint8_t[]){0xF0}, 1, 70},
                                         {0x21, (const uint8_t[]){0xD0}, 1, 70}};
    vit_module module =
        vit_module_of(_i == 0 ? &vit_panel_ssd1306_128x64 : &vit_panel_pcd8544_84x48);
    module.commands = &commands[_i];
    module.command_count = 1;
    vit_panel panel;
    uint8_t buffer[1024];
    ck_assert_int_eq(vit_make_panel(&panel, &module), VIT_OK);
    rig test = {.sim = new_panel(panel.name), .panel = &panel, .buffer = buffer};
    ck_assert_int_eq(rig_open(&test), VIT_OK);
    ck_assert_uint_gt(vit_sim_contrast(test.sim), 160);
    ck_assert_uint_gt(vit_sim_now(test.sim), 70 * VIT_SIM_MS);
    assert_marks(&test, false);
}
END_TEST

START_TEST(a_colour_modules_commands_come_after_the_drivers)
{
    /* MADCTL with MX and MY. */
    const vit_chip_command turn = {
        .opcode = 0x36, .parameters = (const uint8_t[]){0xC0}, .parameter_count = 1};
    vit_module module = vit_module_of(&vit_panel_st7735_128x160);
    module.commands = &turn;
    module.command_count = 1;
    vit_panel panel;
    ck_assert_int_eq(vit_make_panel(&panel, &module), VIT_OK);
    rig test = {.sim = new_panel(panel.name), .panel = &panel, .memory = NONE};
    ck_assert_int_eq(rig_open(&test), VIT_OK);
    assert_marks(&test, true);
}
END_TEST

static outcome run_shapes(const char *board, const char *panel, const char *bus, const char *png)
{
    return run_vitrine(ARGS("run", "shapes", "--target", board, "--panel", panel, "--bus", bus,
                            "--headless", "--png", scratch_path(png)));
}

START_TEST(run_gives_the_overrides_to_the_driver)
{
    assert_status(run_shapes("micromite", "st7735-128x160", "spi4", "listed.png"), 0);
    assert_status(run_shapes("micromite", modules[0], "spi4", "green-tab.png"), 0);
    assert_same_picture(scratch_path("listed.png"), scratch_path("green-tab.png"));
    assert_status(run_shapes("micromite", "ssd1306-128x64,i2c-address=3D", "i2c", "3D.png"), 0);

    const outcome result =
        run_shapes("eid005", "t6963c-128x64,mirrored", "parallel", "mirrored.png");
    assert_status(result, 0);
    assert_contains(result.err, "its driver does not support");
}
END_TEST

START_TEST(the_st7789_with_no_select_pin_asks_for_mode_3)
{
    ck_assert_int_eq(vit_panel_spi_mode(&vit_panel_st7789_240x240), VIT_SPI_MODE_3);
    ck_assert_int_eq(vit_panel_spi_mode(&vit_panel_ssd1306_128x64), VIT_SPI_MODE_0_OR_3);
    driven_module module;
    failure why;
    ck_assert(
        driven_module_make(&module, vit_chip_panel(new_panel("st7789-240x240,spi-mode=0")), &why));
    ck_assert_int_eq(vit_panel_spi_mode(module.panel), VIT_SPI_MODE_0);
}
END_TEST

void add_module_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_driver_follows_the_overrides, 0, VIT_COUNT(modules));
    tcase_add_loop_test(tests, a_listed_panel_and_its_model_agree, 0, rig_panel_count());
    tcase_add_test(tests, an_impossible_module_is_refused);
    tcase_add_loop_test(tests, a_modules_own_commands_are_sent, 0, 2);
    tcase_add_test(tests, a_colour_modules_commands_come_after_the_drivers);
    tcase_add_test(tests, run_gives_the_overrides_to_the_driver);
    tcase_add_test(tests, the_st7789_with_no_select_pin_asks_for_mode_3);
}
