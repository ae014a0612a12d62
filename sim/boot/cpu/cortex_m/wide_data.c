/* The 32-bit instructions that compute. */
#include "sim/boot/cpu/cortex_m/chain.h"

static uint32_t *reg(thumb *core, uint32_t wide, unsigned lowest)
{
    return &core->r[bits(wide, lowest, 4)];
}

static int64_t as_signed(uint32_t value)
{
    return (int64_t)(value ^ 1U << 31) - ((int64_t)1 << 31);
}

/* The split five-bit field of shifts and bit fields. */
static uint32_t shift_field(uint32_t wide)
{
    return bits(wide, 12, 3) << 2 | bits(wide, 6, 2);
}

static uint32_t twelve_bits(uint32_t wide)
{
    return bits(wide, 26, 1) << 11 | bits(wide, 12, 3) << 8 | bits(wide, 0, 8);
}

/* A PC as the target makes a test or comparison, and as the first operand a move. */
static void process(thumb *core, uint32_t wide, uint32_t right, bool shifter_carry)
{
    const uint32_t left = bits(wide, 16, 4) == THUMB_PC ? 0 : *reg(core, wide, 16);
    const uint32_t kind = bits(wide, 21, 4);
    const bool sets_flags = bits(wide, 20, 1);
    const bool carry = core->flags.carry;
    uint32_t result = 0;
    if (kind <= 4) {
        const uint32_t operand = kind & 1 ? ~right : right;
        result = kind <= 1 ? left & operand : kind <= 3 ? left | operand : left ^ operand;
        if (sets_flags) {
            core->flags.carry = shifter_carry;
            set_nz(core, result);
        }
    } else if (kind == 8) {
        result = sets_flags ? add(core, left, right) : left + right;
    } else if (kind == 13) {
        result = sets_flags ? subtract(core, left, right) : left - right;
    } else if (kind == 14) {
        result = sets_flags ? subtract(core, right, left) : right - left;
    } else if (kind == 10 || kind == 11) {
        const uint32_t operand = kind & 1 ? ~right : right;
        result = sets_flags ? add_with_carry(core, left, operand) : left + operand + carry;
    } else {
        undefined_wide(core, wide);
    }
    if (bits(wide, 8, 4) != THUMB_PC) {
        *reg(core, wide, 8) = result;
    }
}

static void with_shifted_register(thumb *core, uint32_t op)
{
    const uint32_t wide = take_wide(core, op);
    const uint32_t value = *reg(core, wide, 0);
    const unsigned type = bits(wide, 4, 2);
    const uint32_t amount = shift_field(wide);
    bool carry = core->flags.carry;
    if (type == SHIFT_ROR && amount == 0) {
        process(core, wide, (uint32_t)carry << 31 | value >> 1, value & 1);
    } else {
        const uint32_t shifted =
            shift_c(value, type, amount == 0 && type != SHIFT_LSL ? 32 : amount, &carry);
        process(core, wide, shifted, carry);
    }
}

static void with_modified_constant(thumb *core, uint32_t op)
{
    static const uint32_t spreads[] = {1, 0x00010001, 0x01000100, 0x01010101};
    const uint32_t wide = take_wide(core, op);
    const uint32_t field = twelve_bits(wide);
    bool carry = core->flags.carry;
    const uint32_t constant =
        field < 0x400 ? bits(field, 0, 8) * spreads[field >> 8]
                      : shift_c(0x80 | bits(field, 0, 7), SHIFT_ROR, field >> 7, &carry);
    process(core, wide, constant, carry);
}

static uint32_t saturate(thumb *core, uint32_t wide)
{
    bool carry = false;
    const unsigned type = bits(wide, 21, 1) ? SHIFT_ASR : SHIFT_LSL;
    const int64_t value = as_signed(shift_c(*reg(core, wide, 16), type, shift_field(wide), &carry));
    const int64_t highest = ((int64_t)1 << bits(wide, 0, 5)) - 1;
    const int64_t lowest = bits(wide, 23, 1) ? 0 : -highest - 1;
    core->saturated |= value < lowest || value > highest;
    return (uint32_t)(value < lowest ? lowest : value > highest ? highest : value);
}

static void with_plain_constant(thumb *core, uint32_t op)
{
    const uint32_t wide = take_wide(core, op);
    const bool from_pc = bits(wide, 16, 4) == THUMB_PC;
    const uint32_t source = *reg(core, wide, 16);
    const uint32_t sixteen_bits = bits(wide, 16, 4) << 12 | twelve_bits(wide);
    const uint32_t lowest = shift_field(wide);
    const uint32_t up_to = UINT32_MAX >> (31 - bits(wide, 0, 5));
    const uint32_t kind = bits(wide, 20, 5);
    uint32_t *target = reg(core, wide, 8);
    if (kind == 0x00 || kind == 0x0A) {
        *target = (from_pc ? source & ~3U : source) +
                  (kind == 0 ? twelve_bits(wide) : 0U - twelve_bits(wide));
    } else if (kind == 0x04) {
        *target = sixteen_bits;
    } else if (kind == 0x0C) {
        *target = sixteen_bits << 16 | bits(*target, 0, 16);
    } else if (kind == 0x14) {
        *target = sign_extend(source >> lowest, bits(wide, 0, 5) + 1);
    } else if (kind == 0x1C) {
        *target = source >> lowest & up_to;
    } else if (kind == 0x16) {
        const uint32_t field = up_to >> lowest << lowest;
        *target = (*target & ~field) | (from_pc ? 0 : source << lowest & field);
    } else if ((kind & 0x15) == 0x10 && (lowest != 0 || !bits(wide, 21, 1))) {
        *target = saturate(core, wide);
    } else {
        undefined_wide(core, wide);
    }
}

