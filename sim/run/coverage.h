/* With --coverage among its flags, the compiler writes beside the object file, in a folder that is
 * about to go. */
#ifndef VITRINE_SIM_RUN_COVERAGE_H
#define VITRINE_SIM_RUN_COVERAGE_H

#include "sim/base/failure.h"

/* If there is an OBJECT_STEM.gcno, copies it to KEPT_STEM.gcno, and leads the counts of the run to
 * KEPT_STEM.gcda. */
bool coverage_keep(const char *object_stem, const char *kept_stem, failure *why);

#endif
