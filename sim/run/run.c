#include "sim/run/run.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/run/guard.h"
#include "sim/run/sources.h"
#include "sim/run/wiring.h"
#include "sim/session/viewer.h"

typedef struct host_run {
    /* First, so that start_app can find the rest from the board's HAL. */
    vit_hal hal;
    const char *name;
    app_entry *entry;
    viewer *window;
    wiring wired;
    vit_setup setup;
    void *shadow, *devices;
    vit_status result;
} host_run;

static void describe(void *context, vit_place place, char *text, size_t size)
{
    (void)snprintf(text, size, "%s at %.3fms", ((host_run *)context)->name,
                   (double)place.time / (double)VIT_SIM_MS);
}

static void leave_app(void *context)
{
    (void)context;
    guard_leave();
}

/* A restart under --watch hurries through the driver's set-up, and no further. */
static void stop_hurrying(const host_run *app)
{
    if (app->window) {
        app->window->hurried = false;
    }
}

static vit_status start_app(const vit_board *board)
{
    const host_run *app = (const host_run *)board->hal;
    vit_status status = VIT_OK;
    stop_hurrying(app);
    if (app->wired.shadow_size > 0) {
        status = vit_use_shadow(board->display, app->shadow, app->wired.shadow_size);
    }
    return status == VIT_OK ? app->entry(board) : status;
}

static void start_board(void *context)
{
    host_run *app = context;
    app->result = vit_start(&app->setup, start_app);
}

static exit_status report_ending(const host_run *app, guard_result end, viewer *window,
                                 uint64_t time)
{
    char place[1200];
    failure why;
    describe((void *)app, (vit_place){.time = time}, place, sizeof place);
    if (end.ending == GUARD_CRASHED) {
        fail_in(&why, place, 0, "the app crashed: %s", strsignal(end.signal_number));
    } else if (end.ending == GUARD_HUNG) {
        fail_in(&why, place, 0,
                "the app has not called the HAL for %d seconds\n"
                "    to keep a picture, return from vit_app; to wait, call vit_delay_ms",
                GUARD_PATIENCE_SECONDS);
    } else if (end.ending == GUARD_EXITED) {
        fail_in(&why, place, 0, "the app called exit(%d), which a board lacks: return from vit_app",
                end.exit_code);
    } else if (end.ending == GUARD_RETURNED && app->result != VIT_OK &&
               app->result != VIT_ERR_NO_DEVICE) {
        /* An app that lacks a device has said so itself, as it would on the board. */
        fail_in(&why, place, 0, "the app stopped: %s", vit_status_text(app->result));
    } else {
        return EXIT_FINE;
    }
    call_stack_describe(&end.stack, app->entry, &why);
    (void)fflush(stdout);
    failure_print(&why);
    viewer_notice(window, why.text);
    return EXIT_CRASHED;
}

static exit_status run_on_board(const options *chosen, viewer *window, host_run *app)
{
    const target *board = chosen->target;
    session_source source = {
        .panel = board->default_panel, .context = app, .describe = describe, .on_halt = leave_app};
    failure why;
    session *run = session_open(chosen, window, &source, &why);
    if (!run) {
        return failure_print(&why);
    }
    vit_sim_board *simulated = session_board(run);
    app->hal = vit_sim_board_hal(simulated, board->keys & ~VIT_KEYS_KEYPAD);
    board->connect(simulated, app->wired.bus, app->devices, &app->hal);
    guard_result end = guard_call(start_board, app, run);
    stop_hurrying(app);
    return session_close(run, report_ending(app, end, window, vit_sim_now(simulated->sim)));
}

exit_status run_app(const options *chosen, viewer *window, const char *name, app_entry *entry)
{
    failure why;
    host_run app = {.name = name, .entry = entry, .window = window};
    if (!wiring_choose(chosen, &app.wired, &why)) {
        return failure_print(&why);
    }
    /* Each a byte longer, so that NULL means only that memory ran out. */
    void *buffer = calloc(1, app.wired.buffer_size + 1);
    app.shadow = calloc(1, app.wired.shadow_size + 1);
    app.devices = calloc(1, chosen->target->devices_size + 1);
    app.setup = (vit_setup){.board_name = chosen->target->name,
                            .hal = &app.hal,
                            .panel = app.wired.panel,
                            .buffer = app.wired.buffer_size > 0 ? buffer : NULL,
                            .buffer_size = app.wired.buffer_size,
                            .strips = app.wired.strips};
    bool allocated = (buffer && app.shadow && app.devices) || fail(&why, "out of memory");
    exit_status status = allocated ? run_on_board(chosen, window, &app) : failure_print(&why);
    free(buffer);
    free(app.shadow);
    free(app.devices);
    return status;
}

exit_status run_main(const options *chosen, viewer *window)
{
    if (sources_given(chosen)) {
        return sources_main(chosen, window);
    }
    failure why;
    if (chosen->watch) {
        fail(&why, "--watch needs an app's .c files, not a built-in app");
        return failure_print(&why);
    }
    char error[160];
    size_t index = 0;
    if (!vit_names_find(app_name, "app", chosen->operands[0], &index, error, sizeof error)) {
        fail(&why, "%s", error);
        return failure_print(&why);
    }
    return run_app(chosen, window, app_name(index), app_at(index)->entry);
}
