#include "sim/base/output_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define TEMPORARY_PREFIX ".vitrine-"

static output_temporaries own_list;
static output_temporaries *listed = &own_list;

void output_list_temporaries_in(output_temporaries *list)
{
    listed = list;
}

static void replace_entry(const char *old, const char *new)
{
    for (size_t i = 0; i < VIT_COUNT(listed->names); i++) {
        if (strncmp(listed->names[i], old, PATH_MAX) == 0) {
            (void)snprintf(listed->names[i], PATH_MAX, "%s", new);
            return;
        }
    }
}

void output_remove_temporaries(output_temporaries *list)
{
    list = list ? list : listed;
    for (size_t i = 0; i < VIT_COUNT(list->names); i++) {
        /* An app may have written over the list. */
        char *name = list->names[i];
        const char *slash = memrchr(name, '/', strnlen(name, PATH_MAX));
        if (strnlen(name, PATH_MAX) < PATH_MAX &&
            strncmp(slash ? slash + 1 : name, TEMPORARY_PREFIX, strlen(TEMPORARY_PREFIX)) == 0) {
            unlink(name);
        }
    }
}

char *output_identity(const char *path)
{
    struct stat status;
    char *identity = NULL;
    if (stat(path, &status) == 0) {
        return S_ISREG(status.st_mode) && asprintf(&identity, "%jx:%jx", (uintmax_t)status.st_dev,
                                                   (uintmax_t)status.st_ino) >= 0
                   ? identity
                   : NULL;
    }
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    char folder[PATH_MAX];
    char real[PATH_MAX];
    (void)snprintf(folder, sizeof folder, "%.*s.", (int)(name - path), path);
    return asprintf(&identity, "%s/%s", realpath(folder, real) ? real : folder, name) >= 0
               ? identity
               : NULL;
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
    if (asprintf(&name, "%.*s" TEMPORARY_PREFIX "XXXXXX", folder_length, file->destination) < 0) {
        return NULL;
    }
    int descriptor = mkostemp(name, O_CLOEXEC);
    if (descriptor < 0) {
        free(name);
        return NULL;
    }
    file->temporary = name;
    replace_entry("", name);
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
        replace_entry(file->temporary, "");
    }
    free(file->temporary);
    free(file->destination);
    file->temporary = file->destination = NULL;
}

bool output_finish(output_file *file, failure *why)
{
    FILE *stream = file->stream;
    file->stream = NULL;
    bool written = fflush(stream) == 0 && !ferror(stream);
    return (fclose(stream) == 0 && written) || give_up(file, why);
}

bool output_commit(output_file *file, failure *why)
{
    if (file->stream && !output_finish(file, why)) {
        return false;
    }
    if (file->temporary && rename(file->temporary, file->destination) != 0) {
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

bool output_make_folder(const char *path, failure *why)
{
    char part[PATH_MAX];
    struct stat status;
    int cause = ENOTDIR;
    for (size_t length = 1; length <= strlen(path) && length < sizeof part; length++) {
        if (path[length] == '/' || path[length] == '\0') {
            (void)snprintf(part, sizeof part, "%.*s", (int)length, path);
            cause = mkdir(part, 0777) != 0 && errno != EEXIST ? errno : cause;
        }
    }
    return (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) ||
           fail_in(why, path, 0, "cannot make the folder: %s", strerror(cause));
}
