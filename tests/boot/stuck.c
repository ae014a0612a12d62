/* Our firmware against peripherals that stop: every wait in hal/hw has to end. */
#include <string.h>

#include "tests/boot/assembly.h"
#include "tests/boot/suite.h"

/* Where a headless run is cut off. One that ends sooner has come to the firmware's final loop. */
#define RUN_LIMIT (30 * VIT_SIM_S)

static outcome boot_app(const char *board, const char *image, const char *const *flags)
{
    /* The firmware is on trial here, and a sanitizer makes Unicorn several times slower. */
    const char *arguments[16] = {unsanitized_vitrine(),
                                 "boot",
                                 firmware_path(text_of("%s/%s.elf", board, image)),
                                 "--target",
                                 board,
                                 "--report",
                                 scratch_path("report.json"),
                                 "--headless"};
    for (size_t count = 8; flags && *flags; flags++) {
        arguments[count++] = *flags;
    }
    return run_program(arguments);
}

#define TIMED_OUT "vitrine: cannot open the display: timed out"
#define BUS_ERROR "vitrine: cannot open the display: bus error"
#define ON_ST7735(board) board, "st7735-128x160/rectangles", "--panel", "st7735-128x160"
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
    {ON_ST7735("blue-pill"), "spi-stuck", TIMED_OUT},
    {ON_ST7735("blue-pill"), "dma-stuck", "timed out"},
    {"blue-pill", "shapes", "--bus", "i2c", "i2c-stuck", TIMED_OUT},
    {"blue-pill", "shapes", "--bus", "i2c", "nak@4", BUS_ERROR},
    {"pico", "rectangles", "--bus", "spi4", "spi-stuck", TIMED_OUT},
    {"pico", "rectangles", "--bus", "spi4", "dma-stuck", "timed out"},
    {"pico", "ssd1306-128x64/rectangles", "--panel", "ssd1306-128x64", "i2c-stuck", TIMED_OUT},
    {"pico", "ssd1306-128x64/rectangles", "--panel", "ssd1306-128x64", "nak", BUS_ERROR},
    {"uno", "rectangles", "--bus", "i2c", "nak", BUS_ERROR},
    {ON_ST7735("uno"), "spi-stuck", TIMED_OUT},
    {"uno", "rectangles", "--bus", "i2c", "i2c-stuck", TIMED_OUT},
    {"s3cev40", "boxes", "--bus", "registers", "dma-stuck", TIMED_OUT},
};

START_TEST(a_failed_bus_is_given_up)
{
    const outcome result =
        boot_app(buses[_i].board, buses[_i].image,
                 ARGS(buses[_i].flag, buses[_i].value, "--fault", buses[_i].fault, "--for", "2s"));
    assert_status(result, 0);
    assert_contains(result.out, buses[_i].output);
    ck_assert_msg(!strstr(result.err, "[pic32-i2c-no-stop]"), "%s", result.err);
}
END_TEST

static const char *const boards[] = {"micromite", "sam7-ex256", "s3cev40", "raspberry-pi",
                                     "eid005",    "blue-pill",  "pico"};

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

/* The clock does not fit on the Uno, so a program of its own lights the LED on a time-out. */
START_TEST(a_stuck_console_times_out_on_the_uno)
{
    const char *source = write_scratch(
        "program.c",
        "#include \"hal/hw/atmega328p/uart.c\"\n"
        "int main(void) { mcu_console_open(); IO8(0x24) = 0x20;\n"
        "IO8(0x25) = mcu_console_write(0, \"a\", 1) == VIT_ERR_TIMEOUT ? 0x20 : 0; }\n");
    const char *image = scratch_path("program.elf");
    assert_status(
        run_program(ARGS("avr-gcc", "-mmcu=atmega328p", "-Os", "-I", source_path("."), "-I",
                         source_path("core/include"), "-DMCU_HEADER=\"hal/hw/atmega328p/mcu.h\"",
                         source, "-o", image)),
        0);
    assert_status(
        run_vitrine(ARGS("boot", image, "--target", "uno", "--headless", "--fault",
                         _i ? "uart-stuck" : "spi-stuck", "--report", scratch_path("report.json"))),
        0);
    ck_assert_uint_eq(reported("leds"), (unsigned)_i);
}
END_TEST

START_TEST(a_timer_that_never_ticks_is_reported)
{
    assert_contains(
        boot_app("eid005", "shapes", ARGS("--fault", "timer-stuck", "--for", "100s")).out,
        "vitrine: the timer does not tick");
}
END_TEST

/* With no PLL the SAM7-EX256 halts, and the others go on with a slower clock. */
START_TEST(a_clock_that_never_starts_is_given_up)
{
    assert_status(boot_app("sam7-ex256", "rectangles", ARGS("--fault", "clock-stuck")), 0);
    ck_assert_uint_lt(reported("virtual_time_ns"), RUN_LIMIT);
    for (int i = 0; i < 2; i++) {
        assert_status(boot_app(i ? "pico" : "blue-pill", "clock", ARGS("--fault", "clock-stuck")),
                      0);
        ck_assert_uint_gt(reported("data_bytes"), 1024);
    }
}
END_TEST

void add_stuck_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_failed_bus_is_given_up, 0, VIT_COUNT(buses));
    tcase_add_loop_test(tests, a_stuck_console_only_loses_the_text, 0, VIT_COUNT(boards));
    tcase_add_loop_test(tests, a_stuck_console_times_out_on_the_uno, 0, 2);
    tcase_add_test(tests, a_clock_that_never_starts_is_given_up);
    tcase_add_test(tests, a_timer_that_never_ticks_is_reported);
}
