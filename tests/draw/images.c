/* Images with alpha and compression, against a per-pixel reference, and canvases. */
#include "tests/draw/coded_image.h"
#include "tests/draw/screen.h"
#include "tests/support/suite.h"

#include <string.h>

enum { SIDE = 24, GROUND = 0x3060C0, PEN = 0xF0A020 };

typedef struct image_case {
    coded_image coded;
    int x, y, width, height;
    vit_orientation orientation;
} image_case;

static void draw_case(vit_display *display, void *context)
{
    const image_case *drawn = context;
    vit_set_orientation(display, drawn->orientation);
    vit_set_background(display, GROUND);
    vit_clear_to(display, GROUND);
    vit_set_color(display, PEN);
    vit_draw_scaled_image(display, &drawn->coded.image, drawn->x, drawn->y, drawn->width,
                          drawn->height);
}

static vit_color color_in(const coded_plane *plane, int x, int y)
{
    return color_of_pixel(plane->format,
                          read_pixel(plane->format, plane->plain, plane->stride, x, y));
}

static bool is_right(const test_screen *screen, const image_case *drawn, int x, int y)
{
    const vit_image *image = &drawn->coded.image;
    const test_format *format = describe_format(screen->options.format);
    const vit_color paper = screen->options.zero_is_white ? VIT_WHITE : 0;
    const vit_pixel pixel = square_screen_pixel(screen, drawn->orientation, x, y);
    const vit_pixel ground = nearest_pixel(format, GROUND ^ paper);
    x -= drawn->x;
    y -= drawn->y;
    if (x < 0 || y < 0 || x >= drawn->width || y >= drawn->height) {
        return pixel == ground;
    }
    x = (2 * x + 1) * image->width / (2 * drawn->width);
    y = (2 * y + 1) * image->height / (2 * drawn->height);
    const vit_color color = image->pixels ? color_in(&drawn->coded.pixels, x, y) ^
                                                (image->zero_is_white ? VIT_WHITE : 0)
                                          : PEN;
    const vit_pixel ink = nearest_pixel(format, color ^ paper);
    const unsigned alpha = image->alpha ? color_in(&drawn->coded.alpha, x, y) & 0xFF : 255;
    if (alpha == 0 || alpha == 255 || format->bits == 1) {
        return pixel == (alpha >= 128 ? ink : ground);
    }
    return is_mixture(format, pixel, ground, ink, alpha / 255.0, 0.5);
}

START_TEST(every_format_and_strategy_matches_the_reference)
{
    static image_case drawn;
    for (uint32_t n = 0; n < 100; n++) {
        const uint32_t seed = n + 1000 * (uint32_t)_i;
        make_coded_image(&drawn.coded, seed);
        drawn.x = (int)(n % 17) - 6;
        drawn.y = (int)(n % 23) - 5;
        drawn.width = n % 3 ? drawn.coded.image.width : 1 + (int)n % 31;
        drawn.height = n % 7 ? drawn.coded.image.height : 1 + (int)n % 29;
        drawn.orientation = (vit_orientation)(n % 4);
        const scene_options options = {SIDE,       SIDE,  test_formats[_i].format,
                                       n % 11 < 3, false, false};
        test_screen *screen = open_screen(&options, (strategy)(n % STRATEGIES), 8);
        ck_assert_int_eq(vit_render(&screen->display, draw_case, &drawn), VIT_OK);
        for (int i = 0; i < SIDE * SIDE; i++) {
            if (!is_right(screen, &drawn, i % SIDE, i / SIDE)) {
                ck_abort_msg("seed %u: (%d, %d) is wrong", seed, i % SIDE, i / SIDE);
            }
        }
        close_screen(screen);
    }
}
END_TEST

static void draw_badge(vit_display *display)
{
    vit_fill_smooth_circle(display, 9, 9, 8);
    vit_set_color(display, VIT_BLUE);
    vit_draw_text(display, &vit_font_5x7, 4, 6, "ok");
}

START_TEST(a_canvas_holds_what_a_display_would)
{
    const scene_options options = {
        .width = SIDE, .height = SIDE, .format = test_formats[_i].format};
    test_screen *drawn = open_screen(&options, FULL, 0), *copied = open_screen(&options, FULL, 0);
    uint8_t buffer[21 * 19 * 4];
    vit_canvas canvas;
    memset(buffer, 0x5A, sizeof buffer);
    ck_assert_int_eq(vit_open_canvas(&canvas, options.format, 21, 19, buffer,
                                     vit_format_size(options.format, 21, 19)),
                     VIT_OK);
    draw_badge(&canvas.display);
    vit_draw_image(&copied->display, &canvas.image, 2, 3);
    vit_set_origin(&drawn->display, 2, 3);
    draw_badge(&drawn->display);
    ck_assert(vit_flush(&drawn->display) == VIT_OK && vit_flush(&copied->display) == VIT_OK);
    ck_assert_uint_eq(vit_get_pixel(&copied->display, 11, 5), VIT_WHITE);
    ck_assert_mem_eq(drawn->pixels, copied->pixels, sizeof(vit_pixel[SIDE][SIDE]));
    close_screen(drawn);
    close_screen(copied);
}
END_TEST

START_TEST(a_canvas_that_does_not_open_is_harmless)
{
    static const int cases[][3] = {
        {4, 5, VIT_ERR_MEMORY}, {0, 1, VIT_ERR_ARGUMENT}, {1, 70000, VIT_ERR_ARGUMENT}};
    uint8_t buffer[16] = {0};
    vit_canvas canvas;
    ck_assert_int_eq(vit_open_canvas(&canvas, &vit_format_gray8, cases[_i][0], cases[_i][1], buffer,
                                     sizeof buffer),
                     cases[_i][2]);
    vit_clear_to(&canvas.display, VIT_WHITE);
    ck_assert(buffer[0] == 0 && canvas.image.width == 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_format_and_strategy_matches_the_reference, 0, TEST_FORMATS);
    tcase_add_loop_test(tests, a_canvas_holds_what_a_display_would, 0, TEST_FORMATS);
    tcase_add_loop_test(tests, a_canvas_that_does_not_open_is_harmless, 0, 3);
}
