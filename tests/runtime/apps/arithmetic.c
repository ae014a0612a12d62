#include <inttypes.h>
#include <stdio.h>

#include "operands.h"
#include "probe.h"

enum { ROUNDS = 300 };

static uint64_t digest;

static void mix(uint64_t value)
{
    digest = (digest ^ value) * UINT64_C(0x100000001B3) + (digest >> 32);
}

/* CPUs differ in which NaN they give. */
static void mix_float(float value)
{
    mix(value != value ? 1 : bits_of_float(value)); /* NOLINT(misc-redundant-expression) */
}

static void mix_double(double value)
{
    mix(value != value ? 1 : bits_of_double(value)); /* NOLINT(misc-redundant-expression) */
}

#define MIX_FLOATING(type, other)                                                                  \
    static void mix_##type##s(void)                                                                \
    {                                                                                              \
        const type left = next_##type(), right = next_##type();                                    \
        const uint64_t whole = next_integer();                                                     \
        const type results[] = {left + right,         left - right,         left * right,          \
                                left / right,         (type)whole,          (type)(int64_t)whole,  \
                                (type)(int32_t)whole, (type)(uint32_t)whole};                      \
        for (size_t i = 0; i < sizeof results / sizeof *results; i++) {                            \
            mix_##type(results[i]);                                                                \
        }                                                                                          \
        mix_##other((other)left);                                                                  \
        mix((unsigned)((left < right) | (left <= right) << 1 | (left > right) << 2 |               \
                       (left >= right) << 3 | (left == right) << 4));                              \
        mix(left > -2e9F && left < 2e9F ? (uint64_t)(int32_t)left : 0);                            \
        mix(left > -9e18F && left < 9e18F ? (uint64_t)(int64_t)left : 0);                          \
        mix(left > -1 && left < 4e9F ? (uint32_t)left : 0);                                        \
        mix(left > -1 && left < 18e18F ? (uint64_t)left : 0);                                      \
    }

MIX_FLOATING(float, double)
MIX_FLOATING(double, float)

static void mix_integers(void)
{
    const uint64_t left = next_integer(), right = next_integer();
    const unsigned count = next_word() & 63;
    if (right != 0 && right != UINT64_MAX) {
        mix(left / right + 3 * (left % right));
        mix((uint64_t)((int64_t)left / (int64_t)right));
        mix((uint64_t)((int64_t)left % (int64_t)right));
        mix((unsigned)(__builtin_clzll(right) << 8 | __builtin_ctzll(right)));
    }
    mix((left << count) + 3 * (left >> count) + 5 * (uint64_t)((int64_t)left >> count));
    mix(__builtin_bswap64(left) + __builtin_bswap32((uint32_t)right));
    mix((unsigned)__builtin_popcountll(left));
}

static void mix_long_doubles(void)
{
    const long double left = (int16_t)next_word(), right = (uint16_t)next_word() / 8.0;
    mix_double((double)(left * right + left / 4 - right));
    mix((uint64_t)(int64_t)right + (left < right));
}

static void print_digest(const char *name, void (*round)(void))
{
    digest = 0;
    for (int i = 0; i < ROUNDS; i++) {
        round();
    }
    printf("%s %016" PRIx64 "\n", name, digest);
}

void probe(void)
{
    print_digest("float", mix_floats);
    print_digest("double", mix_doubles);
    print_digest("long double", mix_long_doubles);
    print_digest("integer", mix_integers);
}
