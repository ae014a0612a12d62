/* Branches, hints and the special registers, in both widths. */
#include "sim/boot/cpu/cortex_m/chain.h"

enum { MSP = 8, PSP, PRIMASK = 16, BASEPRI, BASEPRI_MAX, FAULTMASK, CONTROL };

static void branch_if(thumb *core, uint32_t op, const uint8_t *code, int64_t left)
{
    if (condition_holds(core, bits(op, 8, 4))) {
        go_to(core, address_of(core, code) + 4 + sign_extend(op << 1, 9), code, left - 1);
    } else {
        go_on(core, 2, code, left - 1);
    }
}

static void branch_always(thumb *core, uint32_t op, const uint8_t *code, int64_t left)
{
    go_to(core, address_of(core, code) + 4 + sign_extend(op << 1, 12), code, left - 1);
}

static void branch_to_register(thumb *core, uint32_t op)
{
    const uint32_t to = core->r[bits(op, 3, 4)];
    if (bits(op, 7, 1)) {
        core->r[THUMB_LR] = core->pc | 1;
    }
    branch_exchange(core, to);
}

static void branch_on_zero(thumb *core, uint32_t op, const uint8_t *code, int64_t left)
{
    if ((core->r[bits(op, 0, 3)] != 0) == bits(op, 11, 1)) {
        go_to(core, address_of(core, code) + 4 + (bits(op, 9, 1) << 6 | bits(op, 3, 5) << 1), code,
              left - 1);
    } else {
        go_on(core, 2, code, left - 1);
    }
}

static void undefined(thumb *core, uint32_t op)
{
    raise_event(core, THUMB_UNDEFINED, op);
}

static void supervisor_call(thumb *core, uint32_t op)
{
    raise_event(core, THUMB_SUPERVISOR_CALL, bits(op, 0, 8));
}

static void breakpoint(thumb *core, uint32_t op)
{
    raise_event(core, THUMB_BREAKPOINT, bits(op, 0, 8));
}

static void hint(thumb *core, uint32_t number)
{
    static const thumb_event events[] = {THUMB_WAIT_FOR_EVENT, THUMB_WAIT_FOR_INTERRUPT,
                                         THUMB_SEND_EVENT};
    if (number >= 2 && number <= 4) {
        raise_event(core, events[number - 2], 0);
    }
}

static void if_then_or_hint(thumb *core, uint32_t op)
{
    if (bits(op, 0, 4) == 0) {
        hint(core, bits(op, 4, 4));
    } else if (core->is_v7) {
        core->it = bits(op, 0, 8);
        core->chain.size = 0;
    } else {
        undefined(core, op);
    }
}

/* ---- Special registers ---- */

static bool is_privileged(const thumb *core)
{
    return core->exception != 0 || !(core->control & THUMB_UNPRIVILEGED);
}

void thumb_choose_stack(thumb *core, bool process)
{
    if (process != ((core->control & THUMB_PROCESS_STACK) != 0)) {
        const uint32_t sp = core->r[THUMB_SP];
        core->r[THUMB_SP] = core->other_sp;
        core->other_sp = sp;
        core->control ^= THUMB_PROCESS_STACK;
    }
}

static uint32_t *stack_pointer(thumb *core, uint32_t which)
{
    const bool in_use = (which == PSP) == ((core->control & THUMB_PROCESS_STACK) != 0);
    return in_use ? &core->r[THUMB_SP] : &core->other_sp;
}

static uint32_t read_special(thumb *core, uint32_t which)
{
    if (which < MSP) {
        return (which & 4 ? 0 : apsr_of(core)) | (which & 1 ? core->exception : 0);
    }
    if (which == CONTROL || !is_privileged(core)) {
        return which == CONTROL ? core->control : 0;
    }
    switch (which) {
    case MSP:
    case PSP:
        return *stack_pointer(core, which);
    case PRIMASK:
        return core->primask;
    case BASEPRI:
    case BASEPRI_MAX:
        return core->basepri;
    default:
        return which == FAULTMASK && core->faultmask;
    }
}

static void write_special(thumb *core, uint32_t which, uint32_t value)
{
    const uint32_t priority = core->is_v7 ? value & core->priority_mask : 0;
    const bool raises = priority != 0 && (priority < core->basepri || core->basepri == 0);
    if (which < 4) {
        set_apsr(core, value);
    } else if (!is_privileged(core)) {
        return;
    } else if (which == MSP || which == PSP) {
        *stack_pointer(core, which) = value & ~3U;
    } else if (which == PRIMASK) {
        core->primask = value & 1;
    } else if (which == BASEPRI || (which == BASEPRI_MAX && raises)) {
        core->basepri = priority;
    } else if (which == FAULTMASK) {
        core->faultmask = core->is_v7 && (value & 1);
    } else if (which == CONTROL) {
        thumb_choose_stack(core, core->exception == 0 && (value & THUMB_PROCESS_STACK));
        core->control = (core->control & THUMB_PROCESS_STACK) | (value & THUMB_UNPRIVILEGED);
    }
    if (core->exception_waits) {
        core->stop_at = 0;
    }
}

