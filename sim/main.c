#include <errno.h>
#include <signal.h>
#include <string.h>

#include "sim/base/output_file.h"
#include "sim/cli/cli.h"

/* The handler is spent by then, so the signal raised again ends the process. */
static void remove_temporaries_and_die(int signal_number)
{
    output_remove_temporaries();
    (void)raise(signal_number);
}

static void tidy_up_on(int signal_number)
{
    struct sigaction handler;
    sigaction(signal_number, NULL, &handler);
    if (handler.sa_handler != SIG_IGN) {
        handler = (struct sigaction){.sa_handler = remove_temporaries_and_die,
                                     .sa_flags = (int)SA_RESETHAND};
        sigaction(signal_number, &handler, NULL);
    }
}

int main(int argc, char **argv)
{
    tidy_up_on(SIGINT);
    tidy_up_on(SIGTERM);
    tidy_up_on(SIGHUP);
    tidy_up_on(SIGPIPE);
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
