/* The 16-bit instructions that compute, load and store. */
#include "sim/boot/cpu/cortex_m/operations.h"

static uint32_t *low(thumb *core, uint32_t op, unsigned lowest)
{
    return &core->r[bits(op, lowest, 3)];
}

static void shift_left(thumb *core, uint32_t op)
{
    *low(core, op, 0) =
        set_nz(core, shift_c(*low(core, op, 3), SHIFT_LSL, bits(op, 6, 5), &core->flags.carry));
}

static void shift_right(thumb *core, uint32_t op)
{
    const uint32_t amount = bits(op, 6, 5) != 0 ? bits(op, 6, 5) : 32;
    const unsigned type = bits(op, 12, 1) ? SHIFT_ASR : SHIFT_LSR;
    *low(core, op, 0) = set_nz(core, shift_c(*low(core, op, 3), type, amount, &core->flags.carry));
}

static void add_or_subtract(thumb *core, uint32_t op)
{
    const uint32_t right = bits(op, 10, 1) ? bits(op, 6, 3) : *low(core, op, 6);
    const uint32_t subtracts = bits(op, 9, 1);
    *low(core, op, 0) =
        add_with_carry(core, *low(core, op, 3), right ^ (0U - subtracts), subtracts);
}

static void move_byte(thumb *core, uint32_t op)
{
    *low(core, op, 8) = set_nz(core, bits(op, 0, 8));
}

static void compare_byte(thumb *core, uint32_t op)
{
    add_with_carry(core, *low(core, op, 8), ~bits(op, 0, 8), 1);
}

static void add_or_subtract_byte(thumb *core, uint32_t op)
{
    const uint32_t subtracts = bits(op, 11, 1);
    *low(core, op, 8) =
        add_with_carry(core, *low(core, op, 8), bits(op, 0, 8) ^ (0U - subtracts), subtracts);
}

static void compare(thumb *core, uint32_t op)
{
    add_with_carry(core, *low(core, op, 0), ~*low(core, op, 3), 1);
}

static void process_data(thumb *core, uint32_t op)
{
    uint32_t *target = low(core, op, 0);
    const uint32_t left = *target;
    const uint32_t right = *low(core, op, 3);
    const uint32_t kind = bits(op, 6, 4);
    switch (kind) {
    case 0:
        *target = set_nz(core, left & right);
        break;
    case 1:
        *target = set_nz(core, left ^ right);
        break;
    case 5:
        *target = add_with_carry(core, left, right, core->flags.carry);
        break;
    case 6:
        *target = add_with_carry(core, left, ~right, core->flags.carry);
        break;
    case 8:
        set_nz(core, left & right);
        break;
    case 9:
        *target = add_with_carry(core, 0, ~right, 1);
        break;
    case 11:
        add_with_carry(core, left, right, 0);
        break;
    case 12:
        *target = set_nz(core, left | right);
        break;
    case 13:
        *target = set_nz(core, left * right);
        break;
    case 14:
        *target = set_nz(core, left & ~right);
        break;
    case 15:
        *target = set_nz(core, ~right);
        break;
    default:
        *target = set_nz(core, shift_c(left, kind == 7 ? SHIFT_ROR : kind - 2, bits(right, 0, 8),
                                       &core->flags.carry));
    }
}

static unsigned high_target(uint32_t op)
{
    return bits(op, 7, 1) << 3 | bits(op, 0, 3);
}

static void add_or_move_high(thumb *core, uint32_t op)
{
    const unsigned target = high_target(op);
    const uint32_t result = core->r[bits(op, 3, 4)] + (bits(op, 9, 1) ? 0 : core->r[target]);
    if (target == THUMB_PC) {
        branch(core, result);
    } else {
        core->r[target] = target == THUMB_SP ? result & ~3U : result;
    }
}

static void compare_high(thumb *core, uint32_t op)
{
    add_with_carry(core, core->r[high_target(op)], ~core->r[bits(op, 3, 4)], 1);
}

static void make_address(thumb *core, uint32_t op)
{
    const uint32_t base = bits(op, 11, 1) ? core->r[THUMB_SP] : core->r[THUMB_PC] & ~3U;
    *low(core, op, 8) = base + bits(op, 0, 8) * 4;
}

static void adjust_stack(thumb *core, uint32_t op)
{
    core->r[THUMB_SP] += bits(op, 7, 1) ? 0U - bits(op, 0, 7) * 4 : bits(op, 0, 7) * 4;
}

