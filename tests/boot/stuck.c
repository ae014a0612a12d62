/* Our firmware against peripherals that stop: every wait in hal/hw has to end. */
#include <string.h>

#include "tests/boot/assembly.h"
#include "tests/boot/suite.h"

/* Where a headless run is cut off. One that ends sooner has come to the firmware's final loop. */
#define RUN_LIMIT (30 * VIT_SIM_S)

static outcome boot_app(const char *board, const char *image, const char *const *flags)
{
    const char *arguments[16] = {"boot",      firmware_path(text_of("%s/%s.elf", board, image)),
                                 "--target",  board,
                                 "--report",  scratch_path("report.json"),
                                 "--headless"};
    for (size_t count = 7; flags && *flags; flags++) {
        arguments[count++] = *flags;
    }
    return run_vitrine(arguments);
}

#define TIMED_OUT "vitrine: cannot open the display: timed out"
#define BUS_ERROR "vitrine: cannot open the display: bus error"
#define ON_I2C "micromite", "ssd1306-128x64-i2c/shapes", "--bus", "i2c"

static const struct {
    const char *board, *image, *flag, *value, *fault, *output;
} buses[] = {
    {"micromite", "shapes", "--bus", "spi4", "spi-stuck", TIMED_OUT},
    {"micromite", "ssd1306-128x64-spi9/shapes", "--bus", "spi9", "spi-stuck@200", TIMED_OUT},
    {ON_I2C, "i2c-stuck", TIMED_OUT},
    {ON_I2C, "i2c-stuck@4", TIMED_OUT},
    {ON_I2C, "nak", BUS_ERROR},
    {ON_I2C, "nak@4", BUS_ERROR},
    /* The first waits for the last word to leave, and the second for room in the PDC. */
    {"sam7-ex256", "ssd1306-128x64/shapes", "--panel", "ssd1306-128x64", "spi-stuck", TIMED_OUT},
    {"sam7-ex256", "rectangles", "--bus", "spi9", "spi-stuck@3000", TIMED_OUT},
    {"sam7-ex256", "rectangles", "--bus", "spi9", "clock-stuck", ""},
    {"s3cev40", "boxes", "--bus", "registers", "dma-stuck", TIMED_OUT},
};

START_TEST(a_failed_bus_or_clock_is_given_up)
{
    const outcome result =
        boot_app(buses[_i].board, buses[_i].image,
                 ARGS(buses[_i].flag, buses[_i].value, "--fault", buses[_i].fault));
    assert_status(result, 0);
    assert_contains(result.out, buses[_i].output);
    ck_assert_uint_lt(reported("virtual_time_ns"), RUN_LIMIT);
    ck_assert_msg(!strstr(result.err, "[pic32-i2c-no-stop]"), "%s", result.err);
}
END_TEST

static const char *const boards[] = {"micromite", "sam7-ex256", "s3cev40", "raspberry-pi",
                                     "eid005"};

/* The clock prints a line. It then keeps drawing on the EID005, and returns on the others. */
START_TEST(a_stuck_console_only_loses_the_text)
{
    ck_assert_str_ne(boot_app(boards[_i], "clock", NULL).out, "");
    const uint64_t drawn = reported("data_bytes");
    const bool ends = reported("virtual_time_ns") < RUN_LIMIT;
    ck_assert_str_eq(boot_app(boards[_i], "clock", ARGS("--fault", "uart-stuck")).out, "");
    ck_assert_uint_eq(reported("data_bytes"), drawn);
    ck_assert(ends == (reported("virtual_time_ns") < RUN_LIMIT));
}
END_TEST

START_TEST(a_timer_that_never_ticks_is_reported)
{
    assert_contains(
        boot_app("eid005", "shapes", ARGS("--fault", "timer-stuck", "--for", "100s")).out,
        "vitrine: the timer does not tick");
}
END_TEST

void add_stuck_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_failed_bus_or_clock_is_given_up, 0, VIT_COUNT(buses));
    tcase_add_loop_test(tests, a_stuck_console_only_loses_the_text, 0, VIT_COUNT(boards));
    tcase_add_test(tests, a_timer_that_never_ticks_is_reported);
}
