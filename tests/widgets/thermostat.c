/* The thermostat app, and the README's picture of it. */
#include <jansson.h>

#include "sim/image/image.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

static const char *const panels[] = {"st7789-240x240", "s1d15g00-132x132", "ssd1306-128x64",
                                     "pcd8544-84x48"};

static const char *golden(const char *panel, const char *name)
{
    return source_path(text_of("tests/golden/thermostat/%s/%s", panel, name));
}

START_TEST(each_screen_matches_its_golden)
{
    assert_status(
        run_vitrine(ARGS("run", "thermostat", "--panel", panels[_i], "--headless", "--strict",
                         "--input", source_path("tests/golden/thermostat/tour.input"),
                         "--golden-dir", golden(panels[_i], ""))),
        0);
}
END_TEST

START_TEST(the_picos_firmware_matches_the_same_goldens)
{
    assert_status(
        run_program(ARGS(unsanitized_vitrine(), "boot", firmware_path("pico/thermostat.elf"),
                         "--target", "pico", "--headless", "--strict", "--input",
                         source_path("tests/golden/thermostat/tour.input"), "--golden-dir",
                         golden(panels[0], ""))),
        0);
}
END_TEST

static outcome play(const char *lines, const char *picture)
{
    const outcome result =
        run_vitrine(ARGS("run", "thermostat", "--panel", panels[0], "--headless", "--for", "4s",
                         "--png", scratch_path(picture), "--report", "-", "--input",
                         write_scratch("a.input", text_of("vitrine-input 1\n%s", lines))));
    assert_status(result, 0);
    ck_assert_str_eq(result.err, "");
    return result;
}

/* Each pair of scripts should end on the same picture. Straight up on the dial is 19 degrees. */
static const char *const equals[][2] = {
    {"1s turn -5\n", "1s touch 120 12\n"},
    {"1s click up\n+0s click 2\n+0s click down\n", "1s touch 162 204\n"},
    {"1s click push\n+0s click push\n+0s click button1\n",
     "1s touch 120 210\n2s touch 200 56\n3s touch 20 15\n"},
    {"1s click right\n", "1s click push\n+0s turn 2\n+100ms click push\n"},
};

START_TEST(keys_the_encoder_and_touch_agree)
{
    play(equals[_i][0], "first.png");
    play(equals[_i][1], "second.png");
    assert_same_picture(scratch_path("first.png"), scratch_path("second.png"));
    failure why;
    ck_assert_int_eq(golden_compare(read_picture(scratch_path("first.png")),
                                    golden(panels[0], "home.png"), false, &why),
                     GOLDEN_DIFFERS);
}
END_TEST

static json_int_t bytes_sent(const char *lines)
{
    json_t *report = json_loads(play(lines, "last.png").out, 0, NULL);
    const json_int_t bytes =
        json_integer_value(json_object_get(json_object_get(report, "bus"), "bytes"));
    json_decref(report);
    return bytes;
}

START_TEST(a_new_reading_sends_only_what_changed)
{
    const json_int_t more = bytes_sent("1500ms set temperature 20.2\n") - bytes_sent("");
    ck_assert_int_gt(more, 0);
    ck_assert_int_lt(more, 240 * 240 * 2 / 20);
}
END_TEST

START_TEST(the_dial_turns_blue_once_the_room_is_warm)
{
    play("0s set temperature 23\n", "warm.png");
    const uint32_t cold = read_picture(golden(panels[0], "home.png"))->pixels[120 * 240 + 10];
    const uint32_t warm = read_picture(scratch_path("warm.png"))->pixels[120 * 240 + 10];
    ck_assert(cold >> 16 > (cold & 0xFF) && warm >> 16 < (warm & 0xFF));
}
END_TEST

/* The goldens side by side, at twice their size. `./dev golden thermostat` writes it. */
START_TEST(the_readme_shows_the_goldens)
{
    enum { BEZEL = 4, WIDTH = 940, HEIGHT = 264, ZOOM = 2, ZOOMED = WIDTH * ZOOM };
    static const struct {
        int panel, x, y;
        const char *name;
    } places[] = {{0, 12, 12, "home.png"},
                  {0, 272, 12, "history.png"},
                  {0, 532, 12, "settings.png"},
                  {1, 794, 12, "home.png"},
                  {2, 796, 188, "home.png"}};
    static uint32_t sheet[HEIGHT * ZOOM][ZOOMED];
    for (int i = 0; i < HEIGHT * ZOOM * ZOOMED; i++) {
        sheet[i / ZOOMED][i % ZOOMED] = 0x39414F;
    }
    for (size_t i = 0; i < VIT_COUNT(places); i++) {
        const vit_sim_picture *part = read_picture(golden(panels[places[i].panel], places[i].name));
        const int width = part->width * ZOOM, height = part->height * ZOOM;
        for (int y = -BEZEL * ZOOM; y < height + BEZEL * ZOOM; y++) {
            for (int x = -BEZEL * ZOOM; x < width + BEZEL * ZOOM; x++) {
                const bool inside = x >= 0 && x < width && y >= 0 && y < height;
                sheet[places[i].y * ZOOM + y][places[i].x * ZOOM + x] =
                    inside ? part->pixels[y / ZOOM * part->width + x / ZOOM] : 0;
            }
        }
    }
    const char *kept = source_path("docs/images/thermostat.png");
    const char *written = golden_update_asked() ? kept : scratch_path("sheet.png");
    failure why;
    ck_assert(png_file_write(written, &(vit_sim_picture){ZOOMED, HEIGHT * ZOOM, (uint32_t *)sheet},
                             &why));
    assert_same_picture(written, kept);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_screen_matches_its_golden, 0, VIT_COUNT(panels));
    tcase_add_test(tests, the_picos_firmware_matches_the_same_goldens);
    tcase_add_loop_test(tests, keys_the_encoder_and_touch_agree, 0, VIT_COUNT(equals));
    tcase_add_test(tests, a_new_reading_sends_only_what_changed);
    tcase_add_test(tests, the_dial_turns_blue_once_the_room_is_warm);
    tcase_add_test(tests, the_readme_shows_the_goldens);
}
