/* Fetches instructions and finds their handlers. */
#include <stddef.h>

#include "sim/boot/cpu/cortex_m/operations.h"

enum { UNDECODED_BITS = 6, FIRST_WIDE = 0xE800 };

static thumb_handler *find_handler(uint32_t half, bool is_v7)
{
    /* The last of these has a row that matches everything. */
    static const thumb_encoding *const tables[] = {thumb_narrow, thumb_wide_data, thumb_wide_memory,
                                                   thumb_control};
    for (size_t i = 0; i < sizeof tables / sizeof(void *); i++) {
        for (const thumb_encoding *row = tables[i]; row->handler; row++) {
            if ((half & row->mask) == row->value && (is_v7 || !row->needs_v7)) {
                return row->handler;
            }
        }
    }
    return NULL;
}

void thumb_choose_architecture(thumb *core, bool is_v7)
{
    core->is_v7 = is_v7;
    for (uint32_t i = 0; i < THUMB_HANDLER_COUNT; i++) {
        core->handlers[i] = find_handler(i << UNDECODED_BITS, is_v7);
    }
}

static void execute(thumb *core, uint32_t op)
{
    core->handlers[bits(op, 0, 16) >> UNDECODED_BITS](core, op);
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
        core->pc += half >= FIRST_WIDE ? 2 : 0;
        return;
    }
    execute(core, op);
    if (half < FIRST_WIDE && !only_sets_flags(half)) {
        core->flags = before;
    }
}

thumb_event thumb_run(thumb *core)
{
    core->event = THUMB_NO_EVENT;
    do {
        const uint32_t pc = core->pc;
        const thumb_window *code = &core->windows[pc >> THUMB_WINDOW_BITS];
        const uint32_t offset = bits(pc, 0, THUMB_WINDOW_BITS);
        const uint32_t op =
            offset + 2 < code->readable ? word_at(code->bytes + offset) : core->fetch(core, pc);
        core->r[THUMB_PC] = pc + 4;
        core->pc = pc + 2;
        core->cycles++;
        if (core->it == 0) {
            execute(core, op);
        } else {
            execute_if(core, op);
        }
    } while (core->cycles < core->stop_at);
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
