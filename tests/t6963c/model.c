/* The T6963C model against its data sheet. */
#include "tests/support/panel.h"
#include "tests/support/suite.h"
#include "tests/t6963c/streams.h"

#include <string.h>

static vit_sim *ready_panel(void)
{
    vit_sim *sim = new_panel("t6963c-128x64");
    feed(sim, READY);
    return sim;
}

/* Eight dots of the panel, with the leftmost in bit 7. */
static unsigned dots_at(vit_sim *sim, int x, int y)
{
    const vit_sim_picture *screen = vit_sim_glass(sim);
    unsigned bits = 0;
    for (int dot = 0; dot < 8; dot++) {
        bits = bits << 1 | (screen->pixels[y * screen->width + x + dot] == DOT);
    }
    return bits;
}

/* A glyph of 0xCC on every line in the first cell, over a graphic byte of 0xF0. */
#define LAYERS STORE("001C", "CC*8") STORE("0000", "80") STORE("0004", "F0")
#define ATTRIBUTE(byte) LAYERS STORE("0004", byte) "cmd 84;"
#define CURSOR "data 0203; cmd 21;"

static const struct {
    const char *stream;
    int x, y;
    unsigned dots;
} pictures[] = {
    /* The lab manual's dot at row 18, column 91. */
    {AT("2B05") "cmd FC", 88, 18, 0x10},
    {STORE("0004", "FF") AT("0004") "cmd F7 F0", 0, 0, 0x7E},
    {AT("0004") "data 0F; cmd C0; data F0; cmd C0", 4, 0, 0xFF},
    {AT("0104") "data F0; cmd C2; data 0F; cmd C2", 4, 0, 0xFF},
    {AT("0004") "data FF; cmd C4; data 0F; cmd C6", 4, 0, 0xF0},
    {AT("0004") "data 11 22 33; cmd C0", 0, 0, 0x33},
    {AT("0004") "data 5A; cmd C0 C0", 8, 0, 0x5A},
    {STORE("0024", "81"), 0, 0, 0x81},
    {STORE("1004", "A5") "data 1004; cmd 42", 0, 0, 0xA5},
    {STORE("0804", "A5") "data 0800; cmd 43", 64, 0, 0xA5},
    {STORE("0804", "A5") "data 0800; cmd 43", 0, 1, 0xA5},
    {AT("0004") "cmd B0 90; data 3C; cmd B3", 0, 0, 0x3C},
    {LAYERS, 0, 0, 0xFC},
    {LAYERS "cmd 81", 0, 0, 0x3C},
    {LAYERS "cmd 83", 0, 0, 0xC0},
    {LAYERS "cmd 81 82", 0, 0, 0x3C},
    {LAYERS "cmd 94", 0, 0, 0xCC},
    {LAYERS "cmd 98", 0, 0, 0xF0},
    {LAYERS "cmd 90", 0, 0, 0x00},
    {LAYERS "reset", 0, 0, 0x00},
    {LAYERS "cmd 81; reset; cmd 9C", 0, 0, 0x3C},
    {STORE("0818", "99") STORE("0000", "01") "cmd 88", 0, 0, 0x99},
    {STORE("0014", "99") STORE("0000", "80") "data 0200; cmd 22", 0, 0, 0x99},
    /* The top of a T, whose code is its ASCII less 0x20, in row 3 and column 11. */
    {STORE("3B00", "34"), 88, 24, 0x1F},
    {ATTRIBUTE("F0"), 0, 0, 0xCC},
    {ATTRIBUTE("05"), 0, 7, 0x33},
    {ATTRIBUTE("03"), 0, 0, 0x00},
    {ATTRIBUTE("0D"), 0, 0, 0x33},
    {ATTRIBUTE("08") "wait 500ms", 0, 0, 0x00},
    {ATTRIBUTE("08") "wait 1s", 0, 0, 0xCC},
    {ATTRIBUTE("05") "cmd 98", 0, 0, 0x00},
    {CURSOR "cmd A2 9E", 16, 29, 0xFF},
    {CURSOR "cmd A2 9E", 16, 28, 0x00},
    {CURSOR "cmd A7 9E; wait 500ms", 16, 24, 0xFF},
    {CURSOR "cmd A7 9F; wait 500ms", 16, 24, 0x00},
    {CURSOR "cmd A7 9D", 16, 24, 0x00},
};

