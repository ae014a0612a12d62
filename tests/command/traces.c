/* The trace format, however it was saved, and every way that it can be broken. */
#include <stdlib.h>
#include <string.h>

#include "sim/trace/trace.h"
#include "tests/command/sample.h"
#include "tests/support/command.h"
#include "tests/support/memory.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

/* Returns the failure, or NULL. */
static const char *play(const void *bytes, size_t size, vit_sim *sim)
{
    failure why;
    trace_start start;
    text_reader *reader = text_open_memory("t", bytes, size, &why);
    bool good = trace_read_start(reader, &start) && trace_play(reader, &start, sim);
    text_close(reader);
    return good ? NULL : text_of("%s", why.text);
}

static void assert_plays_the_square(const void *bytes, size_t size)
{
    vit_sim *sim = new_panel("ssd1306-128x64");
    ck_assert_pstr_eq(play(bytes, size, sim), NULL);
    assert_area(sim, 0, 0, 8, 8, 0xFFFFFF);
    ck_assert_uint_eq(count_pixels(sim, 0xFFFFFF), 64);
    /* 1031 bytes at the chip's 10 MHz, and the wait. */
    ck_assert_uint_eq(vit_sim_now(sim), 1031 * 800 + 200 * VIT_SIM_MS);
}

static const char *const spellings[] = {
    SAMPLE_TRACE,
    "\xEF\xBB\xBFvitrine-trace 1\r\ncmd 8D 14 20 00 A1 C8\r\n\r\ndata FF*8 00*1016\r\ncmd "
    "AF\r\nwait 200ms",
    "vitrine-trace 1\rcmd 8d142000a1c8\rdata ffff*4 00*1016\rcmd af\rwait 0.2s\r\x1A",
    "# a title\n\n  VITRINE-TRACE\t1  # v1\nCMD\t0x8D 0X14 0x20 0x0 0xA1\xC2\xA0"
    "0xC8#on\nData FF*8 00*1016 \nCmd AF\nWAIT 200000US\n",
    "vitrine-trace 1\ncmd 0x8D, 20, /* pump */ 0x20, 0, 0xa1, 0xC8, // up\ndata {\n"
    "  0b11111111, B11111111, /* two\nlines */ 255,\n  0xFF*5,\n  0x00*1016\n};\ncmd [175] # "
    "/*\nwait 200ms",
    "vitrine-trace 1\ncmd b'\\x8d\\x14'\n  b\"\\x20\\x00\" 0xA1u, 0xC8U\ndata FF*8 00*1016\ncmd "
    "AF\nwait 200ms",
    "vitrine-trace 1\ncmd 8D, 14, 20, 00, A1, C8\ndata FF*8 00*1016\ncmd AF;\nwait 200ms",
};

START_TEST(every_spelling_reads_the_same)
{
    assert_plays_the_square(spellings[_i], strlen(spellings[_i]));
}
END_TEST

/* Either byte order, with and without a mark, and a comment from beyond the first plane. */
START_TEST(utf16_reads_the_same)
{
    bool big = _i & 1;
    uint16_t units[200] = {0xFEFF};
    size_t count = _i & 2 ? 1 : 0;
    for (const char *at = SAMPLE_TRACE "#"; *at != '\0'; at++) {
        units[count++] = (uint16_t)*at;
    }
    units[count++] = 0xD83D;
    units[count++] = 0xDE00;
    uint8_t bytes[sizeof units];
    for (size_t i = 0; i < count; i++) {
        bytes[2 * i + big] = (uint8_t)units[i];
        bytes[2 * i + !big] = (uint8_t)(units[i] >> 8);
    }
    assert_plays_the_square(bytes, 2 * count);
    assert_contains(play(bytes, 2 * count - 2, new_panel("ssd1306-128x64")),
                    "t:7: error: the UTF-16");
}
END_TEST

