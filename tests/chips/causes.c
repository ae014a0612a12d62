/* One fault gives one cause, which comes first; and what working programs do gives none. */
#include <stdio.h>

#include "hal/sim/chips/score.h"
#include "tests/support/cases.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

#define OLED "ssd1306-128x64"
#define OLED_ON "cmd 8D 14 A1 C8 20 00 AF;"
#define OLED_READY OLED_ON "data 00*1024;"
#define FRAME "data 0F*200 00*824;"
#define CUT(page) "i2c 3C 00 B" #page " 00 10; i2c 3C 40 7E*31;"
#define PAGE_AS_DATA(page) "data B" #page " 00 10 01*128;"
#define TOP_PAGE(byte) "cmd 21 00 7F 22 00 03; data " #byte "*128;"

#define TFT "st7789-240x240,width=64,height=48"
#define TFT_ON "cmd 11; wait 120ms; cmd 3A; data 55; cmd 21 29;"
#define WINDOW(columns, rows) "cmd 2A; data " columns "; cmd 2B; data " rows "; cmd 2C;"
#define TFT_READY TFT_ON WINDOW("0000 003F", "0000 002F") "data 0000*3072;"
#define SQUARE WINDOW("0000 0027", "0000 0027")
#define ILI9341_SET_UP "cmd CF; data 00 C1 30; cmd E8; data 85 00 78; cmd CB; data 39 2C 00 34 02;"

static const rule_case faults[] = {
    {OLED, "cmd 8D 14 A1 C8 20 00 81 AF; data 0F*1024", "swallowed-command", "(81h)"},
    {OLED, "cmd D5 8D 14 A1 C8 20 00 AF; data 0F*1024", "swallowed-command", "Charge Pump"},
    {OLED, OLED_READY "cmd D5 A8 3F", "swallowed-command", "(A8h)"},
    {OLED, OLED_READY "i2c 3C 40 22 00 07 21 00 7F;" FRAME, "commands-as-data", "control byte"},
    {OLED, "cmd 8D 14 A1 C8 AF;" PAGE_AS_DATA(0) PAGE_AS_DATA(1) PAGE_AS_DATA(2) PAGE_AS_DATA(3),
     "commands-as-data", "D/C high"},
    {OLED, OLED_READY "cmd 20 02;" CUT(0) CUT(1) CUT(2) CUT(3), "i2c-cut-short", "32 bytes"},
    {OLED, "i2c 3C 00 E3*27 8D 14 A1 C8", "i2c-cut-short", "commands"},
    {OLED, OLED_READY "data 01*300; cmd 22 00 07;" FRAME, "oled-stale-pointer", "(21h)"},
    {OLED, OLED_READY "data 01*300;" OLED_ON FRAME "data 0F", "oled-stale-pointer", "restart"},
    {OLED, OLED_ON "data 0F*1023; wait 30ms; data 0F*1023; wait 30ms; data 0F*1023",
     "oled-stale-pointer", "1023 bytes"},
    {OLED, OLED_READY "cmd 21 08 18 22 02 04; data 0F*32", "oled-window-size", "inclusive"},
    {OLED, OLED_READY "cmd 20 01 B2 00 10; data 0F*128", "oled-other-mode", "vertical"},
    {OLED, OLED_READY "cmd 21 00 0F B2 00 10; data 0F*64", "oled-other-mode", "earlier"},
    {OLED, "cmd E2 A2 A0 C8 2F 25 81 20 AF B0 10 00; data 0F*128", "wrong-chip", "ST7565"},
    {"sh1107-128x128", "cmd AE D5 80 A8 3F DA 12;" OLED_ON FRAME, "wrong-chip", "SSD1306"},
    {OLED, OLED_READY "cmd 17 0D B1; data 0F*128", "oled-column-offset", "column 125"},
    {"sh1107-128x128", "cmd AF 16 00 B0; data 0F*128", "oled-column-offset", "column-offset=96"},
    {OLED, OLED_READY "cmd DA 02;" FRAME, "oled-com-pins", "com-alternative=no"},
    {OLED, "cmd DB 20 8D 20 00 A1 C8 AF; data 0F*1024", "oled-bad-parameter", "(8Dh) took 20h"},
    {OLED, OLED_READY "cmd 21 00 22 00 07;" FRAME, "swallowed-command", "(22h)"},
    {"ssd1306-128x32",
     OLED_READY "cmd A8 1F DA 02;" TOP_PAGE(01) TOP_PAGE(02) TOP_PAGE(03) TOP_PAGE(04),
     "oled-write-restarted", "4 writes"},
    {"pcd8544-84x48", "cmd 21 14 FE 20 0C; data 0F*504", "pcd8544-vop", "dark"},
    {TFT, ILI9341_SET_UP "cmd 11; wait 120ms; cmd 29;" SQUARE "data F800*1600", "wrong-chip",
     "ILI9341"},
    {TFT, TFT_READY WINDOW("0000 0010", "0000 0010") "data F800*100 001F*156", "colour-window-size",
     "inclusive"},
    {TFT, TFT_READY WINDOW("0000 000E", "0000 000E") "data F800*100 001F*156", "colour-overrun",
     "off by one"},
    {"st7789-240x240", TFT_ON WINDOW("0000 00EF", "0000 00EF") "data F800*24832",
     "colour-window-size", "16-bit count"},
    {TFT, TFT_READY SQUARE "data F800*800; cmd 2C; data 001F*800", "colour-write-restarted",
     "2 writes"},
    {"st7789-240x320", TFT_ON WINDOW("0000 013F", "0000 0001") "data F800*640",
     "colour-window-range", "MV clear"},
    {"st7789-135x240", TFT_ON WINDOW("0000 00EF", "0000 00EF") "data F800*57600",
     "colour-other-module", "st7789-240x240"},
    {TFT,
     TFT_READY "cmd 36; data C0;" WINDOW("0000 003F", "0000 0017") "data F800*1536;" WINDOW(
         "0000 003F", "0018 002F") "data 001F*1536",
     "colour-offset", "CASET 176 and PASET 272"},
    {TFT, TFT_READY "cmd 37; data 0008", "colour-scroll-area", "0, 48 and 272"},
    {TFT, TFT_READY "cmd 37; data 002F; cmd 37; data 0000", "colour-scroll-area", "VSCRDEF"},
    {TFT, TFT_READY SQUARE "data 00F8*800 1F00*800", "picture-byte-order", "primary"},
    {TFT, TFT_READY WINDOW("0000 0010", "0000 0010") "data F800*256", "colour-short-write",
     "inclusive"},
    {TFT, TFT_READY SQUARE "data F800*800", "colour-short-write", "half"},
};

