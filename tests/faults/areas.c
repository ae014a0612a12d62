/* vit_render_area on every driver: each memory strategy gives the whole buffer's picture, and
 * nothing far from the area changes. */
#include <stdlib.h>
#include <string.h>
#include <vitrine/vitrine.h>

#include "sim/registry.h"
#include "tests/faults/rig.h"
#include "tests/support/memory.h"
#include "tests/support/suite.h"

enum { AREA_COUNT = 24, CHECK_EVERY = 8 };

typedef struct step {
    vit_rect area;
    vit_color colors[2];
    vit_orientation orientation;
    bool dither;
} step;

static int random_below(uint32_t *seed, int limit)
{
    *seed = *seed * 1103515245U + 12345U;
    return (int)(*seed >> 8) % limit;
}

/* It leaves another shade set than it began with, which must not reach the next strip. */
static void draw_step(vit_display *display, void *context)
{
    const step *now = context;
    vit_fill_rect(display, 0, 0, vit_width(display), vit_height(display));
    vit_set_color(display, now->colors[1]);
    vit_fill_circle(display, now->area.x + 3, now->area.y + 9, 7);
    vit_draw_styled_text(
        display,
        &(vit_text_style){.font = &vit_font_5x7, .opaque = true, .background = vit_paper(display)},
        now->area.x + now->area.width - 9, now->area.y + 1, "Rg");
}

static step choose_step(uint32_t *seed, const vit_display *display, int index)
{
    const int width = display->panel->width;
    const int height = display->panel->height;
    /* The first two leave a strip's leftovers beside an area that is nearly as wide as the panel.
     */
    if (index < 2) {
        const vit_rect areas[] = {{0, (int16_t)(height - 8), (int16_t)width, 8},
                                  {8, 0, (int16_t)(width - 8), 8}};
        return (step){.area = areas[index], .colors = {vit_ink(display), vit_ink(display)}};
    }
    step next = {.orientation = (vit_orientation)random_below(seed, 4), .dither = index % 2};
    const bool turned = next.orientation == VIT_ROTATE_90 || next.orientation == VIT_ROTATE_270;
    next.area.x = (int16_t)(random_below(seed, turned ? height : width) - 4);
    next.area.y = (int16_t)(random_below(seed, turned ? width : height) - 4);
    next.area.width = (int16_t)(1 + random_below(seed, index % 3 ? 12 : 130));
    next.area.height = (int16_t)(1 + random_below(seed, 40));
    next.colors[0] = (vit_color)random_below(seed, 0x1000000);
    next.colors[1] = (vit_color)random_below(seed, 0x1000000);
    return next;
}

static void take_step(rig *test, step *next)
{
    vit_display *display = &test->display;
    vit_set_orientation(display, next->orientation);
    vit_set_dither(display, next->dither);
    vit_set_color(display, next->colors[0]);
    ck_assert_int_eq(vit_render_area(display, next->area.x, next->area.y, next->area.width,
                                     next->area.height, draw_step, next),
                     VIT_OK);
}

static void check_first_steps(rig *test)
{
    const vit_screen_area open = vit_panel_spec_visible(vit_chip_panel(test->sim));
    const vit_sim_picture *screen = vit_sim_glass(test->sim);
    for (int y = 0; y < open.height - 8; y++) {
        for (int x = 0; x < (y < 8 ? 8 : open.width); x++) {
            if (screen->pixels[(open.y + y) * screen->width + open.x + x] !=
                vit_paper(&test->display)) {
                ck_abort_msg("%s with --memory %s spoils (%d, %d)", test->panel->name,
                             rig_strategy_name(test->memory), x, y);
            }
        }
    }
}

START_TEST(random_areas_come_out_alike_with_every_strategy)
{
    rig test;
    rig_set_up(&test, driver_panel_at((size_t)_i));
    const vit_sim_picture *screen = vit_sim_glass(test.sim);
    const size_t count = (size_t)screen->width * (size_t)screen->height;
    uint32_t *expected =
        until_test_ends(calloc(count * (AREA_COUNT / CHECK_EVERY), sizeof *expected), free);
    for (strategy memory = FULL; memory < STRATEGY_COUNT; memory++) {
        if (!rig_use_memory(&test, memory)) {
            continue;
        }
        ck_assert_int_eq(rig_open(&test), VIT_OK);
        uint32_t seed = (uint32_t)_i;
        for (int index = 0; index < AREA_COUNT; index++) {
            step next = choose_step(&seed, &test.display, index);
            take_step(&test, &next);
            uint32_t *reference = expected + (size_t)(index / CHECK_EVERY) * count;
            if (index == 1) {
                check_first_steps(&test);
            } else if ((index + 1) % CHECK_EVERY == 0 && memory == FULL) {
                memcpy(reference, vit_sim_glass(test.sim)->pixels, count * sizeof *reference);
            } else if ((index + 1) % CHECK_EVERY == 0) {
                ck_assert_msg(memcmp(reference, vit_sim_glass(test.sim)->pixels,
                                     count * sizeof *reference) == 0,
                              "%s with --memory %s differs by area %d", test.panel->name,
                              rig_strategy_name(memory), index);
            }
        }
    }
}
END_TEST

void add_area_tests(TCase *tests)
{
    tcase_add_loop_test(tests, random_areas_come_out_alike_with_every_strategy, 0,
                        rig_panel_count());
}