START_TEST(a_bare_binary_literal_stays_hexadecimal_and_is_pointed_out)
{
    static const char trace[] = "vitrine-trace 1\ndata 0b00001100\n";
    vit_sim *sim = new_panel("ssd1306-128x64");
    ck_assert_pstr_eq(play(trace, strlen(trace), sim), NULL);
    ck_assert_uint_eq(vit_sim_statistics(sim)->data_bytes, 5);
    assert_diagnostic(sim, "trace-binary-literal");
}
END_TEST

START_TEST(gzip_is_unpacked_and_must_be_whole)
{
    size_t size = 0;
    write_scratch("a", "vitrine-trace 1\ncmd 8D 14 20 00 A1 C8\ndata FF*8 0");
    write_scratch("b", "0*1016\ncmd AF\nwait 200ms");
    assert_status(run_program(ARGS("sh", "-c", "gzip -c \"$0\" \"$1\" > \"$2\"", scratch_path("a"),
                                   scratch_path("b"), scratch_path("c"))),
                  0);
    const char *packed = read_file(scratch_path("c"), &size);
    assert_plays_the_square(packed, size);
    assert_contains(play(packed, size - 4, new_panel("ssd1306-128x64")), "gzip file is cut short");
    assert_status(run_vitrine(ARGS("replay", scratch_path("c"), "--panel", "ssd1306-128x64",
                                   "--headless", "--strict")),
                  0);
}
END_TEST

static const char *const broken[][2] = {
    {"", "t: error: the file is empty"},
    {"cmd AF\n", "t:1: error: the file should start with 'vitrine-trace 1'"},
    {"vitrine-trace 2\n", "reads up to version 1"},
    {SAMPLE_HEAD "\ncdm AF\n", "t:4: error: unknown event 'cdm'; did you mean 'cmd'?"},
    {SAMPLE_HEAD "cmd\n", "t:3: error: the bytes are missing"},
    {SAMPLE_HEAD "cmd AFF\n", "'AFF' is not whole bytes"},
    {SAMPLE_HEAD "data 0G\n", "'0G' is not whole bytes"},
    {SAMPLE_HEAD "data 0\xC3\x1B\xC3\xA9\n", "'0??\xC3\xA9' is not whole bytes"},
    {SAMPLE_HEAD "mem 0 {}\n", "the bytes are missing"},
    {SAMPLE_HEAD "data 10, 20\n", "decimal or hexadecimal"},
    {SAMPLE_HEAD "data 1, 256\n", "'256' is more than a byte"},
    {SAMPLE_HEAD "data 01 /* 02\n", "ends inside a /* comment"},
    {SAMPLE_HEAD "wait 1ms\n0x01,\n", "unknown event"},
    {SAMPLE_HEAD "data 00*\n", "repeat count"},
    {SAMPLE_HEAD "data 00*0\n", "repeat count"},
    {SAMPLE_HEAD "data 00*99999999999999999999\n", "limit of 67108864"},
    {SAMPLE_HEAD "data 00000000*60000000\n", "limit of 64 MiB"},
    {SAMPLE_HEAD "wait 5\n", "'5' is not a time"},
    {SAMPLE_HEAD "wait -1ms\n", "is not a time"},
    {SAMPLE_HEAD "wait 1ms 2ms\n", "unexpected '2ms'"},
    {SAMPLE_HEAD "wait 300000000s\nwait 300000000s\n", "t:4: error: the trace lasts longer"},
    {SAMPLE_HEAD "wait 315359999s\nbus spi4 4s\ncmd AF\n", "t:5: error: the trace lasts longer"},
    {SAMPLE_HEAD "i2c 80 00\n", "at most 7F"},
    {SAMPLE_HEAD "write 01F00000\n", "the value is missing"},
    {SAMPLE_HEAD "write 01F00000 100000000\n", "at most FFFFFFFF"},
    {SAMPLE_HEAD "mem 0 00\n", "no system RAM"},
    {SAMPLE_HEAD "reset now\n", "low or high"},
    {SAMPLE_HEAD "read nothing\n", "status, data or an address"},
    {SAMPLE_HEAD "bus spi4 fast\n", "neither a clock"},
    {SAMPLE_HEAD "cmd AF\npanel sh1106-128x64\n", "t:4: error: panel comes once"},
};

