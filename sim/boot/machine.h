/* The machine behind `vitrine boot`, as a SoC's register models see it: cores, memory, virtual time
 * and the panel. The models share nothing with hal/hw.
 *
 * Nothing ticks. A model works out its counters from boot_now when they are read, and sets a
 * boot_timer only for what must happen unasked, such as an enabled interrupt. The machine skips
 * over loops that wait, so a read whose value changes by itself must say when: see "Waiting". */
#ifndef VITRINE_SIM_BOOT_MACHINE_H
#define VITRINE_SIM_BOOT_MACHINE_H

#include "hal/sim/board.h"
#include "sim/boot/image/image.h"

typedef struct boot_machine boot_machine;
typedef struct boot_cpu boot_cpu;
typedef struct boot_core boot_core;

/* The clock that all cores share, in nanoseconds. */
typedef struct boot_timebase {
    uint64_t now;
    uint64_t deadline; /* the next timer or panel event */
    bool attention;    /* something cannot wait for the deadline. It stays set during a request */
    uint64_t cycles;
    uint64_t period, fraction; /* of a cycle, in fractions of a nanosecond */
    unsigned flash_wait_states;
    uint64_t changes_at; /* the earliest boot_changes_at since the CPU last reset this */
} boot_timebase;

/* The start of a machine: what is asked for at every access, where a call would cost too much. */
typedef struct boot_head {
    boot_timebase time;
    void *state;
    bool has_fault; /* --fault was given */
} boot_head;

/* ---- SoCs ---- */

/* `state` is the SoC's state plus the device's state_offset, `offset` counts from its address and
 * `size` is 1, 2 or 4 bytes. */
typedef uint32_t boot_reader(boot_machine *machine, void *state, uint32_t offset, unsigned size);
typedef void boot_writer(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                         uint32_t value);

/* One peripheral. A row with no callbacks only names what is not modelled. */
typedef struct boot_device {
    const char *name;
    uint32_t address, size;
    boot_reader *read;
    boot_writer *write;
    size_t state_offset;
} boot_device;

typedef struct boot_soc {
    const char *name;
    const void *variant; /* for chips that share a folder in soc/ */
    const boot_cpu *cpu;
    bool has_second_core;  /* which waits for boot_start_core */
    uint32_t flat_address; /* where a flat binary goes without --load */
    bool takes_python;
    uint32_t uf2_family; /* or 0 if it has none */
    size_t state_size;
    const boot_device *devices; /* the first row that holds an address gets it */
    size_t device_count;
    const vit_rule_set *rules;        /* may be NULL */
    const struct boot_pinout *pinout; /* see pins.h; NULL if nothing is wired to its pins */

    /* The state is zeroed. Maps memory and registers, sets the clock, calls boot_load and ends
     * with boot_jump. */
    bool (*power_up)(boot_machine *machine, const boot_image *image, failure *why);

    /* The rest may be NULL. */
    /* Whether an image is for this chip, where its addresses do not tell. */
    bool (*recognises)(const struct boot_soc *soc, const boot_image *image);
    /* The CPU is taking that request. Returns the vector: on ARM the address to go to. */
    uint32_t (*acknowledge)(boot_machine *machine, unsigned request);
    /* The program stores to a range that the SoC asked its CPU to watch. */
    void (*watched_store)(boot_machine *machine, uint32_t address);
    /* The CPU is about to crash on that instruction, unless the SoC has a better explanation. */
    void (*undefined_instruction)(boot_machine *machine, uint32_t instruction);
    /* The panel is about to be moved on to now: send it any words that are overdue. */
    void (*before_panel)(boot_machine *machine);
    /* The panel's chip pulsed those lines (vit_sim_take_interrupts). */
    void (*panel_interrupt)(boot_machine *machine, uint32_t lines);
    /* An input pin changed, more was typed, or a model called boot_update. */
    void (*update)(boot_machine *machine);
    /* Why that device is dead, as in "its clock is off in RCC_APB2ENR", or NULL if it works. A dead
     * one ignores writes and reads as 0, and that is reported. A NULL holds until
     * boot_review_devices. */
    const char *(*why_disabled)(boot_machine *machine, const boot_device *device);
    /* Whether a key or a typed byte could interrupt now. If not, an endless loop is the end. */
    bool (*awaits_input)(boot_machine *machine);
    /* The run is over: the last chance to report. */
    void (*finish)(boot_machine *machine);
} boot_soc;

