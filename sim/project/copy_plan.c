#include "sim/project/copy_plan.h"

#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool add_file(copy_plan *plan, const FTSENT *file, const char *to, const char *below,
                     failure *why)
{
    struct stat status;
    string_list_add(&plan->from, "%s", file->fts_path);
    const char *destination = string_list_add(&plan->to, "%s%s", to, below);
    return lstat(destination, &status) != 0 ||
           fail_in(why, destination, 0, "it exists already, so nothing was written");
}

bool copy_plan_add(copy_plan *plan, const char *from_root, const char *from, const char *to_root,
                   const char *to, failure *why)
{
    string_list source = {0};
    string_list destination = {0};
    const char *top = string_list_add(&source, "%s/%s", from_root, from);
    string_list_add(&destination, "%s%s%s", to_root, *to != '\0' ? "/" : "", to);

    FTS *tree = fts_open(source.items, FTS_LOGICAL | FTS_NOCHDIR, NULL);
    bool good = tree || fail_in(why, top, 0, "cannot read it: %s", strerror(errno));
    for (const FTSENT *entry = NULL; good && (entry = fts_read(tree));) {
        if (entry->fts_info == FTS_F) {
            good = add_file(plan, entry, destination.items[0], entry->fts_path + strlen(top), why);
        } else if (entry->fts_errno != 0) {
            good =
                fail_in(why, entry->fts_path, 0, "cannot read it: %s", strerror(entry->fts_errno));
        }
    }
    if (tree) {
        fts_close(tree);
    }
    string_list_free(&source);
    string_list_free(&destination);
    return good;
}

/* A folder that cannot be made shows up when the file in it is. */
static void make_parents(copy_plan *plan, char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(path, 0777) == 0) {
            string_list_add(&plan->made, "%s", path);
        }
        *slash = '/';
    }
}

static bool pour(FILE *from, FILE *to)
{
    char block[BUFSIZ];
    for (size_t count = 0; (count = fread(block, 1, sizeof block, from)) > 0;) {
        if (fwrite(block, 1, count, to) != count) {
            return false;
        }
    }
    return !ferror(from);
}

static bool copy_file(copy_plan *plan, const char *from, char *to, failure *why)
{
    FILE *source = fopen(from, "rbe");
    if (!source) {
        return fail_in(why, from, 0, "cannot read it: %s", strerror(errno));
    }
    make_parents(plan, to);
    mode_t mode = access(from, X_OK) == 0 ? 0777 : 0666;
    int descriptor = open(to, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    FILE *copy = NULL;
    if (descriptor >= 0) {
        string_list_add(&plan->made, "%s", to);
        copy = fdopen(descriptor, "wb");
    }
    bool good = copy && pour(source, copy);
    good = copy && fclose(copy) == 0 && good;
    if (!good) {
        fail_in(why, to, 0, "cannot write it: %s", strerror(errno));
    }
    (void)fclose(source);
    return good;
}

bool copy_plan_carry_out(copy_plan *plan, failure *why)
{
    /* Ctrl-C waits for the moment that this takes, so that it cannot leave half a copy. */
    sigset_t all;
    sigset_t earlier;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &earlier);
    bool good = true;
    for (size_t i = 0; good && i < plan->from.count; i++) {
        good = copy_file(plan, plan->from.items[i], plan->to.items[i], why);
    }
    for (size_t i = plan->made.count; !good && i > 0; i--) {
        (void)remove(plan->made.items[i - 1]);
    }
    sigprocmask(SIG_SETMASK, &earlier, NULL);
    return good;
}

void copy_plan_free(copy_plan *plan)
{
    string_list_free(&plan->from);
    string_list_free(&plan->to);
    string_list_free(&plan->made);
}
