/* Random scenes against the reference. VITRINE_DRAW_ROUNDS=100 runs a hundred times as many. */
#include "tests/draw/formats.h"
#include "tests/draw/reference.h"
#include "tests/draw/screen.h"
#include "tests/support/command.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

#include "sim/registry.h"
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

static void check_screen(int format, strategy memory, uint32_t seed)
{
    static random_scene scene;
    test_screen *screen = open_numbered_screen(format, memory, seed);
    const int width = screen->options.width, count = width * screen->options.height;
    vit_pixel *expected = calloc((size_t)count, sizeof *expected);
    for (uint32_t frame = 0; frame < 3; frame++) {
        show_both(&screen->display, expected, &screen->options, &scene, seed * 3 + frame);
        for (int i = 0; i < count; i++) {
            if (screen->pixels[i] != expected[i]) {
                ck_abort_msg(
                    "format %d, strategy %d, seed %u, frame %u: (%d, %d) is %X, not %X; kinds%s",
                    format, memory, seed, frame, i % width, i / width, screen->pixels[i],
                    expected[i], kinds_of(&scene));
            }
        }
    }
    free(expected);
    close_screen(screen);
}

START_TEST(every_format_and_strategy_matches_the_reference)
{
    const uint32_t count = (_i == 0 ? 200 : 35) * rounds();
    for (uint32_t n = 0; n < count; n++) {
        check_screen(_i, (strategy)(n % STRATEGIES), n + (uint32_t)_i * 1000003);
    }
}
END_TEST

/* Rows of 24 bytes or more are shifted a word at a time, and random images are too narrow for that
 * at under 8 bits a pixel. */
START_TEST(wide_images_land_right_at_every_alignment)
{
    enum { WIDTH = 301, HEIGHT = 5, REACH = 33 };
    static random_scene scene = {.count = 1};
    const scene_options options = {
        .width = WIDTH, .height = HEIGHT, .format = test_formats[_i].format};
    const size_t size = vit_format_size(options.format, WIDTH, HEIGHT);
    uint8_t *pixels = malloc(size);
    for (uint32_t i = 0; i < size; i++) {
        pixels[i] = (uint8_t)(i * i * 2654435761U >> 24);
    }
    test_screen *screen = open_screen(&options, FULL, 0);
    static vit_pixel expected[WIDTH * HEIGHT];
    for (int x = -REACH; x <= REACH; x++) {
        scene.steps[0] = (scene_step){
            .kind = IMAGE,
            .x = x,
            .image = {
                .format = options.format, .pixels = pixels, .width = WIDTH, .height = HEIGHT}};
        draw_reference(expected, &options, &scene);
        ck_assert_int_eq(show_scene(&screen->display, &scene), VIT_OK);
        ck_assert_msg(memcmp(screen->pixels, expected, sizeof expected) == 0, "at x = %d", x);
    }
    close_screen(screen);
    free(pixels);
}
END_TEST

static void assert_screen_shows(vit_sim *sim, const scene_options *options,
                                const vit_pixel *expected, const char *what)
{
    const vit_sim_picture *picture = vit_sim_glass(sim);
    const vit_screen_area visible = vit_panel_spec_visible(vit_chip_panel(sim));
    const test_format *format = describe_format(options->format);
    /* Chips widen 3 and 2 bits through tables of their own, and the ILI9488 keeps 6 bits of each
     * byte, so only the top bits must agree. */
    const uint32_t compared = format->format == &vit_format_rgb332 ? 0xE0E0C0
                              : strstr(what, "ili9488")            ? 0xFCFCFC
                                                                   : VIT_WHITE;
    for (int i = 0; i < options->width * options->height; i++) {
        const int x = i % options->width, y = i / options->width;
        const uint32_t shown = picture->pixels[(y + visible.y) * picture->width + x + visible.x];
        const uint32_t wanted =
            color_of_pixel(format, expected[i]) ^ (options->zero_is_white ? VIT_WHITE : 0);
        if ((shown ^ wanted) & compared) {
            ck_abort_msg("%s: (%d, %d) is %06X, not %06X", what, x, y, shown, wanted);
        }
    }
}

static void check_driver(const vit_panel *panel, strategy memory)
{
    static random_scene scene;
    vit_display display;
    vit_sim *sim = new_panel(panel->name);
    const size_t size = memory == DIRECT ? 0 : vit_buffer_size(panel, memory == STRIP ? 8 : 0);
    uint8_t *buffer = size ? malloc(size) : NULL, *shadow = size ? malloc(size) : NULL;
    ck_assert_int_eq(vit_open(&display, panel, vit_sim_hal(sim), buffer, size), VIT_OK);
    ck_assert(memory != SHADOW || vit_use_shadow(&display, shadow, size) == VIT_OK);

    const scene_options options = {vit_width(&display),
                                   vit_height(&display),
                                   vit_display_format(&display),
                                   panel->zero_is_white,
                                   vit_memory_strategy(&display) == VIT_MEMORY_NONE,
                                   false};
    const size_t count = (size_t)options.width * (size_t)options.height;
    const uint32_t frames = (count > 20000 ? 2 : 5) * rounds();
    vit_pixel *expected = calloc(count, sizeof *expected);
    for (uint32_t frame = 0; frame < frames; frame++) {
        const uint32_t seed =
            (uint32_t)(count + strlen(panel->name)) * 7 + frame * STRATEGIES + memory;
        show_both(&display, expected, &options, &scene, seed);
        vit_sim_wait(sim, 200 * VIT_SIM_MS);
        assert_screen_shows(sim, &options, expected,
                            text_of("%s, strategy %d, frame %u", panel->name, memory, frame));
    }
    free(expected);
    free(shadow);
    free(buffer);
}

START_TEST(every_driver_and_chip_model_matches_the_reference)
{
    const vit_panel *panel = driver_panel_at((size_t)_i);
    check_driver(panel, FULL);
    if (vit_buffer_size(panel, 0) != 0) {
        check_driver(panel, SHADOW);
        check_driver(panel, STRIP);
    }
    if (panel->driver->direct) {
        check_driver(panel, DIRECT);
    }
}
END_TEST

START_TEST(a_build_for_one_format_sends_the_same_bytes_and_refuses_the_rest)
{
    /* The last is built with VIT_BUFFERED_ONLY, and pages always need a buffer. */
    static const struct {
        const char *program;
        const vit_format *format;
        vit_status direct;
    } builds[] = {{PAGES_ONLY, &vit_format_mono_pages, VIT_ERR_UNSUPPORTED},
                  {RGB565_ONLY, &vit_format_rgb565_be, VIT_OK},
                  {GRAY2_ONLY, &vit_format_gray2, VIT_ERR_UNSUPPORTED}};
    const outcome built = run_program(ARGS(builds[_i].program));
    assert_status(built, 0);
    const uint32_t digest = traffic_digest(builds[_i].format, builds[_i].direct == VIT_OK);
    ck_assert_str_eq(built.out, text_of("%d %08X %d %d\n", builds[_i].direct, digest,
                                        VIT_ERR_UNSUPPORTED, VIT_ERR_UNSUPPORTED));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, every_format_and_strategy_matches_the_reference, 0, TEST_FORMATS);
    tcase_add_loop_test(tests, wide_images_land_right_at_every_alignment, 0, TEST_FORMATS);
    int panels = 0;
    while (driver_panel_at((size_t)panels)) {
        panels++;
    }
    tcase_add_loop_test(tests, every_driver_and_chip_model_matches_the_reference, 0, panels);
    tcase_add_loop_test(tests, a_build_for_one_format_sends_the_same_bytes_and_refuses_the_rest, 0,
                        3);
}