static const rule_case habits[] = {
    {OLED, "cmd D8 05;" OLED_ON "cmd 21 00 7F;" FRAME, "ignored-command", "D8h"},
    {OLED, "bus spi4 18MHz;" OLED_ON FRAME, "clock-over-limit", NULL},
    /* A driver that splits its blocks to fit, frames with no addresses, and dither. */
    {OLED,
     OLED_READY
     "i2c 3C 40 0F*31; i2c 3C 40 0F*31; i2c 3C 40 0F*31; i2c 3C 40 0F*31; i2c 3C 40 0F*4",
     NULL, NULL},
    {OLED, OLED_ON FRAME "cmd 81 40;" FRAME "data 0F*100; cmd 81 50; data 0F*100 00*824", NULL,
     NULL},
    {OLED, OLED_ON "data AA55*200 FF*24 88002200*150", NULL, NULL},
    {TFT, "reset; cmd 00; reset; cmd 01; wait 150ms;" TFT_READY SQUARE "data F800*1600",
     "colour-short-wait", "NOP"},
    {TFT, TFT_READY SQUARE "data F800*1200; cmd 3C; data 001F*400", NULL, NULL},
    /* A strip in a window that is open down to the bottom. */
    {TFT, TFT_READY WINDOW("0000 003F", "0010 002F") "data F800*1536", NULL, NULL},
    {"st7789-240x240", TFT_ON WINDOW("0000 00F0", "0000 00EF") "data F800*240 001F*57360",
     "colour-window-large", "239"},
    {"st7789-135x240", TFT_ON WINDOW("0034 00FF", "0028 0117") "data FFFF*48960",
     "colour-window-large", NULL},
    {"st7789-240x320", TFT_ON WINDOW("0000 013F", "0000 013F") "data F800*102400",
     "colour-window-large", NULL},
};

static void assert_sole_cause(vit_sim *sim, const char *id, const char *words)
{
    vit_sim_judge(sim);
    const vit_sim_diagnostic *first = vit_sim_first_cause(sim), *other = NULL;
    ck_assert_ptr_nonnull(first);
    ck_assert_str_eq(first->id, id);
    assert_contains(first->text, words);
    for (size_t i = 1; (other = vit_sim_diagnostic_at(sim, i)); i++) {
        ck_assert_msg(other->cause == first || other->severity == VIT_SIM_NOTE,
                      "%s is not folded under %s", other->id, id);
    }
}

START_TEST(a_fault_has_one_cause)
{
    vit_sim *sim = new_panel(faults[_i].panel);
    feed(sim, "%s; wait 200ms", faults[_i].stream);
    assert_sole_cause(sim, faults[_i].id, faults[_i].words);
}
END_TEST

START_TEST(a_working_habit_earns_no_warning)
{
    check_rule(&habits[_i]);
}
END_TEST

static bool in_a_ring(int x, int y)
{
    int distance = (x - 50) * (x - 50) + (y - 30) * (y - 30);
    return distance > 300 && distance < 800;
}

