/* What the widgets draw, against their geometry. */
#include <limits.h>
#include <stdlib.h>
#include <vitrine/vitrine.h>

#include "tests/draw/screen.h"
#include "tests/support/suite.h"

enum { SIDE = 96, KINDS = 8, ROUNDS = 24 };

static test_screen *open_panel(const vit_format *format, strategy memory)
{
    const scene_options options = {.format = format, .width = SIDE, .height = SIDE};
    return open_screen(&options, memory, 8);
}

typedef struct sample {
    int kind, x, y, width, height;
    int32_t value;
} sample;

static void draw_sample(vit_display *display, void *context)
{
    static const char *const names[] = {"A long name for a choice", NULL};
    const sample *it = context;
    const vit_theme *theme = &vit_theme_dark;
    const int x = it->x, y = it->y, width = it->width, height = it->height;
    int32_t value = it->value, zero = 0;
    int16_t samples[60];
    vit_chart chart = {.samples = samples, .capacity = VIT_COUNT(samples)};
    const vit_menu_item items[] = {
        {.label = "Toggle", .kind = VIT_ITEM_TOGGLE, .value = &value},
        {.label = "Number",
         .kind = VIT_ITEM_NUMBER,
         .value = &value,
         .unit = " of a very long unit"},
        {.label = "Choice", .kind = VIT_ITEM_CHOICE, .value = &zero, .choices = names},
        {.label = "Action"}};
    const vit_menu menu = {.items = items,
                           .count = VIT_COUNT(items),
                           .area = {(int16_t)x, (int16_t)y, (int16_t)width, (int16_t)height},
                           .selected = (uint8_t)(value & 3),
                           .editing = value & 1};
    for (int i = 0; i < (value & 127); i++) {
        vit_chart_add(&chart, (int16_t)vit_sin(i * 40, INT16_MAX));
    }
    const int radius = ((width < height ? width : height) - 1) / 2;
    switch (it->kind) {
    case 0:
        vit_draw_label(display, theme, x, y, width, height, value & 3, "jÅy (quite) long");
        break;
    case 1:
        vit_draw_caption(display, theme, x, y, width, height, value & 3, "Wig\nwag");
        break;
    case 2:
        vit_draw_value(display, theme, x, y, width, height, width % 3, value, 1, "°C");
        break;
    case 3:
        vit_draw_bar(display, theme, x, y, width, height, value, -50, 100);
        break;
    case 4:
        vit_draw_gauge(display, theme, x + radius, y + radius, radius, value, -50, 100);
        break;
    case 5:
        vit_draw_toggle(display, theme, x, y, width, height, value & 1);
        break;
    case 6:
        vit_draw_chart(display, theme, x, y, width, height, &chart);
        break;
    default:
        vit_draw_menu(display, theme, &menu);
    }
}

static int next_random(uint32_t *seed, int below)
{
    *seed = *seed * 1103515245 + 12345;
    return (int)(*seed >> 16) % below;
}

START_TEST(a_widget_keeps_to_its_rectangle_in_every_memory_strategy)
{
    const vit_format *format = _i < KINDS ? &vit_format_rgb565_be : &vit_format_mono;
    test_screen *panels[] = {open_panel(format, FULL), open_panel(format, STRIP),
                             open_panel(format, DIRECT)};
    uint32_t seed = 1;
    int painted = 0;
    for (int round = 0; round < ROUNDS; round++) {
        sample it = {.kind = _i % KINDS, .x = 8, .y = 8};
        it.width = next_random(&seed, round % 3 ? 80 : 8);
        it.height = next_random(&seed, round % 4 ? 80 : 8);
        it.value = round == 1 ? INT32_MIN : round == 2 ? INT32_MAX : next_random(&seed, 200) - 70;
        for (size_t i = 0; i < VIT_COUNT(panels); i++) {
            ck_assert_int_eq(vit_render(&panels[i]->display, draw_sample, &it), VIT_OK);
        }
        ck_assert_mem_eq(panels[0]->pixels, panels[1]->pixels, sizeof(vit_pixel) * SIDE * SIDE);
        for (int i = 0; i < SIDE * SIDE; i++) {
            const int x = i % SIDE - it.x, y = i / SIDE - it.y;
            const bool inside = x >= 0 && x < it.width && y >= 0 && y < it.height;
            painted += panels[0]->pixels[i] != 0;
            /* With no buffer, only edges that lie on other shapes may differ. */
            if ((!inside && (panels[0]->pixels[i] | panels[2]->pixels[i]) != 0) ||
                (_i >= KINDS && panels[0]->pixels[i] != panels[2]->pixels[i])) {
                ck_abort_msg("round %d, %dx%d: (%d, %d) is wrong", round, it.width, it.height, x,
                             y);
            }
        }
        it.x = round & 1 ? INT_MIN : INT_MAX - SIDE;
        ck_assert_int_eq(vit_render(&panels[0]->display, draw_sample, &it), VIT_OK);
    }
    ck_assert_int_gt(painted, 10 * ROUNDS);
    for (size_t i = 0; i < VIT_COUNT(panels); i++) {
        close_screen(panels[i]);
    }
}
END_TEST

