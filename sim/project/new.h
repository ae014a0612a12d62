/* vitrine new: a starter project, with its own copy of the sources that firmware needs. */
#ifndef VITRINE_SIM_PROJECT_NEW_H
#define VITRINE_SIM_PROJECT_NEW_H

#include "sim/base/failure.h"

exit_status new_main(int argc, char **argv);

#endif
