/* Where streams put their dots, worked out from the data sheets. */
#include "tests/ssd1306/suite.h"

typedef struct dots_case {
    const char *panel, *stream;
    /* The only lit dots. */
    size_t count;
    struct {
        int x, y;
    } at[4];
} dots_case;

/* One dot at (10, 8). */
#define DOT READY_128X64 "cmd B1 0A 10; data 01;"

/* After reset a frame is 54 * 64 clocks at 370 kHz, 9.34 ms; interval code 7 is 2 frames. */
static const dots_case dots[] = {
    /* Addressing */
    {BIG, READY_128X64 "cmd B2 15 03; data 80 01", 2, {{83, 23}, {84, 16}}},
    {BIG, READY_128X64 "cmd B3 17 0F; data 01 02", 2, {{127, 24}, {0, 25}}},
    {BIG,
     READY_128X64 "cmd 20 00 21 05 06 22 02 03; data 01 01 01 00 02",
     3,
     {{5, 17}, {6, 16}, {5, 24}}},
    {BIG,
     READY_128X64 "cmd 20 01 21 05 06 22 02 03; data 01 01 01 00 02",
     3,
     {{5, 17}, {5, 24}, {6, 16}}},
    {BIG, READY_128X64 "cmd 20 00 B1 17 0F; data 01 01", 2, {{127, 8}, {0, 16}}},
    /* The remap acts on writes, and the scan direction at once. */
    {BIG, DOT "cmd A0; data 01", 2, {{10, 8}, {116, 8}}},
    {BIG, DOT "cmd C0", 1, {{10, 55}}},
    /* Rows */
    {BIG, DOT "cmd 4A", 1, {{10, 62}}},
    {BIG, DOT "cmd D3 03", 1, {{10, 5}}},
    {BIG, DOT "cmd A8 1F", 1, {{10, 40}}},
    {BIG, DOT "cmd A8 1F DA 02", 1, {{10, 17}}},
    {BIG, DOT "cmd DA 32", 1, {{10, 9}}},
    {BIG, DOT "cmd D6 01", 2, {{10, 16}, {10, 17}}},
    {SMALL, READY_128X32 "cmd B3; data 80", 1, {{0, 31}}},
    {SMALL, READY_128X64 "data 0F", 2, {{0, 0}, {0, 1}}},
    {"ssd1306-64x48", "cmd A8 2F;" READY_128X64 "cmd B5 15 0F; data 80", 1, {{63, 47}}},
    {"ssd1306-72x40", "cmd A8 27;" READY_128X64 "cmd 11 0C; data 01", 1, {{0, 0}}},
    {"ssd1306-72x40", READY_128X64 "cmd B3 11 0C; data 01", 1, {{0, 0}}},
    {BIG ",mirrored=1", DOT, 1, {{117, 8}}},
    /* Power. A reset keeps RAM. */
    {BIG, DOT "cmd AE", 0, {{0, 0}}},
    {BIG, DOT "cmd 8D 10", 0, {{0, 0}}},
    {BIG, DOT "reset; cmd 8D 14 C8 AF", 1, {{10, 8}}},
    /* Scrolling */
    {BIG, DOT "cmd 26 00 01 07 01 00 FF 2F; wait 100ms", 1, {{15, 8}}},
    {BIG, DOT "cmd 27 00 01 07 01 00 FF 2F; wait 300ms", 1, {{122, 8}}},
    {BIG, DOT "cmd 26 00 02 07 07 00 FF 2F; wait 100ms", 1, {{10, 8}}},
    {BIG, DOT "cmd 26 00 01 00 01 00 FF 2F; wait 100ms; cmd 2E; wait 1s", 1, {{12, 8}}},
    {BIG, DOT "cmd D5 81 26 00 01 07 01 00 FF 2F; wait 100ms", 1, {{12, 8}}},
    {BIG, DOT "cmd 26 00 01 07 01 00 FF 2F AE; wait 1s; cmd AF", 1, {{10, 8}}},
    {BIG, DOT "cmd 29 00 01 07 01 01 2F; wait 100ms", 1, {{15, 3}}},
    {BIG, DOT "cmd A3 06 0A 2A 00 01 07 01 01 2F; wait 100ms", 1, {{5, 13}}},
    {BIG, DOT "cmd 26 00 01 07 01 00 FF 2F; wait 3600s", 1, {{10 + 192708 % 128, 8}}},
    {BIG, DOT "cmd 2C 00 01 01 01 00 7F", 1, {{11, 8}}},
    {BIG, DOT "cmd 2D 00 01 01 01 0A 14", 1, {{20, 8}}},
    /* Fading: 16 steps of 8 frames are 1.2 s. */
    {BIG, DOT "cmd 23 20; wait 1100ms", 1, {{10, 8}}},
    {BIG, DOT "cmd 23 20; wait 5s", 0, {{0, 0}}},
    {BIG, DOT "cmd 23 30; wait 1220ms", 0, {{0, 0}}},
    {BIG, DOT "cmd 23 30; wait 2s", 1, {{10, 8}}},
    /* I2C: Co, and a command that spans transactions */
    {BIG, READY_128X64 "i2c 3C 80 B1 80 0A C0 01 40 02 04", 3, {{10, 8}, {11, 9}, {12, 10}}},
    {BIG, DOT "i2c 3C 00 D3; i2c 3C 00 03", 1, {{10, 5}}},
    {BIG, DOT "i2c 3D 00 AE", 1, {{10, 8}}},
    {BIG ",i2c-address=3D", DOT "i2c 3D 00 AE", 0, {{0, 0}}},
    /* The SH1106 */
    {SH, READY_SH1106 "data 01 01 01", 1, {{0, 0}}},
    {SH, READY_SH1106 "cmd A0 C3 02; data 01", 1, {{127, 63}}},
    {SH, READY_SH1106 "cmd 18 01; data 01*9", 1, {{127, 0}}},
    {SH, READY_SH1106 "cmd 8D 14 20 00; data 01", 1, {{62, 0}}},
    {SH, READY_SH1106 "cmd 02; data 01; cmd AD 8A", 0, {{0, 0}}},
};

