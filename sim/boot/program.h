/* What a machine runs: an image, or something that a SoC's `cpu` finds for itself. */
#ifndef VITRINE_SIM_BOOT_PROGRAM_H
#define VITRINE_SIM_BOOT_PROGRAM_H

#include "sim/boot/machine.h"

typedef struct boot_program {
    const boot_soc *soc;
    boot_image *image; /* may be NULL */
    void (*describe)(void *image, vit_place place, char *text, size_t size);
    /* For one that can stop virtual time: the CPU time after which a probe gets SIGXCPU. */
    unsigned patience_seconds;
} boot_program;

#endif
