/* The machine itself: the ARM core, crashes, time and waiting. */
#include <string.h>

#include "tests/boot/assembly.h"
#include "tests/boot/suite.h"
#include "tests/support/suite.h"

#define THUMB "adr r0, 9f+1; bx r0; .ltorg; .thumb; 9:"

static const struct {
    const char *program, *output, *diagnostic;
} programs[] = {
    {THUMB "movs r4, #65; adds r4, #1; say_register r4", "B", NULL},
    /* Semihosting's number is an ordinary SWI, from either state. */
    {"b 1f; on_swi: say 115; movs pc, lr; 1: swi 0x123456; say 97;" THUMB "swi 0xAB; say 116",
     "sast", NULL},
    /* Interrupts cut into a Thumb loop, which must still add up. */
    {"b 1f; tick: enter_irq; get r1, PIT+8; add r6, r6, #1; leave_irq;"
     "1: mov r6, #0; mov r7, #0; vector 1, 0, tick; put PIT, 0x03000040; unmask;" THUMB
     "movs r4, #0; ldr r5, =10000; 2: adds r4, r5; subs r5, #1; bne 2b;"
     "ldr r0, =3f; bx r0; .align 2; .arm; 3: cmp r6, #50; movhi r7, #1; print r4; print r7",
     "02FB0408 00000001 ", NULL},
    {"put 0x120000, 0; b 1f; 1: show 0x120000", "FFFFFFFF ", "[boot-flash-store]"},
    {"get r4, SRAM+2", "", "a 4-byte read from 0x00200002, which the ARM7TDMI cannot do"},
    {"put ADC+4, 0x1234; show ADC+4", "00001234 ",
     "the ADC register at 0xFFFD8004 is not modelled"},
    /* Waits for a bit to rise, and then for it to fall. */
    {"await ADC+0x1C, 0x80; say 49; ldr r0, =ADC+0x1C; 1: ldr r1, [r0]; tst r1, #1; bne 1b; say 48",
     "10", "[boot-ready-bits]"},
    /* Its registers are the same on every lap, but it is not idle. */
    {"put SRAM, 0; 1: ldr r1, [r0]; add r1, r1, #1; str r1, [r0]; cmp r1, #4096; mov r1, #0;"
     "blo 1b; show SRAM",
     "00001000 ", NULL},
};

START_TEST(a_program_prints_what_it_should)
{
    const outcome result = boot_assembly(programs[_i].program, NULL);
    assert_status(result, 0);
    ck_assert_str_eq(result.out, programs[_i].output);
    if (programs[_i].diagnostic) {
        assert_contains(result.err, programs[_i].diagnostic);
    } else {
        ck_assert_msg(!strstr(result.err, "[boot-"), "%s", result.err);
    }
}
END_TEST

static const struct {
    const char *program, *message;
} crashes[] = {
    {"put 0x500000, 1", "a 4-byte write to 0x00500000"},
    {"ldr r0, =0x40000000; ldrb r0, [r0]", "a 1-byte read from 0x40000000"},
    {"ldr r0, =SRAM; 1: str r0, [r0], #4; b 1b", "write to 0x00210000"},
    {"ldr pc, =0x600000", "it jumped to 0x00600000"},
    {".word 0xE16F0F10", "E16F0F10 is not an ARM instruction of the ARM7TDMI"}, /* ARMv5's CLZ */
    {THUMB ".short 0xDE00", "DE00 is not a Thumb instruction"},
};

START_TEST(a_crash_names_its_address_and_function)
{
    const outcome result = boot_assembly(
        text_of("b guilty; .org 0x400; .type guilty, %%function; guilty: %s; .size guilty, 64",
                crashes[_i].program),
        NULL);
    assert_status(result, 3);
    assert_contains(result.err, "program.elf:0x001004");
    assert_contains(result.err, "in guilty: error: the firmware crashed: ");
    assert_contains(result.err, crashes[_i].message);
}
END_TEST

/* The prelude takes some 6 ms, most of it on the slow clock. */
enum { START_MS = 8 };

static const struct {
    const char *program;
    uint64_t least_ms, most_ms;
} durations[] = {
    {"nop", 1, START_MS},
    {"ldr r0, =SRAM; 1: ldr r1, [r0]; add r1, r1, #1; str r1, [r0]; b 1b", 1, START_MS},
    {THUMB "1: adds r1, #1; b 1b", 1, START_MS},
    /* SUBS and a taken branch are 4 cycles, and their three fetches wait one each. */
    {"ldr r4, =4805486; 1: subs r4, r4, #1; bne 1b", 700, 700 + START_MS},
    /* Ten seconds of a counter, overshot by no more than a step. */
    {"stopwatch; ldr r4, =30034286; 1: get r1, PIT+12; cmp r1, r4; blo 1b", 10000,
     10000 + START_MS},
    /* 57 periods of 349.126 ms, by polling a flag. */
    {"stopwatch; mov r4, #57; 1: await PIT+4, 1; get r1, PIT+8; subs r4, r4, #1; bne 1b", 19900,
     19900 + START_MS},
    /* A key might still come, so it goes on to the default limit. */
    {"put PMC+0x10, 4; 1: get r1, PIOA+0x3C; b 1b", 30000, 30000},
};

START_TEST(time_passes_as_on_the_board)
{
    assert_status(boot_assembly(durations[_i].program, NULL), 0);
    assert_between(reported("virtual_time_ns") / VIT_SIM_MS, durations[_i].least_ms,
                   durations[_i].most_ms);
}
END_TEST

/* Running it lap by lap would take years. */
START_TEST(a_long_wait_for_a_key_is_skipped)
{
    const char *script = write_scratch("keys", "vitrine-input 1\n86400s press push\n");
    const outcome result =
        boot_assembly("put PMC+0x10, 4; 1: bl 2f; bl 2f; tst r1, #1<<15; bne 1b; say 33; b .;"
                      "2: push {r4, lr}; get r1, PIOA+0x3C; pop {r4, pc}",
                      ARGS("--input", script, "--for", "90000s"));
    ck_assert_str_eq(result.out, "!");
    ck_assert_uint_eq(reported("virtual_time_ns"), 90000 * VIT_SIM_S);
}
END_TEST

START_TEST(two_boots_are_alike)
{
    const char *image = firmware_path("sam7-ex256/rectangles.elf");
    const char *traces[] = {scratch_path("1.trace"), scratch_path("2.trace")};
    for (size_t i = 0; i < VIT_COUNT(traces); i++) {
        assert_status(boot_image_file(image, ARGS("--for", "400ms", "--trace", traces[i])), 0);
    }
    assert_contains(read_file(traces[0], NULL), "cmd 5C");
    ck_assert(strcmp(read_file(traces[0], NULL), read_file(traces[1], NULL)) == 0);
}
END_TEST

void add_tests(TCase *tests)
{
    add_image_tests(tests);
    add_rewiring_tests(tests);
    add_stuck_tests(tests);
    tcase_add_loop_test(tests, a_program_prints_what_it_should, 0, VIT_COUNT(programs));
    tcase_add_loop_test(tests, a_crash_names_its_address_and_function, 0, VIT_COUNT(crashes));
    tcase_add_loop_test(tests, time_passes_as_on_the_board, 0, VIT_COUNT(durations));
    tcase_add_test(tests, a_long_wait_for_a_key_is_skipped);
    tcase_add_test(tests, two_boots_are_alike);
}
