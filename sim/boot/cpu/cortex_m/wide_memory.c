/* The 32-bit instructions that load and store. */
#include "sim/boot/cpu/cortex_m/chain.h"

static uint32_t *base_of(thumb *core, uint32_t wide)
{
    return &core->r[bits(wide, 16, 4)];
}

static bool is_literal(uint32_t wide)
{
    return bits(wide, 16, 4) == THUMB_PC;
}

static uint32_t moved(uint32_t base, uint32_t offset, bool adds)
{
    return adds ? base + offset : base - offset;
}

static void transfer_multiple(thumb *core, uint32_t op)
{
    const uint32_t wide = take_wide(core, op);
    const uint32_t list = bits(wide, 0, 16);
    const bool upwards = bits(wide, 23, 1);
    if (upwards == bits(wide, 24, 1)) {
        undefined_wide(core, wide);
        return;
    }
    const uint32_t base = *base_of(core, wide);
    const uint32_t other_end = moved(base, size_of_list(list), upwards);
    transfer_list(core, list, upwards ? base : other_end, bits(wide, 20, 1));
    if (bits(wide, 21, 1)) {
        *base_of(core, wide) = other_end;
    }
}

static void transfer_pair(thumb *core, uint32_t wide)
{
    const uint32_t base = *base_of(core, wide) & (is_literal(wide) ? ~3U : ~0U);
    const uint32_t indexed = moved(base, bits(wide, 0, 8) * 4, bits(wide, 23, 1));
    const uint32_t address = bits(wide, 24, 1) ? indexed : base;
    transfer_list(core, 1U << bits(wide, 12, 4), address, bits(wide, 20, 1));
    if (address % 4 == 0) {
        transfer_list(core, 1U << bits(wide, 8, 4), address + 4, bits(wide, 20, 1));
    }
    if (bits(wide, 21, 1)) {
        *base_of(core, wide) = indexed;
    }
}

static void transfer_exclusive(thumb *core, uint32_t wide, uint32_t offset, unsigned size,
                               unsigned status)
{
    const uint32_t address = *base_of(core, wide) + offset;
    uint32_t *value = &core->r[bits(wide, 12, 4)];
    if (bits(wide, 20, 1)) {
        *value = load(core, address, size);
    } else {
        if (core->exclusive) {
            store(core, address, size, *value);
        }
        core->r[status] = !core->exclusive;
    }
    core->exclusive = bits(wide, 20, 1);
}

static void pair_exclusive_or_table(thumb *core, uint32_t op)
{
    const uint32_t wide = take_wide(core, op);
    const unsigned size = 1 + bits(wide, 4, 1);
    if (bits(wide, 24, 1) || bits(wide, 21, 1)) {
        transfer_pair(core, wide);
    } else if (!bits(wide, 23, 1)) {
        transfer_exclusive(core, wide, bits(wide, 0, 8) * 4, 4, bits(wide, 8, 4));
    } else if (bits(wide, 5, 3) == 2) {
        transfer_exclusive(core, wide, 0, size, bits(wide, 0, 4));
    } else if (bits(wide, 5, 3) == 0 && bits(wide, 20, 1)) {
        const uint32_t entry = *base_of(core, wide) + core->r[bits(wide, 0, 4)] * size;
        branch(core, core->pc + 2 * load(core, entry, size));
    } else {
        undefined_wide(core, wide);
    }
}

static void move_one(thumb *core, uint32_t wide, uint32_t address)
{
    const unsigned size = 1U << bits(wide, 21, 2);
    const unsigned target = bits(wide, 12, 4);
    if (!bits(wide, 20, 1)) {
        store(core, address, size, core->r[target]);
    } else if (target != THUMB_PC || size == 4) { /* or else it is a hint to preload */
        const uint32_t value = load(core, address, size);
        load_into(core, target, bits(wide, 24, 1) ? sign_extend(value, size * 8) : value);
    }
}

static void transfer_one(thumb *core, uint32_t op)
{
    const uint32_t wide = take_wide(core, op);
    const uint32_t base = *base_of(core, wide);
    const bool is_signed = bits(wide, 24, 1);
    const bool is_valid = bits(wide, 21, 2) < (is_signed ? 2U : 3U) &&
                          (bits(wide, 20, 1) || !(is_signed || is_literal(wide)));
    if (is_valid && is_literal(wide)) {
        move_one(core, wide, moved(base & ~3U, bits(wide, 0, 12), bits(wide, 23, 1)));
    } else if (is_valid && bits(wide, 23, 1)) {
        move_one(core, wide, base + bits(wide, 0, 12));
    } else if (is_valid && bits(wide, 6, 6) == 0) {
        move_one(core, wide, base + (core->r[bits(wide, 0, 4)] << bits(wide, 4, 2)));
    } else if (is_valid && bits(wide, 11, 1) && (bits(wide, 10, 1) || bits(wide, 8, 1))) {
        const uint32_t indexed = moved(base, bits(wide, 0, 8), bits(wide, 9, 1));
        move_one(core, wide, bits(wide, 10, 1) ? indexed : base);
        if (bits(wide, 8, 1)) {
            *base_of(core, wide) = indexed;
        }
    } else {
        undefined_wide(core, wide);
    }
}

#define ENCODINGS(X)                                                                               \
    X(0xFE40, 0xE800, 7, FULL, transfer_multiple)                                                  \
    X(0xFE40, 0xE840, 7, FULL, pair_exclusive_or_table)                                            \
    X(0xFFC0, 0xF880, 7, FULL, transfer_one)                                                       \
    X(0xFFC0, 0xF8C0, 7, FULL, transfer_one)                                                       \
    X(0xFE00, 0xF800, 7, FULL, transfer_one)

THUMB_TABLE(thumb_wide_memory, ENCODINGS);
