/* The e-paper model, fed streams that are written from the data sheets. */
#include "tests/epaper/suite.h"

#define PANEL "ssd1681-200x200"
#define UP "cmd 12; status; cmd 47; data F7; status; cmd 46; data F7; status;"
#define FULL "cmd 22; data F7; cmd 20; status;"
#define PARTIAL "cmd 22; data FF; cmd 20; status;"
#define CORNER(byte) "cmd 4E; data 00; cmd 4F; data 00 00; cmd 24; data " byte ";"
/* Bytes 1 and 2 of rows 4 and 5, in that entry mode. */
#define WINDOW(mode, x, y, at_x, at_y)                                                             \
    "cmd 11; data " mode "; cmd 44; data " x "; cmd 45; data " y "; cmd 4E; data " at_x            \
    "; cmd 4F; data " at_y "; cmd 24; data 7F BF DF;"
/* Three times 10 frames and then 2, at 50 Hz. */
#define WAVEFORM "cmd 32; data 00*60 0A 00*5 02 02 00*76 22*6 00*3;"
#define DOT(x, y)                                                                                  \
    {                                                                                              \
        x, y, 1, 1, BLACK                                                                          \
    }
#define BLANK                                                                                      \
    {                                                                                              \
        0, 0, 200, 200, WHITE                                                                      \
    }

static const picture_case pictures[] = {
    {PANEL, UP CORNER("7F") FULL, {DOT(0, 0), {1, 0, 199, 200, WHITE}}},
    {PANEL, UP CORNER("7F") "wait 10s", {BLANK}},
    {PANEL, UP CORNER("7F") "cmd 22; data FF; cmd 20; wait 500ms", {BLANK}},
    {PANEL,
     UP WINDOW("03", "01 02", "04 00 05 00", "01", "04 00") FULL,
     {DOT(8, 4), DOT(17, 4), DOT(10, 5)}},
    {PANEL,
     UP WINDOW("07", "01 02", "04 00 05 00", "01", "04 00") FULL,
     {DOT(8, 4), DOT(9, 5), DOT(18, 4)}},
    {PANEL,
     UP WINDOW("00", "02 01", "05 00 04 00", "02", "05 00") FULL,
     {DOT(16, 5), DOT(9, 5), DOT(18, 4)}},
    {PANEL, UP "cmd 01; data C7 00 01;" CORNER("7F") FULL, {DOT(0, 199), {0, 0, 200, 199, WHITE}}},
    {PANEL,
     UP CORNER("7F") "cmd 21; data 08 00;" FULL,
     {{0, 0, 1, 1, WHITE}, {1, 0, 199, 200, BLACK}}},
    {PANEL,
     UP "cmd 47; data 00; status;" FULL,
     {{0, 0, 8, 8, BLACK}, {8, 0, 8, 8, WHITE}, {8, 8, 8, 8, BLACK}}},
    {PANEL, UP FULL CORNER("7F") PARTIAL CORNER("BF") PARTIAL, {{0, 0, 1, 1, WHITE}, DOT(1, 0)}},
    /* The second RAM says that the first pixel is white already. */
    {PANEL, UP CORNER("7F") FULL CORNER("BF") PARTIAL, {{0, 0, 2, 1, BLACK}}},
    /* The picture outlasts sleep and reset, and so does the RAM in sleep mode 1. */
    {PANEL, UP CORNER("7F") FULL "cmd 10; data 03; reset", {DOT(0, 0)}},
    {PANEL, UP CORNER("7F") "cmd 10; data 01; reset;" FULL, {DOT(0, 0), {1, 0, 199, 200, WHITE}}},
    {PANEL, UP "cmd 10; data 01;" CORNER("7F") FULL, {BLANK}},
    {PANEL, UP "cmd 22; data F7; cmd 20;" CORNER("7F") "status;" FULL, {BLANK}},
    {"ssd1680-128x296",
     UP "cmd 4E; data 0F; cmd 4F; data 27 01; cmd 24; data FE;" FULL,
     {DOT(127, 295)}},
};