START_TEST(a_broken_trace_gives_the_line_and_the_cause)
{
    const char *why = play(broken[_i][0], strlen(broken[_i][0]), new_panel("ssd1306-128x64"));
    ck_assert_ptr_nonnull(why);
    assert_contains(why, broken[_i][1]);
}
END_TEST

START_TEST(an_endless_line_and_a_binary_file_are_refused)
{
    size_t size = TEXT_LINE_LIMIT + 1;
    char *bytes = until_test_ends(malloc(size), free);
    vit_sim *sim = new_panel("ssd1306-128x64");
    assert_contains(play(memset(bytes, 'A', size), size, sim), "t:1: error: the line is longer");
    assert_contains(play("abc\0def", 7, sim), "not a text file");
}
END_TEST

START_TEST(mem_stays_inside_the_ram)
{
    static const char trace[] = "vitrine-trace 1\nmem 0C7FFFFF 0102\n";
    assert_contains(play(trace, strlen(trace), new_panel("s3c44b0x-320x240")),
                    "outside the RAM at 0C000000-0C7FFFFF");
}
END_TEST

START_TEST(a_diagnostic_names_its_line_and_strict_fails_on_it)
{
    const char *path =
        write_scratch("no pump.trace", SAMPLE_HEAD "cmd 20 00 A1 C8\ndata FF*1024\ncmd AF\n");
    outcome result = run_vitrine(ARGS("replay", path, "--headless"));
    assert_status(result, 0);
    assert_contains(result.err, text_of("%s:5: warning: ", path));
    assert_contains(result.err, " [oled-charge-pump]\n    effect: ");
    assert_status(run_vitrine(ARGS("replay", path, "--headless", "--strict")), 1);
    assert_status(run_vitrine(ARGS("replay", path, "--headless", "--strict", "--silence",
                                   "oled-charge-pump", "--silence", "wrong-chip")),
                  0);
}
END_TEST

/* Half a command at the very end is a fault in a written trace, but a recording may be cut
 * anywhere. */
START_TEST(only_a_trace_with_no_timing_is_taken_as_whole)
{
    const char *path =
        write_scratch("a.trace", text_of("vitrine-trace 1\npanel pcf8833-132x132\n%s\n"
                                         "cmd 11 2A\ndata 00 83\ncmd 2B\ndata 00 83\ncmd 2C\ndata "
                                         "F00F00*8712\nwait 200ms\ncmd 2A\ndata 00\n",
                                         _i ? "bus spi9 1MHz" : ""));
    assert_status(run_vitrine(ARGS("replay", path, "--headless", "--strict")), _i ? 0 : 1);
}
END_TEST

START_TEST(a_trace_with_no_panel_needs_the_flag)
{
    const char *path = write_scratch("a.trace", spellings[1]);
    outcome result = run_vitrine(ARGS("replay", path, "--headless"));
    assert_status(result, 2);
    assert_contains(result.err, "give --panel");
    assert_status(
        run_vitrine(ARGS("replay", path, "--headless", "--strict", "--panel", "ssd1306-128x64")),
        0);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_bare_binary_literal_stays_hexadecimal_and_is_pointed_out);
    tcase_add_test(tests, gzip_is_unpacked_and_must_be_whole);
    tcase_add_loop_test(tests, every_spelling_reads_the_same, 0, VIT_COUNT(spellings));
    tcase_add_loop_test(tests, utf16_reads_the_same, 0, 4);
    tcase_add_loop_test(tests, a_broken_trace_gives_the_line_and_the_cause, 0, VIT_COUNT(broken));
    tcase_add_test(tests, an_endless_line_and_a_binary_file_are_refused);
    tcase_add_test(tests, mem_stays_inside_the_ram);
    tcase_add_test(tests, a_diagnostic_names_its_line_and_strict_fails_on_it);
    tcase_add_loop_test(tests, only_a_trace_with_no_timing_is_taken_as_whole, 0, 2);
    tcase_add_test(tests, a_trace_with_no_panel_needs_the_flag);
}
