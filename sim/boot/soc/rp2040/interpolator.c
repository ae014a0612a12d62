/* An interpolator of the SIO. The first of a core can blend, and the second can clamp. */
#include "sim/boot/soc/rp2040/rp2040.h"

enum { ACCUM0, BASE0 = 2, POP0 = 5, PEEK0 = 8, CTRL0 = 11, ADD0 = 13, BASE_1AND0 = 15 };
enum { SIGNED = 15, CROSS_INPUT, CROSS_RESULT, ADD_RAW, FORCE_MSB, BLEND = 21, CLAMP };

static bool has(const rp_interpolator *it, unsigned lane, unsigned bit)
{
    return boot_field(it->control[lane], bit, 1);
}

static int64_t widen(uint32_t value, bool is_signed)
{
    return is_signed && value >> 31 ? (int64_t)value - ((int64_t)1 << 32) : (int64_t)value;
}

static uint32_t input_of(const rp_interpolator *it, unsigned lane)
{
    return it->accumulator[lane ^ has(it, lane, CROSS_INPUT)];
}

static inline uint32_t shift_and_mask(const rp_interpolator *it, unsigned lane)
{
    const uint32_t control = it->control[lane];
    const uint32_t highest = boot_field(control, 10, 5);
    const uint32_t up_to = UINT32_MAX >> (31 - highest);
    const uint32_t value = input_of(it, lane) >> boot_field(control, 0, 5) & up_to &
                           UINT32_MAX << boot_field(control, 5, 5);
    return has(it, lane, SIGNED) && boot_field(value, highest, 1) ? value | ~up_to : value;
}

static void compute(const rp_interpolator *it, unsigned number, uint32_t results[3])
{
    const uint32_t masked[2] = {shift_and_mask(it, 0), shift_and_mask(it, 1)};
    for (unsigned lane = 0; lane < 2; lane++) {
        results[lane] =
            it->base[lane] + (has(it, lane, ADD_RAW) ? input_of(it, lane) : masked[lane]);
    }
    results[2] = it->base[2] + masked[0] + masked[1];
    if (!has(it, 0, number == 0 ? BLEND : CLAMP)) {
        return;
    }
    const bool is_signed = has(it, 1 - number, SIGNED);
    const int64_t low = widen(it->base[0], is_signed);
    const int64_t high = widen(it->base[1], is_signed);
    if (number == 0) {
        results[0] = masked[1] % 256;
        results[1] = (uint32_t)((uint64_t)(low * 256 + (high - low) * results[0]) >> 8);
        results[2] -= masked[1];
    } else {
        const int64_t value = widen(masked[0], is_signed);
        results[0] = (uint32_t)(value < low ? low : value > high ? high : value);
    }
}

uint32_t rp_interpolator_read(rp_interpolator *it, unsigned number, uint32_t index)
{
    if (index < POP0) {
        return index < BASE0 ? it->accumulator[index] : it->base[index - BASE0];
    }
    if (index >= CTRL0) {
        return index < ADD0         ? it->control[index - CTRL0]
               : index < BASE_1AND0 ? shift_and_mask(it, index - ADD0)
                                    : 0;
    }
    uint32_t results[3];
    compute(it, number, results);
    for (unsigned lane = 0; lane < 2 && index < PEEK0; lane++) {
        it->accumulator[lane] = results[lane ^ has(it, lane, CROSS_RESULT)];
    }
    const uint32_t which = (index - POP0) % 3;
    return results[which] | (which < 2 ? boot_field(it->control[which], FORCE_MSB, 2) << 28 : 0);
}

void rp_interpolator_write(rp_interpolator *it, uint32_t index, uint32_t value)
{
    if (index < BASE0) {
        it->accumulator[index] = value;
    } else if (index < POP0) {
        it->base[index - BASE0] = value;
    } else if (index == BASE_1AND0) {
        for (unsigned lane = 0; lane < 2; lane++) {
            const uint32_t half = boot_field(value, 16 * lane, 16);
            const bool is_signed = has(it, has(it, 0, BLEND) ? 1 : lane, SIGNED);
            it->base[lane] = is_signed && half >> 15 ? half | 0xFFFF0000 : half;
        }
    } else if (index >= ADD0) {
        it->accumulator[index - ADD0] += value;
    } else if (index >= CTRL0) {
        it->control[index - CTRL0] = value;
    }
}