START_TEST(commands_give_the_dots_of_the_data_sheet)
{
    for (size_t row = 0; row < VIT_COUNT(pictures); row++) {
        vit_sim *sim = ready_panel();
        feed(sim, "%s", pictures[row].stream);
        const unsigned dots = dots_at(sim, pictures[row].x, pictures[row].y);
        ck_assert_msg(dots == pictures[row].dots, "%s shows %02X", pictures[row].stream, dots);
    }
}
END_TEST

START_TEST(the_narrow_font_shows_six_dots_of_each_byte)
{
    vit_sim *sim = new_panel("t6963c-240x64-6x8");
    feed(sim, READY_WITH("28") STORE("2804", "E1 30"));
    ck_assert_uint_eq(dots_at(sim, 0, 1), 0x87);
    ck_assert_uint_eq(count_pixels(sim, DOT), 4);
}
END_TEST

START_TEST(rom_glyphs_are_five_dots_wide_and_all_differ)
{
    vit_sim *sim = ready_panel();
    feed(sim, AT("0000") "cmd B0");
    for (unsigned code = 0; code < 128; code++) {
        vit_sim_write(sim, VIT_DATA, &(uint8_t){(uint8_t)code}, 1);
    }
    const vit_sim_picture *screen = vit_sim_glass(sim);
    uint64_t glyphs[128] = {0};
    for (int at = 0; at < 128 * 64; at++) {
        uint64_t *glyph = &glyphs[at / 128 / 8 * 16 + at % 128 / 8];
        *glyph = *glyph << 1 | (screen->pixels[at] == DOT);
    }
    int alike = 0;
    for (int code = 0; code < 128; code++) {
        ck_assert_uint_eq(glyphs[code] & UINT64_C(0xE0E0E0E0E0E0E0E0), 0);
        ck_assert_int_eq(glyphs[code] == 0, code == 0x00 || code == 0x5F);
        for (int other = 0; other < code; other++) {
            alike += glyphs[code] != 0 && glyphs[code] == glyphs[other];
        }
    }
    ck_assert_int_eq(alike, 0);
}
END_TEST

static const struct {
    const char *stream;
    uint8_t first, second;
} reads[] = {
    {AT("0104") "cmd C1", 0x22, 0x22},
    {AT("0004") "cmd C1 C1", 0x22, 0x22},
    {AT("0104") "cmd C3 C3", 0x11, 0x11},
    {AT("0104") "cmd C5 C7", 0x22, 0x22},
    {AT("0104") "cmd B1", 0x22, 0x33},
    /* The graphic byte 0x11 under the top of a T. */
    {STORE("0000", "34") "cmd 81;" AT("0004") "cmd E0", 0x0E, 0x0E},
    {STORE("0100", "34") AT("0004") "cmd E8;" AT("0104") "cmd B1", 0x3F, 0x33},
};

START_TEST(reads_follow_the_address_pointer)
{
    vit_sim *sim = new_panel("t6963c-128x64");
    feed(sim, READY_WITH("20") STORE("0004", "11 22 33") "%s", reads[_i].stream);
    ck_assert_uint_eq(vit_sim_read(sim, VIT_DATA), reads[_i].first);
    ck_assert_uint_eq(vit_sim_read(sim, VIT_DATA), reads[_i].second);
}
END_TEST

static const struct {
    const char *stream;
    uint8_t status;
} statuses[] = {
    {"cmd 80", 0xA3},        {"cmd B0", 0xAB},
    {"cmd B1", 0xA7},        {"cmd B0 B2", 0xA3},
    {"cmd B0; reset", 0xA3}, {AT("0000") "cmd E0", 0xE3},
    {"wait 500ms", 0x23},    {AT("0000") "cmd E8 80", 0xA3},
};

START_TEST(the_status_bits_follow_the_mode)
{
    vit_sim *sim = ready_panel();
    feed(sim, "%s", statuses[_i].stream);
    ck_assert_uint_eq(vit_sim_read(sim, VIT_COMMAND), statuses[_i].status);
}
END_TEST

/* 32 and 16 clocks of 1.966 MHz. */
static const struct {
    vit_byte_kind kind;
    uint8_t byte;
    uint64_t busy_ns;
} times[] = {{VIT_COMMAND, 0x80, 16276}, {VIT_COMMAND, 0xF0, 8138}, {VIT_DATA, 0x00, 8138}};