static void undefined(thumb *core, uint32_t op)
{
    undefined_wide(core, take_wide(core, op));
}

static void with_constant_or_branch(thumb *core, uint32_t op, const uint8_t *code, int64_t left)
{
    if (code[3] & 0x80) {
        thumb_branch_or_control(core, op, code, left);
    } else if (!core->is_v7) {
        THUMB_WIDE(undefined);
    } else if (bits(op, 9, 1)) {
        THUMB_FULL(with_plain_constant);
    } else {
        THUMB_WIDE(with_modified_constant);
    }
}

static void with_register(thumb *core, uint32_t op)
{
    const uint32_t wide = take_wide(core, op);
    const uint32_t kind = bits(wide, 20, 4);
    const uint32_t variant = bits(wide, 4, 4);
    const uint32_t value = *reg(core, wide, 0);
    const bool is_valid = bits(wide, 12, 4) == 15;
    uint32_t *target = reg(core, wide, 8);
    bool carry = core->flags.carry;
    if (is_valid && kind < 8 && variant == 0) {
        *target = shift_c(*reg(core, wide, 16), kind / 2, bits(value, 0, 8), &carry);
        if (kind & 1) {
            core->flags.carry = carry;
            set_nz(core, *target);
        }
    } else if (is_valid && (kind & 10) == 0 && variant >= 8 && bits(wide, 16, 4) == THUMB_PC) {
        const uint32_t rotated = shift_c(value, SHIFT_ROR, variant % 4 * 8, &carry);
        const unsigned width = kind & 4 ? 8 : 16;
        *target = kind & 1 ? bits(rotated, 0, width) : sign_extend(rotated, width);
    } else if (is_valid && kind == 9 && variant / 4 == 2) {
        *target = reverse(value, variant % 4);
    } else if (is_valid && kind == 11 && variant == 8) {
        *target = value == 0 ? 32 : (uint32_t)__builtin_clz(value);
    } else {
        undefined_wide(core, wide);
    }
}

static void multiply(thumb *core, uint32_t op)
{
    const uint32_t wide = take_wide(core, op);
    const uint32_t product = *reg(core, wide, 16) * *reg(core, wide, 0);
    if (bits(wide, 20, 3) != 0 || bits(wide, 5, 3) != 0) {
        undefined_wide(core, wide);
    } else if (bits(wide, 12, 4) == THUMB_PC) {
        *reg(core, wide, 8) = product;
    } else {
        *reg(core, wide, 8) = *reg(core, wide, 12) + (bits(wide, 4, 1) ? 0U - product : product);
        core->cycles++;
    }
}

/* These end early for small operands. Each costs the middle of its range here. */
static void multiply_long_or_divide(thumb *core, uint32_t op)
{
    enum { MULTIPLY_CYCLES = 3, DIVIDE_CYCLES = 6 };
    const uint32_t wide = take_wide(core, op);
    const bool is_unsigned = bits(wide, 21, 1);
    const int64_t left = is_unsigned ? *reg(core, wide, 16) : as_signed(*reg(core, wide, 16));
    const int64_t right = is_unsigned ? *reg(core, wide, 0) : as_signed(*reg(core, wide, 0));
    if (!bits(wide, 20, 1) && bits(wide, 4, 4) == 0) {
        const uint64_t old = (uint64_t)*reg(core, wide, 8) << 32 | *reg(core, wide, 12);
        const uint64_t result = (uint64_t)left * (uint64_t)right + (bits(wide, 22, 1) ? old : 0);
        *reg(core, wide, 12) = (uint32_t)result;
        *reg(core, wide, 8) = (uint32_t)(result >> 32);
        core->cycles += MULTIPLY_CYCLES;
    } else if ((bits(wide, 20, 3) & 5) != 1 || bits(wide, 4, 4) != 15) {
        undefined_wide(core, wide);
    } else if (right == 0 && core->traps_division) {
        raise_event(core, THUMB_DIVIDE_BY_ZERO, 0);
    } else {
        *reg(core, wide, 8) = right == 0 ? 0 : (uint32_t)(left / right);
        core->cycles += DIVIDE_CYCLES;
    }
}

#define ENCODINGS(X)                                                                               \
    X(0xFF00, 0xEA00, 7, WIDE, with_shifted_register)                                              \
    X(0xFF00, 0xEB00, 7, WIDE, with_shifted_register)                                              \
    X(0xFBC0, 0xF000, 6, STEP, with_constant_or_branch)                                            \
    X(0xFBC0, 0xF040, 6, STEP, with_constant_or_branch)                                            \
    X(0xFBC0, 0xF100, 6, STEP, with_constant_or_branch)                                            \
    X(0xFBC0, 0xF180, 6, STEP, with_constant_or_branch)                                            \
    X(0xFA00, 0xF000, 6, STEP, with_constant_or_branch)                                            \
    X(0xFA00, 0xF200, 6, STEP, with_constant_or_branch)                                            \
    X(0xFFC0, 0xFA00, 7, WIDE, with_register)                                                      \
    X(0xFFC0, 0xFA40, 7, WIDE, with_register)                                                      \
    X(0xFF80, 0xFA80, 7, WIDE, with_register)                                                      \
    X(0xFF80, 0xFB00, 7, FULL, multiply)                                                           \
    X(0xFF80, 0xFB80, 7, FULL, multiply_long_or_divide)

THUMB_TABLE(thumb_wide_data, ENCODINGS);
