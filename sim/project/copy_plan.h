/* Copying trees of files, all or nothing, and never over a file that exists. */
#ifndef VITRINE_SIM_PROJECT_COPY_PLAN_H
#define VITRINE_SIM_PROJECT_COPY_PLAN_H

#include "sim/base/failure.h"
#include "sim/base/string_list.h"

/* Zero it to start. */
typedef struct copy_plan {
    string_list from, to;
    string_list made; /* files and folders, in order */
} copy_plan;

/* Plans to copy the file or folder from_root/from as to_root/to, where `to` may be empty. It
 * writes nothing, and fails if a file is in the way. */
bool copy_plan_add(copy_plan *plan, const char *from_root, const char *from, const char *to_root,
                   const char *to, failure *why);

/* Makes folders as needed. On failure it removes all that it made. */
bool copy_plan_carry_out(copy_plan *plan, failure *why);

void copy_plan_free(copy_plan *plan);

#endif