START_TEST(it_is_busy_for_the_times_of_the_data_sheet)
{
    vit_sim *sim = ready_panel();
    vit_sim_wait(sim, VIT_SIM_MS);
    vit_sim_set_bus(sim, VIT_SIM_PARALLEL, 0, 10);
    const uint64_t start = vit_sim_now(sim);
    vit_sim_write(sim, times[_i].kind, &times[_i].byte, 1);
    vit_sim_wait_until(sim, start + times[_i].busy_ns - 10);
    ck_assert_uint_eq(vit_sim_read(sim, VIT_COMMAND) & 0x0F, 0);
    ck_assert_uint_eq(vit_sim_read(sim, VIT_COMMAND) & 0x0F, 3);
}
END_TEST

START_TEST(a_byte_that_comes_too_early_is_lost)
{
    vit_sim *sim = ready_panel();
    feed(sim, AT("0004") "cmd B0; wait 1ms");
    vit_sim_set_bus(sim, VIT_SIM_PARALLEL, 0, 5000);
    vit_sim_write(sim, VIT_DATA, (const uint8_t[]){0x11, 0x22, 0x33, 0x44}, 4);
    ck_assert_uint_eq(dots_at(sim, 0, 0), 0x11);
    ck_assert_uint_eq(dots_at(sim, 8, 0), 0x33);
    ck_assert_uint_eq(dots_at(sim, 16, 0), 0);
    assert_diagnostic(sim, "t6963c-busy");
}
END_TEST

START_TEST(the_ram_view_has_every_bit)
{
    vit_sim *sim = ready_panel();
    feed(sim, STORE("1108", "80"));
    const vit_sim_picture *ram = vit_sim_ram(sim);
    ck_assert_int_eq(ram->width * ram->height, (intmax_t)8192 * 8);
    /* Bands of 128 lines of 16 bytes: 0x811 is in the second, on line 1, at byte 1. */
    ck_assert_uint_eq(ram->pixels[ram->width + 128 + 8], DOT);
    ck_assert_uint_eq(ram->pixels[ram->width + 128 + 9], CLEAR);
    ck_assert_uint_ne(ram->pixels[ram->width - 1], CLEAR);
}
END_TEST

static void keep_line(void *context, const char *line)
{
    strncpy(context, line, 199);
}

START_TEST(the_listing_puts_a_command_with_its_operands)
{
    static char line[200];
    vit_observer observer = {.context = line, .explanation = keep_line};
    vit_sim *sim = new_panel("t6963c-128x64");
    vit_sim_observe(sim, &observer);
    feed(sim, "data 2B 05; cmd 24");
    ck_assert_ptr_nonnull(strstr(line, "2B 05 24"));
    ck_assert_ptr_nonnull(strstr(line, "SET ADDRESS POINTER: 0x052B"));
}
END_TEST

START_TEST(rewriting_a_byte_counts_as_unchanged)
{
    vit_sim *sim = ready_panel();
    const vit_bus_statistics before = *vit_sim_statistics(sim);
    feed(sim, STORE("0004", "00 00 FF"));
    ck_assert_uint_eq(vit_sim_statistics(sim)->picture_bytes - before.picture_bytes, 3);
    ck_assert_uint_eq(vit_sim_statistics(sim)->unchanged_bytes - before.unchanged_bytes, 2);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, commands_give_the_dots_of_the_data_sheet);
    tcase_add_test(tests, the_narrow_font_shows_six_dots_of_each_byte);
    tcase_add_test(tests, rom_glyphs_are_five_dots_wide_and_all_differ);
    tcase_add_loop_test(tests, reads_follow_the_address_pointer, 0, VIT_COUNT(reads));
    tcase_add_loop_test(tests, the_status_bits_follow_the_mode, 0, VIT_COUNT(statuses));
    tcase_add_loop_test(tests, it_is_busy_for_the_times_of_the_data_sheet, 0, VIT_COUNT(times));
    tcase_add_test(tests, a_byte_that_comes_too_early_is_lost);
    tcase_add_test(tests, the_ram_view_has_every_bit);
    tcase_add_test(tests, the_listing_puts_a_command_with_its_operands);
    tcase_add_test(tests, rewriting_a_byte_counts_as_unchanged);
}