static inline void *boot_state(boot_machine *machine)
{
    return ((boot_head *)machine)->state;
}

const boot_soc *boot_soc_of(const boot_machine *machine);
const boot_image *boot_image_of(const boot_machine *machine);

/* What the user and the board say about the chip. The strings are as typed, or NULL. */
typedef struct boot_choices {
    const char *clock, *load;
    const char *const *python;
    size_t python_count;
    bool runs_on_battery;
    const struct target *target;
} boot_choices;

boot_choices boot_choices_of(const boot_machine *machine);

/* Keys, LEDs, the console and the date. */
vit_sim_board *boot_board_io(boot_machine *machine);

/* Call the SoC's `update` and `before_panel`, for a model whose change bears on all the others. */
void boot_update(boot_machine *machine);
void boot_flush(boot_machine *machine);

/* Whether --fault has made that kind of peripheral stop. */
bool boot_fault_has_begun(const boot_machine *machine, vit_sim_fault fault);
static inline bool boot_is_stuck(const boot_machine *machine, vit_sim_fault fault)
{
    return ((const boot_head *)machine)->has_fault && boot_fault_has_begun(machine, fault);
}

/* The display bus: that of --bus, or else the one that `run` would choose. */
vit_sim_bus boot_display_bus(const boot_machine *machine);

/* ---- Cores ---- */

/* The core that is making this access, and a core by its number. */
boot_core *boot_running_core(boot_machine *machine);
boot_core *boot_core_at(boot_machine *machine, unsigned number);

/* Where that core goes on; boot_jump is for the running one. */
void boot_start_core(boot_core *core, uint32_t pc);
void boot_jump(boot_machine *machine, uint32_t pc);

/* What stands on a core's interrupt inputs until the next call, in its CPU's terms: 0 for nothing.
 * boot_request_interrupt is for the first core. */
void boot_interrupt_core(boot_core *core, unsigned request);
void boot_request_interrupt(boot_machine *machine, unsigned request);

/* Stops the running core until boot_wake, or until there is a request, masked or not. */
void boot_sleep(boot_machine *machine);
void boot_wake(boot_core *core);

/* False once the run has ended or crashed. */
bool boot_is_running(const boot_machine *machine);

/* Ends the run, with no message. */
void boot_end(boot_machine *machine, bool crashed);

/* ---- Memory. Addresses are physical. Unicorn's CPUs need multiples of 4 KiB. ---- */

typedef enum boot_memory_kind {
    BOOT_RAM,   /* starts as noise */
    BOOT_FLASH, /* starts as FF; stores are dropped, with a note */
    BOOT_REGISTERS
} boot_memory_kind;

typedef struct boot_region {
    uint32_t address, size;
    boot_memory_kind kind;
    uint8_t *bytes;
} boot_region;

/* New memory, which the machine frees. On failure NULL, and boot_load will fail. */
uint8_t *boot_add_memory(boot_machine *machine, uint32_t address, uint32_t size,
                         boot_memory_kind kind);

/* Memory that exists already: an alias, or the panel's (vit_sim_memory). It replaces whatever was
 * mapped from that same address; while the CPU runs, from its next block on. */
void boot_map_memory(boot_machine *machine, uint32_t address, uint32_t size, boot_memory_kind kind,
                     uint8_t *bytes);

/* Sends a range to the SoC's devices. What none of them holds is unmodelled. An access outside
 * every range and all memory is a crash. */
void boot_map_registers(boot_machine *machine, uint32_t address, uint32_t size);

/* An access of 1, 2 or 4 bytes to such a range, by a CPU or by DMA. */
uint32_t boot_bus_read(boot_machine *machine, uint32_t address, unsigned size);
void boot_bus_write(boot_machine *machine, uint32_t address, unsigned size, uint32_t value);

