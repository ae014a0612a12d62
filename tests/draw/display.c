/* Opening, flushing, rendering, errors and plugins. */
#include "tests/draw/screen.h"
#include "tests/support/memory.h"
#include "tests/support/suite.h"

#include <string.h>

static void release(void *screen)
{
    close_screen(screen);
}

static test_screen *new_screen(const vit_format *format, strategy memory)
{
    const scene_options options = {.width = 128, .height = 64, .format = format};
    return until_test_ends(open_screen(&options, memory, 8), release);
}

static void expect(vit_status status, vit_status wanted)
{
    ck_assert_int_eq(status, wanted);
}

static void assert_rect(vit_rect rect, vit_rect wanted)
{
    ck_assert_msg(memcmp(&rect, &wanted, sizeof rect) == 0, "got %d, %d, %dx%d", rect.x, rect.y,
                  rect.width, rect.height);
}

static void assert_flush_sends(test_screen *screen, size_t count, const vit_rect *areas)
{
    screen->transfers = 0;
    expect(vit_flush(&screen->display), VIT_OK);
    ck_assert_uint_eq(screen->transfers, count);
    for (size_t i = 0; i < count; i++) {
        assert_rect(screen->areas[i], areas[i]);
    }
}

static void fill_all(vit_display *display, void *context)
{
    (void)context;
    vit_reset_clip(display);
    vit_fill_rect(display, -500, -500, 1000, 1000);
}

START_TEST(a_flush_sends_the_tiles_that_were_drawn_on)
{
    test_screen *screen = new_screen(&vit_format_mono_pages, FULL);
    vit_draw_pixel(&screen->display, 3, 9);
    vit_draw_pixel(&screen->display, 17, 9);
    vit_fill_rect(&screen->display, 100, 30, 10, 20);
    assert_flush_sends(screen, 3, (vit_rect[]){{0, 8, 8, 8}, {16, 8, 8, 8}, {96, 24, 16, 32}});
    assert_rect(screen->changed, (vit_rect){0, 8, 112, 48});
    vit_fill_rect(&screen->display, 200, 10, 5, 5);
    assert_flush_sends(screen, 0, NULL);
    assert_rect(screen->changed, (vit_rect){0});

    screen->driver.address_cost = 8;
    vit_draw_pixel(&screen->display, 3, 9);
    vit_draw_pixel(&screen->display, 17, 9);
    assert_flush_sends(screen, 1, &(vit_rect){0, 8, 24, 8});
}
END_TEST

START_TEST(a_shadow_sends_what_changed_in_the_cheapest_runs)
{
    test_screen *screen = new_screen(&vit_format_mono_pages, SHADOW);
    static const int columns[] = {10, 17, 25};
    for (int frame = 0; frame < 2; frame++) {
        vit_clear(&screen->display);
        for (size_t i = 0; i < VIT_COUNT(columns); i++) {
            vit_draw_pixel(&screen->display, columns[i], 0);
        }
        vit_fill_rect(&screen->display, 50, 20, 3, 20);
        assert_flush_sends(screen, frame ? 0 : 3,
                           (vit_rect[]){{10, 0, 8, 8}, {25, 0, 1, 8}, {50, 16, 3, 24}});
    }
    vit_invalidate(&screen->display);
    assert_flush_sends(screen, 1, &(vit_rect){0, 0, 128, 64});
    vit_draw_pixel(&screen->display, 10, 0);
    assert_flush_sends(screen, 0, NULL);
}
END_TEST

START_TEST(the_next_flush_mends_a_failed_one)
{
    test_screen *screen = new_screen(&vit_format_rgb444, (strategy)_i);
    vit_fill_rect(&screen->display, 0, 0, 2, 1);
    screen->answer = VIT_ERR_BUS;
    expect(vit_flush(&screen->display), VIT_ERR_BUS);
    screen->answer = VIT_OK;
    vit_set_mode(&screen->display, VIT_MODE_CLEAR);
    vit_draw_pixel(&screen->display, 0, 0);
    expect(vit_flush(&screen->display), VIT_OK);
    ck_assert(screen->pixels[0] == 0 && screen->pixels[1] == 0xFFF && screen->pixels[2] == 0);
}
END_TEST

