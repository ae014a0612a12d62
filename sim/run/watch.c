#include "sim/run/watch.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/run/guard.h"
#include "sim/run/run.h"
#include "sim/session/viewer.h"

enum {
    POLL_MS = 15,
    /* How long a run gets to die when it is replaced, and to write its outputs at the end. */
    DYING_MS = 100,
    CLOSING_MS = (GUARD_PATIENCE_SECONDS + 7) * 1000,
    /* A child's exit codes, apart from those that an app is likely to pass to _exit. */
    CODE_NOT_LOADED = 199,
    CODE_RAN = 200 /* plus the exit_status */
};

typedef struct watcher {
    const options *chosen;
    viewer *window;
    builder *app;
    pid_t child; /* 0 if there is none */
    exit_status status;
    bool restarted, build_failed;
    bool hopeless; /* the flags are wrong, which no edit will mend */
} watcher;

static void report(watcher *watch, const failure *why, exit_status status)
{
    failure_print(why);
    viewer_notice(watch->window, why->text);
    watch->status = status;
}

static int run_in_child(watcher *watch)
{
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    failure why;
    app_entry *entry = builder_load(watch->app, &why);
    if (!entry) {
        report(watch, &why, EXIT_BAD_INPUT);
        return CODE_NOT_LOADED;
    }
    if (watch->window) {
        watch->window->hurried = watch->restarted;
    }
    return CODE_RAN + (int)run_app(watch->chosen, watch->window, watch->chosen->operands[0], entry);
}

static void start_child(watcher *watch)
{
    viewer_notice(watch->window, "");
    (void)fflush(stdout);
    watch->child = fork();
    if (watch->child == 0) {
        int code = run_in_child(watch);
        (void)fflush(stdout);
        _exit(code);
    }
    if (watch->child < 0) {
        failure why;
        fail(&why, "cannot start the app: %s", strerror(errno));
        report(watch, &why, EXIT_BAD_INPUT);
        watch->child = 0;
    }
}

static void note_ending(watcher *watch, int how)
{
    failure why;
    const char *name = watch->chosen->operands[0];
    int code = WEXITSTATUS(how);
    if (WIFSIGNALED(how)) {
        fail_in(&why, name, 0, "the app crashed: %s", strsignal(WTERMSIG(how)));
        report(watch, &why, EXIT_CRASHED);
    } else if (code == CODE_NOT_LOADED) {
        watch->status = EXIT_BAD_INPUT;
    } else if (code < CODE_RAN || code > CODE_RAN + EXIT_CRASHED) {
        fail_in(&why, name, 0, "the app ended its process, with status %d", code);
        report(watch, &why, EXIT_CRASHED);
    } else {
        watch->status = (exit_status)(code - CODE_RAN);
        watch->hopeless = watch->status == EXIT_BAD_INPUT;
    }
}

/* Returns whether the child ended within that time. */
static bool reap(watcher *watch, int patience_ms, int *how)
{
    for (int waited = 0; waitpid(watch->child, how, WNOHANG) == 0; waited++) {
        if (waited >= patience_ms) {
            return false;
        }
        usleep(1000);
    }
    watch->child = 0;
    return true;
}

static void look_at_child(watcher *watch, int patience_ms)
{
    int how = 0;
    if (watch->child != 0 && reap(watch, patience_ms, &how)) {
        note_ending(watch, how);
    }
}

/* SIGTERM first, on which it removes its unfinished outputs. */
static void stop_child(watcher *watch)
{
    int how = 0;
    if (watch->child != 0 && kill(watch->child, SIGTERM) == 0 && !reap(watch, DYING_MS, &how)) {
        kill(watch->child, SIGKILL);
        waitpid(watch->child, NULL, 0);
    }
    watch->child = 0;
}

/* After a failed build, the last good one runs on under the compiler's words. */
static void rebuild(watcher *watch)
{
    failure why;
    watch->build_failed = !builder_build(watch->app, &why);
    if (watch->build_failed) {
        viewer_notice(watch->window, why.text);
        (void)fputs("vitrine: the app does not build; waiting for a save\n", stderr);
        return;
    }
    stop_child(watch);
    (void)fputs(watch->restarted ? "vitrine: rebuilt\n" : "vitrine: built; watching for saves\n",
                stderr);
    start_child(watch);
    watch->restarted = true;
}

exit_status watch_app(const options *chosen, viewer *window, builder *app)
{
    watcher watch = {.chosen = chosen, .window = window, .app = app};
    rebuild(&watch);
    bool saved = false;
    while (!watch.hopeless && !(window && viewer_closed(window))) {
        usleep(POLL_MS * 1000);
        look_at_child(&watch, 0);
        /* A save may take several steps, so the files must rest for one poll. */
        bool changing = builder_changed(app);
        if (saved && !changing) {
            rebuild(&watch);
        }
        saved = changing;
    }
    look_at_child(&watch, CLOSING_MS);
    stop_child(&watch);
    return watch.build_failed ? EXIT_BAD_INPUT : watch.status;
}