static vit_display *display;
static test_screen *panel;

static void open_colour_panel(void)
{
    panel = open_panel(&vit_format_rgb888, FULL);
    display = &panel->display;
}

static void close_colour_panel(void)
{
    close_screen(panel);
}

static const struct {
    int32_t value, lowest, highest;
    int filled;
} bars[] = {{25, 0, 100, 20}, {-5, 0, 100, 0}, {999, 0, 100, 80},  {0, INT32_MIN, INT32_MAX, 40},
            {3, 0, 100, 2},   {7, 7, 7, 0},    {-15, -20, -10, 40}};

START_TEST(a_bar_is_filled_in_proportion)
{
    const vit_theme *theme = &vit_theme_dark;
    vit_draw_bar(display, theme, 0, 0, 80, 9, bars[_i].value, bars[_i].lowest, bars[_i].highest);
    vit_draw_bar(display, theme, 85, 0, 9, 80, bars[_i].value, bars[_i].lowest, bars[_i].highest);
    for (int i = 1; i < 79; i++) {
        const vit_color wanted = i < bars[_i].filled ? theme->accent : theme->surface;
        ck_assert(i == bars[_i].filled - 1 || vit_get_pixel(display, i, 4) == wanted);
        ck_assert_uint_eq(vit_get_pixel(display, 89, 79 - i), vit_get_pixel(display, i, 4));
    }
}
END_TEST

START_TEST(a_gauge_is_filled_up_to_its_value)
{
    const vit_theme *theme = &vit_theme_dark;
    vit_draw_gauge(display, theme, 48, 48, 45, 50, 0, 100);
    /* Half way is straight up. The track's middle is a knob's radius inside the edge. */
    ck_assert_uint_eq(vit_get_pixel(display, 48 - 40, 48), theme->accent);
    ck_assert_uint_eq(vit_get_pixel(display, 48, 48 - 44), theme->text);
    ck_assert_uint_eq(vit_get_pixel(display, 48 + 40, 48), theme->surface);
    ck_assert_uint_eq(vit_get_pixel(display, 48, 48 + 40), theme->background);
    for (int32_t value = -40; value <= 50; value++) {
        const int angle = vit_gauge_angle(value, -40, 50);
        ck_assert_int_eq(angle, 135 + 3 * (value + 40));
        ck_assert_int_eq(vit_gauge_value(vit_cos(angle, 99), vit_sin(angle, 99), -40, 50), value);
    }
    ck_assert_int_eq(vit_gauge_value(1, INT_MAX, INT32_MIN, INT32_MAX), INT32_MAX);
    ck_assert_int_eq(vit_gauge_value(INT_MIN, INT_MAX, 3, 9), 3);
}
END_TEST

START_TEST(a_chart_scrolls_to_the_left)
{
    const vit_theme *theme = &vit_theme_dark;
    int16_t samples[4], lowest, highest;
    vit_chart chart = {.samples = samples, .capacity = VIT_COUNT(samples)};
    static const int16_t added[] = {900, -900, 10, 40, 10, 20};
    for (size_t i = 0; i < VIT_COUNT(added); i++) {
        vit_chart_add(&chart, added[i]);
    }
    vit_chart_range(&chart, &lowest, &highest);
    ck_assert(lowest == 10 && highest == 40);
    /* The line's centre runs from x 0 to 90, and from y 63 up to 3. */
    vit_draw_chart(display, theme, 0, 0, 94, 68, &chart);
    ck_assert_uint_eq(vit_get_pixel(display, 16, 33), theme->accent);
    ck_assert_uint_eq(vit_get_pixel(display, 30, 4), theme->accent);
    ck_assert_uint_eq(vit_get_pixel(display, 75, 54), theme->accent);
    ck_assert_uint_eq(vit_get_pixel(display, 90, 43), theme->text);
    ck_assert_uint_eq(vit_get_pixel(display, 60, 20), theme->background);
}
END_TEST

START_TEST(a_toggle_moves_its_knob)
{
    vit_draw_toggle(display, &vit_theme_dark, 0, 0, 40, 20, _i);
    ck_assert_uint_eq(vit_get_pixel(display, 10, 10),
                      _i ? vit_theme_dark.accent : vit_theme_dark.muted);
    ck_assert_uint_eq(vit_get_pixel(display, 30, 10), _i ? VIT_WHITE : vit_theme_dark.surface);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, open_colour_panel, close_colour_panel);
    tcase_add_loop_test(tests, a_widget_keeps_to_its_rectangle_in_every_memory_strategy, 0,
                        2 * KINDS);
    tcase_add_loop_test(tests, a_bar_is_filled_in_proportion, 0, VIT_COUNT(bars));
    tcase_add_test(tests, a_gauge_is_filled_up_to_its_value);
    tcase_add_test(tests, a_chart_scrolls_to_the_left);
    tcase_add_loop_test(tests, a_toggle_moves_its_knob, 0, 2);
}
