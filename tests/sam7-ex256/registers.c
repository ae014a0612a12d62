/* The register models, driven by programs that were written from the data sheet. */
#include <stdlib.h>
#include <string.h>

#include "tests/boot/assembly.h"
#include "tests/support/suite.h"

#define NOP "put SPI0+0x0C, 0x25;"
#define DRAIN "await SPI0+0x10, 0x200;"
#define SELECT_BY_PIO "put PIOA, 1<<12; put PIOA+0x10, 1<<12;"
#define UEXT                                                                                       \
    "put PMC+0x10, 1<<5; put PIOA+0x74, 7<<21; put PIOA+4, 7<<21;"                                 \
    "put SPI1+4, 0xE0011; put SPI1+0x30, 0x801; put SPI1, 1;"

static void assert_only_rule(outcome result, const char *id)
{
    assert_status(result, 0);
    const char *found = strstr(result.err, "[sam7-");
    if (id) {
        assert_contains(result.err, text_of("[sam7-%s]", id));
        found = strstr(found + 1, "[sam7-");
    }
    ck_assert_msg(!found, "%s", result.err);
}

/* Each follows a right set-up of SPI0. */
static const struct {
    const char *program, *rule;
    uint64_t bytes;
} mistakes[] = {
    {NOP, NULL, 1},
    {"put SPI0+0x30, 0x812;" NOP, NULL, 1},
    {SELECT_BY_PIO NOP DRAIN "put PIOA+0x30, 1<<12", NULL, 1},
    /* A word for the SD card is no mistake. */
    {"put SPI0+4, 0xD0011; put SPI0+0x34, 0x802;" NOP DRAIN "put SPI0+4, 0xE0011;" NOP, NULL, 1},
    {"put PMC+0x14, 1<<4;" NOP, "spi-clock", 0},
    {"put PMC+0x14, 1<<4; send 0x25", "spi-clock", 0},
    {"put PMC+0x14, 1<<4; put SPI0+0x108, SRAM; put SPI0+0x10C, 4; put SPI0+0x120, 0x100",
     "spi-clock", 0},
    {"put SPI0, 2; send 0x25", "spi-disabled", 0},
    {"put SPI0, 0x81; put SPI0+4, 0xE0011; put SPI0+0x30, 0x811;" NOP, "spi-reset-enable", 1},
    {"put SPI0+4, 0xE0010;" NOP, "spi-slave", 0},
    {"put SPI0+0x30, 0x011;" NOP, "spi-divider", 0},
    {NOP NOP NOP, "spi-overwrite", 2},
    {"put PIOA, 1<<17;" NOP, "spi-pin", 0},
    {"put PIOA, 1<<12;" NOP, "spi-pin", 0},
    {"put PIOA+0x74, 1<<18;" NOP, "spi-pin", 0},
    {"put SPI0+0x30, 0x801;" NOP, "spi-word-size", 0},
    {"put SPI0+0x30, 0x810;" NOP, "spi-mode", 0},
    {"put SPI0+0x30, 0x813;" NOP, "spi-mode", 0},
    {"put SPI0+4, 0xD0011;" NOP, "spi-select", 0},
    {SELECT_BY_PIO NOP "put PIOA+0x30, 1<<12", "spi-cut", 0},
    {"put SPI0+0x108, 0x500000; put SPI0+0x10C, 1; put SPI0+0x120, 0x100", "pdc-address", 1},
    {"get r1, PIOA+0x3C", "pio-clock", 0},
    {"put PMC+0x30, 3", "master-clock", 0},
    {"put MC+0x60, 0", "flash-speed", 0},
    {"put 0xFFFFFD00, 0xA5000005", "software-reset", 0},
    {"put US0+0x1C, 65", "uart-silent", 0},
    /* Nine bits, clocked out through the PIO. */
    {"put PIOA, 0x61000; put PIOA+0x10, 0x61000; .rept 9; put PIOA+0x34, 1<<18;"
     "put PIOA+0x30, 1<<18; .endr",
     NULL, 1},
};

START_TEST(only_a_right_set_up_reaches_the_panel)
{
    assert_only_rule(boot_assembly(text_of("lcd; %s", mistakes[_i].program), NULL),
                     mistakes[_i].rule);
    ck_assert_uint_eq(reported("bytes"), mistakes[_i].bytes);
}
END_TEST

