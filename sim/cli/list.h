/* vitrine list: what this build holds. */
#ifndef VITRINE_SIM_CLI_LIST_H
#define VITRINE_SIM_CLI_LIST_H

#include "sim/base/failure.h"

exit_status list_main(int argc, char **argv);

#endif
