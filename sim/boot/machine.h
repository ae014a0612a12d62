/* The machine behind `vitrine boot`: a CPU on Unicorn, memory, virtual time and the panel.
 *
 * A board is a folder named after its target. Its meson.build adds to boot_sources, and it defines
 * `const boot_board boot_board_NAME`. Its register models share nothing with hal/hw.
 *
 * Nothing ticks. A model works out its counters from boot_now when they are read, and sets a
 * boot_timer only for what must happen unasked, such as an enabled interrupt. The machine skips
 * over loops that wait, so a read whose value changes by itself must say when: see "Waiting". */
#ifndef VITRINE_SIM_BOOT_MACHINE_H
#define VITRINE_SIM_BOOT_MACHINE_H

#include "hal/sim/board.h"
#include "sim/boot/cpu/unicorn_library.h"
#include "sim/boot/image/image.h"

typedef struct boot_machine boot_machine;

/* ---- CPUs ---- */

enum { BOOT_REGISTER_LIMIT = 40 };

/* An architecture. `request` is what the board gave to boot_request_interrupt. */
typedef struct boot_cpu {
    const char *name;
    uc_arch arch;
    uc_mode mode;
    int model;
    unsigned elf_machine;   /* EM_... */
    uint32_t physical_mask; /* turns a program's address into a physical one */
    unsigned alignment;     /* wider accesses must be aligned to this, or 0 if it is not checked */

    /* Unicorn's numbers for the PC, and for the other registers that a loop can change. All are
     * read as 32 bits. */
    int pc_register;
    const int *registers;
    size_t register_count;

    /* What a straight run of `size` bytes of code costs. The answer is cached. */
    uint32_t (*cycles)(boot_machine *machine, uint32_t address, uint32_t size);
    /* Whether that run does the same instructions each time and then jumps to its own start, with
     * no condition anywhere. May be NULL. */
    bool (*never_leaves)(boot_machine *machine, uint32_t address, uint32_t size);
    /* What to give uc_emu_start to go on at `pc`. May be NULL, for `pc` itself. */
    uint32_t (*start_address)(boot_machine *machine, uint32_t pc);

    /* Whether it would take that request now. Asked before each block while one stands. */
    bool (*accepts)(boot_machine *machine, unsigned request);
    /* Takes it, with the emulator stopped before the instruction at `pc`. Ends with boot_jump. */
    void (*interrupt)(boot_machine *machine, unsigned request, uint32_t pc);
    /* An exception, by QEMU's number, with the emulator stopped and `pc` as Unicorn left it. Ends
     * with boot_jump or boot_crash. */
    void (*exception)(boot_machine *machine, uint32_t number, uint32_t pc);
} boot_cpu;

/* The `number` of an instruction that Unicorn calls invalid. */
#define BOOT_INVALID_INSTRUCTION UINT32_MAX

uc_engine *boot_engine(boot_machine *machine);
uint32_t boot_register(boot_machine *machine, int number);
void boot_set_register(boot_machine *machine, int number, uint32_t value);

/* Where to go on. From a Unicorn hook of your own, it stops the emulator first. */
void boot_jump(boot_machine *machine, uint32_t pc);

/* ---- Boards ---- */

/* One peripheral. `state` is the board's state plus state_offset, `offset` counts from `address`
 * and `size` is 1, 2 or 4 bytes. A row with no callbacks only names what is not modelled. */
typedef struct boot_device {
    const char *name;
    uint32_t address, size;
    uint32_t (*read)(boot_machine *machine, void *state, uint32_t offset, unsigned size);
    void (*write)(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                  uint32_t value);
    size_t state_offset;
} boot_device;

typedef struct boot_board {
    const char *target;
    const boot_cpu *cpu;
    uint32_t flat_address; /* where a flat binary goes without --load */
    size_t state_size;
    const boot_device *devices; /* the first row that holds an address gets it */
    size_t device_count;
    const vit_rule_set *rules; /* may be NULL */

    /* The state is zeroed. Maps memory and registers, sets the clock, calls boot_load and ends
     * with boot_jump. */
    bool (*power_up)(boot_machine *machine, const boot_image *image, failure *why);

    /* The rest may be NULL. */
    /* The CPU is taking that request. Returns the vector: on ARM the address to go to. */
    uint32_t (*acknowledge)(boot_machine *machine, unsigned request);
    /* The panel is about to be moved on to now: send it any words that are overdue. */
    void (*before_panel)(boot_machine *machine);
    /* The panel's chip pulsed those lines (vit_sim_take_interrupts). */
    void (*panel_interrupt)(boot_machine *machine, uint32_t lines);
    /* Keys went up or down, or more was typed. */
    void (*inputs_changed)(boot_machine *machine);
    /* Whether a key or a typed byte could interrupt now. If not, an endless loop is the end. */
    bool (*awaits_input)(boot_machine *machine);
    /* The run is over: the last chance to report. */
    void (*finish)(boot_machine *machine);
} boot_board;

void *boot_state(boot_machine *machine);
const boot_board *boot_board_of(const boot_machine *machine);

