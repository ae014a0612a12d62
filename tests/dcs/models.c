/* The TFT model, fed streams that are written from the data sheets. */
#include "tests/support/cases.h"
#include "tests/support/suite.h"

#define ST7735 "st7735-128x160"
#define ST7789 "st7789-240x240"
#define NARROW "st7789-135x240"
#define ILI9341 "ili9341-240x320"
#define ILI9488 "ili9488-320x480"
#define ST7796 "st7796-320x480"
#define GC9A01 "gc9a01-240x240"

#define WAKE "wait 120ms; cmd 11; wait 120ms; cmd 29;"
#define RGB565 "cmd 3A; data 55;"
/* Awake, upright and black, at 16 bits a pixel. */
#define ST7735_UP WAKE RGB565 "cmd 2C; data 0000*20480;"
#define ST7789_UP WAKE RGB565 "cmd 21 2C; data 0000*76800;"
#define ILI9341_UP WAKE RGB565 "cmd 36; data 48; cmd 2C; data 0000*76800;"
#define WINDOW(columns, rows) "cmd 2A; data " columns "; cmd 2B; data " rows "; cmd 2C;"
/* Red at address (1, 2), and green at (2, 2). */
#define MARK WINDOW("0001 0002", "0002 0002") "data F800 07E0;"
#define TURNED(madctl) ST7735_UP "cmd 36; data " madctl ";" MARK
#define DOT(x, y, rgb)                                                                             \
    {                                                                                              \
        x, y, 1, 1, rgb                                                                            \
    }

