#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include "sim/base/cleanup.h"
#include "sim/cli/cli.h"

int main(int argc, char **argv)
{
    cleanup_on_signals();
    /* If it is inherited as ignored, no child's status can be read. */
    (void)signal(SIGCHLD, SIG_DFL);
    /* A file-size limit is then a write error like any other. */
    (void)signal(SIGXFSZ, SIG_IGN);

    exit_status status = command_main(argc, argv);
    if (fflush(stdout) != 0 && status == EXIT_FINE) {
        failure why;
        fail(&why, "cannot write to standard output: %s", strerror(errno));
        status = failure_print(&why);
    }
    return (int)status;
}
