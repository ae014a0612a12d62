/* What the machine's own files share. Boards see only machine.h. */
#ifndef VITRINE_SIM_BOOT_INTERNAL_H
#define VITRINE_SIM_BOOT_INTERNAL_H

#include "sim/boot/machine.h"

enum {
    MEMORY_LIMIT = 32,
    WINDOW_LIMIT = 16,
    UNMODELLED_LIMIT = 1024,
    BLOCK_CACHE_SIZE = 4096,
    DROPPED_STORE_LIMIT = 256,
    GAP_HISTORY = 4,
    PERIOD_FRACTION_BITS = 16
};

typedef struct memory_region {
    uint32_t address, size;
    boot_memory_kind kind;
    uint8_t *bytes;
    bool owned;
    uint32_t mapped_size; /* what Unicorn has at this address */
    bool stale;           /* Unicorn has yet to hear of it */
} memory_region;

/* Unicorn carries out a store to flash once it is excused, so it has to be undone. */
typedef struct dropped_store {
    uint8_t *at;
    uint8_t before[8];
    size_t size;
} dropped_store;

typedef struct register_window {
    boot_machine *machine;
    uint32_t address;
} register_window;

typedef struct unmodelled_register {
    uint32_t address, value;
} unmodelled_register;

typedef struct block_cost {
    uint32_t address, size;
    uint32_t cycles, flash_fetches;
} block_cost;

/* The search for a loop whose laps are all alike. */
typedef struct loop_probe {
    uint32_t countdown, interval; /* blocks until the next look, and between probes */
    bool active;
    uint32_t anchor;
    uint32_t registers[BOOT_REGISTER_LIMIT];
    unsigned blocks, laps, misses;
    uint64_t traffic, last_traffic; /* hashes of a lap's stores and register reads */
    uint64_t store_addresses, last_store_addresses; /* sums */
    bool polls;
    uint64_t changes_at;
} loop_probe;

/* A run of reads of a running counter. */
typedef struct counter_streak {
    uint64_t since, last_cycle;
    uint64_t gaps[GAP_HISTORY];
    size_t next_gap;
    uint64_t step, changes_at;
} counter_streak;

typedef enum machine_phase {
    MACHINE_RUNNING,
    MACHINE_ENDED,  /* nothing can ever happen again */
    MACHINE_HALTED, /* the session stopped the panel */
    MACHINE_CRASHED
} machine_phase;

struct boot_machine {
    const boot_board *board;
    const boot_cpu *cpu;
    const boot_image *image;
    void *state;
    vit_sim_board *surroundings;
    vit_sim *sim;
    vit_sim_bus bus;

    uc_engine *engine;
    machine_phase phase;
    bool emulating, stopped, sleeping;
    bool attention; /* the next block must not take the fast path */
    uint32_t pc, resume_at;
    bool has_exception;
    uint32_t exception;
    unsigned request;
    block_cost costs[BLOCK_CACHE_SIZE];

    uint64_t now, deadline, cycles;
    uint64_t period, fraction; /* of a cycle, in fractions of a nanosecond */
    unsigned flash_wait_states;
    boot_timer *timers;
    bool waits_for_panel, in_before_panel;
    uint32_t keys_seen;
    size_t typed_seen;

    memory_region memories[MEMORY_LIMIT];
    size_t memory_count;
    bool map_failed, map_stale;
    dropped_store dropped[DROPPED_STORE_LIMIT];
    size_t dropped_count;

    register_window windows[WINDOW_LIMIT];
    size_t window_count;
    const boot_device *device; /* of the access under way, or NULL */
    uint32_t access_address;
    bool write_is_idle;
    unmodelled_register unmodelled[UNMODELLED_LIMIT];
    size_t unmodelled_count;
    uint32_t spin_address, spin_reads;

    loop_probe probe;
    counter_streak streak;
};

static inline uint64_t earlier(uint64_t left, uint64_t right)
{
    return left < right ? left : right;
}

/* The cache entry that a block would be in. */
static inline block_cost *machine_cost_of(boot_machine *machine, uint32_t address)
{
    return &machine->costs[(address >> 1) % BLOCK_CACHE_SIZE];
}

/* machine.c. The machine starts zeroed, with the members above `engine` filled in. */
bool machine_power_up(boot_machine *machine, failure *why);
void machine_run(boot_machine *machine);
void machine_release(boot_machine *machine);
void machine_stop(boot_machine *machine);
/* Adds a hook on all addresses, with the machine as its context. */
bool machine_hook(boot_machine *machine, int type, void (*callback)(void));

/* clock.c */
void clock_catch_up(boot_machine *machine);
/* Whether a timer, the chip or an input could still wake a CPU that reads nothing. */
bool clock_expects_events(boot_machine *machine);

/* memory.c */
bool memory_add_hooks(boot_machine *machine);
const memory_region *memory_region_at(const boot_machine *machine, uint32_t address);
void memory_apply_map(boot_machine *machine);
void memory_undo_dropped_stores(boot_machine *machine);

/* waiting.c */
void waiting_look(boot_machine *machine);
void waiting_hurry(boot_machine *machine);
/* The world changed; or the program did something, so it is not waiting at all. */
void waiting_disturb(boot_machine *machine);
void waiting_restart(boot_machine *machine);

static inline void waiting_note_traffic(boot_machine *machine, uint32_t address, uint32_t value)
{
    const uint64_t mixed = machine->probe.traffic ^ ((uint64_t)address << 32 | value);
    machine->probe.traffic = (mixed ^ mixed >> 29) * UINT64_C(0x9E3779B97F4A7C15) + 1;
}

/* report.c */
enum { RULE_UNMODELLED, RULE_READY_BITS, RULE_FLASH_STORE, RULE_UNALIGNED, MACHINE_RULE_COUNT };
extern const vit_rule boot_machine_rules[MACHINE_RULE_COUNT];
extern const vit_rule_set boot_machine_rule_set;
void report_describe_address(const boot_image *image, uint32_t address, char *text, size_t size);

#endif
