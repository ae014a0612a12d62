/* Smooth shapes: their coverage against supersampled geometry, and how it is then blended. */
#include "tests/draw/formats.h"
#include "tests/draw/screen.h"
#include "tests/draw/supersample.h"
#include "tests/support/suite.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { SIDE = 44 };

/* White on black in 8-bit gray is the coverage itself. */
static test_screen *open_gray(int width, int height)
{
    return open_screen(
        &(scene_options){.width = width, .height = height, .format = &vit_format_gray8}, FULL, 0);
}

static test_screen *coverage_of(smooth_shape shape, int width, int height)
{
    test_screen *screen = open_gray(width, height);
    shape.from = shape.to = VIT_WHITE;
    draw_smooth_shape(&screen->display, &shape);
    ck_assert_int_eq(vit_flush(&screen->display), VIT_OK);
    return screen;
}

/* In 255ths: the error of any pixel. It is largest at the end of the thinnest line and in the
 * smallest hole, and inside a polyline's join, where only the nearer of two edges counts. */
static const double worst_errors[SMOOTH_KINDS] = {
    [SMOOTH_LINE] = 40,   [SMOOTH_POLYLINE] = 100, [SMOOTH_DISC] = 16,
    [SMOOTH_CIRCLE] = 56, [SMOOTH_ARC] = 56,       [SMOOTH_BOX] = 16,
    [SMOOTH_FRAME] = 16,  [SMOOTH_TRIANGLE] = 12,  [SMOOTH_GRADIENT] = 16,
};

/* All errors together, for each pixel on an edge. */
#define MEAN_ERROR 5

START_TEST(coverage_is_that_of_the_geometry)
{
    double worst = 0, sum = 0;
    int edge_pixels = 0;
    uint32_t worst_seed = 0;
    for (uint32_t seed = 0; seed < 40; seed++) {
        /* The wide one is longer than a line's chunk. */
        const int width = seed % 10 ? SIDE : 300, height = seed % 10 ? SIDE : 12;
        const smooth_shape shape = make_smooth_shape((smooth_kind)_i, seed, width, height);
        test_screen *screen = coverage_of(shape, width, height);
        for (int i = 0; i < width * height; i++) {
            const double wanted = 255 * true_coverage(&shape, i % width, i / width);
            const double error = fabs(screen->pixels[i] - wanted);
            edge_pixels += wanted > 0 && wanted < 255;
            sum += error;
            worst_seed = error > worst ? seed : worst_seed;
            worst = fmax(worst, error);
        }
        close_screen(screen);
    }
    ck_assert_int_gt(edge_pixels, 200);
    ck_assert_msg(worst <= worst_errors[_i] && sum / edge_pixels <= MEAN_ERROR,
                  "the worst error is %.1f, with seed %u, and the mean %.2f", worst, worst_seed,
                  sum / edge_pixels);
}
END_TEST

typedef struct blend_case {
    smooth_shape shape;
    vit_orientation orientation;
    vit_mode mode;
    vit_color color, ground;
} blend_case;

enum { ORIGIN_X = 3, ORIGIN_Y = -2, CLIP_FIRST = 4, CLIP_SIZE = 33 };

static void draw_case(vit_display *display, void *context)
{
    const blend_case *drawn = context;
    vit_set_orientation(display, drawn->orientation);
    vit_set_background(display, drawn->ground);
    vit_clear_to(display, drawn->ground);
    vit_set_origin(display, ORIGIN_X, ORIGIN_Y);
    vit_set_clip(display, CLIP_FIRST, CLIP_FIRST, CLIP_SIZE, CLIP_SIZE);
    vit_set_color(display, drawn->color);
    vit_set_mode(display, drawn->mode);
    draw_smooth_shape(display, &drawn->shape);
}

