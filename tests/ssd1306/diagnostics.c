/* Each mistake gets its own message, and what works on a real panel gets no warning. */
#include <string.h>

#include "tests/ssd1306/suite.h"

typedef struct message_case {
    const char *panel, *stream;
    const char *id, *words; /* NULL for no message at all */
} message_case;

#define DRAWN READY_128X64 "data 0F;"
#define SH_DRAWN READY_SH1106 "cmd 02; data 0F;"
#define SCROLL "cmd 26 00 00 07 07 00 FF 2F;"

static const message_case mistakes[] = {
    {BIG, "cmd 8D 14", "oled-display-off", "never sent"},
    {BIG, DRAWN "cmd AE", "oled-display-off", "asleep"},
    {BIG, DRAWN "reset", "oled-display-off", "reset"},
    {BIG, DRAWN "reset; cmd B0 00 10; data 01", "oled-display-off", "reset"},
    {BIG, DRAWN "cmd 8D 10", "oled-charge-pump", "8Dh"},
    {BIG, "cmd AD 8B AF", "oled-charge-pump", "SH1106"},
    {SH, SH_DRAWN "cmd AD 8A", "oled-charge-pump", "ADh"},
    {BIG, DRAWN "cmd A5", "oled-entire-on", "A5h"},
    {BIG, DRAWN "cmd 23 20; wait 2s", "oled-faded-out", "23h"},
    {BIG, DRAWN "cmd D5 8F", "oled-flicker", "divides by 16"},
    {BIG, DRAWN "cmd C0", "oled-mirrored", "A1h with COM Output Scan Direction C0h"},
    {BIG, DRAWN "cmd A0 C0", "oled-remap-late", "A0h"},
    {BIG, DRAWN "cmd DA 02", "oled-com-pins", "needs 12h"},
    {SMALL, READY_128X32 "cmd DA 22", "oled-com-pins", "is 22h"},
    {BIG, DRAWN "cmd A8 1F", "oled-multiplex", "32 rows"},
    {SMALL, "cmd DA 02;" DRAWN, "oled-multiplex", "64 rows"},
    {BIG, "cmd D3 20;" DRAWN, "oled-row-offset", "32 rows"},
    {BIG, "cmd 48;" DRAWN, "oled-row-offset", "48h"},
    {SMALL, READY_128X32 "cmd D3 04", "oled-row-offset", "D3h"},
    {SH, "cmd A1 C8 AF;" SH1106_PAGES("00", "00*128"), "oled-column-offset", "2 to 129"},
    {SH, READY_SH1106 "data FF*128", "oled-column-offset", "2 to 129"},
    {"ssd1306-64x48", "cmd A8 2F;" READY_128X64 "data FF*64", "oled-column-offset", "32 to 95"},
    {SMALL, READY_128X32 "cmd B5; data 01", "oled-hidden-rows", "32 rows"},
    {BIG, "cmd 8D 14 A1 C8 AF; data 01*100", "oled-unwritten-ram", "924 of the 1024"},
    {BIG, "cmd 8D 14 AF", "oled-unwritten-ram", "stuck low"},
    {SMALL, READY_128X32 "cmd D6 01", "oled-zoom", "D6h"},
    {BIG, "data AE 8D 14 AF", "oled-no-commands", "stuck high"},
    {BIG, "cmd 81; data 7F", "oled-parameter-as-data", "81h"},
    {BIG, DRAWN "cmd 21 00", "oled-missing-parameter", "1 of its 2"},
    {BIG, DRAWN "cmd A8 40", "oled-bad-parameter", "A8h"},
    {BIG, DRAWN "cmd A8 D3 00", "oled-bad-parameter", "takes Set Display Offset"},
    {BIG, DRAWN "cmd 20 03", "oled-bad-parameter", "20h"},
    {BIG, DRAWN "cmd D9 F0", "oled-bad-parameter", "D9h"},
    {BIG, DRAWN "cmd 21 00 80", "oled-bad-parameter", "the last is 127"},
    {BIG, DRAWN "cmd 22 00 08", "oled-bad-parameter", "the last is 7"},
    {BIG, DRAWN "cmd F1 F2 F3 F4 FD", "oled-unknown-command", "FDh"},
    {BIG, DRAWN "cmd 18 00; data 01", "oled-bad-address", "column 128"},
    {BIG, DRAWN "cmd 20 00 21 09 08; data 01", "oled-bad-address", "ends before"},
    {BIG, READY_128X64 "data 01*128 02*128", "oled-page-overrun", "same page"},
    {BIG, READY_128X64 "data 81*1024", "oled-page-overrun", "1024 bytes"},
    {BIG, READY_128X64 "cmd 21 10 1F 22 02 03; data 01*32", "oled-page-overrun", "16-31"},
    {BIG, DRAWN "cmd 20 00 22 00 03; data 81*1024", "oled-window-overrun", "window of 512"},
    {BIG, DRAWN "cmd 8D A1", "oled-bad-parameter", "A1h as its parameter"},
    {SH, READY_SH1106 "data 01*133", "oled-page-overrun", "131"},
    {SH, READY_SH1106 "cmd 20 00 B3; data 01*133", "oled-page-overrun", "page 3"},
    {BIG, DRAWN "cmd 20 00 21 00 03 22 00 00; data 01*4 02", "oled-window-overrun", "5 bytes"},
    {BIG, DRAWN SCROLL "data 01", "oled-write-while-scrolling", "2Eh"},
    {BIG, DRAWN SCROLL SCROLL, "oled-scroll-set-up", "while scrolling"},
    {BIG, DRAWN "cmd 2F", "oled-scroll-set-up", "before any"},
    {BIG, DRAWN "cmd 26 00 05 00 02 00 FF", "oled-scroll-set-up", "before its start"},
    {BIG, DRAWN "cmd 26 00 00 00 07 2F AF", "oled-scroll-set-up", "six parameters"},
    {BIG, DRAWN "cmd 2C 00 00 01 07 10 00", "oled-scroll-set-up", "2Ch"},
    {BIG, DRAWN "cmd A3 10 40 29 00 00 00 07 01 2F", "oled-scroll-set-up", "A3h"},
    {BIG, DRAWN SCROLL "wait 1s; cmd 2E", "oled-scroll-residue", "2Eh"},
    {BIG, "i2c 3C AE D5 80", "oled-i2c-control-byte", "AEh"},
    {BIG, "i2c 3C 80 81 7F", "oled-i2c-control-byte", "Co set"},
    {BIG, READY_128X64 "cmd 20 00 B0 02 10; data 01*128", "oled-wrong-chip", "SH1106"},
    {SH, READY_SH1106 "cmd 20 00; data 01*1024", "oled-wrong-chip", "horizontal"},
    {SH, SH_DRAWN "cmd 21 00 7F", "oled-wrong-chip", "start line is 63"},
    {SH, SH_DRAWN "cmd 8D 14; data 01", "oled-wrong-chip", "8Dh"},
    {SH, SH_DRAWN "cmd 2F", "oled-wrong-chip", "scroll"},
};

