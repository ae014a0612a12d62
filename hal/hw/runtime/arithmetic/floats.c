/* IEEE 754 arithmetic without an FPU, rounding to nearest. Every format is unpacked to one form,
 * whose spare low bits make a single rounding exact. NaNs come out as on an x86 desktop. */
#include "hal/hw/runtime/arithmetic/routines.h"

#define TOP_BIT (UINT64_C(1) << 63)
#define QUIET_BIT (TOP_BIT >> 1)

typedef enum number_kind { ZERO, FINITE, INFINITE, NOT_A_NUMBER } number_kind;

/* A finite number is significand * 2^(exponent - 63), with the top bit set. The lowest bit is also
 * set if any was lost below it. A NaN's payload follows the top bit. */
typedef struct number {
    number_kind kind;
    bool negative;
    int exponent;
    uint64_t significand;
} number;

typedef struct format {
    int fraction_bits, exponent_bits;
} format;

static const format single_format = {23, 8}, double_format = {52, 11};
static const number invalid = {NOT_A_NUMBER, true, 0, QUIET_BIT};

static uint64_t shift_right_sticky(uint64_t value, int count)
{
    if (count > 63) {
        return value != 0;
    }
    const uint64_t kept = value >> count;
    return kept | (kept << count != value);
}

static number normalise(bool negative, int exponent, uint64_t significand)
{
    if (significand == 0) {
        return (number){ZERO, negative, 0, 0};
    }
    const int shift = significand & TOP_BIT ? 0 : __clzdi2(significand);
    return (number){FINITE, negative, exponent - shift, significand << shift};
}

/* Inlined, so that each format's shifts are constants. */
__attribute__((always_inline)) static inline number unpack(uint64_t bits, format form)
{
    const int largest = (1 << form.exponent_bits) - 1;
    const int biased = (int)(bits >> form.fraction_bits) & largest;
    const bool negative = bits >> (form.fraction_bits + form.exponent_bits);
    const uint64_t fraction = bits << (63 - form.fraction_bits) & ~TOP_BIT;
    if (biased == largest) {
        return (number){fraction != 0 ? NOT_A_NUMBER : INFINITE, negative, 0, fraction};
    }
    if (biased == 0) {
        return normalise(negative, 1 - largest / 2, fraction);
    }
    return (number){FINITE, negative, biased - largest / 2, fraction | TOP_BIT};
}

__attribute__((always_inline)) static inline uint64_t pack(number value, format form)
{
    const int largest = (1 << form.exponent_bits) - 1;
    const int spare_bits = 63 - form.fraction_bits;
    const uint64_t sign = (uint64_t)value.negative << (form.fraction_bits + form.exponent_bits);
    const uint64_t infinity = sign | (uint64_t)largest << form.fraction_bits;
    int biased = value.exponent + largest / 2;
    if (value.kind == NOT_A_NUMBER) {
        return infinity | ((value.significand | QUIET_BIT) & ~TOP_BIT) >> spare_bits;
    }
    if (value.kind == ZERO) {
        return sign;
    }
    if (value.kind == INFINITE || biased >= largest) {
        return infinity;
    }
    if (biased < 1) {
        value.significand = shift_right_sticky(value.significand, 1 - biased);
        biased = 1;
    }
    const uint64_t kept = value.significand >> spare_bits;
    const uint64_t lost = value.significand << (64 - spare_bits);
    const bool rounds_up = lost > TOP_BIT || (lost == TOP_BIT && kept & 1);
    /* The leading bit and any carry from rounding run on into the exponent. */
    return sign | (((uint64_t)(biased - 1) << form.fraction_bits) + kept + rounds_up);
}

typedef union single_bits {
    float value;
    uint32_t bits;
} single_bits;

typedef union double_bits {
    double value;
    uint64_t bits;
} double_bits;

#define SHARED __attribute__((noinline)) static

SHARED number from_sf(float value)
{
    return unpack((single_bits){.value = value}.bits, single_format);
}

SHARED number from_df(double value)
{
    return unpack((double_bits){.value = value}.bits, double_format);
}

SHARED float to_sf(number value)
{
    return (single_bits){.bits = (uint32_t)pack(value, single_format)}.value;
}

SHARED double to_df(number value)
{
    return (double_bits){.bits = pack(value, double_format)}.value;
}

