/* Each rule is raised by a stream that breaks it, and none by streams that work on a real panel. */
#include "tests/support/panel.h"
#include "tests/support/suite.h"
#include "tests/t6963c/streams.h"

#define A_DOT STORE("0004", "80")
#define A_LETTER STORE("0000", "21")
#define DRAWN READY A_DOT

typedef struct stream {
    const char *id, *events, *panel;
} stream;

static const stream warned[] = {
    {"t6963c-unknown-command", DRAWN "cmd E9", NULL},
    {"t6963c-unknown-command", DRAWN "cmd 85", NULL},
    {"t6963c-missing-operand", DRAWN "data 10; cmd 41", NULL},
    {"t6963c-missing-operand", DRAWN AT("0004") "cmd C0; data FF*16; cmd C2", NULL},
    {"t6963c-lost-data", DRAWN AT("0004") "data FF*16", NULL},
    {"t6963c-lost-data", DRAWN AT("0004") "data 01 02; cmd C0", NULL},
    {"t6963c-lost-data", DRAWN "data 0004; cmd B0", NULL},
    {"t6963c-operand-range", DRAWN "data 0010; cmd 43", NULL},
    {"t6963c-operand-range", DRAWN "data 0020; cmd 21", NULL},
    {"t6963c-operand-order", DRAWN "data 0020; cmd 24; data 013E; cmd 24", NULL},
    {"t6963c-command-in-auto-mode", DRAWN "cmd B0 9C", NULL},
    {"t6963c-auto-direction", DRAWN "cmd B1; data 00", NULL},
    {"t6963c-auto-direction", DRAWN "cmd B0; read data", NULL},
    {"t6963c-stale-read", DRAWN "read data", NULL},
    {"t6963c-no-address", "data 00; cmd C0", NULL},
    {"t6963c-beyond-ram", DRAWN STORE("042B", "01"), NULL},
    {"t6963c-beyond-ram", DRAWN STORE("0024", "00"), NULL},
    {"t6963c-beyond-ram", DRAWN AT("0020") "cmd C1", NULL},
    {"t6963c-beyond-ram", DRAWN "data 001F; cmd 42", NULL},
    {"t6963c-beyond-ram", DRAWN "data 0400; cmd 22;" STORE("0000", "80"), NULL},
    {"t6963c-peek-refused", DRAWN AT("0004") "cmd E0", NULL},
    {"t6963c-peek-refused", READY_WITH("20") AT("0000") "cmd E0", NULL},
    {"t6963c-peek-refused", READY_WITH("20") AT("0004") "cmd 84 E8", NULL},
    {"t6963c-display-off", LAYOUT("10") BLANK, NULL},
    {"t6963c-display-off", DRAWN "cmd 93", NULL},
    {"t6963c-display-off", DRAWN "reset", NULL},
    {"t6963c-text-off", DRAWN A_LETTER "cmd 98", NULL},
    {"t6963c-graphics-off", DRAWN A_LETTER "cmd 94", NULL},
    {"t6963c-register-not-set", "data 1000; cmd 43;" BLANK "cmd 80 98", NULL},
    {"t6963c-register-not-set", LAYOUT("10") BLANK "cmd 9C", NULL},
    {"t6963c-register-not-set", DRAWN "cmd 9E", NULL},
    {"t6963c-short-area", READY_WITH("10") A_DOT, "t6963c-240x64"},
    {"t6963c-font-strap", DRAWN, "t6963c-128x64-6x8"},
    {"t6963c-font-strap", READY_WITH("16") A_DOT, "t6963c-128x64-6x8"},
    {"t6963c-font-strap", READY_WITH("28") STORE("0004", "3F"), "t6963c-240x64"},
    {"t6963c-areas-overlap", DRAWN "data 4000; cmd 42", NULL},
    {"t6963c-areas-overlap", DRAWN "data 0000; cmd 22;" STORE("0000", "80"), NULL},
    {"t6963c-unwritten-ram", LAYOUT("10") STORE("0000", "00*2047") "cmd 80 9C", NULL},
    {"t6963c-undefined-glyph", DRAWN STORE("001C", "FF*7") STORE("0000", "80"), NULL},
    {"t6963c-undefined-glyph", DRAWN "cmd 88", NULL},
    {"t6963c-off-screen", DRAWN AT("2B01") "cmd FC", NULL},
    {"t6963c-off-screen", READY STORE("0004", "FF*1025"), NULL},
    {"t6963c-off-screen", READY_WITH("1E") STORE("0004", "FF*1024"), NULL},
    {"t6963c-ascii-codes", READY STORE("0000", "48 65 6C 6C 6F"), NULL},
    {"t6963c-off-screen", READY_WITH("14") "data 0000; cmd 22 98;" STORE("0004", "FF*1024"), NULL},
    {"t6963c-ascii-codes", READY STORE("0000", "4F4E45 20 54574F 20 534958"), NULL},
    {"t6963c-ascii-codes", READY STORE("0000", "20*128"), NULL},
    {"t6963c-and-mode", DRAWN "cmd 83", NULL},
    {"t6963c-and-mode", DRAWN "cmd 83 98", NULL},
    {"t6963c-attribute-layers", READY A_LETTER "cmd 84 94", NULL},
    {"t6963c-attribute-value", READY STORE("0004", "FF") "cmd 84", NULL},
    {"t6963c-attribute-area", READY A_LETTER "data 2000; cmd 43 84", NULL},
};