START_TEST(with_no_buffer_the_first_error_waits_for_the_flush)
{
    test_screen *screen = new_screen(&vit_format_rgb565_be, DIRECT);
    screen->answer = VIT_ERR_TIMEOUT;
    vit_draw_circle(&screen->display, 20, 20, 10);
    ck_assert_uint_eq(screen->transfers, 1);
    screen->answer = VIT_OK;
    vit_set_mode(&screen->display, VIT_MODE_XOR);
    vit_draw_pixel(&screen->display, 0, 0);
    expect(vit_flush(&screen->display), VIT_ERR_TIMEOUT);
    vit_draw_pixel(&screen->display, 0, 0);
    expect(vit_flush(&screen->display), VIT_ERR_UNSUPPORTED);
    expect(vit_flush(&screen->display), VIT_OK);
    ck_assert_uint_eq(vit_get_pixel(&screen->display, 0, 0), VIT_TRANSPARENT);
}
END_TEST

static void render_again(vit_display *display, void *status)
{
    *(vit_status *)status = vit_render(display, fill_all, NULL);
}

START_TEST(strips_are_drawn_only_through_render)
{
    test_screen *screen = new_screen(&vit_format_mono_pages, STRIP);
    vit_draw_pixel(&screen->display, 0, 63);
    expect(vit_flush(&screen->display), VIT_ERR_UNSUPPORTED);
    expect(vit_use_shadow(&screen->display, screen->buffer, 1024), VIT_ERR_UNSUPPORTED);
    vit_status inner = VIT_OK;
    expect(vit_render(&screen->display, render_again, &inner), VIT_OK);
    expect(inner, VIT_ERR_UNSUPPORTED);
    ck_assert_uint_eq(screen->transfers, 8);
    screen->answer = VIT_ERR_BUS;
    expect(vit_render(&screen->display, fill_all, NULL), VIT_ERR_BUS);
    ck_assert_uint_eq(screen->transfers, 9);
}
END_TEST

/* An area of a blank frame is wiped out of a full one. */
START_TEST(rendering_an_area_leaves_the_rest)
{
    static const struct {
        const vit_format *format;
        vit_rect widened;
    } cases[] = {{&vit_format_mono_pages, {103, 8, 20, 24}},
                 {&vit_format_mono, {96, 11, 32, 19}},
                 {&vit_format_rgb444, {102, 11, 22, 19}}};
    test_screen *screen = new_screen(cases[_i / STRATEGIES].format, (strategy)(_i % STRATEGIES));
    vit_display *display = &screen->display;
    const vit_rect area = cases[_i / STRATEGIES].widened;
    expect(vit_render(display, fill_all, NULL), VIT_OK);
    vit_set_orientation(display, VIT_ROTATE_90);
    vit_set_origin(display, 1, 2);
    vit_set_color(display, VIT_BLACK);
    expect(vit_render_area(display, 10, 3, 19, 20, fill_all, NULL), VIT_OK);
    expect(vit_render_area(display, 500, 3, 19, 20, fill_all, NULL), VIT_OK);
    int wrong = 0;
    for (int i = 0; i < 128 * 64; i++) {
        const int x = i % 128 - area.x, y = i / 128 - area.y;
        wrong +=
            (screen->pixels[i] == 0) != (x >= 0 && x < area.width && y >= 0 && y < area.height);
    }
    ck_assert_int_eq(wrong, 0);
    ck_assert(vit_is_visible(display, -1, -2, 1, 1) && !vit_is_visible(display, 63, 0, 9, 9));
}
END_TEST

