/* --report: diagnostics and what the bus cost, as JSON (docs/formats.md). */
#ifndef VITRINE_SIM_SESSION_REPORT_H
#define VITRINE_SIM_SESSION_REPORT_H

#include <jansson.h>

#include "sim/image/golden_set.h"
#include "sim/session/session.h"

typedef struct run_summary {
    const options *chosen;
    const session_source *source;
    const vit_sim_board *board;
    const goldens *checks;
    exit_status status;
} run_summary;

/* The caller releases it with json_decref. */
json_t *report_make(const run_summary *run);

bool report_write(const json_t *report, const char *path, failure *why);

#endif
