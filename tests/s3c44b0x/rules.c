/* Each diagnostic arises from one change to a stream that has none. */
#include <string.h>

#include "hal/sim/chips/s3c44b0x/state.h"
#include "tests/s3c44b0x/bench.h"

#define FROM_TO(source, destination) ZDISRC source ZDIDES destination
#define BACK_TO_FRONT FROM_TO("9C120000", "9C100000")
#define COUNT(high, low) ZDICNT high "C" low ZDICNT high "D" low
#define GO ZDCON "00000001; wait 20ms"
#define WHOLE_PICTURE COUNT("28", "09600")

static const struct {
    const char *id, *events;
} cases[] = {
    {"s3c-video-off", VIDEO_OFF},
    {"s3c-clock-gated", "; write 01D80004 00007FB8"},
    {"s3c-clock-gated", "; write 01D80004 00007FE8" BACK_TO_FRONT WHOLE_PICTURE GO},
    {"s3c-port-d", "; write 01D2001C 00005555"},
    {"s3c-self-refresh", "; write 01F00040 00000001"},
    {"s3c-clkval", LCDCON1 "00001021"},
    {"s3c-frame-rate", "; write 01D80000 00000060"},
    {"s3c-polarity", LCDCON1 "0001C031"},
    {"s3c-inverted", LCDCON1 "0001C023"},
    {"s3c-scan-mode", LCDCON1 "0001C041"},
    {"s3c-colour-mode", LCDSADDR1 "1E080000"},
    {"s3c-hozval", LCDCON2 "000140EF"},
    {"s3c-lineval", LCDCON2 "00013C77"},
    {"s3c-pagewidth", VIDEO_OFF LCDSADDR3 "00000000" VIDEO_ON},
    {"s3c-lcdbasel", LCDSADDR2 "20089600"},
    {"s3c-bank-overrun", LCDSADDR1 "161FF000"},
    {"s3c-outside-ram", VIDEO_OFF LCDSADDR1 "10080000" VIDEO_ON},
    {"s3c-unwritten-ram", VIDEO_OFF LCDSADDR3 "00040050" LCDSADDR2 "200A2B00" VIDEO_ON},
    {"s3c-unwritten-ram", FROM_TO("9C200010", "9C100000") WHOLE_PICTURE GO},
    {"s3c-alignment", LCDSADDR1 "16080001" LCDSADDR2 "20084B01"},
    {"s3c-live-change", LCDSADDR3 "00000250"},
    {"s3c-live-change", LCDSADDR1 "16280000"},
    {"s3c-late-scroll", "; wait 16790us" LCDSADDR1 "16080050"},
    {"s3c-lookup-table", LCDSADDR1 "0E080000"},
    {"s3c-dither-pattern", "; write 01F00020 0000A5A7"},
    {"s3c-dither-mode", "; write 01F00044 0001223A"},
    {"s3c-register", "; write 01E80018 00000000"},
    {"s3c-register", "; write 01F00048 00000000"},
    {"s3c-copy-unseen", FROM_TO("9C100000", "9C120000") WHOLE_PICTURE GO},
    {"s3c-dma-disabled", BACK_TO_FRONT WHOLE_PICTURE GO GO},
    {"s3c-dma-enable-order", BACK_TO_FRONT ZDICNT "28D09600" GO},
    {"s3c-dma-stale-setup", WHOLE_PICTURE BACK_TO_FRONT GO},
    {"s3c-dma-protocol", BACK_TO_FRONT COUNT("08", "09600") GO},
    {"s3c-dma-reserved", FROM_TO("8C120000", "9C100000") WHOLE_PICTURE GO},
    {"s3c-dma-reserved", BACK_TO_FRONT ZDICNT "28409600" ZDICNT "28509600" GO},
    {"s3c-dma-block", FROM_TO("1C120000", "9C100000") WHOLE_PICTURE GO},
    {"s3c-dma-block", FROM_TO("9C120004", "9C100000") WHOLE_PICTURE GO},
    {"s3c-dma-alignment", BACK_TO_FRONT COUNT("24", "00006") GO},
    {"s3c-dma-alignment", BACK_TO_FRONT COUNT("24", "00000") GO},
    {"s3c-dma-outside-ram", FROM_TO("9C120000", "9C7FF000") WHOLE_PICTURE GO},
    {"s3c-dma-outside-ram", FROM_TO("90120000", "9C100000") WHOLE_PICTURE GO},
    {"s3c-dma-busy", BACK_TO_FRONT WHOLE_PICTURE ZDCON "00000001" GO},
    {"s3c-dma-busy", BACK_TO_FRONT WHOLE_PICTURE ZDCON "00000001" WHOLE_PICTURE GO},
    {"s3c-dma-fixed-destination", FROM_TO("9C120000", "BC100000") WHOLE_PICTURE GO},
    {"s3c-dma-count-in-units", "; mem 0C129000 5A" BACK_TO_FRONT COUNT("24", "02580") GO},
    {"s3c-dma-race", BACK_TO_FRONT WHOLE_PICTURE ZDCON "00000001; mem 0C129000 5A; wait 20ms"},
    {"s3c-dma-unfinished", BACK_TO_FRONT WHOLE_PICTURE "; wait 20ms"},
};

