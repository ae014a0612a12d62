#include "sim/run/run.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/run/guard.h"
#include "sim/run/watchdog.h"
#include "sim/run/wiring.h"
#include "sim/session/viewer.h"

typedef struct host_run {
    /* First, so that start_app can find the rest from the board's HAL. */
    vit_hal hal;
    const loaded_app *code;
    viewer *window;
    wiring wired;
    vit_setup setup;
    void *shadow, *devices;
    vit_status result;
} host_run;

static void describe(void *context, vit_place place, char *text, size_t size)
{
    (void)snprintf(text, size, "%s at %.3fms", ((host_run *)context)->code->name,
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
    return status == VIT_OK ? app->code->entry(board) : status;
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
    } else if (end.ending == GUARD_OVERRAN_STACK || end.ending == GUARD_OVERRAN_STATICS) {
        fail_in(
            &why, place, 0,
            "the app crashed: it went past the end of a %s variable; --sanitize shows which one",
            end.ending == GUARD_OVERRAN_STACK ? "local" : "static");
    } else if (end.ending == GUARD_HUNG) {
        fail_in(&why, place, 0, WATCHDOG_HUNG_TEXT);
    } else if (end.ending == GUARD_EXITED) {
        fail_in(&why, place, 0, "the app called %s(%d); return from vit_app instead",
                end.exit_function, end.exit_code);
    } else if (end.ending == GUARD_RETURNED && app->result != VIT_OK &&
               app->result != VIT_ERR_NO_DEVICE) {
        /* An app that lacks a device has said so on the console, where the session sees it. */
        fail_in(&why, place, 0, "the app stopped: %s", vit_status_text(app->result));
    } else {
        return EXIT_FINE;
    }
    call_stack_describe(&end.stack, app->code->library_path, &why);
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
    if (app->wired.clock_hz != 0) {
        vit_sim_set_port(simulated->sim, &(vit_sim_port){.bus = app->wired.bus});
        vit_sim_set_bus(simulated->sim, app->wired.bus, app->wired.clock_hz, 0);
    }
    guard_result end = guard_call(start_board, app, simulated->sim, app->code->statics_fence);
    stop_hurrying(app);
    exit_status outcome = report_ending(app, end, window, vit_sim_now(simulated->sim));
    if (outcome == EXIT_FINE && app->code->library) {
        /* Its destructors are part of the run, so they come before any golden is written. */
        dlclose(app->code->library);
    }
    return session_close(run, outcome);
}

exit_status app_run(const options *chosen, viewer *window, const loaded_app *code)
{
    failure why;
    host_run app = {.code = code, .window = window};
    if (!wiring_choose(chosen, &app.wired, &why)) {
        return failure_print(&why);
    }
    /* On a board, a built-in app has its firmware's strategy. */
    if (!code->calls_render && (code->library || chosen->target->buses == TARGET_EVERY_BUS)) {
        wiring_avoid_strips(chosen, &app.wired);
    } else if (code->prefers_strips) {
        wiring_prefer_strips(chosen, &app.wired);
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
