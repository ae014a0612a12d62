/* The showcase on the TFTs and the PCD8544, through the vitrine command. */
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

/* One glass is mirrored and BGR, and the other needs inversion: the drivers must undo all three. */
START_TEST(glasses_of_one_size_show_one_picture)
{
    assert_same_picture(golden("ili9341-240x320"), golden("st7789-240x320"));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, ends_on_its_golden, 0, VIT_COUNT(panels));
    tcase_add_test(tests, glasses_of_one_size_show_one_picture);
}