/* Keys, LEDs, the console and the date. */
vit_sim_board *boot_surroundings(boot_machine *machine);

/* The display bus: that of --bus, or else the one that `run` would choose. */
vit_sim_bus boot_display_bus(const boot_machine *machine);

/* ---- Memory. Addresses are physical, and mapped in multiples of 4 KiB. ---- */

typedef enum boot_memory_kind {
    BOOT_RAM,  /* starts as noise */
    BOOT_FLASH /* starts as FF; stores are dropped, with a note */
} boot_memory_kind;

/* New memory, which the machine frees. On failure NULL, and boot_load will fail. */
uint8_t *boot_add_memory(boot_machine *machine, uint32_t address, uint32_t size,
                         boot_memory_kind kind);

/* Memory that exists already: an alias, or the panel's (vit_sim_memory). It replaces whatever was
 * mapped from that same address; while the CPU runs, from its next block on. */
void boot_map_memory(boot_machine *machine, uint32_t address, uint32_t size, boot_memory_kind kind,
                     uint8_t *bytes);

/* Sends a range to the board's devices. What none of them holds is unmodelled. An access outside
 * every range and all memory is a crash. */
void boot_map_registers(boot_machine *machine, uint32_t address, uint32_t size);

/* For DMA and exception frames: NULL unless all size bytes lie in one memory. */
uint8_t *boot_memory(boot_machine *machine, uint32_t address, uint32_t size);

/* Copies every segment to its physical address, or says which lies outside memory. */
bool boot_load(boot_machine *machine, const boot_image *image, failure *why);

/* For a device's callback, at an offset that it does not model. The register is reported once and
 * reads back what was written, unless the program spins on it: then its bits are turned over. */
uint32_t boot_unmodelled_read(boot_machine *machine);
void boot_unmodelled_write(boot_machine *machine, uint32_t value);

/* ---- Time, in nanoseconds from power-up ---- */

uint64_t boot_now(const boot_machine *machine);
void boot_set_clock(boot_machine *machine, uint32_t cpu_hz);
/* Extra cycles for each 32 bits of code fetched from flash. */
void boot_set_flash_wait_states(boot_machine *machine, unsigned wait_states);

/* Whole ticks in a time, and the time that ticks take, rounded up. At 0 Hz that is VIT_SIM_NEVER,
 * which boot_after keeps. */
uint64_t boot_ticks(uint64_t nanoseconds, uint32_t hz);
uint64_t boot_duration(uint64_t ticks, uint32_t hz);
uint64_t boot_after(uint64_t time, uint64_t ticks, uint32_t hz);

/* Keep it in the board's state, zeroed at first. */
typedef struct boot_timer {
    uint64_t at;
    void (*fire)(boot_machine *machine, void *state);
    void *state;
    struct boot_timer *next;
} boot_timer;

/* Calls `fire` once, with boot_now at `at`, and before any later register access. Setting it again
 * replaces that, and VIT_SIM_NEVER cancels it. */
void boot_set_timer(boot_machine *machine, boot_timer *timer, uint64_t at,
                    void (*fire)(boot_machine *machine, void *state), void *state);

/* The level on the CPU's interrupt inputs, until the next call: 0 for none. */
void boot_request_interrupt(boot_machine *machine, unsigned request);

/* Stops the CPU at the end of this block, until there is a request, masked or not. */
void boot_sleep(boot_machine *machine);

/* ---- Waiting. A value read is taken to hold until the next timer, panel event or input. ---- */

/* The value being read changes at that time, as a busy flag does. */
void boot_changes_at(boot_machine *machine, uint64_t time);

/* The value being read is a running counter. A loop that keeps reading it is hurried along in
 * steps of at most longest_step, which should be well under the time that it takes to wrap. */
void boot_reads_counter(boot_machine *machine, uint64_t longest_step);

/* This read changed something, as in taking a byte from a queue. */
void boot_read_has_effect(boot_machine *machine);

/* This write changed nothing that matters, as in feeding a watchdog: the loop is still waiting. */
void boot_write_is_idle(boot_machine *machine);

/* ---- The panel and diagnostics ---- */

/* The panel, brought up to now and marked with the PC. The CPU waits for whatever time the panel
 * then takes: right for bus cycles, register accesses and pins. */
vit_sim *boot_panel(boot_machine *machine);

/* The same for a serial port, which works beside the CPU: the panel is brought up to `start`, when
 * the word began, marked with the `pc` that sent it, and the CPU does not wait. */
vit_sim *boot_panel_at(boot_machine *machine, uint64_t start, uint32_t pc);

/* The start of the block being run. */
uint32_t boot_pc(const boot_machine *machine);

/* A diagnostic, placed at the present function. */
void boot_report(boot_machine *machine, const vit_rule *rule, const char *format, ...)
    VIT_PRINTF(3, 4);

/* Ends the run with exit status 3. The text follows "the firmware crashed: ". */
void boot_crash(boot_machine *machine, const char *format, ...) VIT_PRINTF(2, 3);

#endif
