/* How a host app can end, and the exit status of each way. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include <vitrine/vitrine.h>

#include "sim/run/run.h"
#include "tests/support/command.h"
#include "tests/support/suite.h"

static uint32_t last_seen_us;

static vit_status returns(const vit_board *board)
{
    vit_draw_pixel(board->display, 3, 0);
    return vit_flush(board->display);
}

static vit_status polls_for_ever(const vit_board *board)
{
    for (returns(board);; vit_delay_ms(board, 100)) {
        last_seen_us = vit_now_us(board);
    }
    return VIT_OK;
}

static vit_status fails(const vit_board *board)
{
    returns(board);
    return VIT_ERR_TIMEOUT;
}

static vit_status crashes(const vit_board *board)
{
    returns(board);
    return raise(SIGSEGV);
}

static vit_status aborts(const vit_board *board)
{
    returns(board);
    abort();
}

static const struct {
    app_entry *app;
    exit_status status;
    const char *said;
} endings[] = {
    {returns, EXIT_FINE, ""},
    {polls_for_ever, EXIT_FINE, ""},
    {fails, EXIT_CRASHED, "error: the app stopped: timed out"},
    {crashes, EXIT_CRASHED, "error: the app crashed: Segmentation fault"},
    {aborts, EXIT_CRASHED, "error: the app crashed: Aborted"},
};

START_TEST(each_ending_has_its_status_and_keeps_the_picture)
{
    extern const target target_micromite;
    options chosen = {.operands = (char *[]){"app"},
                      .target = &target_micromite,
                      .headless = true,
                      .stop_at = VIT_SIM_NEVER,
                      .png = scratch_path("a.png")};
    ck_assert(freopen(scratch_path("said"), "w", stderr));
    ck_assert_int_eq(app_run(&chosen, NULL, &(loaded_app){.name = "app", .entry = endings[_i].app}),
                     endings[_i].status);
    ck_assert(fflush(stderr) == 0);
    assert_contains(read_file(scratch_path("said"), NULL), endings[_i].said);
    ck_assert_uint_eq(read_picture(chosen.png)->pixels[3], 0xFFFFFF);
    /* With no --for, an endless app gets 30 seconds. */
    ck_assert(endings[_i].app != polls_for_ever ||
              (last_seen_us >= 29900000 && last_seen_us < 30000000));
}
END_TEST

START_TEST(an_injected_fault_reaches_the_app)
{
    outcome result = run_vitrine(ARGS("run", "showcase", "--target", "micromite", "--bus", "i2c",
                                      "--headless", "--fault", "nak@40"));
    assert_status(result, 3);
    assert_contains(result.err, "the app stopped: bus error");
    ck_assert(!strstr(result.err, "fault-not-reached"));

    result = run_vitrine(ARGS("run", "curves", "--headless", "--fault", "reset@1000000"));
    assert_status(result, 0);
    assert_contains(result.err, "[fault-not-reached]");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_ending_has_its_status_and_keeps_the_picture, 0,
                        VIT_COUNT(endings));
    tcase_add_test(tests, an_injected_fault_reaches_the_app);
}
