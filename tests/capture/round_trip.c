/* --vcd, judged by sigrok-cli and by our own reader. */
#include <string.h>

#include "tests/support/command.h"
#include "tests/support/suite.h"

static const char *record(const char *events)
{
    const char *vcd = scratch_path("a.vcd");
    const char *trace = write_scratch("a.trace", text_of("vitrine-trace 1\n%s", events));
    assert_status(run_vitrine(ARGS("replay", trace, "--headless", "--vcd", vcd)), 0);
    return vcd;
}

static const struct {
    const char *events, *decoder, *annotations, *decoded;
} judged[] = {
    {"panel ssd1306-128x64\nreset\nbus spi4 8MHz\ncmd AF 81\nwait 5us\ndata 01 80 5A\n",
     "spi:clk=CLK:mosi=MOSI:cs=CS", "spi=mosi-data", "AF 81 01 80 5A "},
    /* The same decoder on the D/C wire gives its level for each byte. */
    {"panel ssd1306-128x64\ncmd AF 81\ndata 01 80 5A\n", "spi:clk=CLK:mosi=DC:cs=CS",
     "spi=mosi-data", "00 00 FF FF FF "},
    {"panel pcf8833-132x132\nbus spi9 6MHz 2us\ncmd 2C\ndata F0 0F\n",
     "spi:clk=CLK:mosi=MOSI:cs=CS:wordsize=9", "spi=mosi-data", "2C 1F0 10F "},
    {"panel ssd1306-128x64\ni2c 3C 00 AF\ni2c 3C 40 81\n", "i2c:scl=SCL:sda=SDA",
     "i2c=address-write:data-write:stop", "Write 3C 00 AF Stop Write 3C 40 81 Stop "},
};

START_TEST(sigrok_decodes_the_same_bytes)
{
    outcome result = run_program(ARGS("sigrok-cli", "-I", "vcd", "-i", record(judged[_i].events),
                                      "-P", judged[_i].decoder, "-A", judged[_i].annotations));
    assert_status(result, 0);
    const char *last_words = "";
    char *rest = (char *)result.out;
    for (const char *line = NULL; (line = strsep(&rest, "\n")) && strrchr(line, ' ');) {
        last_words = text_of("%s%s ", last_words, strrchr(line, ' ') + 1);
    }
    ck_assert_str_eq(last_words, judged[_i].decoded);
}
END_TEST

static const char *const wirings[][3] = {
    {"sam7-ex256", "s1d15g00-132x132", "spi9"}, {"micromite", "ssd1306-128x64", "spi4"},
    {"micromite", "ssd1306-128x64", "spi9"},    {"micromite", "sh1106-128x64", "i2c"},
    {"eid005", "t6963c-128x64", "parallel"},
};

START_TEST(a_run_replays_from_its_wires_with_no_warning)
{
    const char *vcd = scratch_path("a.vcd");
    const char *png = scratch_path("a.png");
    assert_status(
        run_vitrine(ARGS("run", "boxes", "--target", wirings[_i][0], "--panel", wirings[_i][1],
                         "--bus", wirings[_i][2], "--headless", "--vcd", vcd, "--png", png)),
        0);
    assert_status(run_vitrine(ARGS("replay", vcd, "--panel", wirings[_i][1], "--headless",
                                   "--strict", "--png", scratch_path("b.png"))),
                  0);
    assert_same_picture(png, scratch_path("b.png"));
}
END_TEST

START_TEST(a_panel_with_no_wires_says_so)
{
    outcome result = run_vitrine(
        ARGS("run", "boxes", "--target", "s3cev40", "--headless", "--vcd", scratch_path("a.vcd")));
    assert_status(result, 2);
    assert_contains(result.err, "no wires to record");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, sigrok_decodes_the_same_bytes, 0, VIT_COUNT(judged));
    tcase_add_loop_test(tests, a_run_replays_from_its_wires_with_no_warning, 0, VIT_COUNT(wirings));
    tcase_add_test(tests, a_panel_with_no_wires_says_so);
}