static vit_color gradient_color(const smooth_shape *shape, int x, int y)
{
    const bool down = shape->direction == VIT_GRADIENT_DOWN;
    const double done = down ? y - shape->points->y : x - shape->points->x;
    const double last = fmax((down ? shape->height : shape->width) - 1, 1);
    return vit_mix(shape->from, shape->to, (uint8_t)lround(fmin(fmax(done / last, 0), 1) * 255));
}

static bool is_blended(const test_screen *screen, const blend_case *drawn, int x, int y,
                       unsigned coverage)
{
    const test_format *format = describe_format(screen->options.format);
    const vit_color paper = screen->options.zero_is_white ? VIT_WHITE : 0;
    const bool gradient = drawn->shape.kind == SMOOTH_GRADIENT;
    const vit_mode mode = gradient ? VIT_MODE_SET : drawn->mode;
    const vit_color color = gradient ? gradient_color(&drawn->shape, x, y) : drawn->color;
    const vit_pixel ground = nearest_pixel(format, drawn->ground ^ paper);
    vit_pixel ink = mode == VIT_MODE_CLEAR ? 0 : nearest_pixel(format, color ^ paper);
    ink ^= mode == VIT_MODE_XOR ? ground : 0;
    if (x < CLIP_FIRST || y < CLIP_FIRST || x >= CLIP_FIRST + CLIP_SIZE ||
        y >= CLIP_FIRST + CLIP_SIZE) {
        coverage = 0;
    } else if (format->bits == 1 || mode == VIT_MODE_XOR) {
        coverage = coverage >= 128 ? 255 : 0;
    }
    const vit_pixel pixel =
        square_screen_pixel(screen, drawn->orientation, x + ORIGIN_X, y + ORIGIN_Y);
    if (coverage == 0 || (coverage == 255 && !gradient)) {
        return pixel == (coverage ? ink : ground);
    }
    return is_mixture(format, pixel, ground, ink, coverage / 255.0, gradient ? 1.5 : 0.5);
}

static void check_blend(const scene_options *options, const blend_case *drawn, uint32_t seed)
{
    test_screen *covered = coverage_of(drawn->shape, SIDE, SIDE);
    test_screen *full = open_screen(options, FULL, 0);
    ck_assert_int_eq(vit_render(&full->display, draw_case, (void *)drawn), VIT_OK);
    for (int i = 0; i < SIDE * SIDE; i++) {
        const int x = i % SIDE, y = i / SIDE;
        if (x + ORIGIN_X < SIDE && y + ORIGIN_Y >= 0 &&
            !is_blended(full, drawn, x, y, covered->pixels[i])) {
            ck_abort_msg("seed %u: (%d, %d) is wrong", seed, x, y);
        }
    }
    for (int memory = SHADOW; memory < STRATEGIES; memory++) {
        test_screen *other = open_screen(options, (strategy)memory, 8);
        const bool refused =
            memory == DIRECT && drawn->mode == VIT_MODE_XOR && drawn->shape.kind != SMOOTH_GRADIENT;
        const vit_status status = vit_render(&other->display, draw_case, (void *)drawn);
        ck_assert_msg(refused || (status == VIT_OK && memcmp(other->pixels, full->pixels,
                                                             sizeof(vit_pixel[SIDE][SIDE])) == 0),
                      "seed %u: strategy %d differs", seed, memory);
        close_screen(other);
    }
    close_screen(full);
    close_screen(covered);
}

START_TEST(every_format_strategy_and_orientation_blends_that_coverage)
{
    static const vit_mode modes[] = {VIT_MODE_SET, VIT_MODE_SET, VIT_MODE_SET, VIT_MODE_CLEAR,
                                     VIT_MODE_XOR};
    for (uint32_t n = 0; n < 4 * SMOOTH_KINDS; n++) {
        const uint32_t seed = n * 13 + (uint32_t)_i * 1001;
        const smooth_shape shape = make_smooth_shape((smooth_kind)(n / 4), seed, SIDE, SIDE);
        const blend_case drawn = {shape, (vit_orientation)(n % 4), modes[seed % 5], shape.from,
                                  shape.from ^ VIT_WHITE};
        check_blend(
            &(scene_options){SIDE, SIDE, test_formats[_i].format, seed % 3 == 0, false, false},
            &drawn, seed);
    }
}
END_TEST