static bool unordered(const number *left, const number *right)
{
    return left->kind == NOT_A_NUMBER || right->kind == NOT_A_NUMBER;
}

static number first_nan(const number *left, const number *right)
{
    return left->kind == NOT_A_NUMBER ? *left : *right;
}

static int compare_sizes(const number *left, const number *right)
{
    if (left->kind != right->kind) {
        return left->kind > right->kind ? 1 : -1;
    }
    if (left->exponent != right->exponent) {
        return left->exponent > right->exponent ? 1 : -1;
    }
    return (left->significand > right->significand) - (left->significand < right->significand);
}

SHARED int compare(number left, number right, int if_unordered)
{
    if (unordered(&left, &right)) {
        return if_unordered;
    }
    const bool signs_decide =
        left.negative != right.negative && (left.kind != ZERO || right.kind != ZERO);
    const int order = signs_decide ? 1 : compare_sizes(&left, &right);
    return left.negative ? -order : order;
}

SHARED number add(number left, number right, bool subtracting)
{
    if (unordered(&left, &right)) {
        return first_nan(&left, &right);
    }
    right.negative ^= subtracting;
    const int order = compare_sizes(&left, &right);
    const number *large = order < 0 ? &right : &left;
    const number *small = order < 0 ? &left : &right;
    const bool opposite = left.negative != right.negative;
    if (opposite && order == 0) {
        return left.kind == INFINITE ? invalid : (number){ZERO, false, 0, 0};
    }
    if (large->kind == INFINITE || small->kind == ZERO) {
        return *large;
    }
    /* Both are halved, to leave room for a carry. */
    const uint64_t first = large->significand >> 1;
    const uint64_t second =
        shift_right_sticky(small->significand, large->exponent - small->exponent + 1);
    return normalise(large->negative, large->exponent + 1,
                     opposite ? first - second : first + second);
}

/* The top half of the 128-bit product, with a sticky bit. */
static uint64_t multiply_high(uint64_t left, uint64_t right)
{
    const uint64_t left_high = left >> 32, left_low = (uint32_t)left;
    const uint64_t right_high = right >> 32, right_low = (uint32_t)right;
    const uint64_t lowest = left_low * right_low;
    const uint64_t first = left_high * right_low + (lowest >> 32);
    const uint64_t second = left_low * right_high + (uint32_t)first;
    return (left_high * right_high + (first >> 32) + (second >> 32)) |
           ((uint32_t)(second | lowest) != 0);
}

SHARED number multiply(number left, number right)
{
    const bool negative = left.negative != right.negative;
    if (unordered(&left, &right)) {
        return first_nan(&left, &right);
    }
    if (left.kind == INFINITE || right.kind == INFINITE) {
        return left.kind == ZERO || right.kind == ZERO ? invalid
                                                       : (number){INFINITE, negative, 0, 0};
    }
    return normalise(negative, left.exponent + right.exponent + 1,
                     multiply_high(left.significand, right.significand));
}

SHARED number divide(number left, number right, int precision)
{
    const bool negative = left.negative != right.negative;
    if (unordered(&left, &right)) {
        return first_nan(&left, &right);
    }
    if (left.kind != FINITE || right.kind != FINITE) {
        return left.kind == right.kind
                   ? invalid
                   : (number){left.kind > right.kind ? INFINITE : ZERO, negative, 0, 0};
    }
    /* The first bit may be 0, and rounding needs one more and the sticky bit. */
    const int bits = precision + 3;
    const uint64_t divisor = right.significand >> 1;
    uint64_t rest = left.significand >> 1;
    uint64_t quotient = 0;
    for (int bit = 0; bit < bits; bit++, rest <<= 1) {
        quotient <<= 1;
        if (rest >= divisor) {
            rest -= divisor;
            quotient |= 1;
        }
    }
    return normalise(negative, left.exponent - right.exponent + 64 - bits, quotient | (rest != 0));
}

/* C leaves a value that does not fit undefined. Here it wraps, or is 0 beyond 64 bits. */
SHARED int64_t to_integer(number value)
{
    const bool fits = value.kind == FINITE && value.exponent >= 0 && value.exponent < 64;
    return fits ? with_sign(value.negative, value.significand >> (63 - value.exponent)) : 0;
}

#define ARITHMETIC(type, mode, name, result)                                                       \
    type __##name##mode##3(type left_value, type right_value)                                      \
    {                                                                                              \
        const number left = from_##mode(left_value), right = from_##mode(right_value);             \
        return to_##mode(result);                                                                  \
    }

