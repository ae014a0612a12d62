/* The command line. */
#ifndef VITRINE_SIM_CLI_CLI_H
#define VITRINE_SIM_CLI_CLI_H

#include "sim/base/failure.h"
#include "sim/session/options.h"

/* The subcommands. */
exit_status command_main(int argc, char **argv);

/* vitrine list: what this build holds. */
exit_status list_main(int argc, char **argv);

/* The flags of run, boot and replay. */

typedef enum source_kind { SOURCE_RUN = 1, SOURCE_BOOT = 2, SOURCE_REPLAY = 4 } source_kind;

/* argv[0] is the subcommand. `chosen` points into argv, and into memory of this module's own. Call
 * it once. */
bool flags_parse(source_kind source, char **argv, options *chosen, failure *why);

void flags_print_help(source_kind source);

#endif
