/* `vitrine convert`: users' fonts and images as C files. */
#ifndef VITRINE_SIM_CONVERT_CONVERT_H
#define VITRINE_SIM_CONVERT_CONVERT_H

#include "sim/base/failure.h"

/* argv[0] is "convert". */
exit_status convert_main(int argc, char **argv);

#endif
