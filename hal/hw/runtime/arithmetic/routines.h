/* The routines that GCC expects of libgcc, under its names. Shift counts are 0 to 63, and a count
 * of leading or trailing zeros needs a value other than 0. */
#ifndef VITRINE_HAL_HW_RUNTIME_ARITHMETIC_ROUTINES_H
#define VITRINE_HAL_HW_RUNTIME_ARITHMETIC_ROUTINES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

uint64_t __ashldi3(uint64_t value, int count);
uint64_t __lshrdi3(uint64_t value, int count);
int64_t __ashrdi3(int64_t value, int count);
int __clzsi2(uint32_t value);
int __clzdi2(uint64_t value);
int __ctzsi2(uint32_t value);
int __ctzdi2(uint64_t value);
int __ffssi2(uint32_t value);
int __ffsdi2(uint64_t value);
int __popcountsi2(uint32_t value);
int __popcountdi2(uint64_t value);
int __paritysi2(uint32_t value);
int __paritydi2(uint64_t value);
uint32_t __bswapsi2(uint32_t value);
uint64_t __bswapdi2(uint64_t value);
/* 0, 1 or 2 for less, equal or greater. */
int __ucmpdi2(uint64_t left, uint64_t right);
int __cmpdi2(int64_t left, int64_t right);
uint64_t __muldi3(uint64_t left, uint64_t right);
uint64_t __udivmoddi4(uint64_t dividend, uint64_t divisor, uint64_t *remainder);
uint64_t __udivdi3(uint64_t dividend, uint64_t divisor);
uint64_t __umoddi3(uint64_t dividend, uint64_t divisor);
int64_t __divdi3(int64_t dividend, int64_t divisor);
int64_t __moddi3(int64_t dividend, int64_t divisor);

/* `mode` is GCC's name for the type. A comparison's result is to be compared with 0. */
#define DECLARE_FLOAT_ROUTINES(type, mode)                                                         \
    type __add##mode##3(type left, type right);                                                    \
    type __sub##mode##3(type left, type right);                                                    \
    type __mul##mode##3(type left, type right);                                                    \
    type __div##mode##3(type left, type right);                                                    \
    int __eq##mode##2(type left, type right);                                                      \
    int __ne##mode##2(type left, type right);                                                      \
    int __lt##mode##2(type left, type right);                                                      \
    int __le##mode##2(type left, type right);                                                      \
    int __gt##mode##2(type left, type right);                                                      \
    int __ge##mode##2(type left, type right);                                                      \
    int __unord##mode##2(type left, type right);                                                   \
    int32_t __fix##mode##si(type value);                                                           \
    int64_t __fix##mode##di(type value);                                                           \
    uint32_t __fixuns##mode##si(type value);                                                       \
    uint64_t __fixuns##mode##di(type value);                                                       \
    type __floatsi##mode(int32_t value);                                                           \
    type __floatdi##mode(int64_t value);                                                           \
    type __floatunsi##mode(uint32_t value);                                                        \
    type __floatundi##mode(uint64_t value)

DECLARE_FLOAT_ROUTINES(float, sf);
DECLARE_FLOAT_ROUTINES(double, df);
double __extendsfdf2(float value);
float __truncdfsf2(double value);

static inline uint64_t magnitude(int64_t value)
{
    return value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
}

static inline int64_t with_sign(bool negative, uint64_t size)
{
    return (int64_t)(negative ? 0 - size : size);
}

#endif