/* The first three, one a chip, also follow the noise. */
static const picture_case pictures[] = {
    {ST7735, ST7735_UP MARK, {DOT(1, 2, RED), DOT(2, 2, GREEN), {0, 3, 128, 157, BLACK}}},
    {ST7789, ST7789_UP MARK, {DOT(1, 2, RED), DOT(2, 2, GREEN)}},
    {ILI9341, ILI9341_UP MARK, {DOT(1, 2, RED), DOT(2, 2, GREEN)}},

    /* Undriven TN panels are white, and IPS panels black. */
    {ST7735, "cmd 29", {{0, 0, 128, 160, WHITE}}},
    {ST7789, "cmd 11", {{0, 0, 240, 240, BLACK}}},

    {ST7735, TURNED("40"), {DOT(126, 2, RED), DOT(125, 2, GREEN)}},
    {ST7735, TURNED("80"), {DOT(1, 157, RED), DOT(2, 157, GREEN)}},
    {ST7735, TURNED("C0"), {DOT(126, 157, RED), DOT(125, 157, GREEN)}},
    {ST7735, TURNED("20"), {DOT(2, 1, RED), DOT(2, 2, GREEN)}},
    {ST7735, TURNED("60"), {DOT(125, 1, RED), DOT(125, 2, GREEN)}},
    {ST7735, TURNED("A0"), {DOT(2, 158, RED), DOT(2, 157, GREEN)}},
    {ST7735, TURNED("E0"), {DOT(125, 158, RED), DOT(125, 157, GREEN)}},
    {ST7735, TURNED("08"), {DOT(1, 2, BLUE)}},

    /* Offsets, and the RAM's size that each implies: 132x132, 132x162 and 240x320. */
    {"st7735-128x128",
     WAKE RGB565 "cmd 36; data C8;" WINDOW("0002 0002", "0003 0003") "data F800",
     {DOT(127, 127, RED)}},
    {ST7735 ",column-offset=2,row-offset=1",
     WAKE RGB565 "cmd 36; data C0;" WINDOW("0002 0002", "0001 0001") "data F800",
     {DOT(127, 159, RED)}},
    {NARROW,
     ST7789_UP "cmd 36; data C0;" WINDOW("0035 0035", "0028 0028") "data F800",
     {DOT(134, 239, RED)}},
    {ST7735 ",column-offset=100,row-offset=150",
     WAKE RGB565 "cmd 2C; data 0000*21384",
     {{0, 0, 32, 12, BLACK}, {32, 0, 96, 160, WHITE}, {0, 12, 128, 148, WHITE}}},

    {ST7735, WAKE "cmd 2C; data FF8306", {DOT(0, 0, 0xFF8204)}},
    {ST7735, ST7735_UP "cmd 2C; data 8410", {DOT(0, 0, 0x848284)}},
    {ST7735,
     ST7735_UP "cmd 3A; data 03; cmd 2C; data 123456 78 90",
     {DOT(0, 0, 0x112233), DOT(1, 0, 0x445566), DOT(2, 0, 0x778899), DOT(3, 0, BLACK)}},
    {ILI9341,
     ILI9341_UP "cmd 2D; data 3F*32 00*64 20*32; cmd 2C; data 07E0",
     {DOT(0, 0, 0xFF0082), DOT(1, 0, BLACK)}},
    {ST7789, ST7789_UP "cmd B0; data 00 F8; cmd 2C; data 00F8", {DOT(0, 0, RED)}},
    {ST7735, ST7735_UP MARK "cmd 21", {DOT(1, 2, 0x00FFFF), DOT(0, 0, WHITE)}},
    {ST7735, ST7735_UP "cmd 2C; data 83EF; cmd 39", {DOT(0, 0, RED)}},
    {ST7735, ST7735_UP "cmd 2C; data 8410; cmd 39 38", {DOT(0, 0, 0x848284)}},

    /* The window wraps, unless WEMODE is clear; WRMEMC goes on where RAMWR stopped. */
    {ILI9341, ILI9341_UP MARK "data 001F", {DOT(1, 2, BLUE)}},
    {ILI9341, ILI9341_UP "cmd F6; data 00 00 00;" MARK "data 001F", {DOT(1, 2, RED)}},
    {ST7789,
     ST7789_UP "cmd 2C; data F800; cmd 00 3C; data 001F",
     {DOT(0, 0, RED), DOT(1, 0, BLUE)}},

    /* Two rows fixed, and 100 that scroll. */
    {ST7735,
     ST7735_UP MARK "cmd 33; data 0002 0064 003A; cmd 37; data 0003",
     {DOT(1, 101, RED), {0, 0, 128, 101, BLACK}}},
    {ST7735, ST7735_UP MARK "cmd 37; data 0001; cmd 13", {DOT(1, 2, RED)}},
    {ST7735, TURNED("10") "cmd 37; data 0003", {DOT(1, 5, RED)}},
    {ST7735,
     ST7735_UP "cmd 30; data 000A 0013; cmd 12",
     {{0, 0, 128, 10, WHITE}, {0, 10, 128, 10, BLACK}, {0, 20, 128, 140, WHITE}}},
    {ST7735,
     ST7735_UP "cmd 30; data 0096 0009; cmd 12",
     {{0, 0, 128, 10, BLACK}, {0, 10, 128, 140, WHITE}, {0, 150, 128, 10, BLACK}}},

    /* SWRESET keeps the RAM, MADCTL and COLMOD. */
    {ST7735,
     TURNED("60") "cmd 01;" WAKE "cmd 2C; data 001F*160",
     {{127, 0, 1, 160, BLUE}, DOT(125, 1, RED)}},

    {ILI9341, ILI9341_UP MARK "cmd B6; data 0A A2 27", {DOT(238, 2, RED)}},
    {ILI9341, ILI9341_UP MARK "cmd B6; data 0A C2 27", {DOT(1, 317, RED)}},
    {ILI9341, ILI9341_UP MARK "cmd B6; data 0A 92 27", {DOT(1, 4, RED)}},
    {ILI9341, ILI9341_UP MARK "cmd B6; data 0A 02 27", {DOT(1, 2, 0x00FFFF)}},
    {ILI9341,
     ILI9341_UP "cmd B6; data 0A 82 1D",
     {{0, 0, 240, 240, BLACK}, {0, 240, 240, 80, WHITE}}},
    {ILI9341, ILI9341_UP "cmd F6; data 49 00 00;" MARK, {DOT(238, 2, BLUE)}},
    {ST7789, ST7789_UP "cmd C0; data 04;" MARK, {DOT(238, 2, BLUE)}},
    {ST7789, ST7789_UP "cmd C0; data 3C", {{0, 0, 240, 240, WHITE}}},
    {"st7789-240x320", ST7789_UP MARK "cmd E4; data 27 00 11", {DOT(1, 317, RED)}},
};

#define SQUARE WINDOW("0000 00EF", "0000 00EF")
#define SMALL WINDOW("0000 0003", "0000 0003")

