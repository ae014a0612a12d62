/* The STM32F103's models and its loader, on the small programs in firmware/. */
#include <string.h>

#include "tests/support/command.h"
#include "tests/support/suite.h"

/* `flag` is for the compiler or the linker. */
static const char *build(const char *file, const char *program, const char *flag)
{
    const char *script =
        "cd \"$1\" && at=tests/stm32/firmware && arm-none-eabi-gcc -O1 -mcpu=cortex-m3 -mthumb "
        "-ffreestanding -nostdlib -I. $5 -T$at/link.ld -DPROGRAM=$4 $at/start.c $at/$3.c -o \"$2\"";
    const char *image = scratch_path("program.elf");
    assert_status(
        run_program(ARGS("sh", "-c", script, "sh", source_path("."), image, file, program, flag)),
        0);
    return image;
}

static const char *flatten(const char *elf)
{
    const char *image = scratch_path("program.bin");
    assert_status(run_program(ARGS("arm-none-eabi-objcopy", "-O", "binary", elf, image)), 0);
    return image;
}

#define ON_SPI1 "clk=PA5,mosi=PA7,cs=PA4,dc=PB0"
#define REMAPPED "clk=PB3,mosi=PB5,cs=PA4,dc=PB0"
#define BY_HAND "clk=PB3,mosi=PB5,dc=PB0"
#define ON_I2C1 "scl=PB6,sda=PB7"

static outcome boot(const char *image, const char *pins, const char *input)
{
    const char *script =
        write_scratch("input", text_of("vitrine-input 1\n%s\n", input ? input : ""));
    return run_vitrine(ARGS("boot", image, "--target", "blue-pill", "--panel", "ssd1306-128x64",
                            "--pins", pins ? pins : ON_SPI1, "--input", script, "--headless",
                            "--for", "3s", "--trace", scratch_path("trace")));
}

static const struct {
    const char *program, *pins, *output;
} senders[] = {
    {"spi_polled", ON_SPI1, "43 FF 42 2 "},
    {"spi_wide", ON_SPI1, "10 "},
    {"spi_by_interrupt", ON_SPI1, ""},
    {"spi_by_dma", ON_SPI1, "5 3 9 "},
    {"spi_both_ways_by_dma", ON_SPI1, "FF 2 "},
    {"spi_shared", ON_SPI1, ""},
    {"spi_remapped", REMAPPED, ""},
    {"spi2_with_its_own_select", "clk=PB13,mosi=PB15,cs=PB12,dc=PB0", ""},
    {"by_hand", BY_HAND, ""},
    {"i2c_polled", ON_I2C1, "30400 70082 84 "},
    {"i2c_by_dma", ON_I2C1, "0 "},
};

START_TEST(a_command_reaches_the_panel)
{
    const outcome result = boot(build("buses", senders[_i].program, ""), senders[_i].pins, NULL);
    assert_status(result, 0);
    ck_assert_str_eq(result.out, senders[_i].output);
    ck_assert_msg(!strstr(result.err, "[stm32-") && !strstr(result.err, "[boot-"), "%s",
                  result.err);
    const outcome replayed =
        run_vitrine(ARGS("replay", scratch_path("trace"), "--headless", "--explain"));
    const char *all = text_of("%s%s", replayed.out, replayed.err);
    assert_contains(all, "Set Contrast Control: 66");
    ck_assert_msg(!strstr(all, "Entire Display ON"), "%s", all);
}
END_TEST

static const struct {
    const char *program, *pins, *warning;
} mistakes[] = {
    {"spi_under_jtag", REMAPPED, "PB3, the panel's clk, still belongs to the JTAG port"},
    {"spi_with_no_clock", ON_SPI1, "SPI1 is used, but its clock is not enabled in RCC"},
    {"spi_clock_pin_as_output", ON_SPI1, "SPI1 sends, but PA5, the panel's clk, is not set up"},
    {"spi_without_ssi", ON_SPI1, "SPI1 is enabled as a master with SSM set and SSI clear"},
    {"spi_without_waiting", ON_SPI1, "SPI1_DR is written while TXE is clear"},
    {"spi_polled", "clk=PB13,mosi=PB15,dc=PB0", "SPI1 sends, but it cannot reach PB13"},
    {"by_hand_under_jtag", BY_HAND, "PB3, the panel's clk, still belongs to the JTAG port"},
    {"by_hand_on_an_input", BY_HAND,
     "PB3, the panel's clk, is set and cleared while it is an input"},
    {"by_hand_with_no_clock", BY_HAND, "GPIOB is used, but its clock is not enabled in RCC"},
    {"i2c_pins_as_outputs", ON_I2C1, "I2C1 sends, but PB6, the panel's scl, is not set up"},
};

START_TEST(a_mistake_is_explained)
{
    const outcome result = boot(build("buses", mistakes[_i].program, ""), mistakes[_i].pins, NULL);
    assert_status(result, 0);
    assert_contains(result.err, text_of("warning: %s", mistakes[_i].warning));
}
END_TEST