static const message_case harmless[] = {
    {BIG, DRAWN, NULL, NULL},
    {BIG, DRAWN "cmd E3 A7", NULL, NULL},
    {BIG, READY_128X64 "cmd A0 C0; data 0F", NULL, NULL},
    {BIG, DRAWN "cmd AE A5 C0 DA 02 A8 1F; wait 1s; cmd A8 3F DA 12 C8 A4 AF", NULL, NULL},
    {BIG, DRAWN "cmd 48 D3 04", NULL, NULL},
    {BIG, READY_128X64 "data 01*132", NULL, NULL},
    {BIG, DRAWN "cmd 20 00 21 00 7F 22 00 FF; data 01*1024 02*1024 03*500", NULL, NULL},
    {BIG, READY_128X64 "cmd 20 00 21 00 7F; data 00*1024 7E 11 7E", NULL, NULL},
    {BIG, DRAWN SCROLL "wait 1s", NULL, NULL},
    {BIG, DRAWN SCROLL "wait 1s; cmd 2E 00 10; data 01*128", NULL, NULL},
    {SMALL, READY_128X32 "data 01; cmd B4; data 01; cmd 60", NULL, NULL},
    {SH, SH_DRAWN "cmd 32 AD 8B", NULL, NULL},
    {SH, READY_SH1106 "data FF*132", NULL, NULL},
    {SH, READY_SH1106 "cmd 02; data 01 00*131", NULL, NULL},
    {BIG, DRAWN "cmd 8D 10 8D 14", "oled-pump-order", "AFh"},
    {BIG, DRAWN "cmd 81 00", "oled-contrast-zero", "81h"},
    {BIG, DRAWN "cmd DB 40", "oled-unlisted-value", "40h"},
    {BIG, DRAWN "cmd 8D 95", "oled-unlisted-value", "95h"},
    {BIG, DRAWN "cmd DA 10", "oled-unlisted-value", "10h"},
    {BIG, DRAWN "cmd D6 01", "oled-newer-command", "D6h"},
    {BIG, DRAWN "cmd 20 00 B1; data 01", "oled-page-command-mode", "B1h"},
    {BIG, DRAWN "cmd 22 01 07; data 01", "oled-window-in-page-mode", "22h"},
    {SH, "cmd 8D 14 20 00 22 00 FF;" SH_DRAWN, "oled-ssd1306-command", "8Dh"},
};

