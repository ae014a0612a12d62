/* The S3CEV40's register models, under programs that share nothing with hal/hw. */
#include "tests/support/command.h"
#include "tests/support/suite.h"

#define HEADLESS "--target", "s3cev40", "--headless", "--for", "2s"

static const char *build(const char *entry, const char *address)
{
    const char *image = scratch_path("probe.elf");
    assert_status(run_program(ARGS("arm-none-eabi-gcc", "-mcpu=arm7tdmi", "-ffreestanding",
                                   "-nostdlib", text_of("-Wl,-e,%s,-Ttext=%s", entry, address),
                                   source_path("tests/s3cev40/programs/probes.c"), "-o", image)),
                  0);
    return image;
}

#define TEN_DOTS ".........."

static const struct {
    const char *entry, *input, *printed;
} probes[] = {
    /* 50 ms by vectored IRQ, plain IRQ and FIQ; then five ticks of 16/128 s. */
    {"periodic", "", "32 32 32 271 "},
    {"one_shot", "", "14 0 "},
    {"inherited", "", "AAAA 245 1 "},
    {"priorities", "", "8000 800 1000 100 "},
    {"inputs",
     "100ms tap button1 50ms\n200ms tap button2 50ms\n300ms tap 9 50ms\n400ms type \"ab\"\n",
     "4BF 87F 8FF FFBF 61 62 "},
    {"transmit", "",
     TEN_DOTS TEN_DOTS TEN_DOTS TEN_DOTS TEN_DOTS TEN_DOTS TEN_DOTS TEN_DOTS TEN_DOTS TEN_DOTS
     "9 "},
    /* The first write is locked out. Then it is Thursday, the 29th of February. */
    {"calendar", "", "30 0 0 0 29 5 2 24 "},
};

START_TEST(prints_what_the_manual_predicts)
{
    const char *input = write_scratch("keys", text_of("vitrine-input 1\n%s", probes[_i].input));
    outcome result = run_vitrine(ARGS("boot", build(probes[_i].entry, "0x0C100000"), HEADLESS,
                                      "--input", input, "--date", "2024-02-28T23:59:30"));
    assert_status(result, 0);
    ck_assert_str_eq(result.out, probes[_i].printed);
}
END_TEST

static const struct {
    const char *entry, *address, *complaint;
} mistakes[] = {
    {"bitten", "0x0C100000", "the watchdog reset the chip"},
    {"unhandled", "0x0C100000", "its pointer at 0x0C7FFF4C was never set [s3cev40-no-handler]"},
    {"periodic", "0x0C000000", "jumps to 0x0C00027C, which the program has overwritten"},
};

START_TEST(explains_a_mistake)
{
    const char *image = build(mistakes[_i].entry, mistakes[_i].address);
    assert_contains(run_vitrine(ARGS("boot", image, HEADLESS)).err, mistakes[_i].complaint);
}
END_TEST

START_TEST(flash_starts_from_reset)
{
    /* `b .`. The watchdog takes 129 x 16 x 0x8000 clocks, which are 8.45 s of the crystal. */
    const char *image = write_scratch_bytes("loop.bin", "\xFE\xFF\xFF\xEA", 4);
    outcome result =
        run_vitrine(ARGS("boot", image, "--target", "s3cev40", "--headless", "--for", "8400ms"));
    assert_status(result, 0);
    assert_contains(result.err, "[s3cev40-sdram]");
    assert_status(
        run_vitrine(ARGS("boot", image, "--target", "s3cev40", "--headless", "--for", "8500ms")),
        3);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, prints_what_the_manual_predicts, 0, VIT_COUNT(probes));
    tcase_add_loop_test(tests, explains_a_mistake, 0, VIT_COUNT(mistakes));
    tcase_add_test(tests, flash_starts_from_reset);
}
