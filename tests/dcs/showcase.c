/* The showcase on the panels that no board has, through the vitrine command. */
#include "tests/support/command.h"
#include "tests/support/suite.h"

static const char *const panels[] = {"st7735-128x160", "st7735-128x128", "st7789-240x240",
                                     "st7789-135x240", "st7789-240x320", "ili9341-240x320",
                                     "pcd8544-84x48"};

static const char *golden(const char *panel)
{
    return source_path(text_of("tests/golden/panels/%s.png", panel));
}

START_TEST(ends_on_its_golden)
{
    assert_status(run_vitrine(ARGS("run", "showcase", "--target", "sam7-ex256", "--panel",
                                   panels[_i], "--memory", "strip", "--headless", "--strict",
                                   "--golden", golden(panels[_i]))),
                  0);
}
END_TEST

/* One panel is mirrored and BGR, and the other needs inversion: the drivers must undo all three. */
START_TEST(panels_of_one_size_show_one_picture)
{
    assert_same_picture(golden("ili9341-240x320"), golden("st7789-240x320"));
}
END_TEST

static const char *const desktop_panels[] = {
    "st7735-80x160",   "st7789-170x320", "st7789-172x320", "st7789-240x280",  "gc9a01-240x240",
    "ili9488-320x480", "ssd1309-128x64", "sh1107-128x128", "sh1107-64x128",   "st7565-128x64",
    "ssd1327-128x128", "ssd1322-256x64", "ssd1331-96x64",  "ssd1351-128x128", "st7796-320x480"};

START_TEST(ends_on_its_golden_on_the_desktop)
{
    assert_status(run_vitrine(ARGS("run", "shapes", "--panel", desktop_panels[_i], "--headless",
                                   "--strict", "--golden", golden(desktop_panels[_i]))),
                  0);
}
END_TEST

static const struct {
    const char *panel, *bus, *like;
} relatives[] = {
    {"ssd1315-128x64", "i2c", "ssd1309-128x64"},
    {"st7567-128x64", "i2c", "st7565-128x64"},
    {"uc1701-128x64", "parallel", "st7565-128x64"},
    {"ssd1327-128x128", "i2c", "ssd1327-128x128"},
    {"st7735-80x160-tn", "spi9", "st7735-80x160"},
    {"st7789-170x320", "parallel", "st7789-170x320"},
};

START_TEST(a_relative_on_another_bus_shows_the_same)
{
    const char *png = scratch_path("relative.png");
    assert_status(run_vitrine(ARGS("run", "shapes", "--panel", relatives[_i].panel, "--bus",
                                   relatives[_i].bus, "--headless", "--strict", "--png", png)),
                  0);
    assert_same_picture(png, golden(relatives[_i].like));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, ends_on_its_golden, 0, VIT_COUNT(panels));
    tcase_add_loop_test(tests, ends_on_its_golden_on_the_desktop, 0, VIT_COUNT(desktop_panels));
    tcase_add_loop_test(tests, a_relative_on_another_bus_shows_the_same, 0, VIT_COUNT(relatives));
    tcase_add_test(tests, panels_of_one_size_show_one_picture);
}
