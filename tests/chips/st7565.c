/* The ST7565, ST7567 and UC1701, and the SH1107 beside them, against their data sheets. */
#include "tests/support/cases.h"
#include "tests/support/suite.h"

#define LCD "st7565-128x64"
#define PAGE(n) "cmd B" #n " 10 00; data 00*132;"
#define CLEAR PAGE(0) PAGE(1) PAGE(2) PAGE(3) PAGE(4) PAGE(5) PAGE(6) PAGE(7)
#define NARROW(n) "cmd B" #n " 10 00; data 01*128;"
#define ON "cmd A2 A0 C8 2F 24 81 20 AF;"
#define READY ON CLEAR
/* Column 3, rows 8 and 9. */
#define MARK "cmd B1 10 03; data 03;"
#define TALL_CLEAR CLEAR_128(0) CLEAR_128(1)
#define CLEAR_128(n) "cmd B" #n " 10 00; data 00*128;"

static const picture_case pictures[] = {
    {LCD, READY MARK, {{3, 8, 1, 2, BLACK}, {4, 0, 124, 64, WHITE}, {3, 10, 1, 54, WHITE}}},
    /* Column 131 is the first segment, and the last line the first row. */
    {LCD, READY "cmd A1 C0 B0 18 03; data 01", {{0, 63, 1, 1, BLACK}, {0, 0, 128, 63, WHITE}}},
    {LCD, READY MARK "cmd 48", {{3, 0, 1, 2, BLACK}}},
    {LCD, READY MARK "cmd A7", {{3, 8, 1, 2, WHITE}, {4, 0, 124, 64, BLACK}}},
    {LCD, READY "cmd A5", {{0, 0, 128, 64, BLACK}}},
    {LCD, READY MARK "cmd AE", {{0, 0, 128, 64, WHITE}}},
    {LCD, READY MARK "cmd 2E", {{0, 0, 128, 64, WHITE}}},
    /* The column stops at 131, and the icon page is out of sight. */
    {LCD, READY "cmd B0 18 00; data FF*12; cmd B8 10 00; data FF*132", {{0, 0, 128, 64, WHITE}}},
    {LCD,
     READY "cmd B0 10 05 E0; data 01 01; cmd EE; data 02",
     {{5, 1, 1, 1, BLACK}, {5, 0, 1, 1, WHITE}, {6, 0, 1, 1, BLACK}}},
    /* The segment direction acts at once. */
    {"uc1701-128x64", READY "cmd B0 10 08; data 01; cmd A1", {{123, 0, 1, 1, BLACK}}},
    /* Reset by command keeps the ST7565 on, and restores its common direction. */
    {LCD, READY MARK "cmd E2", {{3, 54, 1, 2, BLACK}}},
    {"st7567-128x64", READY "i2c 3F 00 B1 10 03; i2c 3F 40 03", {{3, 8, 1, 2, BLACK}}},
    {"sh1107-128x128", "cmd AF;" TALL_CLEAR MARK, {{3, 8, 1, 2, WHITE}, {4, 0, 124, 16, BLACK}}},
    {"sh1107-64x128", "cmd D3 60 AF;" TALL_CLEAR MARK, {{3, 8, 1, 2, WHITE}}},
    {"sh1107-128x128,column-offset=96",
     "cmd AF B0 16 00; data 01*33 00*95",
     {{0, 0, 33, 1, WHITE}, {33, 0, 95, 8, BLACK}}},
};

static const rule_case rules[] = {
    {LCD, READY MARK, NULL, NULL},
    {"uc1701-128x64", "cmd F8 00 AC FA 90;" READY MARK, NULL, NULL},
    {LCD, READY MARK "cmd AE", "st7565-display-off", "AFh"},
    {LCD, READY MARK "cmd 2B", "st7565-supply", "booster"},
    {LCD, READY MARK "cmd 20 81 00", "st7565-contrast", "3.9 V"},
    {LCD, READY "cmd A5", "st7565-all-points-on", "A5h"},
    {LCD, READY MARK "cmd C0", "st7565-mirrored", "A0h with"},
    {LCD,
     ON "cmd A1 C0;" NARROW(0) NARROW(1) NARROW(2) NARROW(3) NARROW(4) NARROW(5) NARROW(6)
         NARROW(7),
     "st7565-column-offset", "column 4"},
    {LCD, "cmd 60;" READY MARK, "st7565-start-line", "32 rows"},
    {LCD, ON PAGE(0), "st7565-unwritten-ram", "896 of the 1024"},
    {LCD, READY "cmd B0 10 00; data 0F*1024", "st7565-page-overrun", "page 0"},
    {LCD, READY "cmd B9; data 01", "st7565-bad-address", "page 9"},
    {LCD, "data AE A2 2F", "st7565-no-commands", "stuck"},
    {LCD, "cmd 81; data 20", "st7565-parameter-as-data", "81h"},
    {LCD, READY "cmd D5 D3 8D DA D9", "st7565-unknown-commands", "4 other"},
    {"st7567-128x64", "i2c 3F AF", "st7565-i2c-control-byte", "AFh"},
    {LCD, "cmd A2 A0 C8 2F 24 81 AF;" CLEAR, "swallowed-command", "takes Display ON"},
};

static const reply_case replies[] = {
    {LCD, "bus parallel;" READY MARK "cmd 10 03", 3, 0x000300},
};

static const listing_case listings[] = {
    {LCD, "cmd 81 20 A3", "Electronic Volume Set: 32"},
};

void add_tests(TCase *tests)
{
    add_chip_cases(tests, (chip_cases){"st7565-", CASES(pictures), CASES(rules), CASES(listings),
                                       CASES(replies), .noisy_count = 1});
}