START_TEST(on_monochrome_a_disc_and_a_box_are_the_plain_ones)
{
    const scene_options options = {.width = SIDE, .height = SIDE, .format = &vit_format_mono_pages};
    test_screen *screen = open_screen(&options, FULL, 0);
    vit_set_mode(&screen->display, VIT_MODE_XOR);
    vit_fill_smooth_circle(&screen->display, 20, 20, _i);
    ck_assert_uint_eq(vit_get_pixel(&screen->display, 20, 20 - _i), VIT_WHITE);
    vit_fill_circle(&screen->display, 20, 20, _i);
    vit_fill_smooth_round_rect(&screen->display, 1, 2, 41, 38, _i);
    vit_fill_round_rect(&screen->display, 1, 2, 41, 38, _i);
    ck_assert_int_eq(vit_flush(&screen->display), VIT_OK);
    static const vit_pixel blank[SIDE * SIDE];
    ck_assert_mem_eq(screen->pixels, blank, sizeof blank);
    close_screen(screen);
}
END_TEST

START_TEST(dithering_gives_a_gradient_its_true_shade)
{
    const scene_options options = {.width = 4, .height = 4, .format = &vit_format_gray2};
    for (vit_color shade = 0; shade < 256; shade += 5) {
        test_screen *screen = open_screen(&options, FULL, 0);
        vit_fill_gradient(&screen->display, 0, 0, 4, 4, 0, shade * 0x010101, shade * 0x010101,
                          VIT_GRADIENT_RIGHT);
        ck_assert_int_eq(vit_flush(&screen->display), VIT_OK);
        double mean = 0;
        for (int i = 0; i < 16; i++) {
            mean += screen->pixels[i] * 85 / 16.0;
        }
        ck_assert_double_eq_tol(mean, shade, 3);
        close_screen(screen);
    }
}
END_TEST

/* The sanitizers watch for overflow. A shape that covers everything comes last. */
START_TEST(any_int_is_a_valid_argument)
{
    static const int values[] = {INT_MIN, -32768, -1, 0, 3, 32767, INT_MAX};
    enum { VALUES = VIT_COUNT(values) };
    test_screen *screen = open_gray(8, 8);
    vit_display *display = &screen->display;
    for (int n = 0; n < VALUES * VALUES * VALUES * VALUES; n++) {
        const int a = values[n % VALUES], b = values[n / VALUES % VALUES];
        const int c = values[n / VALUES / VALUES % VALUES],
                  d = values[n / VALUES / VALUES / VALUES];
        vit_draw_smooth_line(display, a, b, c, d, n % 2 ? INT_MAX : 1);
        vit_draw_smooth_circle(display, a, b, c, d);
        vit_draw_smooth_arc(display, a, b, c, d, b, d);
        vit_draw_smooth_frame(display, a, b, c, c, d, n % 2 ? INT_MAX : 2);
        vit_fill_smooth_triangle(display, a, b, c, d, b, c);
        vit_fill_gradient(display, a, b, c, d, c, VIT_RED, VIT_BLUE, VIT_GRADIENT_DOWN);
    }
    vit_clear(display);
    vit_fill_smooth_circle(display, 20000, -20000, INT_MAX);
    ck_assert_uint_eq(vit_get_pixel(display, 0, 7), VIT_WHITE);
    close_screen(screen);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, coverage_is_that_of_the_geometry, 0, SMOOTH_KINDS);
    tcase_add_loop_test(tests, every_format_strategy_and_orientation_blends_that_coverage, 0,
                        TEST_FORMATS);
    tcase_add_loop_test(tests, on_monochrome_a_disc_and_a_box_are_the_plain_ones, 0, 19);
    tcase_add_test(tests, dithering_gives_a_gradient_its_true_shade);
    tcase_add_test(tests, any_int_is_a_valid_argument);
}
