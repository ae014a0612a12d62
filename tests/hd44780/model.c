/* The HD44780 model, fed streams that are written from the data sheet. */
#include "tests/hd44780/suite.h"

#define SMALL "hd44780-16x2"
#define LARGE "hd44780-20x4"
/* Whole bytes; strobes of an 8-bit bus; and strobes of a 4-bit bus. */
#define UP "cmd 38 0C 06 01;"
#define STROBES "wait 50ms; bus parallel 50us;"
#define UP8 STROBES "cmd 38 0C 06;"
#define UP4 STROBES "cmd 30 30 30 20 20 80 00 C0;"
/* Halves through the usual backpack, and through an mjkdz one. */
#define I2C "wait 50ms; bus i2c 100kHz;"
#define UP_I2C I2C "i2c 27 3C 38 3C 38 3C 38 2C 28 2C 28 8C 88 0C 08 CC C8;"
#define UP_MJKDZ(address) I2C "i2c " address " 13 03 13 03 13 03 12 02 12 02 18 08 10 00 1C 0C;"
#define GLYPH "cmd 48; data 10 00*6 01;"

void assert_text(vit_sim *sim, const char *rows)
{
    char shown[VIT_TEXT_SIZE];
    size_t length = 0;
    for (const char *at = vit_sim_text(sim); *at != '\0'; at++) {
        while (*at == '\n' && length > 0 && shown[length - 1] == ' ') {
            length--;
        }
        shown[length++] = (char)(*at == '\n' ? '|' : *at);
    }
    shown[length - 1] = '\0';
    ck_assert_str_eq(shown, rows);
}

static const char *const texts[][3] = {
    {SMALL, UP "data 48 69; cmd C3; data 21", "Hi|   !"},
    {SMALL, UP8 "data 48 69", "Hi|"},
    {SMALL, UP4 "data 40 80 60 90", "Hi|"},
    {SMALL, UP_I2C "i2c 27 4D 49 8D 89", "H|"},
    {SMALL "-mjkdz", UP_MJKDZ("20") "i2c 20 54 44 58 48", "H|"},
    /* The start-up sequence also works from the middle of a byte. */
    {SMALL, UP4 "cmd 00 30; wait 5ms; cmd 30 30 20 20 80; data 40 10", "A|"},
    {SMALL, UP "data 41; cmd 01; data 42", "B|"},
    {SMALL, UP "data 41 42; cmd 02; data 43", "CB|"},
    {SMALL, UP "data 41; cmd 08", "|"},
    {SMALL, UP "cmd 04 82; data 41 42 43 44; cmd 1C", " CBA|D"},
    {SMALL, UP "data 41; cmd 14; data 42; cmd 10 10; data 43", "ACB|"},
    {SMALL, UP "data 41 42; cmd 18", "B|"},
    {SMALL, UP "data 41; cmd 1C 1C 02", "A|"},
    {SMALL, UP "cmd 07 90; data 41 42", "              AB|"},
    {SMALL, UP "cmd A7; data 41 42; cmd E7; data 43 44", "D|B"},
    {SMALL, UP "cmd 30 CF; data 41 42", "B|"},
    {SMALL, UP "data 5C 7E 7F DF B1 E4 F4 FF 01 09", "¥→←°ｱμΩ█①①|"},
    {LARGE, UP "data 31; cmd C0; data 32; cmd 94; data 33; cmd D4; data 34", "1|2|3|4"},
    {LARGE, UP "cmd 93; data 41 42", "                   A||B|"},
    {LARGE ",width=97", UP "cmd 90; data 33; cmd D0; data 34", "||3|4"},
    /* Characters that follow Clear display at once are lost. */
    {SMALL, UP8 "cmd 01; data 41; wait 2ms; data 42", "B|"},
};

static const picture_case pictures[] = {
    {SMALL,
     UP "cmd C1; data FF",
     {{7, 10, 5, 8, BLACK}, {0, 0, 97, 10, WHITE}, {12, 0, 85, 19, WHITE}}},
    {SMALL,
     UP GLYPH "cmd 80; data 01 09",
     {{1, 1, 1, 1, BLACK}, {2, 1, 5, 7, WHITE}, {11, 8, 1, 1, BLACK}}},
    {SMALL, UP "cmd 0E 81", {{7, 8, 5, 1, BLACK}, {0, 0, 97, 8, WHITE}}},
    {SMALL, UP "cmd 0D; wait 370ms", {{1, 1, 5, 8, BLACK}}},
    {SMALL, UP "cmd 0D; wait 390ms", {{0, 0, 97, 19, WHITE}}},
};