static const rule_case rules[] = {
    {PANEL, UP CORNER("7F") FULL "cmd 10; data 01; cmd 10; data 01", NULL, NULL},
    {PANEL, UP CORNER("7F") WAVEFORM "cmd 22; data C7; cmd 20 FF; status", NULL, NULL},
    {PANEL, UP "cmd 22; data F7; cmd 20; wait 1s;" CORNER("7F"), "epaper-busy",
     "1000 ms into a full refresh"},
    {PANEL, "cmd 12 01", "epaper-busy", "SW RESET"},
    {PANEL, UP "cmd 10; data 01; cmd 12", "epaper-asleep", "SW RESET (12h)"},
    {PANEL, UP CORNER("3F"), "epaper-no-refresh", "2 pixels"},
    {PANEL, UP FULL CORNER("3F") "wait 1s", "epaper-no-refresh", NULL},
    {PANEL, UP "cmd 22; data F7; cmd 20; wait 1s; reset", "epaper-refresh-cut", NULL},
    {PANEL, "cmd 24; data FF*4999;" FULL, "epaper-unwritten", "8 pixels"},
    {PANEL, UP "cmd 10; data 03; reset;" FULL, "epaper-unwritten", "40000"},
    {PANEL, UP CORNER("7F") FULL CORNER("BF") PARTIAL, "epaper-partial-base", "1 pixels"},
    {PANEL, UP "cmd 22; data 34; cmd 20; status", "epaper-analog-off", NULL},
    {PANEL, UP "cmd 22; data C7; cmd 20; status", "epaper-waveform", NULL},
    {PANEL, UP "cmd 01; data 7F 00 00;" FULL, "epaper-gates", "128 gate lines"},
    {PANEL, UP "cmd 44; data 00 C7 ; cmd 4E; data 20; cmd 24; data 00", "epaper-address", NULL},
    {PANEL, UP "cmd 45; data 00 C7; cmd 7F", "epaper-parameters", NULL},
    {PANEL, UP "cmd 18 7F", "epaper-odd-length", NULL},
    {PANEL, UP "cmd 13; data FF*5000; cmd 7F", "epaper-stray-data", NULL},
    /* The last needs the run to be stopped. */
    {PANEL, UP "cmd 22; data F7; cmd 20", "epaper-refreshing", NULL},
};

static const struct {
    const char *panel, *stream;
    uint64_t milliseconds;
} durations[] = {
    {PANEL, "cmd 22; data F7", 2500},
    {"ssd1680-128x296", "cmd 22; data F7", 3150},
    {PANEL, "cmd 22; data FC", 95 + 360},
    {PANEL, "cmd 22; data C0", 95},
    {PANEL, WAVEFORM "cmd 22; data CC", 95 + 32 * 20},
    {PANEL, "cmd 1A; data 64; cmd 22; data D7", 95 + 750 + 140},
};

static const listing_case listings[] = {
    {PANEL, UP FULL, "Master Activation: a full refresh, 2500 ms"},
};

START_TEST(busy_is_high_for_as_long_as_the_steps_take)
{
    vit_sim *sim = new_panel(durations[_i].panel);
    const vit_pins *pins = &vit_sim_hal(sim)->pins;
    feed(sim, UP "%s; cmd 20", durations[_i].stream);
    vit_sim_wait(sim, durations[_i].milliseconds * VIT_SIM_MS - VIT_SIM_MS / 2);
    ck_assert(pins->busy(sim));
    vit_sim_wait(sim, VIT_SIM_MS);
    ck_assert(!pins->busy(sim));
    feed(sim, "cmd 10; data 01; wait 10s");
    ck_assert(pins->busy(sim));
}
END_TEST

START_TEST(a_full_refresh_flashes_and_the_view_of_the_ram_has_both)
{
    vit_sim *sim = new_panel(PANEL);
    feed(sim, UP CORNER("7F") "cmd 22; data F7; cmd 20; wait 1s");
    ck_assert_uint_gt(vit_sim_pixel(sim, 0, 0), vit_sim_pixel(sim, 1, 0));
    const vit_sim_picture *ram = vit_sim_ram(sim);
    ck_assert(ram->width == 400 && ram->pixels[0] == BLACK && ram->pixels[200] == WHITE);
}
END_TEST

void add_tests(TCase *tests)
{
    add_chip_cases(tests, (chip_cases){"epaper-", CASES(pictures), CASES(rules), CASES(listings),
                                       .halted_count = 1});
    tcase_add_loop_test(tests, busy_is_high_for_as_long_as_the_steps_take, 0, VIT_COUNT(durations));
    tcase_add_test(tests, a_full_refresh_flashes_and_the_view_of_the_ram_has_both);
    add_driver_tests(tests);
}
