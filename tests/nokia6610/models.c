/* The S1D15G00 and PCF8833 models, fed streams that are written from the data sheets. */
#include "tests/support/cases.h"
#include "tests/support/suite.h"

#define EPSON "s1d15g00-132x132"
#define PHILIPS "pcf8833-132x132"

#define DISCTL "cmd CA; data 00 20 00;"
#define COMSCN "cmd BB; data 01;"
#define VOLCTR "cmd 81; data 24 03;"
#define PWRCTR "cmd 20; data 0F; wait 100ms;"
#define DATCTL(parameters) "cmd BC; data " parameters ";"
#define E_WINDOW(columns, pages) "cmd 15; data " columns "; cmd 75; data " pages "; cmd 5C;"
#define E_CLEAR DATCTL("00 00 02") E_WINDOW("00 83", "00 83") "data 000000*8712;"
#define E_UP DISCTL COMSCN "cmd D1 94;" VOLCTR PWRCTR "cmd A7;" E_CLEAR "cmd AF;"
/* Red at address (4, 8), green at (5, 8), blue at (4, 9) and white at (5, 9). */
#define E_MARK E_WINDOW("04 05", "08 09") "data F000F0 00FFFF;"

#define P_WINDOW(columns, pages) "cmd 2A; data " columns "; cmd 2B; data " pages "; cmd 2C;"
#define P_UP "cmd 11;" P_WINDOW("00 83", "00 83") "data 000000*8712;"
#define P_MARK P_WINDOW("04 05", "08 09") "data F000F0 00FFFF;"
#define P_WHITE P_UP "cmd 2C; data FFFFFF*8712;"

#define DOT(x, y, rgb)                                                                             \
    {                                                                                              \
        x, y, 1, 1, rgb                                                                            \
    }
#define ROWS(y, count, rgb)                                                                        \
    {                                                                                              \
        0, y, 132, count, rgb                                                                      \
    }

