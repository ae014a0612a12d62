#include "sim/session/live_findings.h"

#include <stdio.h>
#include <string.h>

#define PERIOD (250 * VIT_SIM_MS)
/* A driver's set-up passes through wrong states, and a blank screen may be only a slow start. */
#define PATIENCE VIT_SIM_S
#define BLANK_PATIENCE (3 * VIT_SIM_S)

/* Its own entry, or a free one, or the limit. */
static size_t index_of(const live_findings *live, const char *id)
{
    size_t index = 0;
    while (index < LIVE_FINDING_LIMIT && live->found[index].id &&
           strcmp(live->found[index].id, id) != 0) {
        index++;
    }
    return index;
}

static void consider(void *context, const vit_sim_diagnostic *diagnostic)
{
    live_findings *live = context;
    const uint64_t now = vit_sim_now(live->sim);
    const size_t index = index_of(live, diagnostic->id);
    if (index == LIVE_FINDING_LIMIT) {
        return;
    }
    live_finding *finding = &live->found[index];
    finding->since = finding->id && finding->last_seen == live->looked_at ? finding->since : now;
    finding->id = diagnostic->id;
    finding->last_seen = now;
    if (now < finding->since + live->patience) {
        return;
    }
    if (!finding->told) {
        live->tell(live->context, diagnostic);
        finding->told = true;
    }
    if (diagnostic->severity == VIT_SIM_WARNING && live->warnings++ == 0) {
        (void)snprintf(live->first_warning, sizeof live->first_warning, "%s", diagnostic->text);
    }
}

void live_findings_look(live_findings *live)
{
    const uint64_t now = vit_sim_now(live->sim);
    if (now >= live->looked_at + PERIOD) {
        live->warnings = 0;
        live->patience = vit_sim_blank(live->sim) ? BLANK_PATIENCE : PATIENCE;
        vit_sim_preview_judgement(live->sim, consider, live);
        live->looked_at = now;
    }
}

bool live_findings_has_told(const live_findings *live, const char *id)
{
    const size_t index = index_of(live, id);
    return index < LIVE_FINDING_LIMIT && live->found[index].told;
}