static const rule_case rules[] = {
    {ST7735, ST7735_UP MARK, NULL, NULL},
    {ST7789, ST7789_UP MARK "cmd B6; data 0A 82; cmd F9; data 01 02 03; cmd 34 35; data 00", NULL,
     NULL},
    {ILI9341, ILI9341_UP "cmd B6; data 08 82 27; cmd 04; data 00*4;" MARK, NULL, NULL},
    /* A window beyond the RAM that gets no pixels, and one that is left part full. */
    {ST7735,
     ST7735_UP WINDOW("0000 00F0", "0000 0140") WINDOW("0000 0001", "0000 009F") "data F800*2",
     NULL, NULL},
    /* Green looks the same in either colour order. */
    {ST7735, ST7735_UP "cmd 36; data 08; cmd 2C; data 07E0*20480", NULL, NULL},
    /* A mirror for one line only. */
    {ST7735, TURNED("40"), NULL, NULL},
    {ST7789, ST7789_UP "cmd 36; data C0;" WINDOW("0000 00EF", "0050 013F") "data F800*57600", NULL,
     NULL},

    {ST7735, "cmd 29 2C; data 000000*20480", "colour-asleep", "SLPOUT"},
    {ST7735, ST7735_UP "cmd 28", "colour-display-off", "DISPON"},
    {ST7789, WAKE "cmd 2C; data 000000*76800", "colour-inversion", "needs INVON"},
    {ST7735, "cmd 21;" ST7735_UP, "colour-inversion", "needs INVOFF"},
    {ST7735, ST7735_UP MARK "wait 1s; cmd 21", "colour-left-inverted", NULL},
    {ILI9341, ILI9341_UP MARK "cmd 36; data 40", "colour-order", "this panel is BGR"},
    {ILI9341, WAKE "cmd 36; data 08; cmd 2C; data 000000*76800", "colour-mirrored",
     "48h would not"},
    {ST7735, WAKE "cmd 2C; data 000000*20352", "colour-unwritten", "128 of the 20480"},
    {ST7789, ST7789_UP "cmd 36; data C0;" SQUARE "data F800*57600", "colour-offset",
     "CASET 0 and PASET 80"},
    {ST7789, ST7789_UP "cmd 36; data A0;" SQUARE "data F800*57600", "colour-offset",
     "CASET 80 and PASET 0"},
    {NARROW,
     WAKE RGB565 "cmd 21;" WINDOW("0000 0086", "0000 0077") "data 0000*16200;" WINDOW(
         "0000 0086", "0078 00EF") "data 0000*16200",
     "colour-offset", "CASET 52 and PASET 40"},
    {ST7789, ST7789_UP WINDOW("0000 0001", "0104 0104") "data F800*2", "colour-off-glass",
     "row 260"},
    {ST7789,
     WAKE RGB565 "cmd 21;" SQUARE "data 0000*57600;" WINDOW("0000 0001", "0104 0104") "data F800*2",
     "colour-off-glass", NULL},
    {ST7789, ST7789_UP WINDOW("0000 0000", "00EF 00F0") "data F800*2", "colour-in-border",
     "row 240"},
    {ST7735, ST7735_UP "cmd 39", "colour-reduced-mode", "idle"},
    {ST7789, ST7789_UP "cmd 33; data 0000 00F0 0000; cmd 37; data 0010", "colour-scroll-area",
     "240, not 320"},
    {ST7789, ST7789_UP "cmd 33; data 0010 0130 0000; cmd 37; data 0001", "colour-scroll-area",
     "row 1,"},
    {ST7735, ST7735_UP "cmd 30; data 0000 00A0; cmd 12", "colour-partial-area", NULL},
    {ILI9341, ILI9341_UP "cmd B6; data 0A 82 1D", "colour-scan", "240 lines"},
    {ILI9341, ILI9341_UP "cmd B6; data 0A 92 27", "colour-scan", "SM"},
    {ILI9341, ILI9341_UP "cmd F6; data 01 00 06", "colour-interface", "IFCTL"},
    {ST7735, ST7735_UP WINDOW("0010 0008", "0000 0000") "data F800", "colour-window-backwards",
     "16 to 8"},
    {ST7735, ST7735_UP WINDOW("0000 009F", "0000 0000") "data F800*160", "colour-window-range",
     "MV clear"},
    {ST7735, ST7735_UP WINDOW("0002 0081", "0000 0000") "data F800*128", "colour-window-range",
     "column 127"},
    {ST7789, ST7789_UP WINDOW("0000 00F0", "0000 0000") "data F800*240", "colour-window-large",
     "239"},
    {ST7735, ST7735_UP WINDOW("0000 0010", "0000 0010") "data F800*100 001F*156",
     "colour-window-size", "inclusive"},
    {ST7735, ST7735_UP WINDOW("0000 0010", "0000 0010") "data F800*256", "colour-short-write",
     "inclusive"},
    {ST7735, ST7735_UP SMALL "data F800*8; cmd 2C; data 001F*8", "colour-write-restarted", NULL},
    {NARROW, WAKE RGB565 SQUARE "data F800*57600", "colour-other-module", "st7789-240x240"},
    {"ssd1327-128x128", "data FF*70; cmd 15 00 3F; data 0F*4096 00*4096", "colour-stale-pointer",
     NULL},
    {ST7735, ST7735_UP SMALL "data F800*19", "colour-overrun", "3 too many"},
    {ST7735, ST7735_UP SMALL "data F800*18", "colour-spare-pixels", NULL},
    {ST7735, ST7735_UP "data F800*20480", "colour-spare-pixels", NULL},
    {ST7735, ST7735_UP SMALL "data F800 F8", "colour-half-pixel", NULL},
    {ST7735, WAKE "cmd 2C; data F800*20480", "colour-pixel-format", "with 16-bit pixels"},
    {ST7735, WAKE SMALL "data F800*16; cmd 00", "colour-pixel-format", "in 18-bit colour"},
    {ST7735, WAKE RGB565 "cmd 2C; data FF0000*20480", "colour-pixel-format", "overrun"},
    {ILI9341, "cmd 3A; data 53", "colour-format-value", "55h"},
    {ST7735, ST7735_UP "cmd 2A; data 00 7F; cmd 00", "colour-missing-parameter", "CASET"},
    {ST7735, ST7735_UP "cmd 3A 05", "colour-missing-parameter", "COLMOD"},
    {ILI9341, ILI9341_UP "cmd 37; data 00", "colour-omitted-parameter", NULL},
    {ST7735, ST7735_UP "cmd 29; data 00", "colour-surplus-parameter", NULL},
    {ST7735, "data 01 11 29", "colour-stray-data", "before any command"},
    {ST7735, ST7735_UP "cmd 2B; data 0000 0000 F800", "colour-stray-data", "RASET"},
    {ST7735, ST7735_UP "cmd E0; data F800*100", "colour-stray-data", "E0h"},
    {ST7735, ST7735_UP "cmd 3C", "colour-unknown-command", "3Ch"},
    {ST7735, "reset; wait 1ms; cmd 11", "colour-reset-wait", "1.0 ms"},
    {ST7789, ST7789_UP "cmd 10; wait 10ms; cmd 11", "colour-sleep-cycle", "after SLPIN"},
    {ST7789, "cmd 11; wait 10ms; cmd 10", "colour-sleep-cycle", "after SLPOUT"},
    {ST7735, "cmd 01 11;" ST7735_UP, "colour-short-wait", "SWRESET"},
    {ST7735, "cmd 11; wait 10ms; cmd 13;" ST7735_UP, "colour-short-wait", "120 ms"},

    {"pcf8833-132x132",
     "cmd 11;" WINDOW("00 83", "00 83") "data 000000*8712;" WINDOW("00 01",
                                                                   "08 02") "data 000000*2",
     "colour-window-open", "8 to 2"},
    {ILI9488, WAKE RGB565, "colour-spi-format", "18-bit"},
    {ILI9488, "bus parallel;" WAKE RGB565 "cmd 36; data 48; cmd 2C; data 1234*153600", NULL, NULL},
    {ILI9488, WAKE "cmd 23", "colour-all-pixels", "ALLPON"},
    {ILI9488, WAKE "cmd B6; data 02 02 27", "colour-scan", "NL 3Bh"},
    {ST7796, "cmd C5; data 18;" WAKE "cmd 36; data 48; cmd 2C; data 101010*153600",
     "colour-vendor-locked", "CSCON"},
    {ST7796,
     "cmd F0; data C3; cmd F0; data 96; cmd C5; data 18;" WAKE
     "cmd 36; data 48; cmd 2C; data 101010*153600",
     NULL, NULL},
    {GC9A01, WAKE "cmd 21 36; data 48; cmd 2C; data 101010*57600", "colour-vendor-set-up", "gate"},
    {ILI9341,
     "cmd FE EF 84; data 40; cmd 62; data 18*12; cmd F3; data 43*6;" WAKE SMALL "data 000000*16",
     "wrong-chip", "GC9A01"},
    {ST7789, "cmd CB CF E8;" WAKE SMALL "data 000000*16", "wrong-chip", "ILI9341"},
    {ILI9341, "cmd B2 B7 BB D0;" WAKE SMALL "data 000000*16", "wrong-chip", "ST7789"},
    {ST7735, "cmd 11 25; data 30;" WINDOW("00 83", "00 83") "data 000000*16", "wrong-chip",
     "PCF8833"},
};