static uint64_t times_raised(vit_sim *sim, const char *id)
{
    const vit_sim_diagnostic *diagnostic = vit_sim_find_diagnostic(sim, id);
    return diagnostic ? diagnostic->count : 0;
}

START_TEST(each_arises)
{
    vit_sim *sim = new_bench(NULL, "");
    for (size_t i = 0; i < VIT_COUNT(cases); i++) {
        uint64_t before = times_raised(sim, cases[i].id);
        restart_bench(sim, cases[i].events);
        vit_sim_judge(sim);
        ck_assert_msg(times_raised(sim, cases[i].id) > before, "case %zu: no %s", i, cases[i].id);
    }
}
END_TEST

START_TEST(every_rule_has_a_case)
{
    for (size_t rule = 0; rule < S3C_RULE_COUNT; rule++) {
        bool found = false;
        for (size_t i = 0; i < VIT_COUNT(cases); i++) {
            found |= strcmp(cases[i].id, vit_s3c_rules[rule].id) == 0;
        }
        ck_assert_msg(found, "%s has no case", vit_s3c_rules[rule].id);
    }
}
END_TEST

static const char *const fine[] = {
    BACK_TO_FRONT WHOLE_PICTURE GO WHOLE_PICTURE GO,
    /* The top quarter alone; and drawing behind a transfer, where it has been. */
    BACK_TO_FRONT COUNT("24", "02580") GO,
    BACK_TO_FRONT WHOLE_PICTURE ZDCON "00000001; wait 10us; mem 0C120000 11; wait 20ms",
    /* A page that is copied while hidden, and then shown. */
    FROM_TO("9C120000", "9C110000") WHOLE_PICTURE GO LCDSADDR1 "16088000" LCDSADDR2 "2008CB00",
    /* Another pattern with the same duty, and a peripheral that is none of the panel's business. */
    "; write 01F00020 00005A5A; write 01D30000 00000000",
};

START_TEST(good_streams_have_none)
{
    vit_sim *sim = new_bench(NULL, "; mem 0C100000 5A; mem 0C120000 5A");
    feed(sim, "%s", fine[_i]);
    vit_sim_judge(sim);
    const vit_sim_diagnostic *first = vit_sim_diagnostic_at(sim, 0);
    ck_assert_msg(!first, "%s", first->text);
}
END_TEST

START_TEST(video_may_be_enabled_before_the_set_up)
{
    vit_sim *sim = new_panel("s3c44b0x-320x240");
    feed(sim, "write 01F00000 0000C021" LCDSADDR1 "16080000" LCDSADDR3 "00000050");
    ck_assert_uint_eq(times_raised(sim, "s3c-live-change"), 0);
    feed(sim, "wait 1ms" LCDSADDR3 "00000250");
    ck_assert_uint_eq(times_raised(sim, "s3c-live-change"), 1);
}
END_TEST

/* The sanitizers do the checking. Most addresses are steered into the SDRAM, to get further. */
START_TEST(survives_any_register_values)
{
    static uint32_t noise[3000];
    vit_chip_noise(noise, sizeof noise);
    vit_sim *sim = new_bench(NULL, "");

    for (size_t i = 0; i < VIT_COUNT(noise); i += 10) {
        const uint32_t *value = &noise[i];
        uint32_t count = (value[2] & 0x0FE00FFFU) | 0x20000000U;
        vit_sim_write_register(sim, 0x01E80004, (value[0] & 0xF08F0FFFU) | 0x0C000000U);
        vit_sim_write_register(sim, 0x01E80008, (value[1] & 0xF00F0FFFU) | 0x0C000000U);
        vit_sim_write_register(sim, 0x01E8000C, count);
        vit_sim_write_register(sim, 0x01E8000C, count | 0x100000U);
        vit_sim_write_register(sim, 0x01E80000, 1);
        vit_sim_wait(sim, value[3] % VIT_SIM_MS);
        vit_sim_write_register(sim, 0x01E80000 + value[4] % 16 * 4, value[5]);
        vit_sim_write_register(sim, 0x01F00000 + value[6] % 5 * 4, value[7] | 1);
        vit_sim_write_register(sim, 0x01F00008, (value[8] & 0x183FFFFFU) | 0x06000000U);
        if (i % 300 == 0) {
            ck_assert_int_eq(vit_sim_ram(sim)->height, 240);
            vit_sim_judge(sim);
        }
    }
    ck_assert_int_eq(vit_sim_glass(sim)->width, 320);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, each_arises);
    tcase_add_test(tests, every_rule_has_a_case);
    tcase_add_loop_test(tests, good_streams_have_none, 0, VIT_COUNT(fine));
    tcase_add_test(tests, video_may_be_enabled_before_the_set_up);
    tcase_add_test(tests, survives_any_register_values);
}
