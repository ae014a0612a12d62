/* The flags of run, boot and replay. */
#ifndef VITRINE_SIM_CLI_FLAGS_H
#define VITRINE_SIM_CLI_FLAGS_H

#include "sim/base/failure.h"
#include "sim/session/options.h"

typedef enum source_kind { SOURCE_RUN = 1, SOURCE_BOOT = 2, SOURCE_REPLAY = 4 } source_kind;

/* argv[0] is the subcommand. `chosen` points into argv, and into memory of this module's own. */
bool flags_parse(source_kind source, int argc, char **argv, options *chosen, failure *why);

void flags_print_help(source_kind source);

#endif
