/* Random scenes against the reference. VITRINE_DRAW_ROUNDS=100 runs a hundred times as many. */
#include "tests/draw/formats.h"
#include "tests/draw/glass.h"
#include "tests/draw/reference.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

#include "sim/config.h"
#include "tests/draw/paths.h"

#include <stdlib.h>
#include <string.h>

static uint32_t rounds(void)
{
    const char *text = getenv("VITRINE_DRAW_ROUNDS");
    return text ? (uint32_t)strtoul(text, NULL, 10) : 1;
}

static const char *kinds_of(const random_scene *scene)
{
    const char *text = "";
    for (size_t i = 0; i < scene->count; i++) {
        text = text_of("%s %d", text, scene->steps[i].kind);
    }
    return text;
}

/* Shows a scene, and brings `expected` up to date. */
static void show_both(vit_display *display, vit_pixel *expected, const scene_options *options,
                      random_scene *scene, uint32_t seed)
{
    make_scene(scene, seed, options);
    if (vit_memory_strategy(display) == VIT_MEMORY_STRIP) {
        memset(expected, 0, (size_t)options->width * (size_t)options->height * sizeof *expected);
    }
    draw_reference(expected, options, scene);
    ck_assert_int_eq(show_scene(display, scene), VIT_OK);
}

static void check_glass(int format, strategy memory, uint32_t seed)
{
    static random_scene scene;
    test_glass *glass = open_numbered_glass(format, memory, seed);
    const int width = glass->options.width, count = width * glass->options.height;
    vit_pixel *expected = calloc((size_t)count, sizeof *expected);
    for (uint32_t frame = 0; frame < 3; frame++) {
        show_both(&glass->display, expected, &glass->options, &scene, seed * 3 + frame);
        for (int i = 0; i < count; i++) {
            if (glass->pixels[i] != expected[i]) {
                ck_abort_msg(
                    "format %d, strategy %d, seed %u, frame %u: (%d, %d) is %X, not %X; kinds%s",
                    format, memory, seed, frame, i % width, i / width, glass->pixels[i],
                    expected[i], kinds_of(&scene));
            }
        }
    }
    free(expected);
    close_glass(glass);
}

START_TEST(every_format_and_strategy_matches_the_reference)
{
    const uint32_t count = (_i == 0 ? 200 : 35) * rounds();
    for (uint32_t n = 0; n < count; n++) {
        check_glass(_i, (strategy)(n % STRATEGIES), n + (uint32_t)_i * 1000003);
    }
}
END_TEST

START_TEST(the_small_build_sends_the_same_bytes)
{
    const outcome small = run_program(ARGS(SMALL_DIGEST));
    assert_status(small, 0);
    ck_assert_str_eq(small.out, text_of("%08X\n", traffic_digest()));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_format_and_strategy_matches_the_reference, 0, TEST_FORMATS);
    tcase_add_test(tests, the_small_build_sends_the_same_bytes);
}
