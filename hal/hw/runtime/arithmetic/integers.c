/* The integer routines that GCC calls where the CPU has no instruction. Each uses only 32-bit
 * operations, or routines above it. */
#include "hal/hw/runtime/arithmetic/routines.h"

static uint32_t high(uint64_t value)
{
    return (uint32_t)(value >> 32);
}

static uint32_t low(uint64_t value)
{
    return (uint32_t)value;
}

static uint64_t join(uint32_t upper, uint32_t lower)
{
    return (uint64_t)upper << 32 | lower;
}

uint64_t __ashldi3(uint64_t value, int count)
{
    if (count >= 32) {
        return join(low(value) << (count - 32), 0);
    }
    return join(high(value) << count | low(value) >> 1 >> (31 - count), low(value) << count);
}

uint64_t __lshrdi3(uint64_t value, int count)
{
    if (count >= 32) {
        return high(value) >> (count - 32);
    }
    return join(high(value) >> count, low(value) >> count | high(value) << 1 << (31 - count));
}

int64_t __ashrdi3(int64_t value, int count)
{
    const uint64_t sign = value < 0 ? UINT64_MAX : 0;
    return (int64_t)(__lshrdi3((uint64_t)value ^ sign, count) ^ sign);
}

int __clzsi2(uint32_t value)
{
    int zeros = 0;
    for (int step = 16; step > 0; step /= 2) {
        if (value >> (32 - step) == 0) {
            value <<= step;
            zeros += step;
        }
    }
    return zeros;
}

int __clzdi2(uint64_t value)
{
    return high(value) != 0 ? __clzsi2(high(value)) : 32 + __clzsi2(low(value));
}

int __ctzsi2(uint32_t value)
{
    return 31 - __clzsi2(value & (0 - value));
}

int __ctzdi2(uint64_t value)
{
    return 63 - __clzdi2(value & (0 - value));
}

int __ffssi2(uint32_t value)
{
    return value != 0 ? __ctzsi2(value) + 1 : 0;
}

int __ffsdi2(uint64_t value)
{
    return value != 0 ? __ctzdi2(value) + 1 : 0;
}

int __popcountsi2(uint32_t value)
{
    value -= value >> 1 & 0x55555555;
    value = (value & 0x33333333) + (value >> 2 & 0x33333333);
    return (int)(((value + (value >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24);
}

int __popcountdi2(uint64_t value)
{
    return __popcountsi2(high(value)) + __popcountsi2(low(value));
}

int __paritysi2(uint32_t value)
{
    return __popcountsi2(value) & 1;
}

int __paritydi2(uint64_t value)
{
    return __popcountdi2(value) & 1;
}

uint32_t __bswapsi2(uint32_t value)
{
    /* Volatile, or the compiler would see a byte swap here and call this function. */
    const volatile uint32_t halves_swapped = value << 16 | value >> 16;
    return (halves_swapped & 0x00FF00FF) << 8 | (halves_swapped >> 8 & 0x00FF00FF);
}

uint64_t __bswapdi2(uint64_t value)
{
    return join(__bswapsi2(low(value)), __bswapsi2(high(value)));
}

int __ucmpdi2(uint64_t left, uint64_t right)
{
    const bool by_high = high(left) != high(right);
    const uint32_t left_part = by_high ? high(left) : low(left);
    const uint32_t right_part = by_high ? high(right) : low(right);
    return (left_part >= right_part) + (left_part > right_part);
}

int __cmpdi2(int64_t left, int64_t right)
{
    const uint64_t sign = UINT64_C(1) << 63;
    return __ucmpdi2((uint64_t)left ^ sign, (uint64_t)right ^ sign);
}

uint64_t __muldi3(uint64_t left, uint64_t right)
{
    const uint64_t product = (uint64_t)low(left) * low(right);
    return join(high(product) + high(left) * low(right) + low(left) * high(right), low(product));
}

uint64_t __udivmoddi4(uint64_t dividend, uint64_t divisor, uint64_t *remainder)
{
    uint64_t quotient = 0;
    /* A division by zero also goes to the CPU, which traps. */
    if ((high(dividend) | high(divisor)) == 0 || divisor == 0) {
        quotient = low(dividend) / low(divisor); /* NOLINT(clang-analyzer-core.DivideZero) */
        dividend = low(dividend) - low(quotient) * low(divisor);
    } else if (dividend >= divisor) {
        int shift = __clzdi2(divisor) - __clzdi2(dividend);
        for (divisor = __ashldi3(divisor, shift); shift >= 0; shift--, divisor >>= 1) {
            quotient <<= 1;
            if (dividend >= divisor) {
                dividend -= divisor;
                quotient |= 1;
            }
        }
    }
    if (remainder) {
        *remainder = dividend;
    }
    return quotient;
}

uint64_t __udivdi3(uint64_t dividend, uint64_t divisor)
{
    return __udivmoddi4(dividend, divisor, NULL);
}

uint64_t __umoddi3(uint64_t dividend, uint64_t divisor)
{
    uint64_t remainder;
    __udivmoddi4(dividend, divisor, &remainder);
    return remainder;
}

int64_t __divdi3(int64_t dividend, int64_t divisor)
{
    return with_sign((dividend < 0) != (divisor < 0),
                     __udivdi3(magnitude(dividend), magnitude(divisor)));
}

int64_t __moddi3(int64_t dividend, int64_t divisor)
{
    return with_sign(dividend < 0, __umoddi3(magnitude(dividend), magnitude(divisor)));
}