START_TEST(a_picture_in_another_packing_is_named)
{
    static const char *const words[] = {NULL, "column by column", "row by row", "XBM"};
    uint8_t bytes[1024] = {0};
    for (int i = 0; i < 128 * 64; i++) {
        int x = i % 128, y = i / 128;
        const int indices[] = {y / 8 * 128 + x, x * 8 + y / 8, i / 8, i / 8};
        const int bits[] = {y % 8, y % 8, 7 - x % 8, x % 8};
        bytes[indices[_i]] |= (uint8_t)(in_a_ring(x, y) << bits[_i]);
    }
    vit_sim *sim = new_panel(OLED);
    feed(sim, OLED_ON);
    vit_sim_write(sim, VIT_DATA, bytes, sizeof bytes);
    if (words[_i]) {
        assert_sole_cause(sim, "picture-packing", words[_i]);
    } else {
        assert_no_diagnostic(sim, "picture-packing");
    }
}
END_TEST

START_TEST(a_gradient_shows_its_byte_order)
{
    vit_sim *sim = new_panel(TFT);
    feed(sim, TFT_READY "cmd 2C");
    for (int i = 0; i < 64 * 48; i++) {
        int pixel = i % 64 / 2 << 11 | i / 64 << 5 | (i % 64 + i / 64) / 4;
        const uint8_t bytes[] = {(uint8_t)(pixel >> (_i ? 0 : 8)),
                                 (uint8_t)(pixel >> (_i ? 8 : 0))};
        vit_sim_write(sim, VIT_DATA, bytes, sizeof bytes);
    }
    _i ? assert_sole_cause(sim, "picture-byte-order", "smooth")
       : assert_no_diagnostic(sim, "picture-byte-order");
}
END_TEST

START_TEST(independent_faults_stand_apart_and_a_guess_softens_some)
{
    vit_sim *sim = new_panel(OLED);
    if (_i) {
        vit_sim_set_guessed(sim);
    }
    feed(sim, "cmd A1 20 00 AF;" FRAME);
    ck_assert_uint_eq(vit_sim_judge(sim), _i ? 1 : 2);
    ck_assert_str_eq(vit_sim_first_cause(sim)->id, "oled-charge-pump");
    ck_assert_ptr_null(vit_sim_find_diagnostic(sim, "oled-mirrored")->cause);
}
END_TEST

START_TEST(a_guess_hides_no_likely_cause)
{
    static const char *const cases[][3] = {
        {"ssd1309-128x64", "cmd A1 C8 20 00 AF;", "oled-no-pump-command"},
        {OLED, "cmd 8D 14 A1 20 00 AF;", "oled-mirrored"}};
    vit_sim *sim = new_panel(cases[_i][0]);
    vit_sim_set_guessed(sim);
    feed(sim, "%s" FRAME, cases[_i][1]);
    ck_assert_uint_eq(vit_sim_judge(sim), 0);
    ck_assert_str_eq(vit_sim_first_cause(sim)->id, cases[_i][2]);
}
END_TEST

START_TEST(the_command_folds_and_ends_with_what_to_change)
{
    const char *path = scratch_path("swallowed.trace");
    FILE *file = fopen(path, "w");
    ck_assert(file && fputs("vitrine-trace 1\npanel " OLED "\ncmd 8D 14 81 AF\n", file) >= 0 &&
              fclose(file) == 0);
    const outcome result = run_vitrine(ARGS("replay", path, "--headless", "--strict"));
    assert_status(result, 1);
    assert_contains(result.err, "\n    so: the display is off");
    assert_contains(result.err, "[oled-display-off]\nvitrine: fix this first: Set Contrast");
}
END_TEST

/* A small SSD1306 set-up is all valid instructions to a PCD8544, but in the wrong set. */
START_TEST(the_score_follows_the_order_of_the_stream)
{
    static const uint8_t streams[][10] = {{0xAE, 0x8D, 0x14, 0x20, 0, 0xA1, 0xC8, 0x21, 0, 0x7F},
                                          {0x21, 0xBF, 0x04, 0x14, 0x20, 0x0C, 0x80, 0x40}};
    vit_sample sample = {0};
    int score = 0;
    vit_sample_add(&sample, VIT_COMMAND, streams[_i], sizeof streams[_i]);
    ck_assert_str_eq(vit_sample_best_panel(&sample, UINT32_MAX, &score)->chip->name,
                     _i ? "PCD8544" : "SSD1306");
    ck_assert_int_ge(score, VIT_SCORE_LIKELY);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_fault_has_one_cause, 0, VIT_COUNT(faults));
    tcase_add_loop_test(tests, a_working_habit_earns_no_warning, 0, VIT_COUNT(habits));
    tcase_add_loop_test(tests, a_picture_in_another_packing_is_named, 0, 4);
    tcase_add_loop_test(tests, a_gradient_shows_its_byte_order, 0, 2);
    tcase_add_loop_test(tests, independent_faults_stand_apart_and_a_guess_softens_some, 0, 2);
    tcase_add_loop_test(tests, a_guess_hides_no_likely_cause, 0, 2);
    tcase_add_test(tests, the_command_folds_and_ends_with_what_to_change);
    tcase_add_loop_test(tests, the_score_follows_the_order_of_the_stream, 0, 2);
}
