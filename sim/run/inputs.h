/* The files that went into one object file, and whether any has been saved since. It goes by names,
 * so an editor may save in place or by renaming, on any file system. */
#ifndef VITRINE_SIM_RUN_INPUTS_H
#define VITRINE_SIM_RUN_INPUTS_H

#include <time.h>

#include "sim/base/string_list.h"

/* Zero it to start. */
typedef struct inputs {
    string_list paths;
    uint64_t fingerprint;
} inputs;

/* The time by the clock that stamps files. */
struct timespec inputs_clock(void);

/* Takes the source and whatever the compiler's make rule in `rule_path` lists. A file that was
 * saved after `compiled_at` counts as changed. */
void inputs_learn(inputs *files, const char *source, const char *rule_path,
                  struct timespec compiled_at);

/* Whether any was written, replaced, made or removed since the last call of either function. */
bool inputs_changed(inputs *files);

void inputs_free(inputs *files);

#endif
