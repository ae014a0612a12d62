#include "sim/run/workshop.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const int fatal[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};

/* Signal handlers can reach nothing else. */
static struct {
    char path[PATH_MAX];
    pid_t owner; /* a forked child leaves the folder alone */
    struct sigaction earlier[VIT_COUNT(fatal)];
} workshop;

/* By system calls alone, as a signal handler must. */
static void remove_folder(void)
{
    int folder = open(workshop.path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    _Alignas(struct dirent64) char entries[4096];
    for (ssize_t size = 0; (size = getdents64(folder, entries, sizeof entries)) > 0;) {
        for (ssize_t at = 0; at < size; at += ((struct dirent64 *)(entries + at))->d_reclen) {
            unlinkat(folder, entries + at + offsetof(struct dirent64, d_name), 0);
        }
    }
    close(folder);
    rmdir(workshop.path);
}

void workshop_close(void)
{
    if (getpid() == workshop.owner) {
        remove_folder();
    }
    for (size_t i = 0; i < VIT_COUNT(fatal); i++) {
        sigaction(fatal[i], &workshop.earlier[i], NULL);
    }
}

static void close_and_pass_on(int signal_number)
{
    workshop_close();
    (void)raise(signal_number);
}

const char *workshop_open(failure *why)
{
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent != '\0' ? parent : "/tmp";
    (void)snprintf(workshop.path, sizeof workshop.path, "%s/vitrine-app-XXXXXX", parent);
    if (!mkdtemp(workshop.path)) {
        fail_in(why, parent, 0, "cannot make a folder to build the app in: %s", strerror(errno));
        return NULL;
    }
    workshop.owner = getpid();
    for (size_t i = 0; i < VIT_COUNT(fatal); i++) {
        sigaction(fatal[i], NULL, &workshop.earlier[i]);
        if (workshop.earlier[i].sa_handler != SIG_IGN) {
            sigaction(fatal[i], &(struct sigaction){.sa_handler = close_and_pass_on}, NULL);
        }
    }
    return workshop.path;
}
