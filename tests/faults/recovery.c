/* Each call of the HAL fails in turn, and the app carries on with no new vit_open. */
#include <stdlib.h>
#include <string.h>
#include <vitrine/ssd1306.h>
#include <vitrine/vitrine.h>

#include "sim/registry.h"
#include "tests/faults/device.h"
#include "tests/faults/rig.h"
#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

enum { MOST_TRIALS = 48 };

/* A small area keeps the calls few. With no buffer, the opaque text is the driver's `bitmap`. */
static void draw_letter(vit_display *display, void *letter)
{
    const vit_text_style style = {
        .font = &vit_font_8x16, .opaque = true, .background = vit_paper(display)};
    vit_draw_styled_text(display, &style, 8, 8, letter);
}

static vit_status show(rig *test, const char *letter)
{
    return vit_render_area(&test->display, 8, 8, 8, 16, draw_letter, (void *)letter);
}

static size_t screen_size(const vit_sim_picture *screen)
{
    return (size_t)screen->width * (size_t)screen->height * sizeof *screen->pixels;
}

static const uint32_t *reference(rig *test, const char *letter)
{
    ck_assert_int_eq(show(test, letter), VIT_OK);
    const vit_sim_picture *screen = vit_sim_glass(test->sim);
    return memcpy(until_test_ends(malloc(screen_size(screen)), free), screen->pixels,
                  screen_size(screen));
}

static bool shows(rig *test, const uint32_t *expected)
{
    const vit_sim_picture *screen = vit_sim_glass(test->sim);
    return memcmp(screen->pixels, expected, screen_size(screen)) == 0;
}

/* Every call if they are few, and otherwise a spread that meets reads and writes alike. */
static unsigned step_through(unsigned calls)
{
    return calls / MOST_TRIALS | 1;
}

/* Returns what went wrong, or NULL. Going back to the earlier picture finds a shadow that claims
 * to know what the chip holds. */
static const char *fail_frame(rig *test, device *port, const uint32_t *const pictures[2],
                              bool go_back)
{
    const vit_status status = show(test, "W");
    port->failing_call = 0;
    if (status != DEVICE_ERROR || port->claimed) {
        return port->claimed ? "the bus stays claimed" : "the error is lost";
    }
    const bool buffered = test->memory == FULL || test->memory == SHADOW;
    if (!go_back && ((buffered ? vit_flush(&test->display) : show(test, "W")) != VIT_OK ||
                     !shows(test, pictures[1]))) {
        return "a second flush gives no whole picture";
    }
    return show(test, "o") == VIT_OK && shows(test, pictures[0]) ? NULL : "the next frame is wrong";
}

static void fail_frames(rig *test, device *port)
{
    ck_assert_int_eq(rig_open(test), VIT_OK);
    const uint32_t *pictures[2];
    pictures[1] = reference(test, "W");
    pictures[0] = reference(test, "o");
    port->calls = 0;
    ck_assert_int_eq(show(test, "W"), VIT_OK);
    const unsigned calls = port->calls;
    ck_assert_int_eq(show(test, "o"), VIT_OK);
    for (unsigned call = 1; call <= calls; call += step_through(calls)) {
        for (int way = 0; way < 3; way++) {
            port->calls = 0;
            port->failing_call = call;
            port->halfway = way > 0;
            const char *problem = fail_frame(test, port, pictures, way == 2);
            ck_assert_msg(!problem, "%s with --memory %s, call %u of %u%s: %s", test->panel->name,
                          rig_strategy_name(test->memory), call, calls,
                          port->halfway ? " cut short" : "", problem);
        }
    }
}

static vit_status use_controls(vit_display *display)
{
    const vit_status results[] = {vit_set_contrast(display, 128), vit_set_inverted(display, false),
                                  vit_set_sleep(display, true), vit_set_sleep(display, false),
                                  vit_set_scroll(display, 0)};
    for (size_t i = 0; i < VIT_COUNT(results); i++) {
        if (results[i] != VIT_OK && results[i] != VIT_ERR_UNSUPPORTED) {
            return results[i];
        }
    }
    return VIT_OK;
}

static vit_status open_and_control(rig *test)
{
    const vit_status status = rig_open(test);
    return status == VIT_OK ? use_controls(&test->display) : status;
}

static void fail_set_up(rig *test, device *port)
{
    port->calls = 0;
    port->halfway = true;
    ck_assert_int_eq(open_and_control(test), VIT_OK);
    const unsigned calls = port->calls;
    for (unsigned call = 1; call <= calls;
         call += call < MOST_TRIALS || call + 16 > calls ? 1 : step_through(calls)) {
        port->calls = 0;
        port->failing_call = call;
        const vit_status status = open_and_control(test);
        ck_assert_msg((status == DEVICE_ERROR || port->calls < call) && !port->claimed,
                      "%s loses an error in call %u of %u", test->panel->name, call, calls);
    }
    port->failing_call = 0;
    ck_assert(rig_open(test) == VIT_OK && rig_render(test, 1) == VIT_OK && rig_shows(test, 1));
}

START_TEST(any_call_can_fail_and_the_next_flush_recovers)
{
    const vit_panel *panel = driver_panel_at((size_t)_i);
    rig test;
    device port;
    rig_set_up(&test, panel);
    device_attach(&port, test.sim);
    test.hal = &port.hal;
    fail_set_up(&test, &port);
    for (strategy memory = FULL; memory < STRATEGY_COUNT; memory++) {
        if (rig_use_memory(&test, memory)) {
            fail_frames(&test, &port);
        }
    }
}
END_TEST

static outcome run_on_i2c(const char *fault, const char *png)
{
    return run_vitrine(ARGS("run", "shapes", "--target", "micromite", "--bus", "i2c", "--headless",
                            "--strict", "--fault", fault, "--png", scratch_path(png)));
}

START_TEST(an_oled_that_starts_slowly_is_waited_for)
{
    vit_sim *sim = new_panel("ssd1306-128x64");
    vit_sim_set_bus(sim, VIT_SIM_I2C, 400000, 0);
    vit_sim_inject(sim, VIT_SIM_FAULT_SLOW_START, 0);
    ck_assert(!vit_sim_i2c(sim, 0x3C, NULL, 0));
    vit_display display;
    uint8_t strip[128];
    ck_assert_int_eq(
        vit_open(&display, &vit_panel_ssd1306_128x64, vit_sim_hal(sim), strip, sizeof strip),
        VIT_OK);
    ck_assert(vit_sim_now(sim) > 300 * VIT_SIM_MS && vit_sim_now(sim) < 350 * VIT_SIM_MS);

    assert_status(run_on_i2c("none", "prompt.png"), 0);
    assert_status(run_on_i2c("slow-start", "slow.png"), 0);
    assert_same_picture(scratch_path("prompt.png"), scratch_path("slow.png"));
    assert_status(run_on_i2c("nak", "absent.png"), 3);
}
END_TEST

void add_recovery_tests(TCase *tests)
{
    for (int i = 0; i < rig_panel_count(); i++) {
        if (rig_is_first_of_its_driver((size_t)i) &&
            vit_buffer_size(driver_panel_at((size_t)i), 0) > 0) {
            tcase_add_loop_test(tests, any_call_can_fail_and_the_next_flush_recovers, i, i + 1);
        }
    }
    tcase_add_test(tests, an_oled_that_starts_slowly_is_waited_for);
}