static const stream harmless[] = {
    {"t6963c-no-status-check", DRAWN, NULL},
    {"t6963c-command-alias", DRAWN "cmd B0 B3", NULL},
    {"t6963c-spare-operand", DRAWN "data 0000; cmd A7", NULL},
    {"t6963c-spare-operand", DRAWN "data 12; cmd B2", NULL},
    {"t6963c-clear-beyond-ram", STORE("0000", "00*9000") DRAWN, NULL},
    {"t6963c-cursor-off-screen", DRAWN "data 0008; cmd 21 9E", NULL},
    /* Graphics alone, with the unused text layer lying over them. */
    {NULL, DRAWN "data 0004; cmd 40 98", NULL},
    /* Text alone, over graphic RAM that was never cleared. */
    {NULL, LAYOUT("10") STORE("0000", "00*128") A_LETTER "cmd 80 94", NULL},
    /* Two pages, the first of them left behind. */
    {NULL, DRAWN STORE("0008", "01") "data 0008; cmd 42", NULL},
    /* A stride wider than the panel, and glyphs that nothing shows yet. */
    {NULL, READY_WITH("20") A_DOT STORE("001C", "FF*64"), NULL},
    /* Spare RAM as storage. */
    {NULL, DRAWN STORE("0010", "55") AT("0010") "cmd C5; read data", NULL},
    /* "Été à Sète" and "me@x". */
    {NULL, READY STORE("0000", "70 54 62 00 65 00 33 6A 54 45 00 4D 45 20 58"), NULL},
    {NULL, READY STORE("0000", "34") STORE("0004", "1F") "cmd 83", NULL},
    {NULL, READY A_LETTER STORE("0004", "FD 0B 08") "cmd 84", NULL},
    {NULL, READY_WITH("16") STORE("0004", "FF 3F") "data 1500; cmd 41", "t6963c-128x64-6x8"},
    /* A run that stops between a command and its operands. */
    {NULL, DRAWN "data 0004", NULL},
};

static vit_sim *judged(const stream *given)
{
    vit_sim *sim = new_panel(given->panel ? given->panel : "t6963c-128x64");
    feed(sim, "%s", given->events);
    vit_sim_judge(sim);
    return sim;
}

START_TEST(a_broken_stream_is_warned_of)
{
    for (const stream *row = warned; row < warned + VIT_COUNT(warned); row++) {
        const vit_sim_diagnostic *found = vit_sim_find_diagnostic(judged(row), row->id);
        ck_assert_msg(found && found->severity == VIT_SIM_WARNING, "no %s: %s", row->id,
                      row->events);
    }
}
END_TEST

START_TEST(a_working_stream_earns_a_note_at_most)
{
    for (const stream *row = harmless; row < harmless + VIT_COUNT(harmless); row++) {
        vit_sim *sim = judged(row);
        assert_no_warnings(sim);
        if (row->id) {
            assert_diagnostic(sim, row->id);
        }
    }
}
END_TEST

START_TEST(a_byte_cleared_a_bit_at_a_time_counts_as_written)
{
    vit_sim *sim = new_panel("t6963c-128x64");
    feed(sim, LAYOUT("10") STORE("0000", "00*2047") "cmd 80 9C F0 F1 F2 F3 F4 F5 F6 FF");
    assert_no_warnings(sim);
}
END_TEST

START_TEST(waiting_for_an_auto_bit_outside_auto_mode_is_noted)
{
    vit_sim *sim = new_panel("t6963c-128x64");
    unsigned seen = 0;
    for (int polls = 0; polls < 5000; polls++) {
        seen |= vit_sim_read(sim, VIT_COMMAND);
    }
    ck_assert_uint_eq(seen & 0x0C, 0);
    assert_diagnostic(sim, "t6963c-endless-poll");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_broken_stream_is_warned_of);
    tcase_add_test(tests, a_working_stream_earns_a_note_at_most);
    tcase_add_test(tests, a_byte_cleared_a_bit_at_a_time_counts_as_written);
    tcase_add_test(tests, waiting_for_an_auto_bit_outside_auto_mode_is_noted);
}
