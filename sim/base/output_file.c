#include "sim/base/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_OPEN = 16 };

static const char *volatile open_temporaries[MOST_OPEN];

static void replace_entry(const char *old, const char *new)
{
    for (size_t i = 0; i < MOST_OPEN; i++) {
        if (open_temporaries[i] == old) {
            open_temporaries[i] = new;
            return;
        }
    }
}

void output_remove_temporaries(void)
{
    for (size_t i = 0; i < MOST_OPEN; i++) {
        if (open_temporaries[i]) {
            unlink(open_temporaries[i]);
        }
    }
}

static mode_t default_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

/* The temporary lies beside what a link points to, so that the rename keeps the link. */
static FILE *open_temporary(output_file *file, const struct stat *existing)
{
    file->destination = existing ? realpath(file->path, NULL) : strdup(file->path);
    if (!file->destination) {
        return NULL;
    }
    const char *slash = strrchr(file->destination, '/');
    int folder_length = slash ? (int)(slash + 1 - file->destination) : 0;
    char *name = NULL;
    if (asprintf(&name, "%.*s.vitrine-XXXXXX", folder_length, file->destination) < 0) {
        return NULL;
    }
    int descriptor = mkostemp(name, O_CLOEXEC);
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    file->temporary = name;
    replace_entry(NULL, name);
    (void)fchmod(descriptor, existing ? existing->st_mode & 0777 : default_mode());
    return fdopen(descriptor, "wb");
}

static bool give_up(output_file *file, failure *why)
{
    fail_in(why, file->path, 0, "cannot write it: %s", strerror(errno != 0 ? errno : EIO));
    output_discard(file);
    return false;
}

bool output_open(output_file *file, const char *path, failure *why)
{
    *file = (output_file){.path = path};
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (strcmp(path, "-") == 0) {
        file->stream = fdopen(dup(STDOUT_FILENO), "wb");
    } else if (exists && !S_ISREG(status.st_mode)) {
        file->stream = fopen(path, "wbe");
    } else if (*path != '\0' && (!exists || access(path, W_OK) == 0)) {
        file->stream = open_temporary(file, exists ? &status : NULL);
    }
    return file->stream || give_up(file, why);
}

static void forget_names(output_file *file)
{
    if (file->temporary) {
        replace_entry(file->temporary, NULL);
    }
    free(file->temporary);
    free(file->destination);
    file->temporary = file->destination = NULL;
}

bool output_commit(output_file *file, failure *why)
{
    FILE *stream = file->stream;
    file->stream = NULL;
    bool written = fflush(stream) == 0 && !ferror(stream);
    if (fclose(stream) != 0 || !written ||
        (file->temporary && rename(file->temporary, file->destination) != 0)) {
        return give_up(file, why);
    }
    forget_names(file);
    return true;
}

void output_discard(output_file *file)
{
    if (file->stream) {
        (void)fclose(file->stream);
        file->stream = NULL;
    }
    if (file->temporary) {
        unlink(file->temporary);
    }
    forget_names(file);
}
