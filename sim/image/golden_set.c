#include "sim/image/golden_set.h"

#include <inttypes.h>
#include <search.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

bool goldens_expect(goldens *set, const char *path, uint64_t line, failure *why)
{
    if (set->count == set->capacity) {
        size_t capacity = 2 * set->capacity + 8;
        golden_check *grown = realloc(set->checks, capacity * sizeof *grown);
        if (!grown) {
            return fail(why, "out of memory");
        }
        set->checks = grown;
        set->capacity = capacity;
    }
    golden_check *added = &set->checks[set->count++];
    *added = (golden_check){.path = strdup(path), .line = line};
    return added->path || fail(why, "out of memory");
}

static exit_status complain(const goldens *set, const golden_check *check, const failure *why,
                            exit_status status)
{
    (void)fflush(stdout);
    failure_print(why);
    if (check->line > 0) {
        (void)fprintf(stderr, "    checked by %s:%" PRIu64 "\n", set->script, check->line);
    }
    return status;
}

static int by_identity(const void *left, const void *right)
{
    return strcmp(((const golden_check *)left)->identity, ((const golden_check *)right)->identity);
}

static exit_status keep_picture(goldens *set, golden_check *check, const vit_sim_picture *picture)
{
    failure why;
    check->identity = output_identity(check->path);
    check->png = png_encode(picture, &check->png_size);
    golden_check *const *first =
        check->identity && check->png ? tsearch(check, &set->by_identity, by_identity) : NULL;
    if (!first) {
        fail_in(&why, check->path, 0, "it cannot be rewritten: it is not a regular file");
        return complain(set, check, &why, EXIT_BAD_INPUT);
    }
    if (*first == check) {
        return EXIT_FINE;
    }
    bool same = (*first)->png_size == check->png_size &&
                memcmp((*first)->png, check->png, check->png_size) == 0;
    free(check->png);
    check->png = NULL;
    if (same) {
        return EXIT_FINE;
    }
    check->state = CHECK_CONFLICTS;
    fail_in(&why, check->path, 0,
            "it is checked twice, at %.3fms and at %.3fms, and the pictures differ\n"
            "    give each picture a file of its own",
            (double)(*first)->time / (double)VIT_SIM_MS, (double)check->time / (double)VIT_SIM_MS);
    return complain(set, check, &why, EXIT_CHECK_FAILED);
}

exit_status goldens_check(goldens *set, size_t index, const vit_sim_picture *picture, uint64_t time)
{
    golden_check *check = &set->checks[index];
    failure why;
    check->state = CHECK_MADE;
    check->time = time;
    check->result = golden_compare(picture, check->path, !set->update, &why);
    if (check->result == GOLDEN_UNREADABLE) {
        return complain(set, check, &why, EXIT_BAD_INPUT);
    }
    if (set->update) {
        return keep_picture(set, check, picture);
    }
    return check->result == GOLDEN_MATCHES ? EXIT_FINE
                                           : complain(set, check, &why, EXIT_CHECK_FAILED);
}

exit_status goldens_confirm(const goldens *set)
{
    for (size_t i = 0; i < set->count; i++) {
        const golden_check *check = &set->checks[i];
        if (check->state == CHECK_NOT_MADE) {
            failure why;
            fail_in(&why, check->line > 0 ? set->script : check->path, check->line,
                    "the run ended before this check");
            failure_print(&why);
            return EXIT_CHECK_FAILED;
        }
    }
    return EXIT_FINE;
}

static bool is_outdated(const goldens *set, const golden_check *check)
{
    return set->update && (check->state == CHECK_MADE || check->state == CHECK_REWRITTEN) &&
           (check->result == GOLDEN_DIFFERS || check->result == GOLDEN_MISSING);
}

static bool write_temporary(golden_check *check, failure *why)
{
    if (!output_open(&check->file, check->path, why)) {
        return false;
    }
    (void)fwrite(check->png, 1, check->png_size, check->file.stream);
    return output_finish(&check->file, why);
}

exit_status goldens_prepare(goldens *set, exit_status status)
{
    failure why;
    for (size_t i = 0; i < set->count && status == EXIT_FINE; i++) {
        golden_check *check = &set->checks[i];
        if (is_outdated(set, check) && check->png && !write_temporary(check, &why)) {
            status = failure_print(&why);
        }
    }
    for (size_t i = 0; i < set->count && status == EXIT_FINE; i++) {
        if (is_outdated(set, &set->checks[i])) {
            set->checks[i].state = CHECK_REWRITTEN;
        }
    }
    return status;
}

exit_status goldens_commit(goldens *set, exit_status status)
{
    /* Ctrl-C must not leave half of them renamed. */
    sigset_t all;
    sigset_t earlier;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &earlier);
    for (size_t i = 0; i < set->count; i++) {
        golden_check *check = &set->checks[i];
        failure why;
        if (!is_outdated(set, check) || !check->png) {
            continue;
        }
        if (status != EXIT_FINE) {
            (void)fprintf(stderr, "%s: not written, because the run failed\n", check->path);
        } else if (output_commit(&check->file, &why)) {
            golden_announce(check->path, check->result);
        } else {
            status = failure_print(&why);
        }
    }
    sigprocmask(SIG_SETMASK, &earlier, NULL);
    return status;
}

const char *goldens_result_name(const golden_check *check)
{
    static const char *const names[] = {[GOLDEN_MATCHES] = "matched",
                                        [GOLDEN_DIFFERS] = "differs",
                                        [GOLDEN_MISSING] = "missing",
                                        [GOLDEN_UNREADABLE] = "unreadable"};
    if (check->state == CHECK_REWRITTEN) {
        return check->result == GOLDEN_MISSING ? "written" : "updated";
    }
    return check->state == CHECK_NOT_MADE    ? "not-checked"
           : check->state == CHECK_CONFLICTS ? "conflict"
                                             : names[check->result];
}

static void keep_node(void *check)
{
    (void)check;
}

void goldens_free(goldens *set)
{
    tdestroy(set->by_identity, keep_node);
    for (size_t i = 0; i < set->count; i++) {
        output_discard(&set->checks[i].file);
        free(set->checks[i].path);
        free(set->checks[i].identity);
        free(set->checks[i].png);
    }
    free(set->checks);
}
