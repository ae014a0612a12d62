/* What is wrong with the picture while the window shows it. A run's last checks judge only the
 * picture that stays, so nothing found here counts for --strict or the report. */
#ifndef VITRINE_SIM_SESSION_LIVE_FINDINGS_H
#define VITRINE_SIM_SESSION_LIVE_FINDINGS_H

#include "hal/sim/stream.h"

enum { LIVE_FINDING_LIMIT = 16 };

typedef struct live_finding {
    const char *id;
    uint64_t since, last_seen;
    bool told;
} live_finding;

/* Zero it, and set the first three. */
typedef struct live_findings {
    vit_sim *sim;
    /* Called once for each finding that has lasted. */
    void (*tell)(void *context, const vit_sim_diagnostic *diagnostic);
    void *context;

    /* The warnings that hold now, and the text of the first. */
    size_t warnings;
    char first_warning[200];

    live_finding found[LIVE_FINDING_LIMIT];
    uint64_t looked_at, patience;
} live_findings;

/* Call it often. It looks a few times a second. */
void live_findings_look(live_findings *live);

bool live_findings_has_told(const live_findings *live, const char *id);

#endif
