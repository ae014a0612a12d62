/* The checks of one run: its goldens, its text and its flags. */
#ifndef VITRINE_SIM_SESSION_CHECKS_H
#define VITRINE_SIM_SESSION_CHECKS_H

#include "sim/base/output_file.h"
#include "sim/image/image.h"
#include "sim/session/options.h"
#include "sim/session/script.h"

/* Goldens are rewritten only at the end of a run, if all of it succeeded, and then all together. */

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

/* The text of a character display: --text, and a script's `text` checks. */

/* Whether the panel has the text, and the rows, that the flags and the script ask for. */
bool text_checks_suit(const options *chosen, const script *input, vit_sim *sim, failure *why);

/* These two print any failure. */
exit_status text_check(const options *chosen, const action *step, vit_sim *sim);
/* Fails if the script has more checks than the `made` first ones. */
exit_status text_checks_confirm(const options *chosen, const script *input, size_t made);

bool text_write(const char *path, vit_sim *sim, failure *why);

/* What the flags settle before a run starts. */

/* --silence, --fault and --date. */
bool settings_apply(const options *chosen, vit_sim_board *board, failure *why);

/* Refuses an output that is also another output, an input or a golden. */
bool settings_check_files(const options *chosen, const goldens *checks, failure *why);

#endif
