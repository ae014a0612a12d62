/* Boards that only boot other people's images. Each is a row: a SoC, a panel and its pins. */
#include "sim/target.h"

const target boot_only_targets[] = {
    {.name = NULL},
};