#define COMPARISON(type, mode, name, if_unordered)                                                 \
    int __##name##mode##2(type left, type right)                                                   \
    {                                                                                              \
        return compare(from_##mode(left), from_##mode(right), if_unordered);                       \
    }

#define CONVERSIONS(type, mode, bits, integer_mode)                                                \
    int##bits##_t __fix##mode##integer_mode(type value)                                            \
    {                                                                                              \
        return (int##bits##_t)to_integer(from_##mode(value));                                      \
    }                                                                                              \
    uint##bits##_t __fixuns##mode##integer_mode(type value)                                        \
    {                                                                                              \
        return (uint##bits##_t)to_integer(from_##mode(value));                                     \
    }                                                                                              \
    type __float##integer_mode##mode(int##bits##_t value)                                          \
    {                                                                                              \
        return to_##mode(normalise(value < 0, 63, magnitude(value)));                              \
    }                                                                                              \
    type __floatun##integer_mode##mode(uint##bits##_t value)                                       \
    {                                                                                              \
        return to_##mode(normalise(false, 63, value));                                             \
    }

#define FLOAT_ROUTINES(type, mode, precision)                                                      \
    ARITHMETIC(type, mode, add, add(left, right, false))                                           \
    ARITHMETIC(type, mode, sub, add(left, right, true))                                            \
    ARITHMETIC(type, mode, mul, multiply(left, right))                                             \
    ARITHMETIC(type, mode, div, divide(left, right, precision))                                    \
    COMPARISON(type, mode, eq, 1)                                                                  \
    COMPARISON(type, mode, ne, 1)                                                                  \
    COMPARISON(type, mode, lt, 1)                                                                  \
    COMPARISON(type, mode, le, 1)                                                                  \
    COMPARISON(type, mode, gt, -1)                                                                 \
    COMPARISON(type, mode, ge, -1)                                                                 \
    CONVERSIONS(type, mode, 32, si)                                                                \
    CONVERSIONS(type, mode, 64, di)                                                                \
    int __unord##mode##2(type left, type right)                                                    \
    {                                                                                              \
        return compare(from_##mode(left), from_##mode(right), 2) == 2;                             \
    }

FLOAT_ROUTINES(float, sf, 24)
FLOAT_ROUTINES(double, df, 53)

double __extendsfdf2(float value)
{
    return to_df(from_sf(value));
}

float __truncdfsf2(double value)
{
    return to_sf(from_df(value));
}

#ifdef __m68k__
/* This compiler's long double is the 68881's 96 bits. It gets a double's range and precision. */
typedef union extended_bits {
    long double value;
    struct {
        uint16_t sign_and_exponent, padding;
        uint64_t significand;
    };
} extended_bits;

enum { EXTENDED_SIGN = 0x8000, EXTENDED_LARGEST = 0x7FFF, EXTENDED_BIAS = 0x3FFF };

SHARED number from_xf(long double value)
{
    const extended_bits bits = {.value = value};
    const bool negative = bits.sign_and_exponent & EXTENDED_SIGN;
    const int biased = bits.sign_and_exponent & EXTENDED_LARGEST;
    const uint64_t fraction = bits.significand & ~TOP_BIT;
    if (biased == EXTENDED_LARGEST) {
        return (number){fraction != 0 ? NOT_A_NUMBER : INFINITE, negative, 0, fraction};
    }
    return from_df(to_df(normalise(negative, biased - EXTENDED_BIAS, bits.significand)));
}

SHARED long double to_xf(number value)
{
    value = from_df(to_df(value));
    const int biased = value.kind == ZERO     ? 0
                       : value.kind == FINITE ? value.exponent + EXTENDED_BIAS
                                              : EXTENDED_LARGEST;
    return (extended_bits){.sign_and_exponent = (uint16_t)(value.negative * EXTENDED_SIGN | biased),
                           .significand = value.significand}
        .value;
}

FLOAT_ROUTINES(long double, xf, 53)

long double __extendsfxf2(float value)
{
    return to_xf(from_sf(value));
}

long double __extenddfxf2(double value)
{
    return to_xf(from_df(value));
}

float __truncxfsf2(long double value)
{
    return to_sf(from_xf(value));
}

double __truncxfdf2(long double value)
{
    return to_df(from_xf(value));
}
#endif
