/* The gray and colour OLEDs, against their data sheets. */
#include "tests/support/cases.h"
#include "tests/support/suite.h"

#define SSD1327 "ssd1327-128x128"
#define SSD1322 "ssd1322-256x64"
#define SSD1331 "ssd1331-96x64"
#define SSD1351 "ssd1351-128x128"
#define READY_27 "cmd A0 51 AF; data 00*8192;"
#define READY_22 "cmd A0; data 14 11; cmd CA; data 3F; cmd AF 5C; data 00*30720;"
#define READY_31 "cmd A0 72 AD 8E AF 25 00 00 5F 3F;"
#define ON_51 "cmd FD; data B1; cmd A2; data 00; cmd A0; data 74; cmd AF;"
#define READY_51 ON_51 "cmd 5C; data 0000*16384;"
#define WINDOW_22 "cmd 15; data 1C 1D; cmd 75; data 00 01; cmd 5C;"
#define RED_BOX "cmd 26 01 22 02 03 06 07 3E 00 00 00 00 3E;"
#define GRAY(level) ((level)*0x111111)

static const picture_case pictures[] = {
    {SSD1327,
     READY_27 "data 1F",
     {{0, 0, 1, 1, GRAY(1)}, {1, 0, 1, 1, WHITE}, {2, 0, 126, 128, BLACK}}},
    {SSD1327, READY_27 "cmd A0 53; data 1F", {{0, 0, 1, 1, WHITE}, {1, 0, 1, 1, GRAY(1)}}},
    {SSD1327, READY_27 "cmd A0 42; data 1F", {{127, 127, 1, 1, GRAY(1)}, {126, 127, 1, 1, WHITE}}},
    {SSD1327,
     READY_27 "cmd A0 55 15 01 02 75 04 05; data 12 34 56",
     {{3, 4, 1, 1, GRAY(2)}, {2, 5, 1, 1, GRAY(3)}, {4, 4, 1, 1, GRAY(5)}}},
    /* Each address command moves only its own half of the pointer. */
    {SSD1327,
     READY_27 "cmd 15 00 00 75 02 07; data 00; cmd 15 04 04; data FF",
     {{8, 3, 2, 1, WHITE}}},
    {SSD1327, READY_27 "data FF; cmd A1 7F", {{0, 1, 2, 1, WHITE}}},
    {SSD1327, READY_27 "data 30; cmd A7", {{0, 0, 1, 1, GRAY(12)}, {1, 0, 127, 128, WHITE}}},
    {SSD1327, READY_27 "data FF; cmd A6", {{0, 0, 128, 128, BLACK}}},
    {SSD1327, READY_27 "i2c 3C 00 15 01 01; i2c 3C 40 F0", {{2, 0, 1, 1, WHITE}}},
    /* Without the split, the rows of the two halves take turns. */
    {SSD1327,
     READY_27 "data 00*64 FF*64; cmd A0 11",
     {{0, 2, 128, 1, WHITE}, {0, 1, 128, 1, BLACK}}},
    {SSD1322,
     READY_22 WINDOW_22 "data 1234 5678 9ABC",
     {{0, 0, 1, 1, GRAY(1)}, {3, 0, 1, 1, GRAY(4)}, {4, 0, 1, 1, GRAY(5)}, {0, 1, 1, 1, GRAY(9)}}},
    {SSD1322, READY_22 "cmd A0; data 10 11;" WINDOW_22 "data 1234", {{0, 0, 1, 1, GRAY(4)}}},
    {SSD1322, READY_22 "cmd A0; data 06 11;" WINDOW_22 "data 1234", {{255, 63, 1, 1, GRAY(1)}}},
    {SSD1322,
     READY_22 WINDOW_22 "data FF*8; cmd A8; data 01 3F",
     {{0, 0, 8, 1, BLACK}, {0, 1, 8, 1, WHITE}}},
    {SSD1322, READY_22 "cmd A5", {{0, 0, 256, 64, WHITE}}},
    {SSD1331, READY_31 "data F800 07E0", {{0, 0, 1, 1, RED}, {1, 0, 1, 1, GREEN}}},
    {SSD1331, READY_31 "cmd A0 7A; data F800", {{0, 1, 1, 1, RED}}},
    {SSD1331, READY_31 "cmd A0 76; data F800", {{0, 0, 1, 1, BLUE}}},
    {SSD1331, READY_31 "cmd A0 32; data E0 03", {{0, 0, 1, 1, RED}, {1, 0, 1, 1, BLUE}}},
    {SSD1331, READY_31 "cmd A0 B2; data 00 3F 00", {{0, 0, 1, 1, GREEN}}},
    {SSD1331,
     READY_31 RED_BOX,
     {{2, 3, 5, 1, RED}, {6, 3, 1, 5, RED}, {3, 4, 3, 3, BLUE}, {7, 0, 89, 64, BLACK}}},
    {SSD1331,
     READY_31 "cmd 22 02 03 06 07 3E 00 00 00 00 3E",
     {{2, 7, 5, 1, RED}, {3, 4, 3, 3, BLACK}}},
    {SSD1331,
     READY_31 "cmd 21 08 04 00 00 00 3F 00",
     {{8, 4, 1, 1, GREEN}, {4, 2, 1, 1, GREEN}, {0, 0, 1, 1, GREEN}, {0, 1, 1, 9, BLACK}}},
    {SSD1331, READY_31 RED_BOX "cmd 23 02 03 06 07 03 03", {{2, 3, 2, 5, RED}, {4, 4, 3, 3, BLUE}}},
    {SSD1331, READY_31 RED_BOX "cmd 26 10 23 02 03 06 07 20 10", {{32, 16, 5, 1, 0x00FFFF}}},
    {SSD1331, READY_31 RED_BOX "cmd 24 00 00 5F 03", {{2, 3, 5, 1, 0x3F0000}, {2, 7, 5, 1, RED}}},
    /* A step of 3 columns and 1 row every 6 frames. */
    {SSD1331, READY_31 RED_BOX "cmd 27 03 00 40 01 00 2F; wait 130ms", {{8, 1, 5, 1, RED}}},
    {SSD1351,
     READY_51 "cmd 5C; data F800; cmd 5C; data 001F",
     {{0, 0, 1, 1, RED}, {1, 0, 1, 1, BLUE}}},
    {SSD1351, READY_51 "cmd A0; data 75; cmd 5C; data F800 001F", {{0, 1, 1, 1, BLUE}}},
    {SSD1351, READY_51 "cmd A0; data B4; cmd 5C; data 3F 00 3F", {{0, 0, 1, 1, 0xFF00FF}}},
    {SSD1351,
     READY_51 "cmd 5C; data F800; cmd 96; data 01 00 80 00 00; cmd 9F; wait 190ms",
     {{3, 0, 1, 1, RED}}},
    /* The offset is 96 until it is unlocked. */
    {SSD1351, "cmd A2; data 00; cmd A0; data 74; cmd AF 5C; data F800", {{0, 32, 1, 1, RED}}},
};

