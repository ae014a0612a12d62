/* Pictures and sums worked out on paper, which keep the reference honest. */
#include "tests/draw/formats.h"
#include "tests/draw/screen.h"
#include "tests/support/memory.h"
#include "tests/support/suite.h"

#include <limits.h>
#include <math.h>
#include <string.h>

static void release(void *screen)
{
    close_screen(screen);
}

static test_screen *new_screen(const vit_format *format, int width, int height, strategy memory)
{
    const scene_options options = {.width = width, .height = height, .format = format};
    return until_test_ends(open_screen(&options, memory, 1), release);
}

static int count_lit(test_screen *screen)
{
    ck_assert_int_eq(vit_flush(&screen->display), VIT_OK);
    int count = 0;
    for (int i = 0; i < screen->options.width * screen->options.height; i++) {
        count += screen->pixels[i] != 0;
    }
    return count;
}

static const uint8_t nine_bits[] = {0x01, 0x01};

/* Each on 7x5 pixels. */
static const struct {
    vit_orientation orientation;
    scene_step step;
    const char *picture;
} pictures[] = {
    /* clang-format off */
    {0, {LINE, .x1 = 6, .y1 = 2},                          "##..... ..###.. .....## ....... ......."},
    {0, {THICK_LINE, 1, 1, 5, 1, .thickness = 4},          ".#####. .#####. .#####. .#####. ......."},
    {0, {CIRCLE, 2, 2, .radius = 2},                       ".###... #...#.. #...#.. #...#.. .###..."},
    {0, {FILL_ELLIPSE, 3, 2, .radius = 3, .radius_y = 1},  "....... .#####. ####### .#####. ......."},
    {0, {ROUND_RECT, .width = 7, .height = 5, .radius = 9},".#####. #.....# #.....# #.....# .#####."},
    {0, {FRAME, .width = 7, .height = 5, .thickness = 2},  "####### ####### ##...## ####### #######"},
    {0, {FILL_ARC, 2, 2, .radius = 2, .sweep = 90},        "....... ....... ..###.. ...##.. ...#..."},
    {0, {FILL_TRIANGLE, .x1 = 4, .y2 = 4},                 "#####.. ####... ###.... ##..... #......"},
    {0, {FILL_RECT, 200, 1, .width = 3, .height = 3},      "....... ....... ....... ....... ......."},
    {0, {FILL_RECT, -100000, 1, .width = 100002, .height = INT_MAX},
                                                           "....... ##..... ##..... ##..... ##....."},
    {1, {FILL_RECT, .width = 2, .height = 1},              "......# ......# ....... ....... ......."},
    {2, {FILL_RECT, .width = 2, .height = 1},              "....... ....... ....... ....... .....##"},
    {3, {FILL_RECT, .width = 2, .height = 1},              "....... ....... ....... #...... #......"},
    {0, {BITMAP, .bitmap = {nine_bits, 3, 3, VIT_BITS_MMBASIC}},
                                                           "#...... ....... ..#.... ....... ......."},
    {0, {BITMAP, .bitmap = {nine_bits, 3, 3, VIT_BITS_PACKED}},
                                                           "....... ....... .#..... ....... ......."},
    /* clang-format on */
};

START_TEST(small_shapes_are_as_drawn_on_paper)
{
    static random_scene scene;
    scene = (random_scene){pictures[_i].orientation, 1, {pictures[_i].step}};
    test_screen *screen = new_screen(&vit_format_mono_pages, 7, 5, FULL);
    ck_assert_int_eq(show_scene(&screen->display, &scene), VIT_OK);
    char picture[40] = "";
    for (int i = 0; i < 39; i++) {
        picture[i] = " .#"[i % 8 == 7 ? 0 : 1 + screen->pixels[i - i / 8]];
    }
    ck_assert_str_eq(picture, pictures[_i].picture);
}
END_TEST

START_TEST(areas_are_those_of_the_geometry)
{
    test_screen *screen = new_screen(&vit_format_mono, 120, 120, FULL);
    vit_display *display = &screen->display;
    vit_fill_ellipse(display, 60, 60, 50, 30);
    ck_assert_double_eq_tol(count_lit(screen), M_PI * 50.5 * 30.5, 20);
    for (int angle = 5; angle < 180; angle += 20) {
        vit_clear(display);
        vit_draw_thick_line(display, 60 - vit_cos(angle, 45), 60 - vit_sin(angle, 45),
                            60 + vit_cos(angle, 45), 60 + vit_sin(angle, 45), 12);
        ck_assert_double_eq_tol(count_lit(screen), 91 * 12, 91);
    }
}
END_TEST

START_TEST(slices_of_a_pie_make_the_disc_exactly)
{
    static const int cuts[] = {-30, 0, 1, 45, 225, 270, 330};
    test_screen *screen = new_screen(&vit_format_mono, 64, 64, FULL);
    vit_set_mode(&screen->display, VIT_MODE_XOR);
    vit_fill_circle(&screen->display, 32, 32, 30);
    ck_assert_double_eq_tol(count_lit(screen), M_PI * 30.5 * 30.5, 20);
    for (size_t i = 1; i < VIT_COUNT(cuts); i++) {
        vit_fill_arc(&screen->display, 32, 32, 30, cuts[i], cuts[i - 1] - cuts[i]);
    }
    ck_assert_int_eq(count_lit(screen), 0);
}
END_TEST

