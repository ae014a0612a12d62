/* The RP2040 and its cores under `boot`, with values worked out from the data sheet. */
#include <string.h>

#include "tests/support/command.h"
#include "tests/support/suite.h"

#define ON_SPI "clk=GP18,mosi=GP19,dc=GP20"
#define ON_I2C "scl=GP5,sda=GP4,up=GP2"

static const char *build(const char *probe, const char *places)
{
    const char *image = scratch_path("probe.elf");
    assert_status(run_program(ARGS(
                      "arm-none-eabi-gcc", "-mcpu=cortex-m0plus", "-O1", "-Wall", "-Wextra",
                      "-Wconversion", "-Werror", "-nostdlib", "-ffunction-sections", "-fno-inline",
                      text_of("-Wl,--gc-sections,-n,-e,start,%s", places),
                      text_of("-DPROBE=%s", probe), source_path("tests/rp2040/programs/probes.c"),
                      source_path("targets/pico/boot2.S"), "-o", image)),
                  0);
    return image;
}

static outcome boot(const char *probe, const char *pins)
{
    const char *script = "vitrine-input 1\n100ms tap up 20ms\n200ms tap up 20ms\n";
    return run_vitrine(ARGS("boot", build(probe, "-Ttext=0x20000000"), "--target", "pico",
                            "--panel", "ssd1306-128x64", "--headless", "--for", "300ms", "--pins",
                            text_of("%s%s", pins, strstr(pins, "up=") ? "" : ",up=GP2"), "--trace",
                            scratch_path("trace"), "--png", scratch_path(text_of("%s.png", probe)),
                            "--input", write_scratch("keys", script)));
}

static const struct {
    const char *probe, *printed;
} probes[] = {
    /* 125000 laps of 3 cycles are 3000 us, and 16 ticks are 16000. */
    {"cycles", "BB8 FA0 "},
    /* Two bits of priority. EXC_RETURN tells which stack the caller used. */
    {"priorities", "C00000 m(u)lFFFFFFF9 FFFFFFFD "},
    /* -7 / 2; bits 11-4 of 1234h on a base of 1000h; a spinlock twice. */
    {"arithmetic", "FFFFFFFF FFFFFFFD 1023 1023 2 0 "},
    /* 6 reversed; 3 times 1.5; -2.5 rounded down; 3 with one binary place. */
    {"rom", "60000000 40900000 FFFFFFFD 3FC00000 "},
    {"two_cores", "42 "},
    {"timers", "0 5000 1 "},
    /* The second press comes at 200 ms, which is 195 times 1024 us. */
    {"key", "C3 "},
};

START_TEST(prints_what_the_data_sheet_predicts)
{
    const outcome result = boot(probes[_i].probe, ON_I2C);
    assert_status(result, 0);
    ck_assert_str_eq(result.out, probes[_i].printed);
}
END_TEST

/* A byte takes 16 us on SPI and from the PIO, shown in units of 8. Nothing answers at 50h. */
static const struct {
    const char *probe, *pins, *printed;
} senders[] = {{"spi_dma", ON_SPI, "6 4 "}, {"pio_dma", ON_SPI, "6 4 "}, {"i2c", ON_I2C, "1 0 0 "}};

START_TEST(bytes_reach_the_panel)
{
    const outcome result = boot(senders[_i].probe, senders[_i].pins);
    ck_assert_str_eq(result.out, senders[_i].printed);
    const outcome listing =
        run_vitrine(ARGS("replay", scratch_path("trace"), "--headless", "--explain"));
    assert_contains(listing.out, "8D 14");
    assert_contains(listing.out, "AF");
    assert_contains(listing.out, "81 42");
}
END_TEST

