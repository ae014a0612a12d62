/* --report: diagnostics and what the bus cost, as JSON (docs/formats.md). */
#ifndef VITRINE_SIM_SESSION_REPORT_H
#define VITRINE_SIM_SESSION_REPORT_H

#include "sim/session/session.h"

bool report_write(const options *chosen, const session_source *source, const vit_sim_board *board,
                  exit_status status, failure *why);

#endif
