/* The command line. */
#ifndef VITRINE_SIM_CLI_CLI_H
#define VITRINE_SIM_CLI_CLI_H

#include "hal/sim/chip.h"
#include "sim/base/failure.h"
#include "sim/session/options.h"

/* The subcommands. */
exit_status command_main(int argc, char **argv);

/* vitrine list: what this build holds. */
exit_status list_main(int argc, char **argv);

/* The subcommand that `vitrine FILE` stands for, or NULL if that is no file's or app's name. */
const char *command_for_file(const char *path);

/* vitrine explain: one entry of the list of diagnostics. */
exit_status explain_main(int argc, char **argv);

/* The flags of run, boot and replay. */

typedef enum source_kind { SOURCE_RUN = 1, SOURCE_BOOT = 2, SOURCE_REPLAY = 4 } source_kind;

/* The flags follow argv[0]. `chosen` points into argv, and into memory of this module's own. Call
 * it once. */
bool flags_parse(source_kind source, const char *command, char **argv, options *chosen,
                 failure *why);

/* NULL if there is none. */
const char *flags_first_operand(char **argv);

void flags_print_help(source_kind source);

/* Every diagnostic of this build. Each function gives the entry with that index, or NULL past the
 * last. */

const vit_rule_set *rule_set_at(size_t index);
const char *rule_id(size_t index);

#endif