START_TEST(a_four_wire_panel_follows_its_dc_pin)
{
    const char *const *flags = ARGS("--panel", "pcd8544-84x48");
    assert_only_rule(boot_assembly(UEXT "put SPI1+0x0C, 0", flags), "dc-pin");
    assert_only_rule(boot_assembly("lcd;" NOP, flags), "spi-select");
    assert_only_rule(boot_assembly(UEXT
                                   "put PIOA+0x10, 1<<10; put SPI1+0x0C, 0; await SPI1+0x10, 0x200;"
                                   "put PIOA+0x30, 1<<10; put SPI1+0x0C, 1; put SPI1+0x0C, 2",
                                   flags),
                     NULL);
    ck_assert(reported("command_bytes") == 1 && reported("data_bytes") == 2);
}
END_TEST

static const struct {
    const char *program, *rule;
} watchdogs[] = {
    {"nop", "watchdog"},
    {"put WDT+4, 0x20FF; stopwatch; .rept 4; await PIT+4, 1; get r1, PIT+8; .endr", "watchdog"},
    {"put WDT+4, 0x20FF; 1: put WDT, 0xA5000001; b 1b", NULL},
};

START_TEST(the_watchdog_must_be_fed)
{
    assert_only_rule(
        boot_image_file(assemble(watchdogs[_i].program, "KEEP_WATCHDOG"), ARGS("--for", "3s")),
        watchdogs[_i].rule);
}
END_TEST

/* Each is timed by the PIT, from `least` master clock cycles to a few instructions more. */
#define PDC_1000                                                                                   \
    "put SPI0+0x108, 0x100000; put SPI0+0x10C, 600; put SPI0+0x118, 0x100000;"                     \
    "put SPI0+0x11C, 400; put SPI0+0x120, 0x100; await SPI0+0x10, 0x80;" DRAIN

static const struct {
    const char *set_up, *timed;
    uint64_t least;
} timings[] = {
    {"lcd", PDC_1000, 1000 * 9 * 8},
    {"lcd; put SPI0+0x30, 0x01010C11", PDC_1000, 1000 * (9 * 12 + 32)},
    {"nop", "say 10; say 10; say 10; await DBGU+0x14, 0x200", 3 * 10 * 16 * 26},
    {"put PMC+0x10, 1<<12; put TC0+4, 0xC002; put TC0+0x1C, 999",
     "put TC0, 5; await TC0+0x20, 0x10; await TC0+0x20, 0x10", (999 + 1000) * 32 - 32},
    {"put PMC+0x10, 1<<12", "put TC0, 5; await TC0+0x20, 1", 65536 * 2},
};

START_TEST(peripherals_take_the_time_that_their_registers_say)
{
    const outcome result = boot_assembly(
        text_of("%s; stopwatch; %s; show PIT+12", timings[_i].set_up, timings[_i].timed), NULL);
    assert_between(strtoull(result.out, NULL, 16) * 16, timings[_i].least, timings[_i].least + 160);
}
END_TEST

#define HANDLER(name, body) "b 1f;" name ": enter_irq;" body "; leave_irq; 1:"

