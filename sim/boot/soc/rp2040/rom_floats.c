/* The ROM's floating-point library, on the host's arithmetic. The last bit of a sine or a logarithm
 * may differ from the real ROM's, and so may what becomes of NaNs and subnormal numbers. */
#include <math.h>
#include <string.h>

#include "sim/boot/soc/rp2040/rp2040.h"

enum { ADD, SUBTRACT, MULTIPLY, DIVIDE, COMPARE_FAST, COMPARE_FLAGS, SQUARE_ROOT, TO_INT };
enum { FROM_INT = 11, COSINE = 15, SINE, TANGENT, SINE_AND_COSINE, EXPONENTIAL, LOGARITHM };
enum { COMPARE = 21, ARC_TANGENT, FROM_INT64, TO_INT64 = 27, TO_OTHER_WIDTH = 31 };
/* Each conversion has four entries: signed and unsigned, without and with a binary point. */
enum { HAS_POINT = 1, IS_UNSIGNED = 2, CONVERSIONS = 4 };
/* Typical of the data sheet's timings. */
enum { SIMPLE_CYCLES = 65, FUNCTION_CYCLES = 600 };

static double get(const uint32_t *r, bool is_double)
{
    const uint64_t both = (uint64_t)r[1] << 32 | r[0];
    double wide = 0;
    float narrow = 0;
    memcpy(&wide, &both, sizeof wide);
    memcpy(&narrow, r, sizeof narrow);
    return is_double ? wide : narrow;
}

static void put_integer(uint32_t *r, bool is_wide, uint64_t value)
{
    r[0] = (uint32_t)value;
    r[1] = is_wide ? (uint32_t)(value >> 32) : r[1];
}

static void put(uint32_t *r, bool is_double, double value)
{
    const float narrow = (float)value;
    uint64_t both = 0;
    memcpy(&both, &value, sizeof both);
    put_integer(r, is_double, both);
    if (!is_double) {
        memcpy(r, &narrow, sizeof narrow);
    }
}

static int binary_point(unsigned variant, uint32_t argument)
{
    return variant & HAS_POINT ? (int16_t)argument : 0;
}

/* It rounds down, and clamps. */
static void to_integer(uint32_t *r, bool is_double, unsigned variant, unsigned bits)
{
    const double value = floor(ldexp(get(r, is_double), binary_point(variant, r[1 + is_double])));
    const unsigned magnitude = variant & IS_UNSIGNED ? bits : bits - 1;
    const double lowest = variant & IS_UNSIGNED ? 0 : -ldexp(1, (int)magnitude);
    put_integer(r, bits == 64,
                !(value < ldexp(1, (int)magnitude)) ? UINT64_MAX >> (64 - magnitude)
                : value < 0                         ? (uint64_t)(int64_t)fmax(value, lowest)
                                                    : (uint64_t)value);
}

static void from_integer(uint32_t *r, bool is_double, unsigned variant, bool is_wide)
{
    const uint64_t sign = !(variant & IS_UNSIGNED) && r[0] >> 31 ? UINT32_MAX : 0;
    const uint64_t both = (is_wide ? r[1] : sign) << 32 | r[0];
    const double value = variant & IS_UNSIGNED ? (double)both : (double)(int64_t)both;
    put(r, is_double, ldexp(value, -binary_point(variant, r[1 + is_wide])));
}

static double apply(unsigned entry, double left, double right)
{
    static double (*const functions[])(double) = {
        [SQUARE_ROOT] = sqrt,    [COSINE] = cos,      [SINE] = sin,     [TANGENT] = tan,
        [SINE_AND_COSINE] = sin, [EXPONENTIAL] = exp, [LOGARITHM] = log};
    switch (entry) {
    case ADD:
        return left + right;
    case SUBTRACT:
        return left - right;
    case MULTIPLY:
        return left * right;
    case DIVIDE:
        return left / right;
    case ARC_TANGENT:
        return atan2(left, right);
    default:
        return functions[entry](left);
    }
}

uint32_t rp_compute_float(uint32_t *r, unsigned entry, bool is_double)
{
    uint32_t *second = r + 1 + is_double;
    const double left = get(r, is_double);
    const double right = get(second, is_double);
    if (entry - TO_INT < CONVERSIONS || entry - TO_INT64 < CONVERSIONS) {
        to_integer(r, is_double, (entry - TO_INT) % CONVERSIONS, entry >= TO_INT64 ? 64 : 32);
    } else if (entry - FROM_INT < CONVERSIONS || entry - FROM_INT64 < CONVERSIONS) {
        from_integer(r, is_double, (entry - FROM_INT) % CONVERSIONS, entry >= FROM_INT64);
    } else if (entry == COMPARE || entry == COMPARE_FAST || entry == COMPARE_FLAGS) {
        r[0] = left < right ? UINT32_MAX : left != right;
    } else if (entry == TO_OTHER_WIDTH) {
        put(r, !is_double, left);
    } else {
        put(r, is_double, apply(entry, left, right));
        if (entry == SINE_AND_COSINE || (entry == SINE && !is_double)) {
            put(second, is_double, cos(left));
        }
    }
    const bool is_slow = entry >= COSINE && entry <= ARC_TANGENT && entry != COMPARE;
    return (is_slow ? FUNCTION_CYCLES : SIMPLE_CYCLES) * (is_double ? 2U : 1U);
}
