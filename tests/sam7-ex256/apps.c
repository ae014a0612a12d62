/* The apps on the SAM7-EX256, in the simulator and as firmware. */
#include <stdlib.h>
#include <string.h>

#include "sim/registry.h"
#include "sim/trace/trace.h"
#include "tests/boot/assembly.h"
#include "tests/support/apps.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

#define TARGET "sam7-ex256"
#define EPSON "s1d15g00-132x132"
#define PHILIPS "pcf8833-132x132"

/* The panel shows columns 0-129 of pages 2-131. */
enum { SIDE = 130, TOP = 2, RAM_SIDE = 132 };

static app_case on_panel(const char *app, const char *panel)
{
    return (app_case){.target = TARGET,
                      .app = app,
                      .panel = panel,
                      .variant = strcmp(panel, EPSON) == 0 ? NULL : panel};
}

static size_t count_apps(void)
{
    size_t count = 0;
    while (app_name(count)) {
        count++;
    }
    return count;
}

START_TEST(run_and_boot_agree_on_every_app_and_both_controllers)
{
    app_case app = on_panel(app_name((size_t)_i / 2), _i % 2 ? PHILIPS : EPSON);
    /* These wait for the joystick for ever, once they have drawn. */
    if (strcmp(app.app, "rectangles") == 0) {
        app.duration = "500ms";
    } else if (strcmp(app.app, "thermostat") == 0) {
        app.duration = "2s";
    } else if (strcmp(app.app, "scroll") == 0) {
        app.duration = "10s";
    }
    assert_boot_sends_the_same(&app);
}
END_TEST

static const struct {
    const char *panel, *bus, *variant;
} other_panels[] = {
    {EPSON "-8bit", NULL, EPSON "-8bit"},
    {PHILIPS "-8bit", NULL, PHILIPS "-8bit"},
    {PHILIPS "-ge12", NULL, PHILIPS "-ge12"},
    {"ssd1306-128x64", "spi9", "ssd1306-128x64-spi9"},
    {"sh1106-128x64", NULL, "sh1106-128x64"},
    {"pcd8544-84x48", NULL, "pcd8544-84x48"},
    {"st7735-128x160", "spi9", "st7735-128x160-spi9"},
    {"st7789-135x240", NULL, "st7789-135x240"}, /* too large for a buffer */
};

START_TEST(run_and_boot_agree_on_other_panels)
{
    assert_boot_sends_the_same(&(app_case){.target = TARGET,
                                           .app = "rectangles",
                                           .panel = other_panels[_i].panel,
                                           .bus = other_panels[_i].bus,
                                           .variant = other_panels[_i].variant,
                                           .duration = "1500ms"});
}
END_TEST

START_TEST(a_panel_that_cannot_be_wired_is_refused)
{
    const char *image = firmware_path(TARGET "/showcase.elf");
    const outcome result = boot_image_file(image, ARGS("--panel", "t6963c-128x64"));
    assert_status(result, 2);
    assert_contains(result.err, "UEXT");
}
END_TEST

static uint32_t dot(const vit_sim_picture *picture, int x, int y)
{
    return picture->pixels[(y + TOP) * picture->width + x];
}

static bool is_filled(const vit_sim_picture *picture, vit_screen_area area, uint32_t rgb)
{
    for (int i = 0; i < area.width * area.height; i++) {
        if (dot(picture, area.x + i % area.width, area.y + i / area.width) != rgb) {
            return false;
        }
    }
    return true;
}

static void assert_border_is_clear(const vit_sim_picture *picture)
{
    ck_assert(picture->width == RAM_SIDE && picture->height == RAM_SIDE);
    ck_assert(is_filled(picture, (vit_screen_area){0, -TOP, RAM_SIDE, TOP}, 0));
    ck_assert(is_filled(picture, (vit_screen_area){SIDE, 0, RAM_SIDE - SIDE, SIDE}, 0));
}

static const char *const controllers[] = {EPSON, PHILIPS};

START_TEST(showcase_ends_on_its_picture)
{
    const app_case app = on_panel("showcase", controllers[_i]);
    const vit_sim_picture *picture = assert_golden(&app, "showcase");
    assert_border_is_clear(picture);
    size_t lit = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
        const uint32_t rgb = dot(picture, i % SIDE, i / SIDE);
        /* Each channel is a 4-bit level times 17. */
        ck_assert_msg((rgb & 0x0F0F0F) == (rgb >> 4 & 0x0F0F0F), "%06X is not 12-bit", rgb);
        lit += rgb != 0;
    }
    assert_between(lit, SIDE * SIDE / 4, SIDE * SIDE);
}
END_TEST

static void assert_cursor_at(const vit_sim_picture *picture, int x, int y)
{
    ck_assert(is_filled(picture, (vit_screen_area){x - 5, y, 11, 1}, 0xFFFFFF));
    ck_assert(is_filled(picture, (vit_screen_area){x, y - 5, 1, 11}, 0xFFFFFF));
    ck_assert(dot(picture, x - 6, y) == 0 && dot(picture, x, y + 6) == 0);
}

