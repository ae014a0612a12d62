/* Decoding each bus, and finding its wires. */
#include <string.h>

#include "tests/capture/waves.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

#define OLED "ssd1306-128x64"
#define NOKIA "pcf8833-132x132"
#define SPI_HEADER "Time [s],CLK,MOSI,CS,DC"

/* Command AF, then data 12 and 34, after `spare` bits of a word that began before the capture. */
static void spi_words(waves *wires, unsigned spare, size_t pause)
{
    wave_spi(wires, 0x55, spare);
    wave_hold(wires, KIND, false, pause);
    wave_spi(wires, 0xAF, 8);
    wave_hold(wires, KIND, true, pause);
    wave_spi(wires, 0x12, 8);
    wave_hold(wires, KIND, true, pause);
    wave_spi(wires, 0x34, 8);
}

static const char *framed_spi(const char *header)
{
    waves wires = {0};
    wave_hold(&wires, CLOCK | SELECT, true, 3);
    /* Another device's word. */
    wave_spi(&wires, 0xFF, 8);
    wave_hold(&wires, SELECT, false, 1);
    spi_words(&wires, 0, 0);
    wave_hold(&wires, SELECT, true, 3);
    return wave_csv(&wires, header);
}

static const char *const namings[][3] = {
    {SPI_HEADER, NULL, "cAF d12 d34 "},
    {"Time[s], sclk, Din, CS#, D/C", NULL, "cAF d12 d34 "},
    {"Time [s],SCL,SDA,nCS,A0", NULL, "cAF d12 d34 "},
    {"Time [s],SPI_SCK,SPI MOSI,oled_cs,OLED_DC", NULL, "cAF d12 d34 "},
    {"Time [s],D4,D5,D6,D7", "clk=D4,mosi=d5,cs=D6,dc=7", "cAF d12 d34 "},
    {"Time [s],Channel 0,Channel 1,CS,Channel 3", "SCK=Channel 0,mosi=D1,dc=3", "cAF d12 d34 "},
    {SPI_HEADER, "cs=none", "cFF cAF d12 d34 "},
    {"Time [s],D0,D1,D2,D3", NULL,
     "its channels are: D0, D1, D2, D3\n    name the wires, as in: --pins clk=D0"},
    {"Time [s],CLK,MOSI,SCL,SDA", NULL, "cannot tell which channels"},
    {"Time [s],CLK,MOSI,SCK,DC", NULL, "more than one channel is named like the wire clk"},
    {"Time [s],CLK,X,CS,DC", NULL, "no channel is named like the wire mosi"},
    {"Time [s],CLK,MOSI,CS", NULL, "the SPI words have 8 bits, but no channel is D/C"},
    {SPI_HEADER, "clk=D9", "no channel 'D9'"},
    {SPI_HEADER, "clk=CLK,mosi=CLK", "twice"},
    {SPI_HEADER, "mosy=CLK", "did you mean 'mosi'"},
    {SPI_HEADER, "clk", "ROLE=PIN"},
};

START_TEST(channels_are_found_or_the_flag_is_shown)
{
    const char *decoded = decode_text(framed_spi(namings[_i][0]), OLED, namings[_i][1]);
    if (strstr(decoded, "error:")) {
        assert_contains(decoded, namings[_i][2]);
    } else {
        ck_assert_str_eq(decoded, namings[_i][2]);
    }
}
END_TEST

/* With no chip select, and with or without pauses between the words. */
START_TEST(a_capture_may_start_at_any_bit)
{
    waves wires = {0};
    spi_words(&wires, (unsigned)_i % 8, _i < 8 ? 0 : 5);
    wave_spi(&wires, 0x7, 3);
    ck_assert_str_eq(decode_text(wave_csv(&wires, "Time [s],CLK,MOSI,unused,DC"), OLED, NULL),
                     "cAF d12 d34 ");
}
END_TEST

START_TEST(nine_bit_words_are_framed_by_chip_select)
{
    waves wires = {0};
    wave_spi(&wires, 0x5, 4);
    wave_spi(&wires, 0x02C, 9);
    wave_hold(&wires, SELECT, true, 2);
    wave_hold(&wires, SELECT, false, 2);
    wave_spi(&wires, 0x1F0, 9);
    wave_spi(&wires, 0, 7);
    wave_hold(&wires, SELECT, true, 2);
    wave_hold(&wires, SELECT, false, 2);
    wave_spi(&wires, 0x10F, 9);
    ck_assert_str_eq(decode_text(wave_csv(&wires, "Time [s],SCK,SDA,CS#"), NOKIA, NULL),
                     "c2C dF0 d0F ");
    assert_contains(vit_sim_find_diagnostic(decoded_panel(), "capture-partial-word")->text,
                    "7 of a word's 9");
}
END_TEST

START_TEST(i2c_passes_over_reads_and_a_cut_start)
{
    waves wires = {0};
    wave_spi(&wires, 0x1234, 13);
    wave_spi(&wires, 1, 1);
    wave_i2c(&wires, "\x78\x00\xAF", 3, true);
    wave_i2c(&wires, "\x79\x55", 2, true);
    wave_i2c(&wires, "\xA0\x01", 2, true);
    wave_i2c(&wires, "\x78", 1, false);
    wave_i2c(&wires, "\x78\x40\x01\x02", 4, true);
    /* The last byte and the stop are cut off. */
    wires.count -= 20;
    ck_assert_str_eq(decode_text(wave_csv(&wires, "Time [s],SCL,SDA"), OLED, NULL),
                     "i3C:00AF i50:01 i3C:4001 ");
    ck_assert_ptr_nonnull(vit_sim_find_diagnostic(decoded_panel(), "capture-no-acknowledge"));
}
END_TEST

#define PARALLEL_DUMP                                                                              \
    "$timescale 1us $end $var wire 8 ! DB [7:0] $end $var wire 1 w /WR $end $var wire 1 c C/D "    \
    "$end "                                                                                        \
    "$var wire 1 e /CE $end $var wire 1 r RESET $end $enddefinitions $end\n"                       \
    "#0 0r 1w 0e 0c b1010 ! #50 1r #100 0w #101 1w 1c b10011100 ! #200 0w #201 1w #300 1e 0w "     \
    "#301 1w"

/* The levels from before the strobe ends count, and C/D is the opposite of D/C. */
START_TEST(the_parallel_bus_latches_as_the_strobe_ends)
{
    ck_assert_str_eq(decode_text(PARALLEL_DUMP, "t6963c-128x64", NULL), "low high d0A c9C ");
    ck_assert_str_eq(decode_text(PARALLEL_DUMP, OLED, NULL), "low high c0A d9C ");
}
END_TEST

START_TEST(the_clock_is_measured)
{
    decode_text(framed_spi("Time [ms],CLK,MOSI,CS,DC"), OLED, NULL);
    /* Four samples of a nanosecond a bit, less a sample's doubt over the word's seven periods. */
    assert_contains(vit_sim_find_diagnostic(decoded_panel(), "clock-too-fast")->text, "241 MHz");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, channels_are_found_or_the_flag_is_shown, 0, VIT_COUNT(namings));
    tcase_add_loop_test(tests, a_capture_may_start_at_any_bit, 0, 16);
    tcase_add_test(tests, nine_bit_words_are_framed_by_chip_select);
    tcase_add_test(tests, i2c_passes_over_reads_and_a_cut_start);
    tcase_add_test(tests, the_parallel_bus_latches_as_the_strobe_ends);
    tcase_add_test(tests, the_clock_is_measured);
}
