/* How one instruction leads to the next. Each encoding has a step, which ends by calling the step
 * of the next instruction, so the place in the code and the cycles that are left stay in the host's
 * registers. Optimised, those calls are jumps; otherwise THUMB_CHAIN_CYCLES bounds their depth.
 *
 * Nothing is decoded ahead, so code may change at any time. */
#ifndef VITRINE_SIM_BOOT_CPU_CORTEX_M_CHAIN_H
#define VITRINE_SIM_BOOT_CPU_CORTEX_M_CHAIN_H

#include "sim/boot/cpu/cortex_m/operations.h"

enum { THUMB_CHAIN_CYCLES = 512, THUMB_UNDECODED_BITS = 6 };

static inline void start_step(thumb *core, const uint8_t *code, int64_t left)
{
    const uint32_t op = boot_little_endian(code, 2);
    core->steps[op >> THUMB_UNDECODED_BITS](core, op, code, left);
}

static inline uint32_t address_of(const thumb *core, const uint8_t *code)
{
    return core->chain.address + (uint32_t)(code - core->chain.bytes);
}

/* Brings the core's members up to date after the instruction at `code`. */
static inline void settle(thumb *core, uint32_t next, const uint8_t *code, int64_t left)
{
    core->r[THUMB_PC] = address_of(core, code) + 4;
    core->pc = next;
    core->cycles = core->chain.ends_at - (uint64_t)left;
}

static inline void go_on(thumb *core, unsigned width, const uint8_t *code, int64_t left)
{
    if (__builtin_expect(left > 0, true)) {
        start_step(core, code + width, left);
    } else {
        settle(core, address_of(core, code) + width, code, left);
    }
}

static inline void go_to(thumb *core, uint32_t to, const uint8_t *code, int64_t left)
{
    const uint32_t offset = to - core->chain.address;
    left -= core->branch_cycles;
    if (__builtin_expect(left > 0 && offset < core->chain.size, true)) {
        start_step(core, core->chain.bytes + offset, left);
    } else {
        settle(core, to, code, left);
    }
}

/* Goes on from the core's members. */
static inline void resume(thumb *core)
{
    const uint32_t offset = core->pc - core->chain.address;
    const int64_t left = (int64_t)(core->chain.ends_at - core->cycles);
    if (left > 0 && offset < core->chain.size && core->stop_at != 0) {
        start_step(core, core->chain.bytes + offset, left);
    }
}

static inline void go_on_unless_undefined(thumb *core, const uint8_t *code, int64_t left)
{
    if (core->event == THUMB_NO_EVENT) {
        go_on(core, 4, code, left);
    } else {
        settle(core, address_of(core, code) + 4, code, left);
    }
}

/* The ways to make a step of a function. A PLAIN one is for 16 bits and one cycle, and uses only
 * R0 to R14 and the flags. A WIDE one is the same for 32 bits, and may read the PC. A FULL one may
 * use all of the core. These two get the next half above the first. A STEP goes on by itself. */
#define THUMB_PLAIN(function) function(core, op), go_on(core, 2, code, left - 1)
#define THUMB_WIDE(function)                                                                       \
    core->r[THUMB_PC] = address_of(core, code) + 4, function(core, THUMB_BOTH_HALVES),             \
    go_on_unless_undefined(core, code, left - 1)
#define THUMB_FULL(function)                                                                       \
    settle(core, address_of(core, code) + 2, code, left - 1), function(core, THUMB_BOTH_HALVES),   \
        resume(core)
#define THUMB_STEP(function) function(core, op, code, left)
#define THUMB_BOTH_HALVES (boot_little_endian(code + 2, 2) << 16 | op)

/* These share their first halves with the instructions that take a constant. */
thumb_step thumb_branch_or_control;

/* An instruction's first half matches a row if these bits have that value. */
typedef struct thumb_encoding {
    uint16_t mask, value;
    unsigned architecture; /* the first that has it: 6 or 7 */
    thumb_step *step;
} thumb_encoding;

/* Each ends with a row of zeros. */
extern const thumb_encoding thumb_narrow[], thumb_control[], thumb_wide_data[], thumb_wide_memory[];

/* Defines such a table from X(mask, value, architecture, way, function). Each row gets its own copy
 * of the function, without the choices that the row's bits have made. */
#define THUMB_TABLE(name, ROWS)                                                                    \
    ROWS(THUMB_DEFINE_STEP)                                                                        \
    const thumb_encoding name[] = {ROWS(THUMB_ROW){0}}
#define THUMB_ROW(mask, value, architecture, way, function)                                        \
    {mask, value, architecture, step_##mask##_##value},
#define THUMB_DEFINE_STEP(mask, value, architecture, way, function)                                \
    __attribute__((flatten)) static void step_##mask##_##value(thumb *core, uint32_t op,           \
                                                               const uint8_t *code, int64_t left)  \
    {                                                                                              \
        op = (op & (0xFFFFU ^ (mask))) | (value);                                                  \
        THUMB_##way(function);                                                                     \
    }

#endif