static const struct {
    const char *program, *script, *output;
} behaviours[] = {
    /* The higher priority goes first, and then the lower number. */
    {HANDLER("a", "say 97") HANDLER("b", "say 98")
         HANDLER("c", "say 99") "vector 8, 0x21, a; vector 9, 0x21, b; vector 11, 0x25, c; put "
                                "AIC+0x12C, 0xB00; unmask",
     "", "cab"},
    /* Only a higher priority may nest. */
    {HANDLER("low", "say 108") HANDLER("high", "say 104")
         HANDLER("middle", "mrs r4, spsr; put AIC+0x12C, 0xA00; unmask; say 109; msr cpsr_c, #0xD2;"
                           "msr spsr_fsxc, r4") "vector 8, 0x23, middle; vector 9, 0x23, low; "
                                                "vector 11, 0x24, high; put AIC+0x12C, 0x100;"
                                                "unmask",
     "", "hml"},
    /* Fast forcing, with the banked r8. */
    {"b 1f; fast: mov r8, #0; put AIC+0x128, 1<<8; say 102; subs pc, lr, #4; 1: mov r8, #33;"
     "vector 0, 0, fast; vector 8, 0x20, 0; put AIC+0x140, 1<<8; unmask; put AIC+0x12C, 1<<8;"
     "b 2f; 2: say_register r8",
     "", "f!"},
    /* A tick of 1 ms wakes the sleeping core 250 times in 250 ms: 0xFA. */
    {HANDLER(
         "tick",
         "get r1, PIT+8; add r5, r5, r1, lsr #20") "mov r5, #0; vector 1, 0, tick; put PMC+0x10, "
                                                   "1<<12; put TC0+4, 4; put TC0, 5;"
                                                   "put PIT, 0x03000BBA; unmask; 2: put PMC+4, 1; "
                                                   "b 3f; 3: "
                                                   "get r1, TC0+0x10; ldr r2, =11720; cmp r1, r2;"
                                                   "blo 2b; mov r4, r5; print r4; put PIT, 0",
     "", "000000FA "},
    {HANDLER("compare", "get r1, TC0+0x60; say 116") "put PMC+0x10, 1<<13; vector 13, 0, compare; "
                                                     "put TC0+0x44, 0xC044; put TC0+0x5C, 99;"
                                                     "put TC0+0x64, 0x10; put TC0+0x40, 1; put "
                                                     "TC0+0xC0, 1; unmask",
     "", "t"},
    {HANDLER("sent",
             "put SPI0+0x18, 0x20; say 115") "lcd; vector 4, 0, sent; put SPI0+0x108, 0x100000; "
                                             "put SPI0+0x10C, 100; put SPI0+0x14, 0x20;"
                                             "unmask; say 119; put SPI0+0x120, 0x100",
     "", "ws"},
    /* Loopback, received by the PDC. */
    {"lcd; put SPI0+4, 0xE0091; put SPI0+0x100, SRAM; put SPI0+0x104, 2; put SPI0+0x120, 1;"
     "send 0x125; send 0x025; await SPI0+0x10, 0x10; show SRAM",
     "", "00250125 "},
    {HANDLER("key", "get r1, PIOB+0x4C; show PIOB+0x3C") "put PMC+0x10, 8; put PIOB+0x40, 3<<24; "
                                                         "vector 3, 0, key; unmask",
     "1s tap button2\n", "FDFFFFFF FFFFFFFF "},
    {"put PMC+0x10, 4; ldr r5, =0xFFFFFFFF; 1: get r4, PIOA+0x3C; cmp r4, r5; beq 1b; mov r5, r4;"
     "print r4; b 1b",
     "1s press left\n2s press down\n3s press up\n4s press right\n5s press push\n",
     "FFFFFF7F FFFFFE7F FFFFFC7F FFFFBC7F FFFF3C7F "},
    {HANDLER(
         "typed",
         "get r4, US0+0x18; await US0+0x14, 2; str r4, [r0, #8]") "put PMC+0x10, 1<<6; put PIOA+4, "
                                                                  "3; put US0+0x20, 26; put US0, "
                                                                  "0x50; put US0+8, 1;"
                                                                  "vector 6, 0x20, typed; unmask",
     "1s type \"echo\"\n", "echo"},
    {"put SRAM, 0x616D64; put DBGU+0x108, SRAM; put DBGU+0x10C, 3; put DBGU+0x120, 0x100", "",
     "dma"},
    /* Remapping toggles, and code at address 0 changes with it. */
    {"put SRAM, 0xE3A04021; put SRAM+4, 0xE12FFF1E; put MC, 1; b 1f; 1: mov lr, pc; mov pc, #0;"
     "say_register r4; put MC, 1; b 2f; 2: show 4",
     "", "!EAFFFFFE "},
};

START_TEST(peripherals_and_interrupts_behave)
{
    const char *script =
        write_scratch("keys", text_of("vitrine-input 1\n%s", behaviours[_i].script));
    const outcome result = boot_assembly(behaviours[_i].program, ARGS("--input", script));
    assert_only_rule(result, NULL);
    ck_assert_str_eq(result.out, behaviours[_i].output);
}
END_TEST

START_TEST(the_pwm_dims_the_backlight)
{
    const outcome result = boot_assembly(
        "put PMC+0x10, 1<<10; put PWM+0x220, 0x200; put PWM+0x228, 1000; put PWM+0x224, 200;"
        "put PWM+4, 2; put PIOB+4, 1<<20; put PWM+0x230, 600",
        ARGS("--explain"));
    assert_contains(result.out, "backlight 51 of 255");
    assert_contains(result.out, "backlight 153 of 255");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, only_a_right_set_up_reaches_the_panel, 0, VIT_COUNT(mistakes));
    tcase_add_test(tests, a_four_wire_panel_follows_its_dc_pin);
    tcase_add_loop_test(tests, the_watchdog_must_be_fed, 0, VIT_COUNT(watchdogs));
    tcase_add_loop_test(tests, peripherals_take_the_time_that_their_registers_say, 0,
                        VIT_COUNT(timings));
    tcase_add_loop_test(tests, peripherals_and_interrupts_behave, 0, VIT_COUNT(behaviours));
    tcase_add_test(tests, the_pwm_dims_the_backlight);
}
