#include "tests/faults/rig.h"

#include <stdlib.h>
#include <string.h>
#include <vitrine/vitrine.h>

#include "sim/registry.h"
#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

enum { STRIP_ROWS = 16, I2C_HZ = 400000, PARALLEL_ACCESS_NS = 20000 };

/* Fills and a bitmap, which are all that a driver draws with, in places that differ by scene. */
static void draw_scene(vit_display *display, void *context)
{
    const int scene = *(const int *)context;
    vit_fill_rect(display, 3 * scene, scene, 11, 10);
    vit_fill_rect(display, vit_width(display) - 5 - scene, vit_height(display) - 5, 5, 5);
    vit_draw_styled_text(
        display,
        &(vit_text_style){.font = &vit_font_5x7, .opaque = true, .background = vit_paper(display)},
        20 + scene, 13, "R");
}

vit_status rig_render(rig *test, int scene)
{
    return vit_render(&test->display, draw_scene, &scene);
}

vit_status rig_open(rig *test)
{
    const size_t size = test->memory == NONE
                            ? 0
                            : vit_buffer_size(test->panel, test->memory == STRIP ? STRIP_ROWS : 0);
    const vit_status status =
        vit_open(&test->display, test->panel, test->hal ? test->hal : vit_sim_hal(test->sim),
                 size > 0 ? test->buffer : NULL, size);
    return status == VIT_OK && test->memory == SHADOW
               ? vit_use_shadow(&test->display, test->shadow, size)
               : status;
}

static size_t size_of(const vit_sim_picture *picture)
{
    return (size_t)picture->width * (size_t)picture->height * sizeof *picture->pixels;
}

bool rig_shows(rig *test, int scene)
{
    const vit_sim_picture *screen = vit_sim_glass(test->sim);
    return memcmp(screen->pixels, test->references[scene], size_of(screen)) == 0;
}

bool rig_use_bus(rig *test, vit_sim_bus bus)
{
    if (!(vit_chip_panel(test->sim)->chip->buses & VIT_BUS_BIT(bus))) {
        return false;
    }
    test->bus = bus;
    /* A slow parallel port seldom finds the chip busy, which keeps the polls few. */
    vit_sim_set_bus(test->sim, bus, bus == VIT_SIM_I2C ? I2C_HZ : 0,
                    bus == VIT_SIM_PARALLEL ? PARALLEL_ACCESS_NS : 0);
    return true;
}

bool rig_use_memory(rig *test, strategy memory)
{
    test->memory = memory;
    return memory == FULL ||
           (vit_buffer_size(test->panel, 0) > 0 && (memory != NONE || test->panel->driver->direct));
}

static void take_reference(rig *test, int scene)
{
    ck_assert_int_eq(rig_render(test, scene), VIT_OK);
    const vit_sim_picture *screen = vit_sim_glass(test->sim);
    test->references[scene] =
        memcpy(until_test_ends(malloc(size_of(screen)), free), screen->pixels, size_of(screen));

    const vit_screen_area open = vit_panel_spec_visible(vit_chip_panel(test->sim));
    const uint32_t *corner = screen->pixels + (open.y + scene) * screen->width + open.x + 3 * scene;
    ck_assert_msg(corner[10] == vit_ink(&test->display) && corner[11] == vit_paper(&test->display),
                  "%s does not show the first rectangle of scene %d", test->panel->name, scene);
}

void rig_set_up(rig *test, const vit_panel *panel)
{
    enum { CUT_WIDTH = 72, CUT_HEIGHT = 48 };
    *test = (rig){.corner = vit_module_of(panel)};
    test->corner.width = CUT_WIDTH;
    test->corner.height = CUT_HEIGHT;
    const bool cut = vit_buffer_size(panel, 0) > 0 && vit_format_bits(panel->format) > 1 &&
                     vit_make_panel(&test->cut, &test->corner) == VIT_OK;
    test->panel = cut ? &test->cut : panel;
    test->sim = new_panel(cut ? text_of("%s,width=%d,height=%d", panel->name, CUT_WIDTH, CUT_HEIGHT)
                              : panel->name);
    const size_t size = vit_buffer_size(test->panel, 0) + 1;
    test->buffer = until_test_ends(malloc(size), free);
    test->shadow = until_test_ends(malloc(size), free);
    rig_use_bus(test, (vit_sim_bus)__builtin_ctz(vit_chip_panel(test->sim)->chip->buses));
    ck_assert_int_eq(rig_open(test), VIT_OK);
    for (int scene = 0; scene < SCENE_COUNT; scene++) {
        take_reference(test, scene);
    }
    assert_no_warnings(test->sim);
}

int rig_panel_count(void)
{
    int count = 0;
    while (driver_panel_at((size_t)count)) {
        count++;
    }
    return count;
}

bool rig_is_first_of_its_driver(size_t index)
{
    for (size_t i = 0; i < index; i++) {
        if (driver_panel_at(i)->driver == driver_panel_at(index)->driver) {
            return false;
        }
    }
    return true;
}

const char *rig_strategy_name(strategy memory)
{
    static const char *const names[] = {"full", "strip", "none", "shadow"};
    return names[memory];
}
