#include "sim/run/compiler.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "sim/base/output_file.h"
#include "sim/base/string_list.h"

static bool copy(FILE *from, const char *path, failure *why)
{
    output_file file;
    if (!output_open(&file, path, why)) {
        return false;
    }
    char block[4096];
    for (size_t count = 0; (count = fread(block, 1, sizeof block, from)) > 0;) {
        (void)fwrite(block, 1, count, file.stream);
    }
    return output_commit(&file, why);
}

/* Through a link, the runtime adds this run's counts to those of earlier runs. */
static bool link_counts(const char *written, const char *kept, failure *why)
{
    char path[2 * PATH_MAX];
    char here[PATH_MAX];
    (void)snprintf(path, sizeof path, "%s/%s", getcwd(here, sizeof here) ? here : ".", kept);
    unlink(written);
    return symlink(path, written) == 0 ||
           fail_in(why, kept, 0, "cannot keep the coverage data: %s", strerror(errno));
}

bool coverage_keep(const char *object_stem, const char *kept_stem, failure *why)
{
    string_list paths = {0};
    FILE *notes = fopen(string_list_add(&paths, "%s.gcno", object_stem), "rbe");
    bool good = !notes || (copy(notes, string_list_add(&paths, "%s.gcno", kept_stem), why) &&
                           link_counts(string_list_add(&paths, "%s.gcda", object_stem),
                                       string_list_add(&paths, "%s.gcda", kept_stem), why));
    if (notes) {
        (void)fclose(notes);
    }
    string_list_free(&paths);
    return good;
}
