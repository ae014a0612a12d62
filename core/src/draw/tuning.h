/* What the kernels ask of the compiler and of the CPU. */
#ifndef VITRINE_CORE_DRAW_TUNING_H
#define VITRINE_CORE_DRAW_TUNING_H

#include <vitrine/flash.h>

#if defined(__GNUC__)
/* Two or four bytes of a buffer at once. */
typedef uint16_t __attribute__((may_alias)) vit_half;
typedef uint32_t __attribute__((may_alias)) vit_word;
/* Compiled into each caller, so that constant arguments take their tests out of loops. */
#define VIT_INLINE static inline __attribute__((always_inline))
/* Kept out of its callers, so that its loop has the registers to itself. */
#define VIT_APART static __attribute__((noinline))
#else
typedef uint16_t vit_half;
typedef uint32_t vit_word;
#define VIT_INLINE static inline
#define VIT_APART static
#endif

#define VIT_INT_MAX ((int)(~0U >> 1))

/* On an 8-bit CPU a word is no faster than its bytes, and a shift by n is a loop. */
#ifdef __AVR__
#define VIT_IS_8_BIT 1
typedef uint8_t vit_byte;
typedef __int24 vit_int24;
typedef __uint24 vit_uint24;
#else
#define VIT_IS_8_BIT 0
/* A byte in a register. Its upper bits may hold anything, which saves clearing them. */
typedef unsigned vit_byte;
/* The cheapest types that have at least 24 bits. */
typedef int32_t vit_int24;
typedef uint32_t vit_uint24;
#endif

/* Asks for a pointer to be where its members can be reached in one instruction. Left to itself,
 * avr-gcc often picks the X register, which takes three. */
#ifdef __AVR__
#define VIT_INDEXED(pointer) __asm__("" : "+b"(pointer))
#else
#define VIT_INDEXED(pointer) ((void)0)
#endif

/* Hides a variable's value from the optimiser, so that a short loop stays as it is written, and
 * does not become a call of memset or memcpy. */
#ifdef __GNUC__
#define VIT_HIDE(variable) __asm__("" : "+r"(variable))
#else
#define VIT_HIDE(variable) ((void)0)
#endif

/* 1 << (n % 8) */
VIT_INLINE vit_byte vit_bit(unsigned n)
{
    if (!VIT_IS_8_BIT) {
        return (vit_byte)(1U << (n & 7));
    }
    uint8_t bit = n & 2 ? 4 : 1;
    if (n & 1) {
        bit = (uint8_t)(bit << 1);
    }
    return (uint8_t)(n & 4 ? bit << 4 | bit >> 4 : bit);
}

/* 1 << n, for n below 16. */
VIT_INLINE unsigned vit_wide_bit(vit_byte n)
{
    if (!VIT_IS_8_BIT) {
        return 1U << n;
    }
    const unsigned bit = vit_bit(n);
    return n & 8 ? bit << 8 : bit;
}

VIT_INLINE uint8_t vit_read_byte(const uint8_t *at, bool in_flash)
{
    return VIT_FLASH_IS_SEPARATE && in_flash ? vit_flash_byte(at) : *at;
}

VIT_INLINE bool vit_is_aligned(const void *at)
{
    return ((uintptr_t)at & (sizeof(vit_word) - 1)) == 0;
}

VIT_INLINE bool vit_is_little_endian(void)
{
    const union {
        uint16_t number;
        uint8_t first_byte;
    } order = {1};
    return order.first_byte;
}

VIT_INLINE uint32_t vit_reverse_bytes(uint32_t bytes)
{
    return bytes << 24 | (bytes & 0xFF00) << 8 | (bytes >> 8 & 0xFF00) | bytes >> 24;
}

/* The word whose bytes in memory are those of `bytes`, lowest first. */
VIT_INLINE uint32_t vit_in_memory_order(uint32_t bytes)
{
    return vit_is_little_endian() ? bytes : vit_reverse_bytes(bytes);
}

#endif
