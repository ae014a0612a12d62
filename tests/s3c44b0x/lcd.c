/* The LCD controller's model, against chapter 12 of the manual. */
#include "tests/s3c44b0x/bench.h"
#include "tests/support/command.h"

#define MONO VIDEO_OFF LCDSADDR1 "06080000" LCDSADDR3 "00000014"
#define GRAY4 VIDEO_OFF LCDSADDR1 "0E080000" LCDSADDR3 "00000028" BLUELUT "0000C731"
#define COLOUR                                                                                     \
    VIDEO_OFF LCDSADDR1 "1E080000" LCDSADDR3 "000000A0" LCDCON2 "0001DCEF" REDLUT                  \
                        "FDB96420" GREENLUT "E0000031" BLUELUT "0000FA50"

typedef struct dot {
    int x, y;
    uint32_t rgb;
} dot;

static const struct {
    const char *panel, *events;
    dot dots[3];
} pictures[] = {
    /* Each pixel mode with BSWP set, and then clear. */
    {NULL, "; mem 0C100000 1F00005A", {{0, 0, GRAY(1)}, {1, 0, GRAY(15)}, {7, 0, GRAY(10)}}},
    {NULL,
     "; mem 0C100000 1F00005A" LCDSADDR2 "00084B00",
     {{0, 0, GRAY(5)}, {1, 0, GRAY(10)}, {6, 0, GRAY(1)}}},
    {NULL,
     "; mem 0C100028 80000001" MONO LCDSADDR2 "200812C0" VIDEO_ON,
     {{0, 1, GRAY(15)}, {31, 1, GRAY(15)}, {24, 1, GRAY(0)}}},
    {NULL,
     "; mem 0C100028 80000001" MONO LCDSADDR2 "000812C0" VIDEO_ON,
     {{24, 1, GRAY(15)}, {7, 1, GRAY(15)}, {0, 1, GRAY(0)}}},
    {NULL,
     "; mem 0C100000 1B" GRAY4 LCDSADDR2 "20082580" VIDEO_ON,
     {{0, 0, GRAY(1)}, {1, 0, GRAY(3)}, {3, 0, GRAY(12)}}},
    {NULL,
     "; mem 0C100000 1B" GRAY4 LCDSADDR2 "00082580" VIDEO_ON,
     {{1, 0, GRAY(1)}, {13, 0, GRAY(3)}, {14, 0, GRAY(7)}}},
    {"s3c44b0x-320x240-color",
     "; mem 0C100140 E01C45" COLOUR LCDSADDR2 "20089600" LCDCON1 "00010041",
     {{0, 1, 0xFF1100}, {1, 1, 0x00EE00}, {2, 1, 0x443355}}},
    {"s3c44b0x-320x240-color",
     "; mem 0C100140 E01C45" COLOUR LCDSADDR2 "00089600" LCDCON1 "00010041",
     {{3, 1, 0xFF1100}, {2, 1, 0x00EE00}, {0, 1, 0x001100}}},
    /* INVVD. */
    {NULL,
     "; mem 0C100000 3F" LCDCON1 "0001C023",
     {{0, 0, GRAY(12)}, {1, 0, GRAY(0)}, {319, 239, GRAY(15)}}},
    /* Dual scan: the lower half starts at LCDBASEL. */
    {"s3c44b0x-320x240-dual",
     "; mem 0C104A60 30; mem 0C104B00 70; mem 0C1095FF 09" LCDCON2 "00013C77" LCDSADDR2
     "20082580" LCDCON1 "0001C001",
     {{0, 119, GRAY(3)}, {0, 120, GRAY(7)}, {319, 239, GRAY(9)}}},
    /* A virtual screen of 512 pixels, shown from (4, 2), and with words that straddle its edge. */
    {NULL,
     "; mem 0C100200 000000F0; mem 0C100300 00C0" VIDEO_OFF LCDSADDR3 "00006050" LCDSADDR1
     "16080101" LCDSADDR2 "00087901" VIDEO_ON,
     {{0, 0, GRAY(0)}, {0, 1, GRAY(12)}, {319, 239, GRAY(0)}}},
};

START_TEST(shows_the_right_dots)
{
    vit_sim *sim = new_bench(pictures[_i].panel, pictures[_i].events);
    for (size_t i = 0; i < VIT_COUNT(pictures[_i].dots); i++) {
        const dot *expected = &pictures[_i].dots[i];
        assert_pixel(sim, expected->x, expected->y, expected->rgb);
    }
    assert_no_warnings(sim);
}
END_TEST