static const reply_case replies[] = {
    {ST7789, "cmd 04", 3, 0x858552},
    {ST7789, "cmd DC", 1, 0x52},
    {ILI9341, "cmd D3", 3, 0x009341},
    {ILI9341, "cmd D9; data 12; cmd D3", 1, 0x93},
    {ILI9488, "cmd 04", 3, 0x548066},
    {ST7796, "cmd D3", 3, 0x007796},
    {GC9A01, "cmd 04", 3, 0x009A01},
    /* The parallel bus gives a dummy byte first. */
    {ILI9488, "bus parallel; cmd D3", 4, 0x00009488},
    {ILI9341, "bus parallel;" RGB565 MARK "cmd 2E", 4, 0x00FC0000},
    {ILI9341, "cmd 09", 4, 0x00610000},
    {ILI9341, "cmd 0A", 1, 0x08},
    {ILI9341, WAKE "cmd 0A", 1, 0x9C},
    {ILI9341, "cmd 36; data 48; cmd 0B", 1, 0x48},
    {ILI9341, RGB565 "cmd 0C", 1, 0x55},
};

static const listing_case listings[] = {
    {ST7789, "cmd 2B; data 0050 013F", "RASET: rows 80 to 319"},
    {ILI9341, "cmd 36; data 48", "MADCTL: mirror columns, BGR"},
    {ILI9341, "cmd B6; data 08 82 27", "DISCTRL: blank area 08, scan 82, NL 39"},
    {ILI9341, "cmd EF; data 03 80 02", "a vendor's command"},
    {ST7735, "cmd 2A; data 00", "CASET: cut short"},
};

