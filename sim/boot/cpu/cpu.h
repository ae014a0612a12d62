/* The contract between the machine and a CPU: run until a deadline, stop, interrupts and memory.
 * Nothing here is Unicorn's. An interpreter fills it with a loop like this:
 *
 *     while (!boot_core_is_due(core) || boot_core_attend(core)) {
 *         take core->request if it is not masked;
 *         boot_core_spend(core, cycles of the next instruction);
 *     }
 *
 * It reaches RAM and flash through boot_memory, and registers through boot_bus_read and
 * boot_bus_write. */
#ifndef VITRINE_SIM_BOOT_CPU_CPU_H
#define VITRINE_SIM_BOOT_CPU_CPU_H

#include "sim/boot/machine.h"

enum { BOOT_PERIOD_FRACTION_BITS = 16, BOOT_REGION_LIMIT = 48 };

struct boot_core {
    boot_machine *machine;
    const boot_cpu *cpu;
    boot_timebase *time;
    void *state;        /* the CPU's own: state_size zeroed bytes */
    void *system;       /* its system registers, if the SoC keeps them for it */
    uint32_t pc;        /* where diagnostics are placed. The CPU keeps it up to date */
    uint32_t resume_at; /* where `run` starts. The CPU sets it before it returns */
    unsigned request;   /* from boot_request_interrupt. The SoC and the CPU agree on its meaning */
    bool started, sleeping;
    /* For an interpreter: its cycles that the machine knows of, and the deadline of its plan. */
    uint64_t spent, planned_deadline;
};

/* What a CPU that looks for idle loops needs to hear of. */
typedef enum boot_activity {
    BOOT_OUTSIDE_CHANGED, /* a timer or the panel did something */
    BOOT_PROGRESS,        /* the program did something, so it is not waiting */
    BOOT_COUNTER_READ     /* it read a value that never repeats */
} boot_activity;

struct boot_cpu {
    const char *name;
    unsigned elf_machine; /* EM_... */
    bool big_endian;
    uint32_t physical_mask; /* turns a program's address into a physical one */
    size_t state_size;

    /* Executes from resume_at until boot_core_attend says no, or until `stop`. */
    void (*run)(boot_core *core);

    /* The rest may be NULL. */
    /* Before the SoC powers up, and after the run, even if `open` failed. */
    bool (*open)(boot_core *core, failure *why);
    void (*close)(boot_core *core);
    /* After a crash or boot_jump: `run` must return, and leave resume_at alone. */
    void (*stop)(boot_core *core);
    void (*notice)(boot_core *core, boot_activity activity);
};

static inline void boot_core_spend(const boot_core *core, uint64_t cycles)
{
    boot_timebase *time = core->time;
    const uint64_t elapsed = time->fraction + cycles * time->period;
    time->cycles += cycles;
    time->now += elapsed >> BOOT_PERIOD_FRACTION_BITS;
    time->fraction = elapsed & ((1U << BOOT_PERIOD_FRACTION_BITS) - 1);
}

static inline bool boot_core_is_due(const boot_core *core)
{
    return core->time->attention || core->time->now >= core->time->deadline;
}

/* An interpreter that counts its own cycles plans a run, which gives the count to stop at. It
 * catches up before each register access and at the end, and stops early if the plan is void. */
static inline uint64_t boot_core_plan(boot_core *core, uint64_t cycles)
{
    enum { LONGEST_RUN_NS = 1000000 };
    boot_timebase *time = core->time;
    const uint64_t left = boot_later(time->deadline, time->now) - time->now;
    time->attention = false;
    core->planned_deadline = time->deadline;
    return cycles + 1 +
           (boot_earlier(left, LONGEST_RUN_NS) << BOOT_PERIOD_FRACTION_BITS) / time->period;
}

static inline void boot_core_catch_up(boot_core *core, uint64_t cycles)
{
    boot_core_spend(core, cycles - core->spent);
    core->spent = cycles;
}

/* An access may have set a timer or raised an interrupt. */
static inline bool boot_core_plan_is_void(const boot_core *core)
{
    return core->time->attention || core->time->deadline < core->planned_deadline;
}

/* Runs the timers that are due. Returns whether this core may go on. */
bool boot_core_attend(boot_core *core);

/* The core repeats itself until something outside changes, so time jumps to then. If nothing can,
 * the run ends. `polls` says whether the loop reads registers. */
void boot_core_idle(boot_core *core, bool polls);

/* The core is in a loop that it cannot leave by itself. The run ends, unless an interrupt may come
 * or the panel shows the RAM that the loop may be changing. */
void boot_core_loops_for_ever(boot_core *core);

/* For a CPU that keeps its own copy of the map. Rows keep their places, and `version` grows with
 * each change. */
typedef struct boot_memory_map {
    boot_region regions[BOOT_REGION_LIMIT];
    size_t count;
    unsigned version;
} boot_memory_map;

const boot_memory_map *boot_map_of(const boot_machine *machine);

enum {
    BOOT_RULE_UNMODELLED,
    BOOT_RULE_READY_BITS,
    BOOT_RULE_FLASH_STORE,
    BOOT_RULE_UNALIGNED,
    BOOT_RULE_MISNAMED,
    BOOT_RULE_ENTRY,
    BOOT_RULE_DISABLED,
    BOOT_RULE_DISABLED_WAIT,
    BOOT_RULE_PIN_FUNCTION,
    BOOT_RULE_OTHER_PINS,
    BOOT_RULE_BREAKPOINT,
    BOOT_RULE_COUNT
};
extern const vit_rule boot_rules[BOOT_RULE_COUNT];

#endif
