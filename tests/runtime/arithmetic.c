/* The routines that stand in for libgcc, bit for bit against the host's own instructions. */
#include <inttypes.h>
#include <math.h>

#include "hal/hw/runtime/arithmetic/routines.h"
#include "tests/runtime/apps/operands.h"
#include "tests/support/suite.h"

enum { ROUNDS = 200000 };

/* Check's own assertions write to a file each time that they pass. */
#define SAME(ours, theirs) same(#ours, (uint64_t)(ours), (uint64_t)(theirs))
#define SAME_REAL(type, ours, theirs)                                                              \
    SAME(bits_of_##type(unify(ours)), bits_of_##type(unify(theirs)))
/* CPUs differ in which NaN they give. */
#define unify(value) (isnan(value) ? NAN : (value))

static uint64_t operands[2];

static void same(const char *what, uint64_t ours, uint64_t theirs)
{
    if (ours != theirs) {
        ck_abort_msg("%s of %" PRIX64 " and %" PRIX64 " is %" PRIX64 ", not %" PRIX64, what,
                     operands[0], operands[1], ours, theirs);
    }
}

#define CHECK_ROUND(type, mode)                                                                    \
    const type left = next_##type(), right = next_##type();                                        \
    const uint64_t whole = next_integer();                                                         \
    operands[0] = bits_of_##type(left);                                                            \
    operands[1] = bits_of_##type(right);                                                           \
    SAME_REAL(type, __add##mode##3(left, right), left + right);                                    \
    SAME_REAL(type, __sub##mode##3(left, right), left - right);                                    \
    SAME_REAL(type, __mul##mode##3(left, right), (left) * (right));                                \
    SAME_REAL(type, __div##mode##3(left, right), left / right);                                    \
    SAME(__eq##mode##2(left, right) == 0, left == right);                                          \
    SAME(__ne##mode##2(left, right) != 0, left != right);                                          \
    SAME(__lt##mode##2(left, right) < 0, left < right);                                            \
    SAME(__le##mode##2(left, right) <= 0, left <= right);                                          \
    SAME(__gt##mode##2(left, right) > 0, left > right);                                            \
    SAME(__ge##mode##2(left, right) >= 0, left >= right);                                          \
    SAME(__unord##mode##2(left, right), isunordered(left, right));                                 \
    if (left >= -0x1p31F && left < 0x1p31F) {                                                      \
        SAME(__fix##mode##si(left), (int32_t)left);                                                \
    }                                                                                              \
    if (left >= -0x1p63F && left < 0x1p63F) {                                                      \
        SAME(__fix##mode##di(left), (int64_t)left);                                                \
    }                                                                                              \
    if (left > -1 && left < 0x1p32F) {                                                             \
        SAME(__fixuns##mode##si(left), (uint32_t)left);                                            \
    }                                                                                              \
    if (left > -1 && left < 0x1p64F) {                                                             \
        SAME(__fixuns##mode##di(left), (uint64_t)left);                                            \
    }                                                                                              \
    operands[1] = whole;                                                                           \
    SAME_REAL(type, __floatsi##mode((int32_t)whole), (type)(int32_t)whole);                        \
    SAME_REAL(type, __floatdi##mode((int64_t)whole), (type)(int64_t)whole);                        \
    SAME_REAL(type, __floatunsi##mode((uint32_t)whole), (type)(uint32_t)whole);                    \
    SAME_REAL(type, __floatundi##mode(whole), (type)whole)

START_TEST(floats)
{
    for (int i = 0; i < ROUNDS; i++) {
        CHECK_ROUND(float, sf);
        SAME_REAL(double, __extendsfdf2(left), (double)left);
    }
}
END_TEST

START_TEST(doubles)
{
    for (int i = 0; i < ROUNDS; i++) {
        CHECK_ROUND(double, df);
        SAME_REAL(float, __truncdfsf2(left), (float)left);
    }
}
END_TEST

static void check_bit_counts(uint64_t value)
{
    int ones = 0, lowest = 0, highest = 0;
    for (int bit = 1; bit <= 64; bit++) {
        if (value >> (bit - 1) & 1) {
            lowest = ones++ == 0 ? bit : lowest;
            highest = bit;
        }
    }
    SAME(__popcountdi2(value), ones);
    SAME(__paritydi2(value), ones % 2);
    SAME(__ffsdi2(value), lowest);
    if (value != 0) {
        SAME(__clzdi2(value), 64 - highest);
        SAME(__ctzdi2(value), lowest - 1);
    }
    if (value <= UINT32_MAX) {
        SAME(__paritysi2((uint32_t)value), ones % 2);
        SAME(__ffssi2((uint32_t)value), lowest);
    }
}

START_TEST(integers)
{
    for (int i = 0; i < ROUNDS; i++) {
        const uint64_t left = operands[0] = next_integer(), right = operands[1] = next_integer();
        const int64_t signed_left = (int64_t)left, signed_right = (int64_t)right;
        const int count = (int)(right & 63);
        SAME(__ashldi3(left, count), left << count);
        SAME(__lshrdi3(left, count), left >> count);
        SAME(__ashrdi3(signed_left, count), signed_left >> count);
        SAME(__muldi3(left, right), left * right);
        SAME(__ucmpdi2(left, right), (left >= right) + (left > right));
        SAME(__cmpdi2(signed_left, signed_right),
             (signed_left >= signed_right) + (signed_left > signed_right));
        SAME(__bswapdi2(left), __builtin_bswap64(left));
        check_bit_counts(left);
        if (right != 0) {
            SAME(__udivdi3(left, right), left / right);
            SAME(__umoddi3(left, right), left % right);
        }
        if (right != 0 && (signed_left != INT64_MIN || signed_right != -1)) {
            SAME(__divdi3(signed_left, signed_right), signed_left / signed_right);
            SAME(__moddi3(signed_left, signed_right), signed_left % signed_right);
        }
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, floats);
    tcase_add_test(tests, doubles);
    tcase_add_test(tests, integers);
}