static const struct {
    const char *program, *output, *pins, *input;
} others[] = {
    {.program = "timer_flags", .output = "40 C0 "},
    {.program = "timer_prescaler_waits", .output = "10 100 "},
    {.program = "timer_down_once", .output = "4 FFF "},
    {.program = "timer_repeats", .output = "10 "},
    {"timer_follows_encoder", "8 FFFC ", "encoder-a=PA6,encoder-b=PA7," ON_I2C1,
     "10ms turn 2\n110ms turn -3"},
    {"key_interrupts", "1000 0 1000 0 ", "up=PB12", "10ms press up\n20ms release up\n2s press up"},
    {"key_is_pulled_down", "0 pressed", "up=PB12", "10ms press up"},
    {"usart_echoes", "ABC.", NULL, "5ms type \"abc\""},
    {.program = "usart_by_dma", .output = "by DMA: 8 "},
    {.program = "dma_copies", .output = "5678 7 9 "},
    {.program = "adc_scans", .output = "800 5D1 "},
    {.program = "rtc_counts", .output = "10000 1 10001 3 "},
    {.program = "flash_is_programmed", .output = "1234 FFFF 20 "},
    {.program = "crc_sums", .output = "DF8A8A2B "},
    {.program = "resets", .output = "C FFFF 1C FFFF "},
};

START_TEST(a_program_prints_what_the_manual_says)
{
    const outcome result =
        boot(build("others", others[_i].program, ""), others[_i].pins, others[_i].input);
    assert_status(result, 0);
    ck_assert_str_eq(result.out, others[_i].output);
    ck_assert_msg(!strstr(result.err, "[stm32-") && !strstr(result.err, "[boot-"), "%s",
                  result.err);
}
END_TEST

START_TEST(pwm_dims_the_backlight)
{
    assert_status(boot(build("others", "timer_dims", ""), ON_SPI1 ",backlight=PB1", NULL), 0);
    assert_contains(read_file(scratch_path("trace"), NULL), "backlight 40");
}
END_TEST

/* ---- Images ---- */

START_TEST(a_flat_binary_goes_where_it_was_linked)
{
    const char *flag = _i ? "-Wl,--defsym=origin=0x08002000" : "";
    const outcome result = boot(flatten(build("others", "flash_is_programmed", flag)), NULL, NULL);
    ck_assert_str_eq(result.out, "1234 FFFF 20 ");
    ck_assert_int_eq(
        strstr(result.err, "vector table is at 0x08002000 [stm32-boot-loader]") != NULL, _i);
}
END_TEST

/* Within the vector table, before the start-up code, and after it. */
START_TEST(a_truncated_binary_is_named_as_that)
{
    size_t size = 0;
    const char *bytes = read_file(flatten(build("others", "resets", "")), &size);
    const size_t kept[] = {6, 32, size / 2};
    const outcome result = boot(write_scratch_bytes("cut.bin", bytes, kept[_i]), NULL, NULL);
    assert_status(result, _i < 2 ? 2 : 3);
    assert_contains(result.err, "truncated");
}
END_TEST

START_TEST(another_stm32_is_told_by_its_registers)
{
    const outcome result = boot(build("others", _i ? "for_an_f0" : "for_an_f4", ""), NULL, NULL);
    assert_status(result, 2);
    assert_contains(result.err, _i ? "GPIO on an STM32F0" : "RCC or FLASH on an STM32F2, F4");
}
END_TEST

static const struct {
    uint32_t words[66];
    int status;
    const char *message;
} beginnings[] = {
    {{0x20020000, 0x08000009, 0xE7FE}, 2, "another MCU: its stack is at 0x20020000"},
    {{0x005C940C, 0x006E940C}, 2, "not built for a Cortex-M"},
    {{0x4B32B500, 0x60582021, [64] = 0x20042000, 0x100001F7}, 2, "built for an RP2040"},
    {{0x2000C000, 0x08000009, 0xE7FE}, 0, "48 KiB of RAM [stm32-larger-part]"},
};

START_TEST(the_vectors_tell_what_an_image_is_for)
{
    const outcome result =
        boot(write_scratch_bytes("other.bin", beginnings[_i].words, sizeof beginnings[_i].words),
             NULL, NULL);
    assert_status(result, beginnings[_i].status);
    assert_contains(result.err, beginnings[_i].message);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_command_reaches_the_panel, 0, VIT_COUNT(senders));
    tcase_add_loop_test(tests, a_mistake_is_explained, 0, VIT_COUNT(mistakes));
    tcase_add_loop_test(tests, a_program_prints_what_the_manual_says, 0, VIT_COUNT(others));
    tcase_add_test(tests, pwm_dims_the_backlight);
    tcase_add_loop_test(tests, a_flat_binary_goes_where_it_was_linked, 0, 2);
    tcase_add_loop_test(tests, a_truncated_binary_is_named_as_that, 0, 3);
    tcase_add_loop_test(tests, another_stm32_is_told_by_its_registers, 0, 2);
    tcase_add_loop_test(tests, the_vectors_tell_what_an_image_is_for, 0, VIT_COUNT(beginnings));
}