static const rule_case rules[] = {
    {SSD1327, READY_27 "cmd 15 00 7F 75 00 7F; data FF", NULL, NULL},
    {SSD1331, READY_31 RED_BOX, NULL, NULL},
    {SSD1322, READY_22 WINDOW_22 "data FF*8; cmd 15; data 1E 1F; cmd 5C; data FF*8", NULL, NULL},
    {SSD1351, READY_51 "cmd A4", "solomon-display-mode", "with A6h"},
    {SSD1331, READY_31 RED_BOX "cmd AD 8F", "solomon-supply", "ADh 8Eh"},
    {SSD1327, READY_27 "cmd FD 16 A7", "solomon-locked", "A7h"},
    {SSD1351, READY_51 "cmd FD; data B0; cmd C1; data 80 80 80", "solomon-not-unlocked", "C1h"},
    {SSD1327, "cmd A0 41 AF; data 0F*8192", "solomon-mirrored", "51h would not"},
    {SSD1322, READY_22 "cmd A0; data 14 01", "solomon-com-layout", "14h 11h"},
    {SSD1327, "cmd A8 5F;" READY_27, "solomon-rows", "96 rows"},
    {SSD1351, "cmd A2; data 00; cmd A0; data 74; cmd AF 5C; data F800*16384", "solomon-rows",
     "FDh B1h"},
    {SSD1327, READY_27 "cmd 15 00 03 75 00 1F; data 00F0FF0F*32", "solomon-nibble-order", "53h"},
    {SSD1331, READY_31 "cmd 27 01 00 40 00 00 2F; data F800", "solomon-write-while-scrolling",
     NULL},
    {SSD1331, READY_31 "cmd 25 20 20 08 08", "solomon-drawing", "Clear Window"},
    {SSD1331, "cmd A0; data 72", "solomon-parameter-as-data", "A0h"},
    {SSD1327, READY_27 "cmd 01 02 03 04 05", "solomon-unknown-commands", NULL},
    {SSD1327, "i2c 3C AF", "solomon-i2c-control-byte", NULL},
    {SSD1327, READY_27 "data FF*70; cmd 15 00 3F; data 0F*4096 00*4096", "colour-stale-pointer",
     NULL},
    {SSD1351, READY_51 "cmd 15; data 00 7F; cmd 75; data 00 7F F800*100", "colour-stray-data",
     "Write RAM (5Ch)"},
    {SSD1322,
     "cmd A0; data 14 11; cmd CA; data 3F; cmd AF 15; data 00 3F; cmd 75; data 00 3F; cmd 5C; data "
     "0F*8192",
     "colour-offset", "(15h) 28"},
    {SSD1327, "cmd A0 51 81 AF; data 00*8192", "swallowed-command", "81h"},
};

static const listing_case listings[] = {
    {SSD1331, RED_BOX, "Draw Rectangle: from 2,3 to 6,7"},
};

void add_tests(TCase *tests)
{
    add_chip_cases(tests, (chip_cases){"solomon-", CASES(pictures), CASES(rules), CASES(listings),
                                       .noisy_count = 0});
}