static void change_state(thumb *core, uint32_t op)
{
    if (bits(op, 5, 1) == 0) {
        undefined(core, op);
        return;
    }
    if (bits(op, 1, 1)) {
        write_special(core, PRIMASK, bits(op, 4, 1));
    }
    if (bits(op, 0, 1)) {
        write_special(core, FAULTMASK, bits(op, 4, 1));
    }
}

/* ---- 32 bits wide ---- */

static void control_system(thumb *core, uint32_t wide)
{
    const uint32_t kind = bits(wide, 20, 7);
    core->cycles += core->is_v7 ? 0 : 2;
    if (kind == 0x38) {
        write_special(core, bits(wide, 0, 8), core->r[bits(wide, 16, 4)]);
    } else if (kind == 0x3E) {
        core->r[bits(wide, 8, 4)] = read_special(core, bits(wide, 0, 8));
    } else if (kind == 0x3A && core->is_v7) {
        hint(core, bits(wide, 0, 8));
    } else if (kind == 0x3B) {
        core->exclusive &= bits(wide, 4, 4) != 2;
    } else {
        undefined_wide(core, wide);
    }
}

static uint32_t long_offset(uint32_t wide)
{
    const uint32_t sign = bits(wide, 26, 1);
    return sign_extend(sign << 24 | (bits(wide, 13, 1) ^ sign ^ 1) << 23 |
                           (bits(wide, 11, 1) ^ sign ^ 1) << 22 | bits(wide, 16, 10) << 12 |
                           bits(wide, 0, 11) << 1,
                       25);
}

static void branch_or_control(thumb *core, uint32_t op)
{
    const uint32_t wide = take_wide(core, op);
    const bool links = bits(wide, 14, 1);
    if (bits(wide, 12, 1) && core->is_v7) {
        branch(core, core->pc + long_offset(wide));
    } else if (!links && !bits(wide, 12, 1) && bits(wide, 23, 3) == 7) {
        control_system(core, wide);
    } else if (links || !core->is_v7) {
        undefined_wide(core, wide);
    } else if (condition_holds(core, bits(wide, 22, 4))) {
        const uint32_t offset = bits(wide, 26, 1) << 20 | bits(wide, 11, 1) << 19 |
                                bits(wide, 13, 1) << 18 | bits(wide, 16, 6) << 12 |
                                bits(wide, 0, 11) << 1;
        branch(core, core->pc + sign_extend(offset, 21));
    }
}

void thumb_branch_or_control(thumb *core, uint32_t op, const uint8_t *code, int64_t left)
{
    const uint32_t wide = op << 16 | boot_little_endian(code + 2, 2);
    if (bits(wide, 14, 1) && bits(wide, 12, 1)) {
        const uint32_t next = address_of(core, code) + 4;
        core->r[THUMB_LR] = next | 1;
        go_to(core, next + long_offset(wide), code, left - 1 - !core->is_v7);
    } else {
        THUMB_FULL(branch_or_control);
    }
}

#define ENCODINGS(X)                                                                               \
    X(0xFF00, 0x4700, 6, FULL, branch_to_register)                                                 \
    X(0xF500, 0xB100, 7, STEP, branch_on_zero)                                                     \
    X(0xFFC0, 0xB640, 6, FULL, change_state)                                                       \
    X(0xFF00, 0xBE00, 6, FULL, breakpoint)                                                         \
    X(0xFF00, 0xBF00, 6, FULL, if_then_or_hint)                                                    \
    X(0xFF00, 0xDF00, 6, FULL, supervisor_call)                                                    \
    X(0xFF00, 0xD000, 6, STEP, branch_if)                                                          \
    X(0xFF00, 0xD100, 6, STEP, branch_if)                                                          \
    X(0xFE00, 0xD200, 6, STEP, branch_if)                                                          \
    X(0xFE00, 0xD400, 6, STEP, branch_if)                                                          \
    X(0xFE00, 0xD600, 6, STEP, branch_if)                                                          \
    X(0xFE00, 0xD800, 6, STEP, branch_if)                                                          \
    X(0xFE00, 0xDA00, 6, STEP, branch_if)                                                          \
    X(0xFE00, 0xDC00, 6, STEP, branch_if)                                                          \
    X(0xF800, 0xE000, 6, STEP, branch_always)                                                      \
    X(0x0000, 0x0000, 6, FULL, undefined)

THUMB_TABLE(thumb_control, ENCODINGS);
