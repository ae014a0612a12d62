/* The ZDMA model, against chapter 7 of the manual. */
#include "tests/s3c44b0x/bench.h"

enum { ZDMA0 = 0x01E80000, ZDMA1 = 0x01E80020, EN = 1 << 20, AR = 1 << 21 };
enum { CON = 0, ISRC = 4, IDES = 8, ICNT = 0xC, CSRC = 0x10, CDES = 0x14, CCNT = 0x18 };
enum { START = 1, PAUSE, CANCEL, RUNNING = 0x10, TERMINAL_COUNT = 0x20 };
enum { SOURCE = 0x0C120000, DESTINATION = 0x0C100000 };

static const char counting_source[] = "; mem 0C120000 0102030405060708090A0B0C0D0E0F10";

static vit_sim *new_source(void)
{
    return new_bench(NULL, counting_source);
}

static void start(vit_sim *sim, uint32_t channel, uint32_t source, uint32_t destination,
                  uint32_t count)
{
    vit_sim_write_register(sim, channel + ISRC, source);
    vit_sim_write_register(sim, channel + IDES, destination);
    vit_sim_write_register(sim, channel + ICNT, count);
    vit_sim_write_register(sim, channel + ICNT, count | EN);
    vit_sim_write_register(sim, channel + CON, START);
}

static void assert_register(vit_sim *sim, uint32_t address, uint32_t value)
{
    ck_assert_uint_eq(vit_sim_read_register(sim, address), value);
}

static const struct {
    uint32_t source, destination, count;
    uint8_t result[8];
} copies[] = {
    {0x1C120001, 0x9C100002, 0x24000003, {0, 0, 2, 3, 4}},          /* bytes */
    {0x5C120000, 0xDC100000, 0x24000006, {2, 1, 4, 3, 6, 5}},       /* half-words, swapped */
    {0x9C120000, 0xDC100000, 0x24000008, {4, 3, 2, 1, 8, 7, 6, 5}}, /* words, swapped */
    {0x9C120000, 0x9C100000, 0x24000007, {1, 2, 3, 4}},             /* a tail is left */
    {0x6C120004, 0x9C100000, 0x24000006, {5, 6, 3, 4, 1, 2}},       /* from the top down */
    {0x1C120000, 0xAC100003, 0x24000004, {4, 3, 2, 1}},             /* to the top down */
    {0x7C120002, 0x9C100000, 0x24000006, {3, 4, 3, 4, 3, 4}},       /* a fill */
    {0x1C120000, 0xBC100001, 0x24000005, {0, 5}},                   /* to one address */
    {0x9C120000, 0xDC100000, 0x28000010, {1, 2, 3, 4, 5, 6, 7, 8}}, /* blocks never swap */
};

START_TEST(moves_the_right_bytes)
{
    vit_sim *sim = new_source();
    for (size_t i = 0; i < VIT_COUNT(copies); i++) {
        restart_bench(sim, counting_source);
        start(sim, ZDMA0, copies[i].source, copies[i].destination, copies[i].count);
        vit_sim_wait(sim, VIT_SIM_MS);
        ck_assert_mem_eq(vit_sim_memory(sim, DESTINATION, 8), copies[i].result, 8);
    }
    ck_assert_uint_eq(vit_sim_take_interrupts(sim), 0);
}
END_TEST

START_TEST(an_overlap_reads_what_was_written)
{
    vit_sim *sim = new_source();
    start(sim, ZDMA0, 0x1C120000, 0x9C120002, 0x24000005);
    vit_sim_wait(sim, VIT_SIM_MS);
    ck_assert_mem_eq(vit_sim_memory(sim, SOURCE, 8), "\1\2\1\2\1\2\1\10", 8);
}
END_TEST