static const rule_case rules[] = {
    {SMALL, UP4 "data 40 10", NULL, NULL},
    {SMALL, UP_I2C "i2c 27 4D 49 8D 89", NULL, NULL},
    /* 02h as the only start-up, and 33h 32h with no waits. */
    {SMALL, STROBES "cmd 00 20 20 80 00 C0; data 40 10", NULL, NULL},
    {SMALL,
     "wait 50ms; bus parallel 2us; cmd 30 30 30 20; bus parallel 50us; cmd 20 80 00 C0; data 40 10",
     NULL, NULL},
    {LARGE, UP "data 41*80", NULL, NULL},
    {SMALL, UP "data 41*20; cmd 18", NULL, NULL},
    {SMALL, "bus parallel 50us; cmd 38 0C; data 41", "hd44780-power-up", NULL},
    {SMALL, UP8 "cmd 01; data 41", "hd44780-busy", "50 us after Clear display"},
    {SMALL, UP8 "bus parallel 10us; data 41 42", "hd44780-busy", "after Write data"},
    {SMALL, UP_I2C "i2c 27 0C 08 1C 18 4D 49 8D 89", "hd44780-busy", "Clear display"},
    {SMALL, UP8 "cmd 01; wait 1300us; data 41", "hd44780-marginal-wait", NULL},
    {SMALL, STROBES "cmd 30 80 00 C0; data 40 10", "hd44780-start-up", "8-bit mode"},
    {SMALL, STROBES "cmd 20 80 00 C0; data 40 10", "hd44780-out-of-step", "RS"},
    {SMALL, UP4 "read status; cmd 80 00", "hd44780-out-of-step", "R/W"},
    {SMALL, STROBES "cmd C0 C0 C0 40", "hd44780-data-order", "reversed"},
    {SMALL, STROBES "cmd 30 30 30 20 80 20", "hd44780-data-order", "low nibble"},
    {SMALL, UP_MJKDZ("27"), "hd44780-backpack-pins", "hd44780-16x2-mjkdz"},
    {SMALL "-mjkdz,i2c-address=27", UP_I2C "", "hd44780-backpack-pins", "P0 RS"},
    {SMALL, I2C "i2c 3F 3C 38", "i2c-address", "3F"},
    {SMALL, "cmd 38 01; data 41", "hd44780-display-off", NULL},
    {SMALL, "cmd 0C C0; data 41", "hd44780-one-line", NULL},
    {LARGE, UP "cmd B0; data 41", "hd44780-address", "30h"},
    {LARGE, UP "data 41*25", "hd44780-row-order", "row 3"},
    {SMALL, UP "cmd 94; data 41", "hd44780-off-screen", "rows 3 and 4"},
    {SMALL, UP GLYPH "data 48 69", "hd44780-text-in-cgram", "2 characters"},
    {SMALL, UP "data 41 0D 0A", "hd44780-undefined-character", "line ending"},
};

static const listing_case listings[] = {
    {SMALL, UP4 "data 40 10", "Function set: 4-bit bus, 2 lines"},
};

START_TEST(shows_the_text_that_the_data_sheet_says)
{
    vit_sim *sim = new_panel(texts[_i][0]);
    feed(sim, "%s", texts[_i][1]);
    assert_text(sim, texts[_i][2]);
}
END_TEST

START_TEST(the_busy_flag_and_the_ram_can_be_read)
{
    vit_sim *sim = new_panel(SMALL);
    feed(sim, UP4 "data 40 10; cmd 00 20");
    ck_assert_uint_eq(vit_sim_read(sim, VIT_COMMAND) >> 4, 8);
    ck_assert_uint_eq(vit_sim_read(sim, VIT_COMMAND) >> 4, 0);
    feed(sim, "wait 1400us");
    ck_assert_uint_eq(vit_sim_read(sim, VIT_DATA) >> 4, 4);
    ck_assert_uint_eq(vit_sim_read(sim, VIT_DATA) >> 4, 1);
    ck_assert_uint_eq(vit_sim_read(sim, VIT_COMMAND) >> 4, 0);
    ck_assert_uint_eq(vit_sim_read(sim, VIT_COMMAND) >> 4, 1);
    assert_no_warnings(sim);
}
END_TEST

START_TEST(the_backpack_can_be_read_and_switches_the_backlight)
{
    vit_sim *sim = new_panel(SMALL);
    const vit_chip_class *chip = vit_chip_panel(sim)->chip;
    feed(sim, UP_I2C "i2c 27 CC C8 5C 58 FA FE");
    ck_assert_uint_eq(chip->i2c_read(vit_sim_chip(sim)), 0x4E);
    feed(sim, "i2c 27 FA FE");
    ck_assert_uint_eq(chip->i2c_read(vit_sim_chip(sim)), 0x5E);
    ck_assert_uint_eq(vit_sim_backlight(sim), 255);
    feed(sim, "i2c 27 F2");
    ck_assert_uint_eq(vit_sim_backlight(sim), 0);
    ck_assert_int_eq(vit_sim_ram(sim)->width, 241);
}
END_TEST

void add_tests(TCase *tests)
{
    add_chip_cases(tests, (chip_cases){"hd44780-", CASES(pictures), CASES(rules), CASES(listings),
                                       .noisy_count = 0});
    tcase_add_loop_test(tests, shows_the_text_that_the_data_sheet_says, 0, VIT_COUNT(texts));
    tcase_add_test(tests, the_busy_flag_and_the_ram_can_be_read);
    tcase_add_test(tests, the_backpack_can_be_read_and_switches_the_backlight);
    add_command_tests(tests);
    add_driver_tests(tests);
}