START_TEST(a_display_that_failed_to_open_keeps_saying_so)
{
    test_screen *screen = new_screen(&vit_format_mono_pages, FULL);
    vit_display *display = &screen->display;
    expect(vit_use_shadow(display, screen->buffer, 1023), VIT_ERR_MEMORY);
    screen->driver.direct = NULL;
    expect(vit_open(display, &screen->panel, NULL, screen->buffer, 127), VIT_ERR_MEMORY);
    expect(vit_open(display, &screen->panel, NULL, NULL, 0), VIT_ERR_MEMORY);
    fill_all(display, NULL);
    expect(vit_flush(display), VIT_ERR_MEMORY);
    screen->answer = VIT_ERR_BUS;
    expect(vit_open(display, &screen->panel, NULL, screen->buffer, 1024), VIT_ERR_BUS);
    expect(vit_render(display, fill_all, NULL), VIT_ERR_BUS);
    expect(vit_flush(display), VIT_ERR_BUS);
    ck_assert_uint_eq(screen->transfers, 0);
}
END_TEST

START_TEST(missing_controls_say_so)
{
    vit_display *display = &new_screen(&vit_format_mono, FULL)->display;
    expect(vit_set_contrast(display, 1), VIT_ERR_UNSUPPORTED);
    expect(vit_set_inverted(display, true), VIT_ERR_UNSUPPORTED);
    expect(vit_set_sleep(display, true), VIT_ERR_UNSUPPORTED);
    expect(vit_set_scroll(display, 1), VIT_ERR_UNSUPPORTED);
    expect(vit_set_backlight(display, 1), VIT_ERR_UNSUPPORTED);
}
END_TEST

typedef struct call_log {
    char text[128];
    int length;
} call_log;

static vit_status note(vit_display *display, char call, const vit_rect *area, uint32_t value)
{
    call_log *log = vit_plugin_context(display);
    log->length += vit_snprintf(log->text + log->length, sizeof log->text - (size_t)log->length,
                                "%c %d,%d %dx%d %X;", call, area->x, area->y, area->width,
                                area->height, value);
    return VIT_OK;
}

static vit_status note_fill(vit_display *display, const vit_rect *area, vit_pixel pixel)
{
    return note(display, 'F', area, pixel);
}

static vit_status note_bitmap(vit_display *display, const vit_rect *area, const vit_bits *bits,
                              vit_pixel foreground, vit_pixel background)
{
    return note(display, 'B', area, vit_bits_at(bits, 0, 0) ? foreground : background);
}

static vit_status note_flush(vit_display *display)
{
    return note(display, 'U', &(vit_rect){0}, 0);
}

START_TEST(a_plugin_gets_fills_bitmaps_and_flushes)
{
    call_log log = {0};
    vit_display display;
    vit_plugin plugin = {.surface = {note_fill, note_bitmap, note_flush}, .context = &log};
    expect(vit_open_plugin(&display, &plugin), VIT_ERR_ARGUMENT);
    plugin.width = 20;
    plugin.height = 10;
    expect(vit_open_plugin(&display, &plugin), VIT_OK);
    vit_set_orientation(&display, VIT_ROTATE_90);
    vit_set_color(&display, 0x123456);
    vit_draw_line(&display, -5, 0, 3, 0);
    vit_draw_scaled_bitmap(&display, &(vit_bitmap){(uint8_t[]){0x80, 0}, 1, 2, VIT_BITS_ROWS}, 0, 0,
                           3, VIT_BLUE);
    expect(vit_flush(&display), VIT_OK);
    ck_assert_str_eq(log.text,
                     "F 0,0 20x10 0;U 0,0 0x0 0;F 19,0 1x4 123456;B 14,0 6x3 FF;U 0,0 0x0 0;");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_flush_sends_the_tiles_that_were_drawn_on);
    tcase_add_test(tests, a_shadow_sends_what_changed_in_the_cheapest_runs);
    tcase_add_loop_test(tests, the_next_flush_mends_a_failed_one, FULL, SHADOW + 1);
    tcase_add_test(tests, with_no_buffer_the_first_error_waits_for_the_flush);
    tcase_add_test(tests, strips_are_drawn_only_through_render);
    tcase_add_loop_test(tests, rendering_an_area_leaves_the_rest, 0, 3 * STRATEGIES);
    tcase_add_test(tests, a_display_that_failed_to_open_keeps_saying_so);
    tcase_add_test(tests, missing_controls_say_so);
    tcase_add_test(tests, a_plugin_gets_fills_bitmaps_and_flushes);
}
