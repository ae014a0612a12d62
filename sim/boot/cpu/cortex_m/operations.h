/* What the instructions share. The names follow the architecture manual's pseudocode. */
#ifndef VITRINE_SIM_BOOT_CPU_CORTEX_M_OPERATIONS_H
#define VITRINE_SIM_BOOT_CPU_CORTEX_M_OPERATIONS_H

#include "sim/boot/cpu/cortex_m/thumb.h"
#include "sim/boot/image/bytes.h"

enum { SHIFT_LSL, SHIFT_LSR, SHIFT_ASR, SHIFT_ROR };

static inline uint32_t bits(uint32_t value, unsigned lowest, unsigned width)
{
    return value >> lowest & ((UINT32_C(1) << width) - 1);
}

static inline uint32_t sign_extend(uint32_t value, unsigned width)
{
    const uint32_t sign = UINT32_C(1) << (width - 1);
    return ((value & (sign * 2 - 1)) ^ sign) - sign;
}

/* For a 32-bit instruction: moves past it, and returns it as the manual draws it. */
static inline uint32_t take_wide(thumb *core, uint32_t op)
{
    core->pc = core->r[THUMB_PC];
    return op << 16 | op >> 16;
}

static inline void raise_event(thumb *core, thumb_event event, uint32_t detail)
{
    core->event = event;
    core->detail = detail;
    core->stop_at = 0;
}

static inline void undefined_wide(thumb *core, uint32_t wide)
{
    raise_event(core, THUMB_UNDEFINED, wide << 16 | wide >> 16);
}

/* ---- Arithmetic ---- */

static inline uint32_t set_nz(thumb *core, uint32_t result)
{
    core->flags.negative = core->flags.nonzero = result;
    return result;
}

static inline uint32_t add(thumb *core, uint32_t left, uint32_t right)
{
    int32_t sum = 0;
    core->flags.overflow = __builtin_add_overflow((int32_t)left, (int32_t)right, &sum);
    core->flags.carry = (uint32_t)sum < left;
    return set_nz(core, (uint32_t)sum);
}

static inline uint32_t subtract(thumb *core, uint32_t left, uint32_t right)
{
    int32_t difference = 0;
    core->flags.carry = left >= right;
    core->flags.overflow = __builtin_sub_overflow((int32_t)left, (int32_t)right, &difference);
    return set_nz(core, (uint32_t)difference);
}

static inline uint32_t add_with_carry(thumb *core, uint32_t left, uint32_t right)
{
    const uint64_t sum = (uint64_t)left + right + core->flags.carry;
    core->flags.carry = sum >> 32;
    core->flags.overflow = ((left ^ (uint32_t)sum) & (right ^ (uint32_t)sum)) >> 31;
    return set_nz(core, (uint32_t)sum);
}

/* A shift by 0 leaves the carry alone. */
static inline uint32_t shift_c(uint32_t value, unsigned type, uint32_t amount, bool *carry)
{
    if (amount == 0) {
        return value;
    }
    const uint32_t capped = amount < 33 ? amount : 33;
    if (type == SHIFT_LSL) {
        *carry = (uint32_t)((uint64_t)value << capped >> 32) & 1;
        return (uint32_t)((uint64_t)value << capped);
    }
    const uint32_t fill = type == SHIFT_LSR ? 0 : type == SHIFT_ASR ? 0U - (value >> 31) : value;
    const uint64_t both = (uint64_t)fill << 32 | value;
    if (type != SHIFT_ROR && amount > 32) {
        *carry = fill & 1;
        return fill;
    }
    const uint32_t by = (amount - 1) % 32;
    *carry = (uint32_t)(both >> by) & 1;
    return (uint32_t)(both >> by >> 1);
}

/* Kinds 0 to 3 are REV, REV16, RBIT and REVSH. */
static inline uint32_t reverse(uint32_t value, unsigned kind)
{
    const uint32_t swapped = __builtin_bswap32(value);
    if (kind == 2) {
        return boot_reverse_bits(value);
    }
    return kind == 0   ? swapped
           : kind == 1 ? swapped << 16 | swapped >> 16
                       : sign_extend(swapped >> 16, 16);
}

