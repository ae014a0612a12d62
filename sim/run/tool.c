#include "sim/run/tool.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static int spawn(pid_t *process, char *const *arguments, int output)
{
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, output, STDERR_FILENO);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    int error = posix_spawnp(process, arguments[0], &files, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

void tool_start(tool *running, const string_list *arguments)
{
    int ends[2] = {-1, -1};
    int error =
        pipe2(ends, O_CLOEXEC) != 0 ? errno : spawn(&running->process, arguments->items, ends[1]);
    running->output = ends[0];
    running->said[0] = '\0';
    close(ends[1]);
    if (error != 0) {
        close(ends[0]);
        running->process = -1;
        (void)snprintf(running->said, sizeof running->said, "vitrine: error: cannot run %s: %s\n",
                       arguments->items[0], strerror(error));
    }
}

bool tool_finish(tool *running)
{
    if (running->process < 0) {
        return false;
    }
    char block[4096];
    size_t used = 0;
    for (ssize_t count = 0; (count = read(running->output, block, sizeof block)) > 0;) {
        size_t room = sizeof running->said - 1 - used;
        size_t kept = (size_t)count < room ? (size_t)count : room;
        memcpy(running->said + used, block, kept);
        used += kept;
    }
    running->said[used] = '\0';
    close(running->output);
    int how = 0;
    return waitpid(running->process, &how, 0) == running->process && WIFEXITED(how) &&
           WEXITSTATUS(how) == 0;
}