START_TEST(streams_light_these_dots)
{
    for (const dots_case *row = dots; row < dots + VIT_COUNT(dots); row++) {
        vit_sim *sim = new_panel(row->panel);
        feed(sim, "%s", row->stream);
        bool right = count_pixels(sim, LIT) == row->count;
        for (size_t i = 0; i < row->count; i++) {
            right &= vit_sim_pixel(sim, row->at[i].x, row->at[i].y) == LIT;
        }
        ck_assert_msg(right, "%s: %s", row->panel, row->stream);
    }
}
END_TEST

START_TEST(inverse_and_entire_on_light_only_the_scanned_rows)
{
    vit_sim *sim = new_panel(BIG);
    feed(sim, DOT "cmd A7");
    ck_assert_uint_eq(count_pixels(sim, DARK), 1);
    assert_pixel(sim, 10, 8, DARK);
    feed(sim, "cmd A5 A8 2F");
    assert_area(sim, 0, 0, 128, 16, DARK);
    assert_area(sim, 0, 16, 128, 48, LIT);
}
END_TEST

START_TEST(ram_powers_up_as_noise)
{
    vit_sim *sim = new_panel(BIG);
    feed(sim, "cmd 8D 14 AF");
    size_t lit = count_pixels(sim, LIT);
    ck_assert(lit > 3000 && lit < 5000);
}
END_TEST

START_TEST(the_window_gets_the_contrast_and_all_of_ram)
{
    vit_sim *sim = new_panel(SH);
    feed(sim, READY_SH1106 "cmd 81 21 B1; data 01");
    ck_assert(vit_sim_contrast(sim) == 0x21);
    const vit_sim_picture *ram = vit_sim_ram(sim);
    ck_assert(ram->width == 132 && ram->height == 64 && ram->pixels[8 * 132] == LIT);

    sim = new_panel(BIG);
    feed(sim, DOT "cmd 81 80 23 20; wait 620ms");
    ck_assert(vit_sim_contrast(sim) == 0x40);
}
END_TEST

START_TEST(the_sh1106_reads_modifies_and_writes)
{
    vit_sim *sim = new_panel(SH);
    ck_assert(vit_sim_read(sim, VIT_COMMAND) == 0x40);
    feed(sim, READY_SH1106 "cmd 02; data 11 22; cmd 02 E0");
    ck_assert(vit_sim_read(sim, VIT_COMMAND) == 0);
    vit_sim_read(sim, VIT_DATA);
    ck_assert(vit_sim_read(sim, VIT_DATA) == 0x11);
    feed(sim, "data 13; cmd EE");
    vit_sim_read(sim, VIT_DATA);
    ck_assert(vit_sim_read(sim, VIT_DATA) == 0x13);
    ck_assert(vit_sim_read(sim, VIT_DATA) == 0x22);
}
END_TEST

START_TEST(counts_bytes_that_change_nothing)
{
    vit_sim *sim = new_panel(BIG);
    feed(sim, READY_128X64 "data 00 00 00 01");
    ck_assert(vit_sim_statistics(sim)->picture_bytes == 1028);
    ck_assert(vit_sim_statistics(sim)->unchanged_bytes == 3);
}
END_TEST

void add_model_tests(TCase *tests)
{
    tcase_add_test(tests, streams_light_these_dots);
    tcase_add_test(tests, inverse_and_entire_on_light_only_the_scanned_rows);
    tcase_add_test(tests, ram_powers_up_as_noise);
    tcase_add_test(tests, the_window_gets_the_contrast_and_all_of_ram);
    tcase_add_test(tests, the_sh1106_reads_modifies_and_writes);
    tcase_add_test(tests, counts_bytes_that_change_nothing);
}
