/* The diagnostics that every chip shares, and how diagnostics are kept. */
#include <string.h>

#include "sim/cli/cli.h"
#include "sim/registry.h"
#include "tests/support/command.h"
#include "tests/support/panel.h"
#include "tests/support/suite.h"

#define OLED "ssd1306-128x64"
#define OLED_PICTURE "cmd 8D 14 20 00 A1 C8; data 0F*1024; cmd AF; wait 200ms"
#define PHILIPS_PICTURE                                                                            \
    "cmd 11 2A; data 00 83; cmd 2B; data 00 83; cmd 2C; data F00F00*8712; wait 200ms"

static const struct {
    const char *panel, *events, *id;
    vit_sim_severity severity;
    const char *text;
} cases[] = {
    {OLED, "write 01F00000 1", "wrong-bus", VIT_SIM_WARNING, "registers"},
    {"bcm2835", "cmd AF", "wrong-bus", VIT_SIM_WARNING, "command and data"},
    {"pcf8833-132x132", "i2c 3C 00 AF", "wrong-bus", VIT_SIM_WARNING, "i2c"},
    {"pcf8833-132x132", "bus spi9 24MHz;" PHILIPS_PICTURE, "clock-too-fast", VIT_SIM_WARNING,
     "24 MHz"},
    {OLED, "bus i2c 800kHz; i2c 3C 00 E3", "clock-over-limit", VIT_SIM_NOTE, "0.4 MHz"},
    {OLED, "bus i2c 2MHz; i2c 3C 00 E3", "clock-too-fast", VIT_SIM_WARNING, "I2C"},
    {OLED, "cmd E3; reset low; wait 2999ns; reset high", "reset-too-short", VIT_SIM_WARNING,
     "3000 ns"},
    {OLED, "reset low; wait 1us; reset high", "first-reset-short", VIT_SIM_NOTE, "1000 ns"},
    {OLED, "reset low; cmd AF; wait 1ms; reset high", "traffic-in-reset", VIT_SIM_WARNING, "low"},
    {OLED, OLED_PICTURE "; reset low", "reset-held", VIT_SIM_WARNING, "still low"},
    {OLED, "i2c 50 00; i2c 78 00 AF; i2c 51 00", "i2c-address", VIT_SIM_WARNING, "address 78"},
    {OLED, "wait 1s", "nothing-sent", VIT_SIM_WARNING, "SSD1306"},
    {"pcf8833-132x132", PHILIPS_PICTURE "; backlight 00", "backlight-off", VIT_SIM_WARNING, "off"},
    {"pcf8833-132x132",
     "cmd CA; data 00 20 00; cmd BB; data 01; cmd D1 94 20; data 0F; cmd BC; data 00 00 02; cmd 75 "
     "15 5C AF",
     "wrong-chip", VIT_SIM_WARNING, "S1D15G00"},
    {OLED, OLED_PICTURE "; data 00*1024", "blank-picture", VIT_SIM_NOTE, "black"},
};

START_TEST(each_common_rule_is_raised)
{
    vit_sim *sim = new_panel(cases[_i].panel);
    feed(sim, "%s", cases[_i].events);
    assert_diagnostic(sim, cases[_i].id);
    const vit_sim_diagnostic *found = vit_sim_find_diagnostic(sim, cases[_i].id);
    ck_assert_int_eq(found->severity, cases[_i].severity);
    assert_contains(found->text, cases[_i].text);
}
END_TEST

START_TEST(a_good_stream_among_other_devices_earns_nothing)
{
    vit_sim *sim = new_panel(OLED);
    feed(sim, "reset low; wait 3us; reset high; bus spi4 10MHz; i2c 50 00 01;" OLED_PICTURE);
    assert_no_warnings(sim);
    ck_assert_ptr_null(vit_sim_diagnostic_at(sim, 0));
}
END_TEST

START_TEST(repeats_fold_into_the_first)
{
    vit_sim *sim = new_panel(OLED);
    feed(sim, "wait 1ms; reset low; cmd AF; cmd AF AF");
    const vit_sim_diagnostic *found = vit_sim_diagnostic_at(sim, 0);
    ck_assert(found->count == 3 && found->mark == 3 && found->time == VIT_SIM_MS);
    ck_assert_ptr_null(vit_sim_diagnostic_at(sim, 1));
}
END_TEST

START_TEST(a_silenced_id_is_dropped)
{
    vit_sim *sim = new_panel("pcf8833-132x132");
    ck_assert(vit_sim_silence(sim, "Backlight-Off"));
    feed(sim, PHILIPS_PICTURE "; backlight 00");
    assert_no_warnings(sim);
}
END_TEST

START_TEST(every_id_is_unique_and_well_formed)
{
    size_t count = 0;
    for (; rule_id(count); count++) {
        const char *id = rule_id(count);
        ck_assert_msg(id[strspn(id, "abcdefghijklmnopqrstuvwxyz0123456789-")] == '\0', "%s", id);
        for (size_t earlier = 0; earlier < count; earlier++) {
            if (strcmp(rule_id(earlier), id) == 0) {
                ck_abort_msg("%s is used twice", id);
            }
        }
    }
    ck_assert_uint_gt(count, VIT_COUNT(cases));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_common_rule_is_raised, 0, VIT_COUNT(cases));
    tcase_add_test(tests, a_good_stream_among_other_devices_earns_nothing);
    tcase_add_test(tests, repeats_fold_into_the_first);
    tcase_add_test(tests, a_silenced_id_is_dropped);
    tcase_add_test(tests, every_id_is_unique_and_well_formed);
}
