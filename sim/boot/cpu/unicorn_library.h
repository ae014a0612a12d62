/* Unicorn, loaded when an image boots: call it as unicorn.uc_open(...). */
#ifndef VITRINE_SIM_BOOT_CPU_UNICORN_LIBRARY_H
#define VITRINE_SIM_BOOT_CPU_UNICORN_LIBRARY_H

#include <unicorn/unicorn.h>

#include "sim/base/late_library.h"

/* clang-format off */
#define UNICORN_FUNCTIONS(X)                                                                       \
    X(uc_close) X(uc_ctl) X(uc_emu_start) X(uc_emu_stop) X(uc_hook_add) X(uc_mem_map_ptr)          \
    X(uc_mem_unmap) X(uc_mmio_map) X(uc_open) X(uc_reg_read) X(uc_reg_write) X(uc_strerror)
/* clang-format on */

extern struct unicorn_functions {
    UNICORN_FUNCTIONS(LATE_POINTER)
} unicorn;

bool unicorn_load(failure *why);

#endif
