/* The two processes: this one has the window, and its child the simulation. */
#include "sim/window/window.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "sim/session/viewer.h"
#include "sim/window/view.h"

enum { START_POLL_US = 2000 };

/* Whether the child has ended, and how. */
static bool child_ended(pid_t child, int flags, exit_status *status)
{
    int how = 0;
    if (waitpid(child, &how, flags) != child) {
        return false;
    }
    *status = WIFEXITED(how) ? (exit_status)WEXITSTATUS(how) : EXIT_CRASHED;
    if (WIFSIGNALED(how) && WTERMSIG(how) != SIGTERM) {
        (void)fprintf(stderr, "vitrine: error: the simulation died: %s\n",
                      strsignal(WTERMSIG(how)));
    }
    return true;
}

static exit_status show(pid_t child, window_link *link, const options *chosen)
{
    /* No window opens until there is something to show, so bad input flashes none. */
    exit_status status = EXIT_FINE;
    while (link->sequence < 2 && link->notice[0] == '\0') {
        if (child_ended(child, WNOHANG, &status)) {
            return status;
        }
        usleep(START_POLL_US);
    }
    failure why;
    screen *window = screen_open(link, chosen, &why);
    if (!window) {
        kill(child, SIGTERM);
        child_ended(child, 0, &status);
        return failure_print(&why);
    }
    link->open = true;
    bool ended = false;
    while (!link->quit && !ended) {
        screen_update(window);
        ended = child_ended(child, WNOHANG, &status);
    }
    screen_close(window);
    if (!ended) {
        child_ended(child, 0, &status);
    }
    return status;
}

exit_status window_main(source_main *source, const options *chosen)
{
    window_link *link =
        mmap(NULL, sizeof *link, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    viewer way = {.link = link,
                  .window_process = getpid(),
                  .console_from_stdin = chosen->target && !chosen->answers &&
                                        !(chosen->input && strcmp(chosen->input, "-") == 0)};
    pid_t child = -1;
    if (link != MAP_FAILED) {
        link->paused = chosen->paused;
        child = fork();
    }
    if (child < 0) {
        failure why;
        fail(&why, "cannot start the simulation: %s", strerror(errno));
        return failure_print(&why);
    }
    if (child == 0) {
        prctl(PR_SET_PDEATHSIG, SIGTERM);
    }
    exit_status status = child == 0 ? source(chosen, &way) : show(child, link, chosen);
    munmap(link, sizeof *link);
    return status;
}