/* The first two, one a chip, also follow the noise. */
static const picture_case pictures[] = {
    {EPSON, E_UP E_MARK, {DOT(4, 8, RED), DOT(5, 8, GREEN), DOT(4, 9, BLUE), DOT(5, 9, WHITE)}},
    {PHILIPS, P_UP P_MARK, {DOT(4, 8, RED), DOT(5, 8, GREEN), DOT(4, 9, BLUE), DOT(5, 9, WHITE)}},

    /* The SAM7-EX256's module is mirrored and BGR. */
    {PHILIPS "-ge12", P_UP P_MARK, {DOT(127, 8, BLUE), DOT(126, 8, GREEN), DOT(127, 9, RED)}},

    /* In a window that ends before it starts, the Philips runs on, through the end of the RAM. */
    {PHILIPS,
     P_UP P_WINDOW("04 05", "08 02") "data F000F0 00FFFF",
     {DOT(4, 8, RED), DOT(4, 9, BLUE)}},
    {PHILIPS,
     P_UP P_WINDOW("83 00", "08 09") "data F000F0 00FFFF",
     {DOT(131, 8, RED), DOT(0, 8, GREEN), DOT(131, 9, BLUE)}},

    /* An odd last pixel: only the Philips stores it. A pair may straddle rows, or wrap. */
    {EPSON, E_UP E_WINDOW("04 04", "08 08") "data F000; cmd 25", {DOT(4, 8, BLACK)}},
    {PHILIPS, P_UP P_WINDOW("04 04", "08 08") "data F000; cmd 00", {DOT(4, 8, RED)}},
    {EPSON,
     E_UP E_WINDOW("04 04", "08 0A") "data F000F0 00FFFF",
     {DOT(4, 8, WHITE), DOT(4, 9, GREEN), DOT(4, 10, BLUE)}},

    {EPSON, E_UP DATCTL("01 00 02") E_MARK, {DOT(4, 123, RED), DOT(4, 122, BLUE)}},
    {EPSON, E_UP DATCTL("02 00 02") E_MARK, {DOT(127, 8, RED), DOT(126, 8, GREEN)}},
    {EPSON, E_UP DATCTL("04 00 02") E_MARK, {DOT(4, 9, GREEN), DOT(5, 8, BLUE)}},
    {EPSON, E_UP DATCTL("00 03 02") E_MARK DATCTL("00 00 02"), {DOT(4, 8, BLUE)}},
    {EPSON, E_UP DATCTL("00 00 04") "cmd 5C; data F123", {DOT(0, 0, 0x112233)}},
    {EPSON, E_UP E_MARK "cmd A6", {DOT(4, 8, 0x00FFFF), DOT(0, 0, WHITE)}},
    {EPSON, E_UP "cmd E0; data F000F0; cmd EE", {DOT(0, 0, RED), DOT(1, 0, GREEN)}},
    /* The table acts on the way into RAM. */
    {EPSON,
     E_UP DATCTL("00 00 01") "cmd 5C; data FF FF; cmd CE; data 0001020304050607 08090A0B0C0D0E0F "
                             "01020304; cmd 5C; data 2E",
     {DOT(0, 0, 0x11BB33), DOT(1, 0, BLACK)}},

    {EPSON, E_UP E_MARK "cmd BB; data 03", {DOT(4, 59, RED)}},
    {EPSON, E_UP E_WINDOW("00 01", "44 44") "data F00F00; cmd BB; data 00", {DOT(0, 131, RED)}},
    {EPSON,
     E_UP "cmd 5C; data FFFFFF*8712; cmd CA; data 00 0F",
     {ROWS(0, 64, WHITE), ROWS(64, 68, BLACK)}},
    {EPSON,
     E_UP "cmd A6 A8; data 02 03",
     {ROWS(0, 8, BLACK), ROWS(8, 8, WHITE), ROWS(16, 116, BLACK)}},
    {EPSON, E_UP "cmd A6 A8; data 02 03; cmd A9", {ROWS(0, 132, WHITE)}},
    {EPSON, E_UP E_MARK "cmd AA; data 00 20 20 03; cmd AB; data 03", {DOT(4, 128, RED)}},
    /* The manual's example: of blocks 2 to 30, 26 show, and block 31 comes next. */
    {EPSON,
     E_UP E_MARK E_WINDOW("00 01",
                          "7C 7C") "data 0F00F0; cmd AA; data 02 1E 1B 00; cmd AB; data 1E",
     {DOT(4, 12, RED), DOT(0, 112, GREEN)}},
    {EPSON, E_UP E_MARK "cmd D2", {ROWS(0, 132, BLACK)}},
    {EPSON, E_UP E_MARK "cmd AE 95 AF 94", {ROWS(0, 132, BLACK)}},

    {PHILIPS,
     P_UP "cmd 01 11 2C; data F000F0",
     {DOT(2, 2, RED), DOT(3, 2, GREEN), DOT(0, 0, BLACK)}},
    {PHILIPS, P_UP "cmd 36; data C0;" P_MARK, {DOT(127, 123, RED), DOT(126, 122, WHITE)}},
    {PHILIPS, P_UP "cmd 36; data 20;" P_MARK, {DOT(4, 9, GREEN), DOT(5, 8, BLUE)}},
    {PHILIPS, P_UP P_MARK "cmd 36; data 48", {DOT(4, 8, BLUE)}},
    {PHILIPS, P_UP "cmd 3A; data 02; cmd 2C; data 99", {DOT(0, 0, 0x99DD44)}},
    {PHILIPS,
     P_UP "cmd 3A; data 02; cmd 2D; data 01*8 02*8 03*4; cmd 2C; data 99",
     {DOT(0, 0, 0x112233)}},
    {PHILIPS, P_UP "cmd 3A; data 05; cmd 3A; data 07; cmd 2C; data FC08", {DOT(0, 0, 0xFF8844)}},
    {PHILIPS, P_UP "cmd BB 2C; data 0F00", {DOT(0, 0, RED)}},
    {PHILIPS, P_UP "cmd 2C; data 8780; cmd 39", {DOT(0, 0, 0xFF00FF)}},
    {PHILIPS, P_UP "cmd 21 22", {ROWS(0, 132, BLACK)}},
    {PHILIPS, P_UP "cmd 22 23", {ROWS(0, 132, WHITE)}},
    {PHILIPS, P_UP "cmd 23 13", {ROWS(0, 132, BLACK)}},
    {PHILIPS, P_WHITE "cmd 02", {ROWS(0, 132, BLACK)}},
    {PHILIPS,
     P_WHITE "cmd 30; data 80 1B; cmd 12",
     {ROWS(0, 28, WHITE), ROWS(28, 100, BLACK), ROWS(128, 4, WHITE)}},
    {PHILIPS, P_WHITE "cmd 36; data 10; cmd 12", {ROWS(0, 100, BLACK), ROWS(100, 32, WHITE)}},
    /* Scroll mode shows row k on output k + 1, and the bottom fixed area two rows further on. */
    {PHILIPS, P_UP P_MARK "cmd 37; data 08", {DOT(4, 0, RED), DOT(4, 1, RED), DOT(4, 2, BLUE)}},
    {PHILIPS,
     P_UP P_MARK P_WINDOW("00 01", "82 82") "data 0F00F0; cmd 33; data 09 6F 0A; cmd 37; data 0A",
     {DOT(4, 9, RED), DOT(4, 120, BLUE), DOT(0, 129, GREEN)}},
};

