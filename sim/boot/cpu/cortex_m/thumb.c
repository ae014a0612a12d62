/* Starts the chains of instructions, and takes those of an IT block one at a time. */
#include <stddef.h>

#include "sim/boot/cpu/cortex_m/chain.h"

enum { FIRST_WIDE = 0xE800, SHORTEST_MARGIN = 8 };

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

static void execute_alone(thumb *core, const uint8_t *code)
{
    core->chain = (thumb_chain){code, core->pc, 0, core->cycles + 1};
    start_step(core, code, 1);
}

static bool only_sets_flags(uint32_t half)
{
    return half >> 11 == 0x05 || half >> 8 == 0x45 || (half >> 8 == 0x42 && half >> 6 != 0x109);
}

/* In an IT block, a 16-bit instruction that has a result leaves the flags alone. */
static void execute_if(thumb *core, const uint8_t *code)
{
    const uint32_t half = boot_little_endian(code, 2);
    const bool runs = condition_holds(core, core->it >> 4);
    core->it = bits(core->it, 0, 3) == 0 ? 0 : (core->it & 0xE0) | bits(core->it << 1, 0, 5);
    if (!runs) {
        core->r[THUMB_PC] = core->pc + 4;
        core->pc += half >= FIRST_WIDE ? 4 : 2;
        core->cycles++;
        return;
    }
    const thumb_flags before = core->flags;
    execute_alone(core, code);
    if (half < FIRST_WIDE && !only_sets_flags(half)) {
        core->flags = before;
    }
}

static uint64_t least(uint64_t one, uint64_t other)
{
    return one < other ? one : other;
}

/* A cycle covers 4 bytes at most. So a chain that never jumps into a margin at the end of its
 * window cannot run out of it. */
static void execute_chain(thumb *core, const thumb_window *window, uint32_t offset)
{
    const uint64_t wanted = core->stop_at > core->cycles ? core->stop_at - core->cycles : 1;
    const uint32_t cycles = (uint32_t)least(least(wanted, THUMB_CHAIN_CYCLES),
                                            (window->readable - offset) / SHORTEST_MARGIN);
    core->chain =
        (thumb_chain){window->bytes, core->pc - offset,
                      core->is_watched ? 0 : window->readable - 4 * cycles, core->cycles + cycles};
    start_step(core, window->bytes + offset, cycles);
}

thumb_event thumb_run(thumb *core)
{
    const bool is_watched = core->is_watched;
    core->event = THUMB_NO_EVENT;
    do {
        const thumb_window *window = &core->windows[core->pc >> THUMB_WINDOW_BITS];
        const uint32_t offset = bits(core->pc, 0, THUMB_WINDOW_BITS);
        if (offset + SHORTEST_MARGIN > window->readable) {
            boot_store_little_endian(core->fetched, 4, core->fetch(core, core->pc));
            (core->it != 0 ? execute_if : execute_alone)(core, core->fetched);
        } else if (core->it != 0) {
            execute_if(core, window->bytes + offset);
        } else {
            execute_chain(core, window, offset);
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
