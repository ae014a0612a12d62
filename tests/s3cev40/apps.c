/* Every app on the S3CEV40, on the host and as firmware. */
#include <string.h>

#include "tests/support/apps.h"
#include "tests/support/suite.h"

#define APP(name) .target = "s3cev40", .app = (name)
#define HEADLESS "--target", "s3cev40", "--headless"

static const app_case apps[] = {
    {APP("boxes")},
    {APP("clock")},
    {APP("curves")},
    {APP("gradient")},
    {APP("palettes"), .input = "palettes.input"},
    {APP("keypad"), .input = "keypad.input"},
    {APP("rectangles")},
    {APP("scroll"), .input = "scroll.input"},
    {APP("shapes")},
    {APP("showcase")},
    {APP("text")},
};

static uint32_t dot(const vit_sim_picture *picture, int x, int y)
{
    return picture->pixels[y * picture->width + x];
}

START_TEST(boot_shows_what_run_shows)
{
    assert_boot_shows_the_same(&apps[_i]);
}
END_TEST

START_TEST(boxes_has_thirteen_grays)
{
    const vit_sim_picture *picture = assert_golden(&(app_case){APP("boxes")}, "boxes");
    for (int y = 40; y < 240; y++) {
        for (int x = 0; x < 320; x++) {
            uint32_t level = 0;
            for (int box = 0; box < 13; box++) {
                int left = 10 + 10 * box, right = 310 - 10 * box;
                int top = 40 + 5 * box, bottom = 230 - 5 * box;
                bool inside = x >= left && x <= right && y >= top && y <= bottom;
                bool on_edge = x == left || x == right || y == top || y == bottom;
                level = inside && on_edge ? 14 - (uint32_t)box : level;
            }
            if (dot(picture, x, y) != 0xFFFFFF - 0x111111 * level) {
                ck_abort_msg("(%d, %d) is not gray %u", x, y, level);
            }
        }
    }
}
END_TEST

START_TEST(scroll_pans_without_copying)
{
    const vit_sim_picture *middle =
        assert_golden(&(app_case){APP("scroll"), .duration = "3s"}, "scroll");
    const vit_sim_picture *corner =
        assert_golden(&(app_case){APP("scroll"), .input = "scroll.input"}, "scroll-corner");
    /* The views are from (160, 120) and from (320, 240), so they share a quarter. */
    int differences = 0;
    for (int y = 0; y < 120; y++) {
        for (int x = 0; x < 160; x++) {
            differences += dot(middle, x + 160, y + 120) != dot(corner, x, y);
        }
    }
    ck_assert_int_eq(differences, 0);

    const char *listing =
        run_vitrine(ARGS("run", "scroll", HEADLESS, "--for", "3s", "--explain")).out;
    const char *first_step = strstr(listing, "the frame starts at 0x0C400006");
    ck_assert_ptr_nonnull(first_step);
    ck_assert_ptr_null(strstr(first_step, "ZDCON0"));
}
END_TEST

START_TEST(other_goldens)
{
    assert_golden(&(app_case){APP("showcase")}, "showcase");
    assert_golden(&(app_case){APP("keypad"), .input = "keypad.input"}, "keypad");
    assert_golden(&(app_case){APP("scroll"), .panel = "s3c44b0x-320x240-color", .duration = "3s"},
                  "scroll-color");
}
END_TEST

static void assert_boots_to_boxes(const char *image, const char *load)
{
    assert_status(run_vitrine(ARGS("boot", image, HEADLESS, "--strict", "--load", load, "--png",
                                   scratch_path("boot.png"))),
                  0);
    assert_same_picture(scratch_path("boot.png"), source_path("tests/golden/s3cev40/boxes.png"));
}

START_TEST(the_image_runs_from_flash_and_beside_the_factory_flash)
{
    size_t size = 0;
    const char *image = firmware_path("s3cev40/boxes.bin");
    assert_boots_to_boxes(image, "0");

    /* With its second vector gone, the image gets no copy in flash. */
    char *bytes = (char *)read_file(image, &size);
    memset(bytes + 4, 0, 4);
    assert_boots_to_boxes(write_scratch_bytes("ram.bin", bytes, size), "0x0C000000");
}
END_TEST

/* It stops in the middle of a sideways pan, which earns a note. */
START_TEST(a_recording_replays)
{
    const char *trace = scratch_path("scroll.trace");
    outcome live = run_vitrine(
        ARGS(_i ? "boot" : "run", _i ? firmware_path("s3cev40/scroll.elf") : "scroll", HEADLESS,
             "--for", "2300ms", "--trace", trace, "--png", scratch_path("live.png")));
    outcome replayed = run_vitrine(
        ARGS("replay", trace, "--headless", "--strict", "--png", scratch_path("a.png")));
    assert_status(replayed, 0);
    assert_same_picture(scratch_path("live.png"), scratch_path("a.png"));
    assert_contains(live.err, "[s3c-alignment]");
    ck_assert_str_eq(strstr(live.err, ": note:"), strstr(replayed.err, ": note:"));
}
END_TEST

START_TEST(firmware_gives_up_on_a_stuck_transfer)
{
    outcome result = run_vitrine(
        ARGS("boot", firmware_path("s3cev40/boxes.elf"), HEADLESS, "--fault", "dma-stuck"));
    assert_contains(result.out, "cannot open the display: timed out");
}
END_TEST

START_TEST(the_flash_script_says_what_it_would_do)
{
    const char *script = source_path("targets/s3cev40/flash.sh");
    const char *image = firmware_path("s3cev40/boxes.bin");
    assert_contains(run_program(ARGS("bash", script, "--dry-run", image)).out, "resume 0x0C000000");
    assert_contains(run_program(ARGS("bash", script, "--dry-run", "--flash", image)).out,
                    "boxes.bin} 0 verify");
    assert_status(run_program(ARGS("bash", script, "--dry-run", scratch_path("none.bin"))), 2);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, boxes_has_thirteen_grays);
    tcase_add_test(tests, scroll_pans_without_copying);
    tcase_add_test(tests, other_goldens);
    tcase_add_loop_test(tests, boot_shows_what_run_shows, 0, VIT_COUNT(apps));
    tcase_add_test(tests, the_image_runs_from_flash_and_beside_the_factory_flash);
    tcase_add_loop_test(tests, a_recording_replays, 0, 2);
    tcase_add_test(tests, firmware_gives_up_on_a_stuck_transfer);
    tcase_add_test(tests, the_flash_script_says_what_it_would_do);
}
