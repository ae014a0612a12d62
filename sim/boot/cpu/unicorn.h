/* A boot_cpu on Unicorn 2.0 or 2.1. An architecture is a unicorn_cpu. Only cpu/ includes this. */
#ifndef VITRINE_SIM_BOOT_CPU_UNICORN_H
#define VITRINE_SIM_BOOT_CPU_UNICORN_H

#include <unicorn/unicorn.h>

#include "sim/base/late_library.h"
#include "sim/boot/cpu/loop_probe.h"

enum { BLOCK_CACHE_SIZE = 4096, DROPPED_STORE_LIMIT = 256 };

/* The `number` of an instruction that Unicorn calls invalid. */
#define UNICORN_INVALID_INSTRUCTION UINT32_MAX

typedef struct unicorn_cpu {
    uc_arch arch;
    uc_mode mode;
    int model;
    unsigned alignment; /* wider accesses must be aligned to this, or 0 if it is not checked */

    /* Unicorn's numbers for the PC, and for the other registers that a loop can change. */
    int pc_register;
    const int *registers;
    size_t register_count;

    /* What a straight run of `size` bytes of code costs. The answer is cached. */
    uint32_t (*cycles)(boot_machine *machine, uint32_t address, uint32_t size);
    /* Whether it would take that request now. Asked before each block while one stands. */
    bool (*accepts)(boot_machine *machine, unsigned request);
    /* Takes it, with the emulator stopped before the instruction at `pc`. Ends with boot_jump. */
    void (*interrupt)(boot_machine *machine, unsigned request, uint32_t pc);
    /* An exception, by QEMU's number, with the emulator stopped and `pc` as Unicorn left it. Ends
     * with boot_jump or boot_crash. */
    void (*exception)(boot_machine *machine, uint32_t number, uint32_t pc);

    /* The rest may be NULL. */
    /* Whether that run does the same instructions each time and then jumps to its own start. */
    bool (*never_leaves)(boot_machine *machine, uint32_t address, uint32_t size);
    /* What to give uc_emu_start to go on at `pc`, if not `pc` itself. */
    uint32_t (*start_address)(boot_machine *machine, uint32_t pc);
    /* Before a block first runs, replaces what Unicorn gets wrong. Returns whether it did. */
    bool (*patch)(boot_machine *machine, uint32_t address, uint32_t size);
    /* Between two blocks, after something has asked for attention. */
    void (*attend)(boot_machine *machine);
    /* Sees an access that missed all memory first, and may call boot_crash with a better cause. */
    void (*missed)(boot_machine *machine, uint32_t address, bool writes);
} unicorn_cpu;

typedef struct block_cost {
    uint32_t address, size;
    uint32_t cycles, flash_fetches;
} block_cost;

/* A region as Unicorn has it. */
typedef struct mapped_region {
    boot_region region;
    struct unicorn_core *engine;
} mapped_region;

/* Unicorn carries out a store to flash once it is excused, so it has to be undone. */
typedef struct dropped_store {
    uint8_t *at;
    uint8_t before[8];
    size_t size;
} dropped_store;

typedef struct unicorn_core {
    uc_engine *uc;
    const unicorn_cpu *cpu;
    boot_core *core;
    boot_machine *machine;
    bool emulating, stopped, has_exception;
    uint32_t exception, patched_size;
    loop_probe probe;
    block_cost costs[BLOCK_CACHE_SIZE];
    mapped_region mapped[BOOT_REGION_LIMIT];
    unsigned map_version;
    dropped_store dropped[DROPPED_STORE_LIMIT];
    size_t dropped_count;
} unicorn_core;

/* The cache entry that a block would be in. */
static inline block_cost *unicorn_cost_of(unicorn_core *engine, uint32_t address)
{
    return &engine->costs[(address >> 1) % BLOCK_CACHE_SIZE];
}

static inline bool unicorn_interrupt_is_due(const unicorn_core *engine)
{
    const unsigned request = engine->core->request;
    return request != 0 && engine->cpu->accepts(engine->machine, request);
}

/* library.c. Unicorn is loaded when an image boots: call it as unicorn.uc_open(...). */
/* clang-format off */
#define UNICORN_FUNCTIONS(X)                                                                       \
    X(uc_close) X(uc_ctl) X(uc_emu_start) X(uc_emu_stop) X(uc_hook_add) X(uc_mem_map_ptr)          \
    X(uc_mem_unmap) X(uc_mmio_map) X(uc_open) X(uc_reg_read) X(uc_reg_write) X(uc_strerror)        \
    X(uc_version)
/* clang-format on */
extern struct unicorn_functions {
    UNICORN_FUNCTIONS(LATE_POINTER)
} unicorn;
bool unicorn_load(failure *why);

/* These act on the running core. They do nothing if it is not Unicorn's, as under the fuzzer. */
void unicorn_read(boot_machine *machine, int number, void *value);
void unicorn_write(boot_machine *machine, int number, const void *value);
uint32_t unicorn_get(boot_machine *machine, int number);
void unicorn_set(boot_machine *machine, int number, uint32_t value);
/* The callback's context is the unicorn_core. With `first` above `last`, it is for all addresses.
 */
bool unicorn_hook(boot_machine *machine, int type, void (*callback)(void), uint32_t first,
                  uint32_t last);

/* accesses.c */
bool unicorn_hook_accesses(unicorn_core *engine);
void unicorn_follow_map(unicorn_core *engine);
void unicorn_undo_dropped_stores(unicorn_core *engine);

/* unicorn.c. A boot_cpu's `open` calls unicorn_open, and UNICORN_CPU fills in the rest. */
bool unicorn_open(boot_core *core, const unicorn_cpu *cpu, failure *why);
void unicorn_close(boot_core *core);
void unicorn_run(boot_core *core);
void unicorn_stop(boot_core *core);
void unicorn_notice(boot_core *core, boot_activity activity);
/* A CPU with more state has a struct that starts with the unicorn_core. */
#define UNICORN_CPU UNICORN_CPU_WITH(unicorn_core)
#define UNICORN_CPU_WITH(state)                                                                    \
    .state_size = sizeof(state), .run = unicorn_run, .close = unicorn_close, .stop = unicorn_stop, \
    .notice = unicorn_notice

#endif