static const char *const blanking[] = {VIDEO_OFF, "; write 01D2001C 00000000",
                                       "; write 01D80004 00007FB8", "; write 01F00040 00000001"};

START_TEST(stays_blank_without_its_signals)
{
    vit_sim *sim = new_bench(NULL, "; mem 0C100000 FF*38400");
    assert_area(sim, 0, 0, 320, 240, GRAY(15));
    feed(sim, "%s", blanking[_i]);
    assert_area(sim, 0, 0, 320, 240, GRAY(0));
}
END_TEST

START_TEST(wrong_geometry_shears_and_repeats)
{
    /* Pages of 158 bytes with 2 skipped: the 160-byte lines drift by 2 bytes each. */
    vit_sim *sim = new_bench(NULL, "; mem 0C1000A0 F0" VIDEO_OFF LCDSADDR3 "0000024F" VIDEO_ON);
    assert_pixel(sim, 316, 0, GRAY(15));
    assert_pixel(sim, 0, 1, GRAY(0));

    feed(sim, VIDEO_OFF LCDSADDR3 "00000050" LCDCON2 "00013C77" VIDEO_ON);
    assert_pixel(sim, 0, 1, GRAY(15));
    assert_pixel(sim, 0, 121, GRAY(15));
}
END_TEST

static uint32_t linecnt(vit_sim *sim)
{
    return vit_sim_read_register(sim, 0x01F00000) >> 22;
}

START_TEST(linecnt_counts_down_at_the_line_rate)
{
    /* 2 x 28 x 80 + 4 + 4 clocks at 64 MHz. */
    const uint64_t line_ns = 70125;
    vit_sim *sim = new_bench(NULL, "");
    ck_assert_uint_eq(linecnt(sim), 239);
    vit_sim_wait(sim, 100 * line_ns);
    ck_assert_uint_eq(linecnt(sim), 139);
    vit_sim_wait(sim, (240 * 1000000ULL + 139) * line_ns);
    ck_assert_uint_eq(linecnt(sim), 0);

    feed(sim, VIDEO_OFF "; write 01D80000 00038022" VIDEO_ON);
    vit_sim_wait(sim, 100 * line_ns);
    ck_assert_uint_eq(linecnt(sim), 189);
    feed(sim, VIDEO_OFF);
    ck_assert_uint_eq(linecnt(sim), 0);
}
END_TEST

START_TEST(registers_reset_and_read_back)
{
    vit_sim *sim = new_bench(NULL, LCDSADDR3 "FFFFFFFF");
    ck_assert_uint_eq(vit_sim_read_register(sim, 0x01F00010), 0xFFFFF);
    ck_assert_uint_eq(vit_sim_read_register(sim, 0x01F00024), 0xBA5DA65);
    ck_assert_uint_eq(vit_sim_read_register(sim, 0x01F00048), 0);
    vit_sim_reset(sim);
    ck_assert_uint_eq(vit_sim_read_register(sim, 0x01F00010), 0);
}
END_TEST

START_TEST(the_ram_view_has_whole_rows)
{
    vit_sim *sim = new_bench(NULL, "; mem 0C1001FF 0F" VIDEO_OFF LCDSADDR3 "00006050");
    const vit_sim_picture *ram = vit_sim_ram(sim);
    ck_assert_int_eq(ram->width, 512);
    ck_assert_uint_eq(ram->pixels[512 + 511], GRAY(15));
}
END_TEST

START_TEST(the_listing_decodes_fields)
{
    const char *trace = write_scratch("a.trace", "vitrine-trace 1\npanel s3c44b0x-320x240\n"
                                                 "write 01F00008 16180000\n"
                                                 "write 01E8000C 28C09600\n");
    outcome result = run_vitrine(ARGS("replay", trace, "--headless", "--explain"));
    assert_contains(result.out, "16 grays, the frame starts at 0x0C300000");
    assert_contains(result.out, "38400 bytes, whole service, block mode, interrupt at the end");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, shows_the_right_dots, 0, VIT_COUNT(pictures));
    tcase_add_loop_test(tests, stays_blank_without_its_signals, 0, VIT_COUNT(blanking));
    tcase_add_test(tests, wrong_geometry_shears_and_repeats);
    tcase_add_test(tests, linecnt_counts_down_at_the_line_rate);
    tcase_add_test(tests, registers_reset_and_read_back);
    tcase_add_test(tests, the_ram_view_has_whole_rows);
    tcase_add_test(tests, the_listing_decodes_fields);
}
