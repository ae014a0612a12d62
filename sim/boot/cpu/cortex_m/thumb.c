/* Starts the chains of instructions, and takes those of an IT block one at a time. */
#include <stddef.h>

#include "sim/boot/cpu/cortex_m/chain.h"

enum { FIRST_WIDE = 0xE800, LONGEST_CHAIN_BYTES = 4 * THUMB_CHAIN_CYCLES };

static thumb_step *find_step(uint32_t half, unsigned architecture)
{
    /* The last of these has a row that matches everything. */
    static const thumb_encoding *const tables[] = {thumb_narrow, thumb_wide_data, thumb_wide_memory,
                                                   thumb_control};
    for (size_t i = 0; i < sizeof tables / sizeof(void *); i++) {
        for (const thumb_encoding *row = tables[i]; row->step; row++) {
            if ((half & row->mask) == row->value && architecture >= row->architecture) {
                return row->step;
            }
        }
    }
    return NULL;
}

void thumb_choose_architecture(thumb *core, bool is_v7)
{
    core->is_v7 = is_v7;
    for (uint32_t i = 0; i < THUMB_STEP_COUNT; i++) {
        core->steps[i] = find_step(i << THUMB_UNDECODED_BITS, is_v7 ? 7 : 6);
    }
}

static void execute_alone(thumb *core, uint32_t op)
{
    static const uint8_t nowhere[1];
    core->chain = (thumb_chain){nowhere, core->pc, 0, core->cycles + 1};
    start_step(core, op, nowhere, 1);
}

static bool only_sets_flags(uint32_t half)
{
    return half >> 11 == 0x05 || half >> 8 == 0x45 || (half >> 8 == 0x42 && half >> 6 != 0x109);
}

/* In an IT block, a 16-bit instruction that has a result leaves the flags alone. */
static void execute_if(thumb *core, uint32_t op)
{
    const uint32_t half = bits(op, 0, 16);
    const thumb_flags before = core->flags;
    const bool runs = condition_holds(core, core->it >> 4);
    core->it = bits(core->it, 0, 3) == 0 ? 0 : (core->it & 0xE0) | bits(core->it << 1, 0, 5);
    if (!runs) {
        core->r[THUMB_PC] = core->pc + 4;
        core->pc += half >= FIRST_WIDE ? 4 : 2;
        core->cycles++;
        return;
    }
    execute_alone(core, op);
    if (half < FIRST_WIDE && !only_sets_flags(half)) {
        core->flags = before;
    }
}

/* It begins so far from the end of its window that it cannot run out of it. */
static void execute_chain(thumb *core, uint32_t op, const thumb_window *window, uint32_t offset)
{
    const uint64_t wanted = core->stop_at > core->cycles ? core->stop_at - core->cycles : 1;
    const uint64_t cycles = wanted < THUMB_CHAIN_CYCLES ? wanted : THUMB_CHAIN_CYCLES;
    core->chain = (thumb_chain){window->bytes, core->pc - offset,
                                core->is_watched ? 0 : window->readable - LONGEST_CHAIN_BYTES,
                                core->cycles + cycles};
    start_step(core, op, window->bytes + offset, (int64_t)cycles);
}

thumb_event thumb_run(thumb *core)
{
    const bool is_watched = core->is_watched;
    core->event = THUMB_NO_EVENT;
    do {
        const thumb_window *window = &core->windows[core->pc >> THUMB_WINDOW_BITS];
        const uint32_t offset = bits(core->pc, 0, THUMB_WINDOW_BITS);
        const uint32_t op = offset + 2 < window->readable ? boot_word_at(window->bytes + offset)
                                                          : core->fetch(core, core->pc);
        if (core->it != 0) {
            execute_if(core, op);
        } else if (offset + LONGEST_CHAIN_BYTES < window->readable) {
            execute_chain(core, op, window, offset);
        } else {
            execute_alone(core, op);
        }
    } while (core->cycles < core->stop_at && !is_watched);
    return core->event;
}

uint32_t thumb_xpsr(const thumb *core)
{
    return apsr_of(core) | bits(core->it, 0, 2) << 25 | 1U << 24 | core->it >> 2 << 10 |
           core->exception;
}

void thumb_set_xpsr(thumb *core, uint32_t xpsr)
{
    set_apsr(core, xpsr);
    core->it = core->is_v7 ? bits(xpsr, 10, 6) << 2 | bits(xpsr, 25, 2) : 0;
    core->exception = bits(xpsr, 0, 9);
}
