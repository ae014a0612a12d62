/* The XPT2046's model against its data sheet, the driver on the model, and calibration. */
#include <string.h>
#include <vitrine/dcs.h>
#include <vitrine/vitrine.h>
#include <vitrine/xpt2046.h>

#include "hal/sim/devices/xpt2046.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

enum { WIDTH = 135, HEIGHT = 240 };

static vit_sim_board board;
static vit_sim_xpt2046 model = {.board = &board};
static vit_xpt2046 driver = {.context = &model, .exchange = vit_sim_xpt2046_exchange};
static vit_touch_screen screen;
static vit_hal hal;
static vit_display display;

static void start(void)
{
    static uint8_t strip[WIDTH * 2 * 16];
    board.sim = new_panel("st7789-135x240");
    hal = vit_sim_board_hal(&board, 0);
    screen = vit_xpt2046_touch(&driver, WIDTH, HEIGHT);
    hal.touch = &screen;
    ck_assert_int_eq(vit_open(&display, &vit_panel_st7789_135x240, &hal, strip, sizeof strip), 0);
}

static void touch(int x, int y)
{
    board.keys_down = VIT_SIM_TOUCH;
    board.touch_x = (int16_t)x;
    board.touch_y = (int16_t)y;
}

static vit_contact contact(void)
{
    vit_contact result;
    ck_assert_int_eq(vit_read_touch(&hal, &display, &result), VIT_OK);
    return result;
}

static unsigned convert(uint8_t control)
{
    uint8_t bytes[] = {0, control, 0, 0};
    (void)vit_sim_xpt2046_exchange(&model, bytes, sizeof bytes);
    ck_assert((bytes[0] | bytes[1] | (bytes[2] & 0x80) | (bytes[3] & 7)) == 0);
    return (unsigned)(bytes[2] << 8 | bytes[3]) >> 3;
}

START_TEST(the_model_follows_the_data_sheet)
{
    start();
    ck_assert(!vit_sim_xpt2046_pen_down(&model));
    ck_assert(convert(0xB0) == 0 && convert(0xC0) == 4095);
    touch(67, 0);
    ck_assert_uint_eq(convert(0xD0), 2050);
    ck_assert_uint_eq(convert(0xD8), 2050 & 0xFF0);
    ck_assert_uint_eq(convert(0x90), 208);
    const double ohms = 300.0 * 2050 / 4096 * ((double)convert(0xC0) / convert(0xB0) - 1);
    ck_assert(ohms > 595 && ohms < 605);
    ck_assert(vit_sim_xpt2046_pen_down(&model));
    (void)convert(0xD1);
    ck_assert(!vit_sim_xpt2046_pen_down(&model));
}
END_TEST

static void draw_dot(vit_display *on, void *context)
{
    const vit_contact *at = context;
    vit_draw_pixel(on, at->x, at->y);
}

START_TEST(a_dot_drawn_at_a_touch_is_under_the_finger)
{
    start();
    driver.pen_down = _i % 2 ? vit_sim_xpt2046_pen_down : NULL;
    vit_set_orientation(&display, (vit_orientation)_i);
    ck_assert(!contact().down);
    static const vit_point places[] = {{0, 0}, {134, 0}, {0, 239}, {134, 239}, {31, 170}};
    for (size_t i = 0; i < VIT_COUNT(places); i++) {
        touch(places[i].x, places[i].y);
        vit_contact at = contact();
        ck_assert(at.down && vit_render(&display, draw_dot, &at) == VIT_OK);
        assert_pixel(board.sim, places[i].x, places[i].y, VIT_WHITE);
    }
}
END_TEST

static vit_status spoil(void *context, uint8_t *bytes, size_t count)
{
    const int how = *(int *)context;
    (void)vit_sim_xpt2046_exchange(&model, bytes, count);
    if (how == 0) {
        bytes[9] = 0x7F; /* one conversion of X */
    } else if (how == 1) {
        bytes[21] = bytes[22] = 0; /* the finger has gone by the second Z1 */
    } else {
        memset(bytes, how == 2 ? 0x00 : 0xFF, count);
    }
    return how == 4 ? VIT_ERR_BUS : VIT_OK;
}