START_TEST(dithering_lights_a_matching_share)
{
    test_screen *screen = new_screen(&vit_format_mono_pages, 16, 16, FULL);
    vit_set_dither(&screen->display, true);
    for (int level = 0; level < 256; level += 15) {
        vit_clear_to(&screen->display, VIT_RGB(level, level, level));
        ck_assert_double_eq_tol(count_lit(screen), level * 256 / 255.0, 9);
    }
}
END_TEST

START_TEST(vast_shapes_cost_no_more_than_the_screen)
{
    test_screen *screen = new_screen(&vit_format_rgb565_be, 20, 10, DIRECT);
    vit_draw_line(&screen->display, INT_MIN, INT_MIN, INT_MAX, INT_MAX);
    ck_assert_int_eq(count_lit(screen), 10);
    vit_fill_circle(&screen->display, 5, 5, INT_MAX);
    vit_fill_triangle(&screen->display, INT_MIN, INT_MIN, INT_MAX, INT_MIN, 0, INT_MAX);
    ck_assert_int_eq(count_lit(screen), 200);
    ck_assert_uint_le(screen->transfers, 30);
}
END_TEST

START_TEST(sine_and_cosine_are_within_rounding)
{
    static const int amplitudes[] = {0, 1, 63, -100, 1000, 32767};
    double worst = 0;
    for (int n = 0; n < 1500 * (int)VIT_COUNT(amplitudes); n++) {
        const int angle = n % 1500 - 750, amplitude = amplitudes[n / 1500];
        const double slack = fabs(amplitude / 65536.0);
        worst = fmax(worst,
                     fabs(vit_sin(angle, amplitude) - amplitude * sin(angle * M_PI / 180)) - slack);
        worst = fmax(worst,
                     fabs(vit_cos(angle, amplitude) - amplitude * cos(angle * M_PI / 180)) - slack);
    }
    ck_assert_double_le(worst, 0.5001);
    ck_assert_int_eq(vit_cos(INT_MAX, 100), vit_cos(INT_MAX % 360, 100));
    ck_assert_int_eq(vit_sin(90, INT_MIN), -VIT_COORDINATE_MAX);
}
END_TEST

START_TEST(colours_survive_each_format)
{
    const test_format *described = &test_formats[_i];
    test_screen *screen = new_screen(described->format, 9, 9, FULL);
    vit_display *display = &screen->display;
    vit_set_orientation(display, VIT_ROTATE_90);
    for (vit_color color = 0; color <= VIT_WHITE; color += 0x032147) {
        vit_set_color(display, color);
        vit_draw_pixel(display, 3, 4);
        const vit_color shown = vit_get_pixel(display, 3, 4);
        ck_assert(shown == color_of_pixel(described, nearest_pixel(described, color)) &&
                  vit_format_pixel(described->format, shown) == nearest_pixel(described, color));
    }
    ck_assert_uint_eq(vit_get_pixel(display, 9, 0), VIT_TRANSPARENT);
    ck_assert_int_eq(vit_format_bits(described->format), described->bits);
    ck_assert_int_eq(vit_depth(display), described->bits == 32 ? 24 : described->bits);
}
END_TEST

START_TEST(bytes_lie_as_documented)
{
    uint8_t bytes[4] = {0};
    vit_format_put(&vit_format_rgb444, bytes, 3, 0, 0, 0x123);
    vit_format_put(&vit_format_rgb444, bytes, 3, 1, 0, 0x456);
    ck_assert_mem_eq(bytes, "\x12\x34\x56\x00", 4);
    vit_format_put(&vit_format_bgra8888, bytes, 4, 0, 0, 0x112233);
    ck_assert_mem_eq(bytes, "\x33\x22\x11\xFF", 4);
    ck_assert_uint_eq(vit_mix(0xFF0010, 0x00FF10, 51), 0xCC3310);
}
END_TEST

START_TEST(print_draws_what_it_formats)
{
    test_screen *screen = new_screen(&vit_format_mono, 64, 16, FULL);
    vit_set_mode(&screen->display, VIT_MODE_XOR);
    vit_print(&screen->display, &(vit_text_style){.font = &vit_font_5x7}, 1, 2, "%03d%c", 7, '%');
    ck_assert_int_gt(count_lit(screen), 0);
    vit_draw_text(&screen->display, &vit_font_5x7, 1, 2, "007%");
    ck_assert_int_eq(count_lit(screen), 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, small_shapes_are_as_drawn_on_paper, 0, VIT_COUNT(pictures));
    tcase_add_test(tests, areas_are_those_of_the_geometry);
    tcase_add_test(tests, slices_of_a_pie_make_the_disc_exactly);
    tcase_add_test(tests, dithering_lights_a_matching_share);
    tcase_add_test(tests, vast_shapes_cost_no_more_than_the_screen);
    tcase_add_test(tests, sine_and_cosine_are_within_rounding);
    tcase_add_loop_test(tests, colours_survive_each_format, 0, TEST_FORMATS);
    tcase_add_test(tests, bytes_lie_as_documented);
    tcase_add_test(tests, print_draws_what_it_formats);
}
