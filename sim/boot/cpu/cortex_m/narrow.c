/* The 16-bit instructions that compute, load and store. */
#include "sim/boot/cpu/cortex_m/chain.h"

static uint32_t *low(thumb *core, uint32_t op, unsigned lowest)
{
    return &core->r[bits(op, lowest, 3)];
}

static void shift_left(thumb *core, uint32_t op)
{
    const uint64_t shifted = (uint64_t)*low(core, op, 3) << bits(op, 6, 5);
    if (bits(op, 6, 5) != 0) {
        core->flags.carry = shifted >> 32 & 1;
    }
    *low(core, op, 0) = set_nz(core, (uint32_t)shifted);
}

/* An amount of 0 means 32. */
static void shift_right(thumb *core, uint32_t op)
{
    const uint32_t value = *low(core, op, 3);
    const uint32_t fill = bits(op, 12, 1) ? 0U - (value >> 31) : 0;
    const uint64_t all_but_one = ((uint64_t)fill << 32 | value) >> ((op >> 6) - 1) % 32;
    core->flags.carry = all_but_one & 1;
    *low(core, op, 0) = set_nz(core, (uint32_t)(all_but_one >> 1));
}

static void add_or_subtract(thumb *core, uint32_t op)
{
    const uint32_t right = bits(op, 10, 1) ? bits(op, 6, 3) : *low(core, op, 6);
    *low(core, op, 0) = bits(op, 9, 1) ? subtract(core, *low(core, op, 3), right)
                                       : add(core, *low(core, op, 3), right);
}

static void move_byte(thumb *core, uint32_t op)
{
    *low(core, op, 8) = set_nz(core, bits(op, 0, 8));
}

static void compare_byte(thumb *core, uint32_t op)
{
    subtract(core, *low(core, op, 8), bits(op, 0, 8));
}

