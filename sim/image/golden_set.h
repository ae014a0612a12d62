/* The golden checks of one run. References are rewritten only at its end, if all of it succeeded,
 * and then all together. */
#ifndef VITRINE_SIM_IMAGE_GOLDEN_SET_H
#define VITRINE_SIM_IMAGE_GOLDEN_SET_H

#include "sim/base/output_file.h"
#include "sim/image/image.h"

typedef enum check_state {
    CHECK_NOT_MADE,
    CHECK_MADE,
    CHECK_CONFLICTS, /* an earlier check wants another picture in the same file */
    CHECK_REWRITTEN
} check_state;

typedef struct golden_check {
    char *path;
    uint64_t line; /* in the script, or 0 for --golden */
    check_state state;
    golden_result result; /* once it is made */
    uint64_t time;

    /* When updating. The first check of each file keeps its picture, as a PNG. */
    char *identity, *png;
    size_t png_size;
    output_file file;
} golden_check;

/* Zero it, and set the first two. */
typedef struct goldens {
    bool update;
    const char *script;
    golden_check *checks;
    size_t count, capacity;
    void *by_identity;
} goldens;

/* Lists a check that the run must make, as number count - 1. List all before making any. */
bool goldens_expect(goldens *set, const char *path, uint64_t line, failure *why);

/* Those that return a status have printed any failure. */
exit_status goldens_check(goldens *set, size_t index, const vit_sim_picture *picture,
                          uint64_t time);

/* Fails if any check has not been made. */
exit_status goldens_confirm(const goldens *set);

/* Given the status of the run so far, writes the new references under temporary names, or says that
 * they are withheld. Returns the new status. */
exit_status goldens_prepare(goldens *set, exit_status status);

/* The same again, to give them their names. */
exit_status goldens_commit(goldens *set, exit_status status);

/* "matched", "differs", "missing", "unreadable", "not-checked", "conflict", "written", "updated".
 */
const char *goldens_result_name(const golden_check *check);

void goldens_free(goldens *set);

#endif