START_TEST(rectangles_has_the_right_geometry)
{
    app_case app = on_panel("rectangles", controllers[_i]);
    app.duration = "1s";
    const vit_sim_picture *picture = assert_golden(&app, "rectangles");
    assert_border_is_clear(picture);
    /* Four bars of 27 on a pitch of 31, down to row 56. */
    static const uint32_t colours[] = {0xFFFFFF, 0xFF0000, 0x00FF00, 0x0000FF};
    for (int i = 0; i < 4; i++) {
        const vit_screen_area bar = {4 + 31 * i, 4 + i * 53 / 6, 27, 53 - i * 53 / 6};
        ck_assert(is_filled(picture, bar, colours[i]));
        ck_assert(is_filled(picture, (vit_screen_area){bar.x + 27, 1, 1, 57}, 0));
        ck_assert(is_filled(picture, (vit_screen_area){bar.x, bar.y - 1, 27, 1}, 0));
    }
    /* The frame is on the last visible column, and the outer circle has radius 28. */
    ck_assert(is_filled(picture, (vit_screen_area){SIDE - 1, 0, 1, SIDE}, 0x888888));
    ck_assert(dot(picture, 97 + 28, 97) == 0x00FFFF && dot(picture, 97, 97 + 28) == 0x00FFFF);
    assert_cursor_at(picture, SIDE / 2, SIDE / 2);
}
END_TEST

START_TEST(the_joystick_moves_the_cursor)
{
    app_case app = on_panel("rectangles", EPSON);
    app.input = "joystick.input";
    const vit_sim_picture *picture = assert_golden(&app, "joystick-end");
    /* Four pixels a tap: the mark is left at (+12, -8), and the cursor ends at (-4, +4). */
    ck_assert(is_filled(picture, (vit_screen_area){65 + 12 - 2, 65 - 8 - 2, 5, 5}, 0xFFFF00));
    assert_cursor_at(picture, 65 - 4, 65 + 4);
    assert_cursor_at(read_picture(source_path("tests/golden/" TARGET "/joystick-moved.png")),
                     65 + 12, 65 - 8);
    assert_boot_sends_the_same(&app);
}
END_TEST

/* The traffic since the last pause of a millisecond. */
typedef struct burst {
    uint64_t start, end, busy, bytes;
} burst;

static void follow_bursts(void *context, const vit_event *event)
{
    burst *last = context;
    if (event->kind == VIT_EVENT_WRITE) {
        if (event->start > last->end + VIT_SIM_MS) {
            *last = (burst){.start = event->start};
        }
        last->end = event->end;
        last->busy += event->end - event->start;
        last->bytes += event->count;
    }
}

START_TEST(the_spi_stays_busy_during_a_flush)
{
    const char *image =
        firmware_path(_i ? TARGET "/" PHILIPS "/rectangles.elf" : TARGET "/rectangles.elf");
    const char *trace = scratch_path("boot.trace");
    assert_status(
        boot_image_file(image, ARGS("--panel", controllers[_i], "--for", "1s", "--trace", trace)),
        0);

    failure why;
    trace_start start;
    burst flush = {0};
    vit_observer observer = {.context = &flush, .event = follow_bursts};
    vit_sim *sim = new_panel(controllers[_i]);
    vit_sim_observe(sim, &observer);
    text_reader *reader = text_open(trace, &why);
    ck_assert_msg(reader && trace_read_start(reader, &start) && trace_play(reader, &start, sim),
                  "%s", why.text);
    text_close(reader);
    assert_between(flush.bytes, SIDE * SIDE * 3 / 2, SIDE * SIDE * 3 / 2 + 10);
    assert_between(flush.busy * 1000 / (flush.end - flush.start), 950, 1000);
}
END_TEST

START_TEST(the_flashing_command_can_be_printed)
{
    const char *script = source_path("targets/" TARGET "/flash.sh");
    const outcome result = run_program(ARGS(script, "--dry-run", write_scratch("a [b].bin", "")));
    assert_status(result, 0);
    assert_contains(result.out, "-f board/olimex_sam7_ex256.cfg");
    assert_contains(result.out, "/a \\[b\\].bin\" 0x00100000 bin");
    assert_contains(result.out, "gpnvm 2 set");
    assert_status(run_program(ARGS(script, "--dry-run", scratch_path("missing.bin"))), 2);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, showcase_ends_on_its_picture, 0, VIT_COUNT(controllers));
    tcase_add_loop_test(tests, rectangles_has_the_right_geometry, 0, VIT_COUNT(controllers));
    tcase_add_test(tests, the_joystick_moves_the_cursor);
    tcase_add_loop_test(tests, run_and_boot_agree_on_every_app_and_both_controllers, 0,
                        2 * (int)count_apps());
    tcase_add_loop_test(tests, run_and_boot_agree_on_other_panels, 0, VIT_COUNT(other_panels));
    tcase_add_test(tests, a_panel_that_cannot_be_wired_is_refused);
    tcase_add_loop_test(tests, the_spi_stays_busy_during_a_flush, 0, VIT_COUNT(controllers));
    tcase_add_test(tests, the_flashing_command_can_be_printed);
}
