/* What showcase promises on every target's default panel. */
#include <jansson.h>
#include <string.h>

#include "sim/registry.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

static const vit_panel *default_driver(const target *board)
{
    size_t index = 0;
    while (driver_panel_at(index) && strcmp(driver_panel_name(index), board->default_panel) != 0) {
        index++;
    }
    ck_assert_ptr_nonnull(driver_panel_at(index));
    return driver_panel_at(index);
}

/* Returns the path of its last picture. */
static const char *take_the_tour(const target *board, const char *memory)
{
    const char *picture = scratch_path(text_of("%s.png", memory));
    const char *path = scratch_path("report.json");
    assert_status(run_vitrine(ARGS("run", "showcase", "--target", board->name, "--memory", memory,
                                   "--headless", "--strict", "--png", picture, "--report", path)),
                  0);
    json_t *report = json_load_file(path, 0, NULL);
    const double seconds = json_number_value(json_object_get(report, "virtual_time_ns")) / 1e9;
    json_decref(report);
    ck_assert_msg(seconds > 0 && seconds <= 10, "%s with --memory %s takes %.2f s", board->name,
                  memory, seconds);
    return picture;
}

START_TEST(ends_on_one_picture_within_ten_seconds_with_any_memory)
{
    const target *board = target_at((size_t)_i);
    const vit_panel *panel = default_driver(board);
    const char *full = take_the_tour(board, "full");
    if (vit_buffer_size(panel, 0) > 0) {
        assert_same_picture(full, take_the_tour(board, "strip"));
        assert_same_picture(full, take_the_tour(board, "shadow"));
        if (panel->driver->direct) {
            assert_same_picture(full, take_the_tour(board, "none"));
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    int count = 0;
    while (target_at((size_t)count) && target_at((size_t)count)->connect) {
        count++;
    }
    tcase_add_loop_test(tests, ends_on_one_picture_within_ten_seconds_with_any_memory, 0, count);
}