static vit_sim *play(const message_case *row, vit_sim_severity severity)
{
    vit_sim *sim = new_panel(row->panel);
    feed(sim, "%s", row->stream);
    vit_sim_judge(sim);
    if (!row->id) {
        const vit_sim_diagnostic *any = vit_sim_diagnostic_at(sim, 0);
        ck_assert_msg(!any, "%s", any ? any->text : "");
        return sim;
    }
    const vit_sim_diagnostic *found = vit_sim_find_diagnostic(sim, row->id);
    ck_assert_msg(found, "no %s for %s", row->id, row->stream);
    ck_assert_msg(found->severity == severity && strstr(found->text, row->words), "%s",
                  found->text);
    return sim;
}

START_TEST(warns_of_a_mistake)
{
    for (size_t i = 0; i < VIT_COUNT(mistakes); i++) {
        play(&mistakes[i], VIT_SIM_WARNING);
    }
}
END_TEST

START_TEST(raises_no_false_alarm)
{
    for (size_t i = 0; i < VIT_COUNT(harmless); i++) {
        assert_no_warnings(play(&harmless[i], VIT_SIM_NOTE));
    }
}
END_TEST

START_TEST(warns_of_reading_an_ssd1306)
{
    vit_sim *sim = new_panel(BIG);
    feed(sim, DRAWN);
    vit_sim_read(sim, VIT_DATA);
    assert_diagnostic(sim, "oled-read");
}
END_TEST

START_TEST(blames_the_command_that_made_the_setting)
{
    vit_sim *sim = new_panel(BIG);
    feed(sim, DRAWN);
    vit_sim_mark(sim, 77);
    vit_sim_write(sim, VIT_COMMAND, (const uint8_t[]){0xDA, 0x02}, 2);
    feed(sim, "cmd E3; wait 1s");
    assert_diagnostic(sim, "oled-com-pins");
    ck_assert(vit_sim_find_diagnostic(sim, "oled-com-pins")->mark == 77);
}
END_TEST

static void find_window_line(void *found, const char *line)
{
    *(bool *)found |= strstr(line, "21 04 7F") && strstr(line, "Set Column Address: 4 to 127");
}

START_TEST(lists_a_command_with_its_parameters)
{
    static bool found;
    static vit_observer observer = {.context = &found, .explanation = find_window_line};
    vit_sim *sim = new_panel(BIG);
    vit_sim_observe(sim, &observer);
    feed(sim, "cmd 21 04; cmd 7F");
    ck_assert(found);
}
END_TEST

void add_diagnostic_tests(TCase *tests)
{
    tcase_add_test(tests, warns_of_a_mistake);
    tcase_add_test(tests, raises_no_false_alarm);
    tcase_add_test(tests, warns_of_reading_an_ssd1306);
    tcase_add_test(tests, blames_the_command_that_made_the_setting);
    tcase_add_test(tests, lists_a_command_with_its_parameters);
}