/* Each program sends 2048 bits at 5 MHz, in 2, 2 1/16, 4 and 2 cycles a bit. */
START_TEST(pio_programs_send_what_spi_does)
{
    assert_status(boot("spi_noise", ON_SPI), 0);
    ck_assert_str_eq(boot("pio_noise", ON_SPI).out, "66 69 CC 66 ");
    assert_same_picture(scratch_path("spi_noise.png"), scratch_path("pio_noise.png"));
    const vit_sim_picture *picture = read_picture(scratch_path("pio_noise.png"));
    ck_assert_mem_ne(picture->pixels, picture->pixels + 128, 128 * sizeof *picture->pixels);
}
END_TEST

static const struct {
    const char *probe;
    int status;
    const char *said;
} mistakes[] = {
    {"unaligned", 3, "in unaligned: error: the firmware crashed: a 4-byte read from 0x20000001"},
    {"nowhere", 3, "in nowhere: error: the firmware crashed: a 4-byte write to 0x30000000"},
    {"null_call", 3, "in null_call: error: the firmware crashed: it jumped to 0x00000000"},
    {"no_handler", 3, "exception 14 (IRQ -2) has no handler"},
    {"for_an_m3", 3, "FBB0 F0F1 is not an instruction of the Cortex-M0+"},
    {"in_reset", 0, "SPI0 is polled while its bit in RESETS holds it in reset"},
    {"no_clock", 0, "SPI0 is written to while clk_peri is off [rp2040-no-clock]"},
    {"stray_dma", 0, "channel 0 reaches 0x20042000 with 1 transfers to go [rp2040-dma-error]"},
};

START_TEST(a_mistake_is_named)
{
    const outcome result = boot(mistakes[_i].probe, ON_SPI);
    assert_status(result, mistakes[_i].status);
    assert_contains(result.err, mistakes[_i].said);
}
END_TEST

START_TEST(an_image_that_the_rom_would_not_start_is_refused)
{
    static const char *const cases[][2] = {
        {"-Ttext=0x10000000", "not a boot2 with a correct checksum"},
        {"-Ttext=0x08000000", "try --target blue-pill"}};
    const outcome result =
        run_vitrine(ARGS("boot", build("rom", cases[_i][0]), "--target", "pico", "--headless"));
    assert_status(result, 2);
    assert_contains(result.err, cases[_i][1]);
}
END_TEST

static outcome boot_with_files(const char *probe, const char *first, const char *second)
{
    const char *layout = write_scratch(
        "flash.ld",
        "SECTIONS { .text 0x10000000 : { KEEP(*(.boot2)) KEEP(*(.vectors)) *(.text* .rodata*) }"
        " .bss 0x20000000 : { *(.bss*) } }");
    return run_vitrine(ARGS("boot", build(probe, text_of("-T,%s", layout)), "--target", "pico",
                            "--headless", "--python", first, second));
}

START_TEST(python_files_are_in_the_file_system)
{
    static char data[0x8000];
    memset(data, 'x', sizeof data);
    const char *script = write_scratch("clock.py", "\xEF\xBB\xBFx=1\r\n");
    /* boot.py begins with "impo". The data's second block points back at its first, block 4. */
    const outcome result =
        boot_with_files("files", script, write_scratch_bytes("data", data, 5000));
    assert_status(result, 0);
    ck_assert_str_eq(result.out, "boot.py 27 6F706D69 main.py 4 A313D78 data 1388 4 ");

    const char *big = write_scratch_bytes("big", data, sizeof data);
    assert_contains(boot_with_files("files", script, big).err, "big: error: it does not fit");
    assert_contains(boot_with_files("files", script, script).err, "another file named clock.py");
    assert_contains(boot_with_files("rom", script, big).err, "no MicroPython file system");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, pio_programs_send_what_spi_does);
    tcase_add_test(tests, python_files_are_in_the_file_system);
    tcase_add_loop_test(tests, prints_what_the_data_sheet_predicts, 0, VIT_COUNT(probes));
    tcase_add_loop_test(tests, bytes_reach_the_panel, 0, VIT_COUNT(senders));
    tcase_add_loop_test(tests, a_mistake_is_named, 0, VIT_COUNT(mistakes));
    tcase_add_loop_test(tests, an_image_that_the_rom_would_not_start_is_refused, 0, 2);
}
