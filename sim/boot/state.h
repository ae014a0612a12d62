/* What the machine's own files share. SoCs see only machine.h, and CPUs cpu/cpu.h. */
#ifndef VITRINE_SIM_BOOT_STATE_H
#define VITRINE_SIM_BOOT_STATE_H

#include "sim/boot/cpu/cpu.h"
#include "sim/boot/wiring.h"
#include "sim/detect/detect.h"

enum { CORE_LIMIT = 2, UNMODELLED_LIMIT = 1024, KNOWN_LIMIT = 64, GAP_HISTORY = 4 };

/* Where an access to an address goes. */
typedef struct known_register {
    uint32_t address, offset;
    bool is_enabled;           /* false if that is not known */
    const boot_device *device; /* or NULL */
    void *state;
    boot_reader *read;
    boot_writer *write;
} known_register;

typedef struct unmodelled_register {
    uint32_t address, value;
} unmodelled_register;

/* A run of reads of a running counter. */
typedef struct counter_streak {
    uint64_t since, last_cycle;
    uint64_t gaps[GAP_HISTORY];
    size_t next_gap;
    uint64_t step, changes_at;
} counter_streak;

typedef struct pin_place {
    unsigned port;
    uint32_t bit; /* 0 if the role is not wired */
} pin_place;

/* The likeliest reason why a peripheral's words missed the panel. */
typedef struct stray_traffic {
    unsigned fault; /* 0 if none did */
    bool explained;
    vit_place place;
    char text[128];
} stray_traffic;

typedef struct pin_layer {
    boot_port ports[BOOT_PORT_LIMIT];
    pin_place places[ROLE_COUNT];
    boot_pin_name names[VIT_WIRE_COUNT];
    /* For each port: the panel's wires, the keys' and encoder's contacts, and the pins of all
     * roles. */
    uint32_t wires_on[BOOT_PORT_LIMIT], contacts_on[BOOT_PORT_LIMIT], wired_pins[BOOT_PORT_LIMIT];
    uint32_t pulled_pins[BOOT_PORT_LIMIT];
    /* The pins that carry only a serial bus's clock or data, and their wires. */
    uint32_t serial_pins[BOOT_PORT_LIMIT], wires_of[BOOT_PORT_LIMIT][32];

    vit_wires *wires;
    uint32_t wired, levels, driven; /* as the ports have them */
    uint32_t floating;              /* the levels of those that are not driven */
    int duty;                       /* of the backlight, or -1 */
    bool was_busy;
    boot_timer busy_timer;

    const boot_link *sender, *i2c_master;
    bool link_has_select, link_selects;
    stray_traffic stray;
    /* In a probe: each signal's pin when it was last looked for, and the I2C transaction. */
    unsigned routed[BOOT_I2C_DATA + 1];
    bool expects_address, acknowledges;

    int64_t encoder_steps;
    boot_timer encoder_timer;
} pin_layer;

enum { READ_SITE_LIMIT = 32 };

/* Code that reads an encoder's port, and how far the picture had come when it last did. */
typedef struct read_site {
    bool used;
    uint32_t pc;
    unsigned reads_in_frame;
    uint64_t last_pixel_at, screens;
} read_site;

typedef enum machine_phase {
    MACHINE_RUNNING,
    MACHINE_ENDED,  /* nothing can ever happen again */
    MACHINE_HALTED, /* the session stopped the panel */
    MACHINE_CRASHED,
    MACHINE_REFUSED /* the image is not for this chip */
} machine_phase;

struct boot_machine {
    union {
        boot_head head;
        boot_timebase time; /* head.time */
    };
    const char *target;
    const options *chosen;
    const boot_soc *soc;
    const boot_cpu *cpu;
    const boot_image *image;
    vit_sim_board *io;
    boot_wiring wiring;
    /* While the wiring is being guessed: the recording, and the panel if that is known. */
    activity_log *probe;
    const vit_panel_spec *probed_panel;

    vit_sim *sim;
    machine_phase phase;
    boot_core cores[CORE_LIMIT];
    boot_core *core; /* the one that runs, or ran last */
    boot_timer time_slice;
    bool slice_is_over;

    uint64_t period; /* of a cycle, when one core has the clock to itself */
    boot_timer *timers;
    bool waits_for_panel, in_before_panel;
    uint32_t keys_seen;
    size_t typed_seen;
    int32_t encoder_seen;
    void (*follow_inputs)(boot_machine *machine);
    pin_layer pins;
    counter_streak streak;
    read_site read_sites[READ_SITE_LIMIT];
    struct {
        uint8_t *table; /* in the firmware's memory, or NULL */
        uint32_t changes_seen;
        bool in_receipt;
    } values;

    boot_memory_map map;
    uint8_t *owned[BOOT_REGION_LIMIT];
    size_t owned_count;
    bool map_failed;

    known_register known[KNOWN_LIMIT]; /* by a hash of the address */
    const known_register *access;      /* the one under way */
    bool write_is_idle;
    unmodelled_register unmodelled[UNMODELLED_LIMIT];
    size_t unmodelled_count;
    uint32_t spin_address, spin_reads;
    unsigned dead_reads;
};

static inline void machine_notice(boot_machine *machine, boot_activity activity)
{
    machine->streak.step = 0;
    if (activity == BOOT_PROGRESS) {
        machine->streak.since = machine->time.now;
    }
    if (machine->cpu->notice) {
        machine->cpu->notice(machine->core, activity);
    }
}

static inline void machine_end(boot_machine *machine, machine_phase phase)
{
    if (machine->phase == MACHINE_RUNNING) {
        machine->phase = phase;
        machine->time.attention = true;
    }
}

/* machine.c. A new one, or NULL, needs its `io` and `wiring` to power up. Release it, then free it.
 */
boot_machine *machine_new(const options *chosen, const boot_soc *soc, const boot_image *image);
bool machine_power_up(boot_machine *machine, failure *why);
void machine_run(boot_machine *machine);
void machine_finish(boot_machine *machine);
void machine_release(boot_machine *machine);

/* clock.c */
void clock_catch_up(boot_machine *machine);
/* Whether a timer, the chip or an input could still wake a CPU that reads nothing. */
bool clock_expects_events(boot_machine *machine);

/* pins.c. Opening fails only if memory runs out. */
bool pins_open(boot_machine *machine);
void pins_drive_wires(boot_machine *machine, vit_place place);
void pins_after_traffic(boot_machine *machine);

/* key_reads.c */
bool key_reads_count(boot_machine *machine);

/* links.c */
void links_finish(boot_machine *machine);

/* values.c */
void values_write(boot_machine *machine);

/* waiting.c */
void waiting_hurry(boot_machine *machine);

/* report.c */
extern const vit_rule_set boot_machine_rule_set;
void report_describe_address(const boot_image *image, uint32_t address, char *text, size_t size);

#endif
