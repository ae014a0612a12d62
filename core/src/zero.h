/* Clearing memory in programs that would not otherwise link memset, which in newlib-nano takes 166
 * bytes of a Cortex-M0's flash. */
#ifndef VITRINE_CORE_ZERO_H
#define VITRINE_CORE_ZERO_H

#include "mem.h"

static inline void vit_zero(void *memory, size_t size)
{
#ifdef __OPTIMIZE_SIZE__
    /* Volatile, or the compiler turns the loop back into a call. */
    while (size-- > 0) {
        ((volatile unsigned char *)memory)[size] = 0;
    }
#else
    memset(memory, 0, size);
#endif
}

#endif