START_TEST(a_picture_takes_time_and_then_interrupts)
{
    /* 2400 blocks of 26 clocks at 64 MHz are 0.98 ms. */
    uint32_t channel = _i == 0 ? ZDMA0 : ZDMA1;
    vit_sim *sim = new_bench(NULL, "; mem 0C120000 55*38400");
    start(sim, channel, 0x9C120000, 0x9C100000, 0x28C09600);
    assert_register(sim, channel + CON, 0);

    vit_sim_wait(sim, 500 * VIT_SIM_US);
    assert_register(sim, channel + CON, RUNNING);
    assert_area(sim, 0, 0, 320, 120, GRAY(5));
    assert_area(sim, 0, 125, 320, 115, GRAY(0));
    ck_assert_uint_eq(vit_sim_take_interrupts(sim), 0);

    vit_sim_wait(sim, 500 * VIT_SIM_US);
    ck_assert_uint_eq(vit_sim_take_interrupts(sim), 1U << (19 - _i));
    assert_register(sim, channel + CON, TERMINAL_COUNT);
    assert_register(sim, channel + CSRC, 0x9C129600);
    assert_register(sim, channel + CDES, 0x9C109600);
    assert_register(sim, channel + CCNT, 0x28C00000);
    assert_register(sim, channel + ICNT, 0x28C09600);
    assert_area(sim, 0, 0, 320, 240, GRAY(5));
    ck_assert_uint_eq(vit_sim_statistics(sim)->picture_bytes, 38400);
    assert_no_warnings(sim);
}
END_TEST

START_TEST(can_interrupt_after_each_unit)
{
    vit_sim *sim = new_source();
    start(sim, ZDMA0, 0x9C120000, 0x9C100000, 0x2480000C);
    int interrupts = 0;
    for (; vit_sim_next_event(sim) != VIT_SIM_NEVER; interrupts++) {
        vit_sim_wait_until(sim, vit_sim_next_event(sim));
        ck_assert_uint_eq(vit_sim_take_interrupts(sim), 1U << 19);
    }
    ck_assert_int_eq(interrupts, 3);
}
END_TEST

START_TEST(auto_reload_waits_for_another_start)
{
    vit_sim *sim = new_source();
    start(sim, ZDMA0, 0x1C120000, 0x9C100000, 0x24000002 | AR);
    feed(sim, ZDIDES "9C100004; wait 1ms");
    assert_register(sim, ZDMA0 + CCNT, 0x24000002 | AR | EN);
    ck_assert_mem_eq(vit_sim_memory(sim, DESTINATION, 6), "\1\2\0\0\0\0", 6);
    feed(sim, ZDCON "00000001; wait 1ms");
    ck_assert_mem_eq(vit_sim_memory(sim, DESTINATION, 6), "\1\2\0\0\1\2", 6);
    assert_no_warnings(sim);
}
END_TEST

START_TEST(pause_holds_and_cancel_reloads)
{
    vit_sim *sim = new_bench(NULL, "; mem 0C120000 55*38400");
    start(sim, ZDMA0, 0x9C120000, 0x9C100000, 0x28C09600);
    feed(sim, "wait 200us" ZDCON "00000002");
    uint32_t left = vit_sim_read_register(sim, ZDMA0 + CCNT);
    feed(sim, "wait 5ms");
    assert_register(sim, ZDMA0 + CCNT, left);

    feed(sim, ZDCON "00000001; wait 300us" ZDCON "00000003; wait 5ms");
    assert_register(sim, ZDMA0 + CCNT, 0x28C09600);
    assert_area(sim, 0, 0, 320, 120, GRAY(5));
    assert_area(sim, 0, 125, 320, 115, GRAY(0));
    ck_assert_uint_eq(vit_sim_take_interrupts(sim), 0);
}
END_TEST

START_TEST(a_stuck_channel_never_ends)
{
    vit_sim *sim = new_source();
    vit_sim_inject(sim, VIT_SIM_FAULT_DMA_STUCK, 0);
    start(sim, ZDMA0, 0x9C120000, 0x9C100000, 0x28C00010);
    vit_sim_wait(sim, VIT_SIM_S);
    ck_assert_uint_eq(vit_sim_take_interrupts(sim), 0);
    assert_pixel(sim, 1, 0, GRAY(0));
    assert_diagnostic(sim, "s3c-dma-unfinished");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, moves_the_right_bytes);
    tcase_add_test(tests, an_overlap_reads_what_was_written);
    tcase_add_loop_test(tests, a_picture_takes_time_and_then_interrupts, 0, 2);
    tcase_add_test(tests, can_interrupt_after_each_unit);
    tcase_add_test(tests, auto_reload_waits_for_another_start);
    tcase_add_test(tests, pause_holds_and_cancel_reloads);
    tcase_add_test(tests, a_stuck_channel_never_ends);
}