static void extend(thumb *core, uint32_t op)
{
    const unsigned width = bits(op, 6, 1) ? 8 : 16;
    const uint32_t value = *low(core, op, 3);
    *low(core, op, 0) = bits(op, 7, 1) ? bits(value, 0, width) : sign_extend(value, width);
}

static void reverse_bytes(thumb *core, uint32_t op)
{
    *low(core, op, 0) = reverse(*low(core, op, 3), bits(op, 6, 2));
}

static inline void transfer(thumb *core, bool loads, uint32_t *value, uint32_t address,
                            unsigned size)
{
    if (loads) {
        *value = load(core, address, size);
    } else {
        store(core, address, size, *value);
    }
}

static void load_literal(thumb *core, uint32_t op)
{
    *low(core, op, 8) = load(core, (core->r[THUMB_PC] & ~3U) + bits(op, 0, 8) * 4, 4);
}

static void transfer_indexed(thumb *core, uint32_t op)
{
    const uint32_t address = *low(core, op, 3) + *low(core, op, 6);
    const unsigned loads = bits(op, 11, 1);
    if (bits(op, 9, 2) == 3) {
        *low(core, op, 0) = sign_extend(load(core, address, 1 + loads), 8 + 8 * loads);
    } else {
        transfer(core, loads, low(core, op, 0), address, 4U >> bits(op, 9, 2));
    }
}

static inline void transfer_offset(thumb *core, uint32_t op, unsigned size)
{
    transfer(core, bits(op, 11, 1), low(core, op, 0), *low(core, op, 3) + bits(op, 6, 5) * size,
             size);
}

static void transfer_word(thumb *core, uint32_t op)
{
    transfer_offset(core, op, 4);
}

static void transfer_half(thumb *core, uint32_t op)
{
    transfer_offset(core, op, 2);
}

static void transfer_byte(thumb *core, uint32_t op)
{
    transfer_offset(core, op, 1);
}

static void transfer_on_stack(thumb *core, uint32_t op)
{
    transfer(core, bits(op, 11, 1), low(core, op, 8), core->r[THUMB_SP] + bits(op, 0, 8) * 4, 4);
}

static void push(thumb *core, uint32_t op)
{
    const uint32_t list = bits(op, 0, 8) | bits(op, 8, 1) << THUMB_LR;
    core->r[THUMB_SP] -= size_of_list(list);
    transfer_list(core, list, core->r[THUMB_SP], false);
}

static void pop(thumb *core, uint32_t op)
{
    const uint32_t list = bits(op, 0, 8) | bits(op, 8, 1) << THUMB_PC;
    core->r[THUMB_SP] = transfer_list(core, list, core->r[THUMB_SP], true);
}

static void transfer_multiple(thumb *core, uint32_t op)
{
    const bool loads = bits(op, 11, 1);
    const uint32_t end = transfer_list(core, bits(op, 0, 8), *low(core, op, 8), loads);
    if (!loads || !bits(op, bits(op, 8, 3), 1)) {
        *low(core, op, 8) = end;
    }
}

const thumb_encoding thumb_narrow[] = {
    {0xF800, 0x0000, shift_left, false},
    {0xF800, 0x0800, shift_right, false},
    {0xF800, 0x1000, shift_right, false},
    {0xF800, 0x1800, add_or_subtract, false},
    {0xF800, 0x2000, move_byte, false},
    {0xF800, 0x2800, compare_byte, false},
    {0xF000, 0x3000, add_or_subtract_byte, false},
    {0xFFC0, 0x4280, compare, false},
    {0xFC00, 0x4000, process_data, false},
    {0xFD00, 0x4400, add_or_move_high, false},
    {0xFF00, 0x4500, compare_high, false},
    {0xF800, 0x4800, load_literal, false},
    {0xF000, 0x5000, transfer_indexed, false},
    {0xF000, 0x6000, transfer_word, false},
    {0xF000, 0x7000, transfer_byte, false},
    {0xF000, 0x8000, transfer_half, false},
    {0xF000, 0x9000, transfer_on_stack, false},
    {0xF000, 0xA000, make_address, false},
    {0xFF00, 0xB000, adjust_stack, false},
    {0xFF00, 0xB200, extend, false},
    {0xFE00, 0xB400, push, false},
    {0xFF80, 0xBA00, reverse_bytes, false},
    {0xFFC0, 0xBAC0, reverse_bytes, false},
    {0xFE00, 0xBC00, pop, false},
    {0xF000, 0xC000, transfer_multiple, false},
    {0},
};