static inline bool condition_holds(const thumb *core, unsigned condition)
{
    const thumb_flags *flags = &core->flags;
    const bool odd = condition & 1;
    switch (condition >> 1) {
    case 0:
        return (flags->nonzero == 0) != odd;
    case 1:
        return flags->carry != odd;
    case 2:
        return (flags->negative >> 31 != 0) != odd;
    case 3:
        return flags->overflow != odd;
    case 4:
        return (flags->carry && flags->nonzero != 0) != odd;
    case 5:
        return (flags->negative >> 31 == flags->overflow) != odd;
    case 6:
        return (flags->negative >> 31 == flags->overflow && flags->nonzero != 0) != odd;
    default:
        return true;
    }
}

/* ---- Branches ---- */

static inline void branch(thumb *core, uint32_t to)
{
    core->pc = to & ~1U;
    core->cycles += core->branch_cycles;
}

static inline void branch_exchange(thumb *core, uint32_t to)
{
    branch(core, to);
    if (to >> 28 == 15 && core->exception != 0) {
        raise_event(core, THUMB_EXCEPTION_RETURN, to);
    } else if (!(to & 1)) {
        raise_event(core, THUMB_ARM_STATE, to);
    }
}

/* ---- Memory. Each access takes a cycle. ---- */

static inline bool is_plain(const thumb *core, uint32_t address, unsigned size, bool stores)
{
    const thumb_window *window = &core->windows[address >> THUMB_WINDOW_BITS];
    const uint32_t limit = stores ? window->writable : window->readable;
    return __builtin_expect(bits(address, 0, THUMB_WINDOW_BITS) < limit &&
                                (address & (size - 1)) == 0 && !(stores && core->is_watched),
                            true);
}

static inline uint8_t *plain_bytes(const thumb *core, uint32_t address)
{
    return core->windows[address >> THUMB_WINDOW_BITS].bytes + bits(address, 0, THUMB_WINDOW_BITS);
}

static inline uint32_t load(thumb *core, uint32_t address, unsigned size)
{
    core->cycles++;
    return is_plain(core, address, size, false)
               ? boot_little_endian(plain_bytes(core, address), size)
               : core->read(core, address, size);
}

static inline void store(thumb *core, uint32_t address, unsigned size, uint32_t value)
{
    core->cycles++;
    if (is_plain(core, address, size, true)) {
        boot_store_little_endian(plain_bytes(core, address), size, value);
    } else {
        core->write(core, address, size, value);
    }
}

static inline void load_into(thumb *core, unsigned target, uint32_t value)
{
    if (target == THUMB_PC) {
        branch_exchange(core, value);
    } else {
        core->r[target] = value;
    }
}

static inline uint32_t size_of_list(uint32_t list)
{
    uint32_t size = 0;
    for (; list != 0; list &= list - 1) {
        size += 4;
    }
    return size;
}

/* The registers of a list, upwards from an address. Returns the address after them. */
static inline uint32_t transfer_list(thumb *core, uint32_t list, uint32_t address, bool loads)
{
    if (address % 4 != 0) {
        raise_event(core, THUMB_UNALIGNED, address);
        return address;
    }
    for (; list != 0; list &= list - 1, address += 4) {
        const unsigned number = (unsigned)__builtin_ctz(list);
        if (loads) {
            load_into(core, number, load(core, address, 4));
        } else {
            store(core, address, 4, core->r[number]);
        }
    }
    return address;
}

/* ---- Status ---- */

static inline uint32_t apsr_of(const thumb *core)
{
    const thumb_flags *flags = &core->flags;
    return (flags->negative & 1U << 31) | (uint32_t)(flags->nonzero == 0) << 30 |
           (uint32_t)flags->carry << 29 | (uint32_t)flags->overflow << 28 |
           (uint32_t)core->saturated << 27;
}

static inline void set_apsr(thumb *core, uint32_t value)
{
    core->flags = (thumb_flags){value, !bits(value, 30, 1), bits(value, 29, 1), bits(value, 28, 1)};
    core->saturated = core->is_v7 && bits(value, 27, 1);
}

#endif
