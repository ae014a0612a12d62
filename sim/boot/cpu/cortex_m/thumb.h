/* An interpreter for the instructions of ARMv6-M and ARMv7-M. It counts cycles, and knows nothing
 * of the machine: whatever needs the NVIC stops it with an event. */
#ifndef VITRINE_SIM_BOOT_CPU_CORTEX_M_THUMB_H
#define VITRINE_SIM_BOOT_CPU_CORTEX_M_THUMB_H

#include <stdbool.h>
#include <stdint.h>

enum { THUMB_SP = 13, THUMB_LR, THUMB_PC };
enum { THUMB_UNPRIVILEGED = 1, THUMB_PROCESS_STACK = 2 }; /* CONTROL */
enum { THUMB_WINDOW_BITS = 24, THUMB_WINDOW_COUNT = 256, THUMB_STEP_COUNT = 1024 };

typedef enum thumb_event {
    THUMB_NO_EVENT,
    THUMB_SUPERVISOR_CALL,
    THUMB_EXCEPTION_RETURN, /* `detail` is EXC_RETURN */
    THUMB_WAIT_FOR_INTERRUPT,
    THUMB_WAIT_FOR_EVENT,
    THUMB_SEND_EVENT,
    THUMB_BREAKPOINT, /* `detail` is its number */
    THUMB_UNDEFINED,  /* `detail` is the instruction, with its first half in the low bits */
    THUMB_ARM_STATE,  /* `detail` is where it was to go */
    THUMB_UNALIGNED,  /* `detail` is the address of a transfer of several words */
    THUMB_DIVIDE_BY_ZERO
} thumb_event;

/* Plain memory from the start of a 16 MiB block. The sizes are multiples of 4. */
typedef struct thumb_window {
    uint8_t *bytes;
    uint32_t readable, writable;
} thumb_window;

/* N is bit 31 of its member, and Z is set if `nonzero` is 0. */
typedef struct thumb_flags {
    uint32_t negative, nonzero;
    bool carry, overflow;
} thumb_flags;

typedef struct thumb thumb;
/* The instruction is at `code`, and `op` is its first half. `left` counts the cycles to the end of
 * the chain: see chain.h. */
typedef void thumb_step(thumb *core, uint32_t op, const uint8_t *code, int64_t left);

typedef struct thumb_chain {
    const uint8_t *bytes;
    uint32_t address, size; /* of the code that it may jump to */
    uint64_t ends_at;
} thumb_chain;

struct thumb {
    uint32_t r[16]; /* r[THUMB_PC] is 4 past the instruction that runs, or ran last */
    uint32_t pc;    /* the next instruction */
    thumb_flags flags;
    uint32_t it; /* ITSTATE */
    uint64_t cycles, stop_at;
    thumb_chain chain;
    uint8_t fetched[4];
    unsigned branch_cycles; /* what a taken branch adds */

    uint32_t other_sp, control, exception, basepri;
    bool primask, faultmask, saturated, exclusive;

    bool is_v7, traps_division;
    uint32_t priority_mask;
    bool exception_waits; /* so stop when a mask changes */
    bool is_watched;      /* so send all stores to `write`, and stop after any jump or callback */
    thumb_event event;
    uint32_t detail;

    /* For what is unaligned or not well inside the windows. These may set stop_at to 0. */
    uint32_t (*fetch)(thumb *core, uint32_t address);
    uint32_t (*read)(thumb *core, uint32_t address, unsigned size);
    void (*write)(thumb *core, uint32_t address, unsigned size, uint32_t value);

    thumb_window windows[THUMB_WINDOW_COUNT];
    thumb_step *steps[THUMB_STEP_COUNT];
};

void thumb_choose_architecture(thumb *core, bool is_v7);

/* Runs at least one instruction, and stops at stop_at or after an event. */
thumb_event thumb_run(thumb *core);

uint32_t thumb_xpsr(const thumb *core);
void thumb_set_xpsr(thumb *core, uint32_t xpsr);

/* Sets CONTROL's SPSEL, which changes what SP is. */
void thumb_choose_stack(thumb *core, bool process);

#endif
