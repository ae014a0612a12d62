/* All that core/ takes from the C library. Declared here because some bare-metal compilers come
 * with no <string.h>. */
#ifndef VITRINE_CORE_MEM_H
#define VITRINE_CORE_MEM_H

#include <stddef.h>

#if __STDC_HOSTED__
#include <string.h>
#else
void *memcpy(void *restrict to, const void *restrict from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memset(void *to, int byte, size_t size);
int memcmp(const void *left, const void *right, size_t size);
#endif

/* For programs that would not otherwise link memset, which in newlib-nano takes 166 bytes of a
 * Cortex-M0's flash. */
void vit_zero(void *memory, size_t size);

#endif
