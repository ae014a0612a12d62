/* The subcommands. */
#ifndef VITRINE_SIM_CLI_COMMAND_H
#define VITRINE_SIM_CLI_COMMAND_H

#include "sim/base/failure.h"

exit_status command_main(int argc, char **argv);

#endif