static void add_or_subtract_byte(thumb *core, uint32_t op)
{
    uint32_t *target = low(core, op, 8);
    *target = bits(op, 11, 1) ? subtract(core, *target, bits(op, 0, 8))
                              : add(core, *target, bits(op, 0, 8));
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
        *target = add_with_carry(core, left, right);
        break;
    case 6:
        *target = add_with_carry(core, left, ~right);
        break;
    case 8:
        set_nz(core, left & right);
        break;
    case 9:
        *target = subtract(core, 0, right);
        break;
    case 10:
        subtract(core, left, right);
        break;
    case 11:
        add(core, left, right);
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

static void add_or_move_high(thumb *core, uint32_t op, const uint8_t *code, int64_t left)
{
    core->r[THUMB_PC] = address_of(core, code) + 4;
    const unsigned target = high_target(op);
    const uint32_t result = core->r[bits(op, 3, 4)] + (bits(op, 9, 1) ? 0 : core->r[target]);
    if (target == THUMB_PC) {
        go_to(core, result & ~1U, code, left - 1);
    } else {
        core->r[target] = target == THUMB_SP ? result & ~3U : result;
        go_on(core, 2, code, left - 1);
    }
}

static void compare_high(thumb *core, uint32_t op)
{
    subtract(core, core->r[high_target(op)], core->r[bits(op, 3, 4)]);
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

/* ---- Loads and stores ---- */

/* A kind of transfer is its size in bytes and these. */
enum { SIZE = 7, LOADS = 8, SIGNED = 16 };

static uint32_t widened(unsigned kind, uint32_t value)
{
    return kind & SIGNED ? sign_extend(value, kind & 1 ? 8 : 16) : value;
}

/* Apart, so that the usual way needs no stack frame. */
__attribute__((noinline)) static void load_slowly(thumb *core, uint32_t address,
                                                  const uint8_t *code, int64_t left, unsigned kind,
                                                  unsigned target)
{
    settle(core, address_of(core, code) + 2, code, left - 2);
    core->r[target] = 0; /* so that the first lap of a polling loop looks like the next */
    core->r[target] = widened(kind, core->read(core, address, kind & SIZE));
    resume(core);
}

__attribute__((noinline)) static void store_slowly(thumb *core, uint32_t address,
                                                   const uint8_t *code, int64_t left, unsigned size,
                                                   unsigned source)
{
    settle(core, address_of(core, code) + 2, code, left - 2);
    core->write(core, address, size, core->r[source]);
    resume(core);
}

static void transfer(thumb *core, uint32_t address, const uint8_t *code, int64_t left,
                     unsigned kind, unsigned target)
{
    const unsigned size = kind & SIZE;
    if (!is_plain(core, address, size, !(kind & LOADS))) {
        (kind & LOADS ? load_slowly : store_slowly)(core, address, code, left, kind, target);
        return;
    }
    if (kind & LOADS) {
        core->r[target] = widened(kind, boot_little_endian(plain_bytes(core, address), size));
    } else {
        boot_store_little_endian(plain_bytes(core, address), size, core->r[target]);
    }
    go_on(core, 2, code, left - 2);
}

static void load_literal(thumb *core, uint32_t op, const uint8_t *code, int64_t left)
{
    const uint32_t past = 4 + bits(op, 0, 8) * 4;
    const uint32_t offset = ((uint32_t)(code - core->chain.bytes) & ~3U) + past;
    if (offset < core->chain.size) {
        *low(core, op, 8) = boot_word_at(core->chain.bytes + offset);
        go_on(core, 2, code, left - 2);
    } else {
        transfer(core, (address_of(core, code) & ~3U) + past, code, left, LOADS | 4,
                 bits(op, 8, 3));
    }
}

static void transfer_indexed(thumb *core, uint32_t op, const uint8_t *code, int64_t left)
{
    static const uint8_t kinds[] = {4,         2,         1,         LOADS | SIGNED | 1,
                                    LOADS | 4, LOADS | 2, LOADS | 1, LOADS | SIGNED | 2};
    transfer(core, *low(core, op, 3) + *low(core, op, 6), code, left, kinds[bits(op, 9, 3)],
             bits(op, 0, 3));
}

static void transfer_offset(thumb *core, uint32_t op, const uint8_t *code, int64_t left)
{
    const unsigned size = bits(op, 15, 1) ? 2 : bits(op, 12, 1) ? 1 : 4;
    transfer(core, *low(core, op, 3) + bits(op, 6, 5) * size, code, left,
             bits(op, 11, 1) * LOADS | size, bits(op, 0, 3));
}

static void transfer_on_stack(thumb *core, uint32_t op, const uint8_t *code, int64_t left)
{
    transfer(core, core->r[THUMB_SP] + bits(op, 0, 8) * 4, code, left, bits(op, 11, 1) * LOADS | 4,
             bits(op, 8, 3));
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

#define ENCODINGS(X)                                                                               \
    X(0xF800, 0x0000, 6, PLAIN, shift_left)                                                        \
    X(0xF800, 0x0800, 6, PLAIN, shift_right)                                                       \
    X(0xF800, 0x1000, 6, PLAIN, shift_right)                                                       \
    X(0xFE00, 0x1800, 6, PLAIN, add_or_subtract)                                                   \
    X(0xFE00, 0x1A00, 6, PLAIN, add_or_subtract)                                                   \
    X(0xFE00, 0x1C00, 6, PLAIN, add_or_subtract)                                                   \
    X(0xFE00, 0x1E00, 6, PLAIN, add_or_subtract)                                                   \
    X(0xF800, 0x2000, 6, PLAIN, move_byte)                                                         \
    X(0xF800, 0x2800, 6, PLAIN, compare_byte)                                                      \
    X(0xF800, 0x3000, 6, PLAIN, add_or_subtract_byte)                                              \
    X(0xF800, 0x3800, 6, PLAIN, add_or_subtract_byte)                                              \
    X(0xFFC0, 0x4000, 6, PLAIN, process_data)                                                      \
    X(0xFFC0, 0x4040, 6, PLAIN, process_data)                                                      \
    X(0xFFC0, 0x4080, 6, PLAIN, process_data)                                                      \
    X(0xFFC0, 0x40C0, 6, PLAIN, process_data)                                                      \
    X(0xFFC0, 0x4140, 6, PLAIN, process_data)                                                      \
    X(0xFFC0, 0x4180, 6, PLAIN, process_data)                                                      \
    X(0xFFC0, 0x4200, 6, PLAIN, process_data)                                                      \
    X(0xFFC0, 0x4280, 6, PLAIN, process_data)                                                      \
    X(0xFFC0, 0x4300, 6, PLAIN, process_data)                                                      \
    X(0xFFC0, 0x4340, 6, PLAIN, process_data)                                                      \
    X(0xFC00, 0x4000, 6, PLAIN, process_data)                                                      \
    X(0xFF00, 0x4400, 6, STEP, add_or_move_high)                                                   \
    X(0xFF00, 0x4600, 6, STEP, add_or_move_high)                                                   \
    X(0xFF00, 0x4500, 6, FULL, compare_high)                                                       \
    X(0xF800, 0x4800, 6, STEP, load_literal)                                                       \
    X(0xFE00, 0x5000, 6, STEP, transfer_indexed)                                                   \
    X(0xFE00, 0x5200, 6, STEP, transfer_indexed)                                                   \
    X(0xFE00, 0x5400, 6, STEP, transfer_indexed)                                                   \
    X(0xFE00, 0x5600, 6, STEP, transfer_indexed)                                                   \
    X(0xFE00, 0x5800, 6, STEP, transfer_indexed)                                                   \
    X(0xFE00, 0x5A00, 6, STEP, transfer_indexed)                                                   \
    X(0xFE00, 0x5C00, 6, STEP, transfer_indexed)                                                   \
    X(0xFE00, 0x5E00, 6, STEP, transfer_indexed)                                                   \
    X(0xF800, 0x6000, 6, STEP, transfer_offset)                                                    \
    X(0xF800, 0x6800, 6, STEP, transfer_offset)                                                    \
    X(0xF800, 0x7000, 6, STEP, transfer_offset)                                                    \
    X(0xF800, 0x7800, 6, STEP, transfer_offset)                                                    \
    X(0xF800, 0x8000, 6, STEP, transfer_offset)                                                    \
    X(0xF800, 0x8800, 6, STEP, transfer_offset)                                                    \
    X(0xF800, 0x9000, 6, STEP, transfer_on_stack)                                                  \
    X(0xF800, 0x9800, 6, STEP, transfer_on_stack)                                                  \
    X(0xF800, 0xA000, 6, FULL, make_address)                                                       \
    X(0xF800, 0xA800, 6, PLAIN, make_address)                                                      \
    X(0xFF00, 0xB000, 6, PLAIN, adjust_stack)                                                      \
    X(0xFFC0, 0xB280, 6, PLAIN, extend)                                                            \
    X(0xFFC0, 0xB2C0, 6, PLAIN, extend)                                                            \
    X(0xFF80, 0xB200, 6, PLAIN, extend)                                                            \
    X(0xFE00, 0xB400, 6, FULL, push)                                                               \
    X(0xFF80, 0xBA00, 6, PLAIN, reverse_bytes)                                                     \
    X(0xFFC0, 0xBAC0, 6, PLAIN, reverse_bytes)                                                     \
    X(0xFE00, 0xBC00, 6, FULL, pop)                                                                \
    X(0xF800, 0xC000, 6, FULL, transfer_multiple)                                                  \
    X(0xF800, 0xC800, 6, FULL, transfer_multiple)

THUMB_TABLE(thumb_narrow, ENCODINGS);
