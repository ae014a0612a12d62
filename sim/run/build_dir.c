#include "sim/run/build_dir.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* By system calls alone, as a signal handler must. */
static void remove_folder(void *path)
{
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    _Alignas(struct dirent64) char entries[4096];
    for (ssize_t size = 0; (size = getdents64(folder, entries, sizeof entries)) > 0;) {
        for (ssize_t at = 0; at < size; at += ((struct dirent64 *)(entries + at))->d_reclen) {
            unlinkat(folder, entries + at + offsetof(struct dirent64, d_name), 0);
        }
    }
    close(folder);
    rmdir(path);
}

bool build_dir_open(build_dir *folder, failure *why)
{
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent != '\0' ? parent : "/tmp";
    (void)snprintf(folder->path, sizeof folder->path, "%s/vitrine-app-XXXXXX", parent);
    if (!mkdtemp(folder->path)) {
        return fail_in(why, parent, 0, "cannot make a folder to build the app in: %s",
                       strerror(errno));
    }
    cleanup_add(&folder->on_signal, remove_folder, folder->path);
    return true;
}

void build_dir_close(build_dir *folder)
{
    remove_folder(folder->path);
    cleanup_remove(&folder->on_signal);
}