static const rule_case rules[] = {
    {EPSON, E_UP E_MARK, NULL, NULL},
    {PHILIPS, P_UP P_MARK "cmd 25; data 40; cmd 03", NULL, NULL},
    {EPSON, "cmd CA; data 00 20 00 00;" E_UP E_WINDOW("04 06", "08 08") "data F000F0 00FF00", NULL,
     NULL},
    {PHILIPS, P_UP P_WINDOW("04 06", "08 08") "data F000F0 00F0", NULL, NULL},
    {EPSON ",com-alternative=no", E_UP E_MARK "cmd BB; data 00", NULL, NULL},

    {EPSON, E_UP "cmd D2", "nokia-oscillator", "OSCON"},
    {EPSON, E_UP "cmd 20; data 03", "nokia-power", "a booster"},
    {EPSON, E_UP "cmd 20; data 0C", "nokia-power", "regulator"},
    {PHILIPS, P_UP "cmd 02", "nokia-power", "BSTROFF"},
    {EPSON, DISCTL COMSCN "cmd D1 94;" PWRCTR "cmd A7;" E_CLEAR "cmd AF", "nokia-contrast",
     "never sent"},
    {EPSON, E_UP "cmd 81; data 00 03; cmd D7", "nokia-contrast", "volume 63"},
    {EPSON, E_UP "cmd 81; data 3F 03; cmd D6", "nokia-contrast", "volume 0"},
    {EPSON, E_UP "cmd AE 95 AF 94", "nokia-early-dison", NULL},
    {EPSON, E_UP "cmd BB; data 00", "nokia-comscn", "needs 1"},
    {EPSON, E_UP DISCTL, "nokia-order", "DISCTL"},
    {EPSON, E_UP "cmd 95;" PWRCTR "cmd 94", "nokia-early-power", "PWRCTR"},
    {EPSON, PWRCTR E_UP E_MARK, NULL, NULL},
    {EPSON, E_UP E_WINDOW("00 07", "08 0F") "data F800*64", "colour-overrun", "with 16-bit"},
    {EPSON, E_CLEAR E_UP, "nokia-order", "RAMWR"},
    {EPSON, E_UP DATCTL("00 00 01") "cmd 5C; data FF", "nokia-colour-table", "RGBSET8"},
    {EPSON, E_UP DATCTL("00 00 04"), "nokia-type-b", NULL},
    {EPSON, E_UP DATCTL("01 00 02") E_MARK, "nokia-reversed", NULL},
    {PHILIPS, P_UP "cmd 23", "nokia-all-pixels", "DAL "},
    {PHILIPS, P_UP "cmd F5", "nokia-factory-command", "F5h"},
    {PHILIPS, P_UP "cmd BB;" P_MARK, "nokia-bit-order", "DOR"},
    {PHILIPS "-ge12", P_UP "cmd 29 36; data 40;" P_WINDOW("00 83", "00 83") "data F00F00*8712",
     "nokia-colour-order", "BGR"},

    {EPSON, DISCTL COMSCN "cmd D1 94;" VOLCTR PWRCTR E_CLEAR "cmd AF", "colour-inversion",
     "needs DISINV"},
    {EPSON, E_UP "cmd CA; data 00 22 00", "colour-scan", "140 lines"},
    {EPSON, E_UP "cmd 20; data 00; cmd 20; data 0F; wait 1ms; cmd AF", "colour-short-wait",
     "100 ms"},
    {EPSON, E_UP "cmd 82; data 00", "colour-omitted-parameter", "TMPGRD"},
    {EPSON, E_UP "cmd 20; data 0F 03", "colour-surplus-parameter", "PWRCTR"},
    {EPSON, E_UP "cmd CE; data 00*16", "colour-missing-parameter", "RGBSET8"},
    {EPSON, E_UP DATCTL("00 00 03"), "colour-format-value", NULL},
    {EPSON, E_UP DATCTL("00 01 02") E_MARK, "colour-order", "DATCTL"},
    {EPSON, E_UP E_WINDOW("04 06", "08 08") "data F000F0 00F0; cmd 25", "colour-half-pixel",
     "third byte"},
    {EPSON, E_UP E_MARK "data F000F0", "colour-spare-pixels", NULL},
    {EPSON, E_UP "cmd 5C; data F00F00*17424", "colour-overrun", "17424 too many"},
    {EPSON, E_UP E_WINDOW("00 81", "00 81") "data F00F00*8450", "colour-offset",
     "CASET 0 and PASET 2"},
    {EPSON, E_UP "cmd AB; data 01", "colour-scroll-area", "no ASCSET"},
    {EPSON, E_UP "cmd AA; data 02 20 20 03; cmd AB; data 02", "colour-scroll-area", "mode 3"},
    {EPSON, E_UP "cmd AA; data 02 1E 1B 00; cmd AB; data 01", "colour-scroll-area", "block 1 "},
    {EPSON, E_UP "cmd A8; data 00 21", "colour-partial-area", "PTLIN"},
    {PHILIPS, "cmd 11 2C; data 000000*8192", "colour-unwritten", NULL},
    {PHILIPS, "cmd 36; data 40;" P_UP, "colour-mirrored", NULL},
    {PHILIPS, P_UP P_WINDOW("00 84", "08 08") "data F00F00*67", "colour-window-range", NULL},
    {PHILIPS, P_UP P_WINDOW("00 83", "00 84") "data F00F00*8712", "colour-window-range", "132"},
    {EPSON, E_UP E_WINDOW("04 82", "08 84") "data F00F00", NULL, NULL},
    {EPSON, E_UP E_WINDOW("00 09", "00 01") "data F00F00*10", "colour-off-glass", "row 0"},
    {EPSON, E_UP E_WINDOW("00 09", "00 03") "data F00F00*20", "colour-in-border", "row 0"},
    {PHILIPS, P_UP "cmd 2A; data 0000 0083", "colour-stray-data", "CASET"},
    {PHILIPS, P_UP "cmd 30; data 02 21; cmd 12", "colour-partial-area", "PTLAR"},
    {PHILIPS, P_UP "cmd 33; data 00 80 00; cmd 37; data 00", "colour-scroll-area", "128"},
    {PHILIPS, P_UP "cmd C1", "colour-interface", "external clock"},
    {PHILIPS, P_UP "cmd B7; data 00*14", "colour-surplus-parameter", "TRS"},
    {PHILIPS, P_UP P_WINDOW("04 05", "08 02") "data F000F0 00FFFF", "colour-window-open", "8 to 2"},
    {PHILIPS, P_UP P_WINDOW("05 02", "08 09") "data F000F0", "colour-window-backwards", "5 to 2"},
    {PHILIPS, E_UP, "wrong-chip", "S1D15G00"},
    {EPSON, P_UP, "wrong-chip", "PCF8833"},
};

static const reply_case replies[] = {
    {PHILIPS, "cmd 09", 4, 0x00310400}, {PHILIPS, "cmd 11 21 36; data C8; cmd 09", 4, 0xE4332400},
    {PHILIPS, "cmd 04", 3, 0x458003},   {PHILIPS, "cmd DA", 1, 0x45},
    {PHILIPS, "cmd C8", 1, 69},
};

static const listing_case listings[] = {
    {EPSON, DATCTL("01 01 02"), "DATCTL: reverse pages, BGR, 12-bit type A"},
    {EPSON, "cmd 20; data 0F 03", "surplus data"},
    {EPSON, "cmd 2A; data 00 83", "not in the data sheet"},
    {PHILIPS, "cmd 25; data 7F", "SETCON: contrast -1"},
};

void add_tests(TCase *tests)
{
    add_chip_cases(tests, (chip_cases){"nokia-", CASES(pictures), CASES(rules), CASES(listings),
                                       CASES(replies), .noisy_count = 2});
}