START_TEST(bad_readings_are_not_touches)
{
    static const vit_status expected[] = {VIT_OK, VIT_OK, VIT_OK, VIT_ERR_NO_DEVICE, VIT_ERR_BUS};
    static int how;
    how = _i;
    start();
    driver.exchange = spoil;
    driver.context = &how;
    touch(20, 30);
    vit_contact at;
    ck_assert_int_eq(vit_read_touch(&hal, &display, &at), expected[_i]);
    ck_assert(_i == 0 ? at.down && at.x == 20 && at.y == 30 : !at.down);
}
END_TEST

START_TEST(a_light_touch_needs_a_higher_limit)
{
    start();
    touch(20, 30);
    driver.resistance_limit = 1;
    ck_assert(!contact().down);
    driver.resistance_limit = 3;
    ck_assert(contact().down);
}
END_TEST

static int taps, slip;

/* A user who taps the middle of whatever is white, and misses the last cross by `slip`. */
static void tap_the_cross(void *context)
{
    const vit_sim_picture *picture = vit_sim_glass(board.sim);
    int x = 0, y = 0, count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        const bool white = picture->pixels[i] == VIT_WHITE;
        x += white * (i % WIDTH);
        y += white * (i / WIDTH);
        count += white;
    }
    if (board.keys_down || count == 0) {
        board.keys_down = 0;
    } else {
        touch(x / count + (++taps == 4 ? slip : 0), y / count);
    }
    vit_sim_set_alarm(board.sim, vit_sim_now(board.sim) + 300 * VIT_SIM_MS, tap_the_cross, context);
}

START_TEST(calibration_finds_how_the_film_lies)
{
    start();
    model.swapped = _i & 1;
    model.mirrored = _i & 2;
    vit_set_orientation(&display, (vit_orientation)_i);
    vit_sim_set_alarm(board.sim, vit_sim_now(board.sim) + 300 * VIT_SIM_MS, tap_the_cross, NULL);
    ck_assert_int_eq(vit_calibrate_touch(&hal, &display, 1000), VIT_OK);
    vit_sim_set_alarm(board.sim, VIT_SIM_NEVER, NULL, NULL);
    vit_set_orientation(&display, VIT_ROTATE_0);
    for (int y = 0; y < HEIGHT; y++) {
        touch(y * 7 % WIDTH, y);
        const vit_contact at = contact();
        ck_assert(at.x == y * 7 % WIDTH && at.y == y);
    }
}
END_TEST

START_TEST(a_failed_calibration_changes_nothing)
{
    start();
    const vit_calibration before = driver.calibration;
    ck_assert_int_eq(vit_calibrate_touch(&hal, &display, 1000), VIT_ERR_TIMEOUT);
    slip = 20;
    tap_the_cross(NULL);
    board.keys_down = 0;
    taps = 0;
    ck_assert_int_eq(vit_calibrate_touch(&hal, &display, 1000), VIT_ERR_REFUSED);
    const vit_point in_line[] = {{100, 100}, {2000, 2001}, {4000, 4000}};
    ck_assert_int_eq(vit_fit_calibration(&driver.calibration, in_line, in_line), VIT_ERR_ARGUMENT);
    ck_assert(memcmp(&before, &driver.calibration, sizeof before) == 0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_model_follows_the_data_sheet);
    tcase_add_loop_test(tests, a_dot_drawn_at_a_touch_is_under_the_finger, 0, 4);
    tcase_add_loop_test(tests, bad_readings_are_not_touches, 0, 5);
    tcase_add_test(tests, a_light_touch_needs_a_higher_limit);
    tcase_add_loop_test(tests, calibration_finds_how_the_film_lies, 0, 4);
    tcase_add_test(tests, a_failed_calibration_changes_nothing);
}
