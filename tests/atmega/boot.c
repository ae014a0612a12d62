/* The ATmega's peripherals under `boot`, with values worked out from the data sheets. */
#include <string.h>

#include "tests/support/command.h"
#include "tests/support/suite.h"

static const char *build(const char *target, const char *probe)
{
    const char *chip = strcmp(target, "uno") == 0    ? "328p"
                       : strcmp(target, "mega") == 0 ? "2560"
                                                     : "32u4";
    const char *image = scratch_path("probe.elf");
    assert_status(run_program(ARGS("avr-gcc", text_of("-mmcu=atmega%s", chip), "-Os", "-Wall",
                                   "-Wextra", "-Werror", "-fdata-sections", "-ffunction-sections",
                                   "-Wl,--gc-sections", text_of("-DPROBE=%s", probe),
                                   source_path("tests/atmega/programs/probes.c"), "-o", image)),
                  0);
    return image;
}

static outcome boot(const char *target, const char *probe, const char *pins, const char *script)
{
    return run_vitrine(ARGS("boot", build(target, probe), "--target", target, "--panel",
                            "ssd1306-128x64", "--headless", "--for", "1s", "--pins", pins, "--png",
                            scratch_path("screen.png"), "--input",
                            write_scratch("keys", text_of("vitrine-input 1\n%s\n", script))));
}

#define UNO_I2C "scl=A5,sda=A4"
#define UNO_SPI "clk=13,mosi=D11,dc=PD4"
#define OTHER_I2C "scl=PD0,sda=PD1"

static const struct {
    const char *target, *probe, *pins, *script, *printed;
} probes[] = {
    /* A hundred periods of 256, 125 and 510 counts, at 4 us each. */
    {"uno", "timers", UNO_I2C, "", "102 50 204 5 "},
    {"mega", "timers", OTHER_I2C, "", "102 50 204 5 "},
    {"leonardo", "timer_4", OTHER_I2C, "", "50 "},
    /* Two bytes fit at once, and the others take 1.04 ms each. */
    {"uno", "usart", UNO_I2C, "200ms type \"a\"", "............10 97 "},
    {"leonardo", "usart", OTHER_I2C, "200ms type \"a\"", "............10 97 "},
    {"uno", "eeprom", UNO_I2C, "", "255 255 2 14 "},
    /* The first conversion takes 25 clocks of 8 us, shown in units of 20 us, and 1.1 V of 5 V is
       225. */
    {"uno", "adc", UNO_I2C, "0ms set A2 700", "0 10 225 700 "},
    /* Timer 0 cannot wake it from power-down. */
    {"uno", "watchdog", UNO_I2C, "", "1 128 8 "},
    {"uno", "keys", UNO_I2C ",up=2,down=8", "100ms tap up 20ms\n200ms tap down 20ms", "1 4 5 "},
    /* Only a key that is named has a pull-up outside the chip. */
    {"uno", "floating", UNO_I2C ",up=2", "", "4 "},
    {"uno", "twi", UNO_I2C, "", "8 32 16 24 40 248 "},
    {"mega", "twi", "scl=21,sda=20", "", "8 32 16 24 40 248 "},
    {"leonardo", "usb", OTHER_I2C, "200ms type \"x\"", "5 9 34 x"},
    {"arduboy", "usb", OTHER_I2C, "200ms type \"x\"", ""},
};

START_TEST(prints_what_the_data_sheet_predicts)
{
    const outcome result =
        boot(probes[_i].target, probes[_i].probe, probes[_i].pins, probes[_i].script);
    assert_status(result, 0);
    ck_assert_str_eq(result.out, probes[_i].printed);
}
END_TEST

START_TEST(bytes_sent_at_fixed_intervals_all_arrive)
{
    const outcome result =
        _i ? boot("mega", "spi", "clk=52,mosi=51,dc=PD4", "") : boot("uno", "spi", UNO_SPI, "");
    ck_assert_msg(!strstr(result.err, "warning"), "%s", result.err);
    const vit_sim_picture *picture = read_picture(scratch_path("screen.png"));
    for (int i = 0; i < 128 * 64; i++) {
        ck_assert_int_eq(picture->pixels[i] != 0, i == 10 * 128 + 1);
    }
}
END_TEST

static const struct {
    const char *probe, *complaint;
} mistakes[] = {
    {"spi_too_fast", "[avr-spi-collision]"},
    {"spi_without_mosi", "PB3, the panel's mosi, is not set up"},
    {"into_data", "[avr-stack-overflow]"},
    {"into_heap", "[avr-stack-in-heap]"},
    {"past_ram", "an access to 0x0900"},
    {"into_nothing", "jumped to erased flash"},
};

START_TEST(explains_a_mistake)
{
    assert_contains(boot("uno", mistakes[_i].probe, UNO_SPI, "").err, mistakes[_i].complaint);
}
END_TEST

START_TEST(a_stack_that_fits_is_not_reported)
{
    ck_assert_ptr_null(strstr(boot("uno", "shallow", UNO_SPI, "").err, "avr-stack"));
}
END_TEST

START_TEST(an_eep_file_fills_the_eeprom)
{
    write_scratch("probe.eep", ":020001002A07CC\n:00000001FF\n");
    assert_contains(boot("uno", "eeprom", UNO_I2C, "").out, "42 7 ");
}
END_TEST

START_TEST(the_clock_is_a_flag)
{
    /* The EEPROM takes as long as ever, so the stopwatch counts half as much. */
    const char *image = build("uno", "eeprom");
    assert_contains(run_vitrine(ARGS("boot", image, "--target", "uno", "--pins", UNO_I2C,
                                     "--headless", "--clock", "8MHz"))
                        .out,
                    " 2 7 ");
    assert_status(run_vitrine(ARGS("boot", image, "--target", "uno", "--headless", "--clock", "8")),
                  2);
}
END_TEST

START_TEST(an_image_for_another_chip_is_named)
{
    const char *hex = scratch_path("probe.hex");
    assert_status(run_program(ARGS("avr-objcopy", "-O", "ihex", build("mega", "twi"), hex)), 0);
    const outcome result = run_vitrine(ARGS("boot", hex, "--target", "uno", "--headless"));
    assert_status(result, 2);
    assert_contains(result.err, "built for an ATmega2560");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, prints_what_the_data_sheet_predicts, 0, VIT_COUNT(probes));
    tcase_add_loop_test(tests, bytes_sent_at_fixed_intervals_all_arrive, 0, 2);
    tcase_add_loop_test(tests, explains_a_mistake, 0, VIT_COUNT(mistakes));
    tcase_add_test(tests, a_stack_that_fits_is_not_reported);
    tcase_add_test(tests, an_eep_file_fills_the_eeprom);
    tcase_add_test(tests, the_clock_is_a_flag);
    tcase_add_test(tests, an_image_for_another_chip_is_named);
}