/* For a SoC with `why_disabled`: a device may have been turned off. */
void boot_review_devices(boot_machine *machine);

/* For DMA and exception frames: NULL unless all size bytes lie in one memory. */
uint8_t *boot_memory(boot_machine *machine, uint32_t address, uint32_t size);

/* The RAM or flash that holds an address, or NULL. */
const boot_region *boot_region_at(const boot_machine *machine, uint32_t address);

/* Copies every segment to its physical address, or says which lies outside memory. */
bool boot_load(boot_machine *machine, const boot_image *image, failure *why);

/* For a device's callback, at an offset that it does not model. The register is reported once and
 * reads back what was written, unless the program spins on it: then its value is inverted. */
uint32_t boot_unmodelled_read(boot_machine *machine);
void boot_unmodelled_write(boot_machine *machine, uint32_t value);

/* ---- Time, in nanoseconds from power-up ---- */

static inline uint64_t boot_now(const boot_machine *machine)
{
    return ((const boot_head *)machine)->time.now;
}

/* The cycles that have been executed, without those that were skipped. */
uint64_t boot_cycles(const boot_machine *machine);
void boot_set_clock(boot_machine *machine, uint32_t cpu_hz);
/* Extra cycles for each 32 bits of code fetched from flash. */
void boot_set_flash_wait_states(boot_machine *machine, unsigned wait_states);

/* Whole ticks in a time, and the time that ticks take, rounded up. At 0 Hz that is VIT_SIM_NEVER,
 * which boot_after keeps. */
static inline uint64_t boot_ticks(uint64_t nanoseconds, uint32_t hz)
{
    return nanoseconds / VIT_SIM_S * hz + nanoseconds % VIT_SIM_S * hz / VIT_SIM_S;
}

uint64_t boot_duration(uint64_t ticks, uint32_t hz);
uint64_t boot_after(uint64_t time, uint64_t ticks, uint32_t hz);

static inline uint64_t boot_earlier(uint64_t left, uint64_t right)
{
    return left < right ? left : right;
}

static inline uint64_t boot_later(uint64_t left, uint64_t right)
{
    return left > right ? left : right;
}

/* Keep it in the SoC's state, zeroed at first. */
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

/* A timer that calls boot_update. */
void boot_update_at(boot_machine *machine, boot_timer *timer, uint64_t at);

/* ---- Waiting. A value read is taken to hold until the next timer, panel event or input. ---- */

/* The value being read changes at that time, as a busy flag does. */
void boot_changes_at(boot_machine *machine, uint64_t time);

/* Whether that time has come. If not, the value being read changes then. */
bool boot_has_reached(boot_machine *machine, uint64_t time);

/* The value being read is a running counter. A loop that keeps reading it is hurried along in
 * steps of at most longest_step, which should be well under the time that it takes to wrap. */
void boot_reads_counter(boot_machine *machine, uint64_t longest_step);

/* This read changed something, as in taking a byte from a queue. */
void boot_makes_progress(boot_machine *machine);

/* This write changed nothing that matters, as in feeding a watchdog: the loop is still waiting. */
void boot_write_is_idle(boot_machine *machine);

/* ---- The panel and diagnostics ---- */

/* The panel, brought up to now and marked with the PC. The CPU waits for whatever time the panel
 * then takes: right for bus cycles, register accesses and pins. */
vit_sim *boot_panel(boot_machine *machine);

/* The start of the block being run. */
uint32_t boot_pc(const boot_machine *machine);

/* A diagnostic, placed at the present function. */
void boot_report(boot_machine *machine, const vit_rule *rule, const char *format, ...)
    VIT_PRINTF(3, 4);

/* Ends the run with exit status 3. The text follows "the firmware crashed: ". */
void boot_crash(boot_machine *machine, const char *format, ...) VIT_PRINTF(2, 3);

/* Ends it with exit status 2, because the image turns out to be for another chip. */
void boot_refuse(boot_machine *machine, const char *format, ...) VIT_PRINTF(2, 3);

#endif
