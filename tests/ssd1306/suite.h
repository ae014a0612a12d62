#ifndef VITRINE_TESTS_SSD1306_SUITE_H
#define VITRINE_TESTS_SSD1306_SUITE_H

#include "tests/support/panel.h"
#include "tests/support/suite.h"

enum { DARK = 0x000000, LIT = 0xFFFFFF };

#define BIG "ssd1306-128x64"
#define SMALL "ssd1306-128x32"
#define SH "sh1106-128x64"

/* Streams that leave the panel on, upright and blank, in page mode at page 0 and column 0. */
#define CLEAR_SSD1306 "cmd 20 00; data 00*1024; cmd 20 02;"
#define READY_128X64 "cmd 8D 14 A1 C8;" CLEAR_SSD1306 "cmd AF;"
#define READY_128X32 "cmd A8 1F DA 02;" READY_128X64
#define SH1106_PAGES(column, bytes)                                                                \
    "cmd B7 10" column "; data " bytes "; cmd B6 10" column "; data " bytes ";"                    \
    "cmd B5 10" column "; data " bytes "; cmd B4 10" column "; data " bytes ";"                    \
    "cmd B3 10" column "; data " bytes "; cmd B2 10" column "; data " bytes ";"                    \
    "cmd B1 10" column "; data " bytes "; cmd B0 10" column "; data " bytes ";"
#define READY_SH1106 "cmd A1 C8;" SH1106_PAGES("00", "00*132") "cmd AF 00 10;"

#define ADD_TABLE(tests, test, table) tcase_add_loop_test(tests, test, 0, (int)VIT_COUNT(table))

void add_model_tests(TCase *tests);
void add_diagnostic_tests(TCase *tests);
void add_driver_tests(TCase *tests);
void add_i2c_tests(TCase *tests);

#endif
