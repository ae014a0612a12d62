#include "sim/run/program.h"

#include <stdio.h>
#include <unistd.h>

#include "sim/run/watchdog.h"
#include "sim/session/viewer.h"

enum { POLL_MS = 15, RESULT_NOT_LOADED = -1 };

typedef struct runner {
    const options *chosen;
    viewer *window;
    const program *user;
    watchdog dog;
    exit_status status;
    bool restarted, build_failed;
    bool hopeless; /* the flags are wrong, which no edit will mend */
} runner;

static void report(runner *self, const failure *why, exit_status status)
{
    failure_print(why);
    if (self->chosen->watch) {
        viewer_notice(self->window, why->text);
    }
    self->status = status;
}

static int load_and_run(void *context)
{
    runner *self = context;
    failure why;
    if (self->user->load && !self->user->load(self->user->context, &why)) {
        report(self, &why, EXIT_BAD_INPUT);
        return RESULT_NOT_LOADED;
    }
    if (self->window) {
        self->window->hurried = self->restarted;
    }
    return (int)self->user->run(self->user->context, self->chosen, self->window);
}

static void start(runner *self)
{
    failure why;
    viewer_notice(self->window, "");
    if (!watchdog_start(&self->dog, self->chosen->operands[0], load_and_run, self, &why)) {
        report(self, &why, EXIT_BAD_INPUT);
    }
}

static void poll_child(runner *self)
{
    if (self->dog.child == 0) {
        usleep(POLL_MS * 1000);
    } else if (!watchdog_poll(&self->dog, POLL_MS)) {
        return;
    } else if (!self->dog.finished || self->dog.result > EXIT_CRASHED) {
        report(self, &self->dog.why, EXIT_CRASHED);
    } else {
        self->status = self->dog.result < 0 ? EXIT_BAD_INPUT : (exit_status)self->dog.result;
        self->hopeless = self->dog.result == EXIT_BAD_INPUT;
    }
}

/* After a failed build, the last good one runs on under the compiler's message. */
static void rebuild(runner *self)
{
    failure why;
    self->build_failed = !self->user->build(self->user->context, &why);
    if (self->build_failed) {
        viewer_notice(self->window, why.text);
        (void)fputs("vitrine: the app does not build; waiting for a save\n", stderr);
        return;
    }
    watchdog_stop(&self->dog);
    (void)fputs(self->restarted ? "vitrine: rebuilt\n" : "vitrine: built; watching for saves\n",
                stderr);
    start(self);
    self->restarted = true;
}

static void watch(runner *self)
{
    rebuild(self);
    bool saved = false;
    while (!self->hopeless && !(self->window && viewer_closed(self->window))) {
        poll_child(self);
        /* A save may take several steps, so the files must rest for one poll. */
        bool changing = self->user->changed(self->user->context);
        if (saved && !changing) {
            rebuild(self);
        }
        saved = changing;
    }
}

exit_status program_main(const options *chosen, viewer *window, const program *user)
{
    runner self = {.chosen = chosen, .window = window, .user = user};
    failure why;
    if (chosen->watch) {
        watch(&self);
    } else if (user->build && !user->build(user->context, &why)) {
        fail_in(&why, chosen->operands[0], 0, "the app does not build");
        return failure_print(&why);
    } else if (watchdog_is_debugged(getpid())) {
        /* A debugger does not follow a fork, so the app stays in the process that it watches. */
        int result = load_and_run(&self);
        return result == RESULT_NOT_LOADED ? EXIT_BAD_INPUT : (exit_status)result;
    } else {
        start(&self);
    }
    while (self.dog.child != 0) {
        poll_child(&self);
    }
    watchdog_stop(&self.dog);
    return self.build_failed ? EXIT_BAD_INPUT : self.status;
}
