/* The trade between speed and flash, and what it asks of the compiler. */
#ifndef VITRINE_CORE_DRAW_TUNING_H
#define VITRINE_CORE_DRAW_TUNING_H

#include <vitrine/base.h>

/* 1 adds kernels that write straight to the buffer; 0 draws everything as filled boxes. Pixels and
 * bus traffic are the same either way. It follows -Os unless it is defined. */
#ifndef VIT_FAST
#if defined(__OPTIMIZE_SIZE__) || !defined(__GNUC__)
#define VIT_FAST 0
#else
#define VIT_FAST 1
#endif
#endif

#if defined(__GNUC__)
/* Four bytes of a buffer at once. */
typedef uint32_t __attribute__((may_alias)) vit_word;
/* Compiled into each caller, where a call would take more code than it has. */
#define VIT_INLINE static inline __attribute__((always_inline))
/* Kept out of its callers, which then have one copy of it and fewer registers to save. */
#define VIT_APART static __attribute__((noinline))
#else
typedef uint32_t vit_word;
#define VIT_INLINE static inline
#define VIT_APART static
#endif

/* When fast, compiled into each caller, so that a constant argument takes its test out of loops. */
#if VIT_FAST
#define VIT_TEMPLATE VIT_INLINE
#else
#define VIT_TEMPLATE static inline
#endif

static inline bool vit_is_aligned(const void *at)
{
    return ((uintptr_t)at & (sizeof(vit_word) - 1)) == 0;
}

#endif
