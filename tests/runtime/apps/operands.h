/* Seeded operands that crowd round the hard cases: ties, carries, subnormals, infinities, NaNs. */
#ifndef VITRINE_TESTS_RUNTIME_APPS_OPERANDS_H
#define VITRINE_TESTS_RUNTIME_APPS_OPERANDS_H

#include <stdint.h>
#include <string.h>

static inline uint32_t next_word(void)
{
    static uint32_t state = 1;
    state ^= state << 13;
    state ^= state >> 17;
    state ^= state << 5;
    return state;
}

/* Random bits, or runs of ones, of any length. */
static inline uint64_t next_integer(void)
{
    const uint32_t shape = next_word();
    uint64_t bits = (uint64_t)next_word() << 32;
    bits = shape & 1 ? bits | next_word() : UINT64_MAX;
    bits = bits >> (shape >> 8 & 63) << (shape & 2 ? shape >> 16 & 63 : 0);
    return shape & 4 ? ~bits : shape & 8 ? bits + 1 : bits;
}

static inline uint64_t next_float_bits(int fraction_bits, int exponent_bits)
{
    const uint32_t shape = next_word(), largest = (1U << exponent_bits) - 1;
    const uint32_t near = shape >> 8 & (shape & 16 ? 63 : 1), middle = largest / 2;
    const uint32_t exponents[] = {near,          largest - near,         middle + near,
                                  middle - near, middle + near,          shape >> 16 & largest,
                                  middle / 2,    middle - 126 - near / 2};
    const uint64_t fraction = shape % 11 == 0 ? 0 : next_integer() >> (shape & 32 ? 12 : 0);
    return (uint64_t)(shape >> 31 << exponent_bits | (exponents[shape & 7] & largest))
               << fraction_bits |
           (fraction & ((UINT64_C(1) << fraction_bits) - 1));
}

static inline float next_float(void)
{
    const uint32_t bits = (uint32_t)next_float_bits(23, 8);
    float value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline double next_double(void)
{
    const uint64_t bits = next_float_bits(52, 11);
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static inline uint64_t bits_of_float(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline uint64_t bits_of_double(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

#endif
