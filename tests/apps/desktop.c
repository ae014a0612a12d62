/* The desktop target: any panel on any of its buses. */
#include <jansson.h>

#include "hal/sim/names.h"
#include "sim/registry.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

START_TEST(every_panel_shows_one_picture_on_each_of_its_buses)
{
    vit_panel_spec panel;
    ck_assert(vit_panel_spec_parse(driver_panel_name((size_t)_i), &panel, NULL, 0));
    const char *first = NULL;
    for (size_t bus = 0; vit_names_of_buses(bus); bus++) {
        if (panel.chip->buses & VIT_BUS_BIT(bus)) {
            const char *picture = scratch_path(text_of("%zu.png", bus));
            assert_status(run_program(ARGS(unsanitized_vitrine(), "run", "shapes", "--panel",
                                           panel.name, "--bus", vit_names_of_buses(bus),
                                           "--headless", "--strict", "--png", picture)),
                          0);
            first = first ? first : picture;
            assert_same_picture(first, picture);
        }
    }
    ck_assert_ptr_nonnull(first);
}
END_TEST

START_TEST(a_byte_takes_eight_periods_of_the_bus_clock)
{
    outcome result =
        run_vitrine(ARGS("run", "shapes", "--headless", "--bus-clock", "250kHz", "--report", "-"));
    json_t *report = json_loads(result.out, 0, NULL);
    const json_t *bus = json_object_get(report, "bus");
    json_int_t bytes = json_integer_value(json_object_get(bus, "bytes"));
    ck_assert_int_gt(bytes, 1024);
    ck_assert_int_eq(json_integer_value(json_object_get(bus, "busy_ns")), bytes * 32000);
    json_decref(report);
}
END_TEST

static const struct {
    const char *panel, *flag, *calls;
} buffers[] = {{"ssd1306-128x64", NULL, "1"},
               {"ssd1306-128x64", "--strip-rows=16", "4"},
               {"st7789-240x240", NULL, "30"},
               {"st7789-240x240", "--strip-rows=100", "3"}};

START_TEST(a_large_picture_is_drawn_in_strips)
{
    const char *app = write_scratch(
        "app.c", "#include <stdio.h>\n#include <vitrine/vitrine.h>\nint calls;\n"
                 "void draw(vit_display *d, void *c) { calls++; vit_draw_pixel(d, 1, 1); }\n"
                 "vit_status vit_app(const vit_board *board) {\n"
                 "vit_render(board->display, draw, 0); printf(\"%d\", calls);\n"
                 "return vit_keys_present(board->hal) == 0x7FFFFF ? VIT_OK : VIT_ERR_BUS; }\n");
    outcome result = run_vitrine(
        ARGS("run", app, "--headless", "--strict", "--panel", buffers[_i].panel, buffers[_i].flag));
    assert_status(result, 0);
    ck_assert_str_eq(result.out, buffers[_i].calls);
}
END_TEST

void add_tests(TCase *tests)
{
    int count = 0;
    while (driver_panel_at((size_t)count)) {
        count++;
    }
    tcase_add_loop_test(tests, every_panel_shows_one_picture_on_each_of_its_buses, 0, count);
    tcase_add_test(tests, a_byte_takes_eight_periods_of_the_bus_clock);
    tcase_add_loop_test(tests, a_large_picture_is_drawn_in_strips, 0, VIT_COUNT(buffers));
}