START_TEST(a_run_that_stops_within_a_pixel_is_not_blamed)
{
    vit_sim *sim = new_panel(ST7735);
    feed(sim, ST7735_UP "cmd 2C; data F800*10000 F8");
    assert_no_warnings(sim);
}
END_TEST

START_TEST(counts_bytes_that_change_nothing)
{
    vit_sim *sim = new_panel(ST7735);
    feed(sim, ST7735_UP "cmd 2C; data 0000*30 F800*10");
    ck_assert_uint_eq(vit_sim_statistics(sim)->picture_bytes, 2 * 20480 + 80);
    ck_assert_uint_eq(vit_sim_statistics(sim)->unchanged_bytes, 60);
}
END_TEST

START_TEST(shows_its_hidden_ram)
{
    vit_sim *sim = new_panel(ST7789);
    feed(sim, ST7789_UP WINDOW("0005 0005", "013F 013F") "data F800");
    const vit_sim_picture *ram = vit_sim_ram(sim);
    ck_assert_int_eq(ram->height, 320);
    ck_assert_uint_eq(ram->pixels[319 * ram->width + 5], RED);
}
END_TEST

void add_tests(TCase *tests)
{
    add_chip_cases(tests, (chip_cases){"colour-", CASES(pictures), CASES(rules), CASES(listings),
                                       CASES(replies), .noisy_count = 3});
    tcase_add_test(tests, a_run_that_stops_within_a_pixel_is_not_blamed);
    tcase_add_test(tests, counts_bytes_that_change_nothing);
    tcase_add_test(tests, shows_its_hidden_ram);
}
