/* What a chip model is, and what it may call.
 *
 * A model is one plain struct and a vit_chip_class. It sees bus traffic only, and shares no code or
 * constant with its driver, so that a mistake in either shows up in the other. */
#ifndef VITRINE_HAL_SIM_CHIP_H
#define VITRINE_HAL_SIM_CHIP_H

#include "hal/sim/panel.h"

#define VIT_PRINTF(format_at, arguments_at) __attribute__((format(printf, format_at, arguments_at)))
#define VIT_BUS_BIT(bus) (1U << (bus))
#define VIT_SIM_NEVER UINT64_MAX
#define VIT_TEXT_SIZE 256

/* Kinds of rule that say more than VIT_SIM_WARNING or VIT_SIM_NOTE: ranking.c goes by them. */
enum {
    /* Bytes are garbled or lost on the way, which explains all that the chip complains of. */
    VIT_BAD_WIRE = VIT_SIM_WARNING | 1 << 1,
    /* The chip takes the bytes for something else than was meant, which does so too. */
    VIT_MIX_UP = VIT_SIM_WARNING | 1 << 2,
    /* Pixels go to the wrong place, which explains the symptoms. */
    VIT_MISPLACES = VIT_SIM_WARNING | 1 << 3,
    /* Pixels are missing or out of sight, for any of many causes. */
    VIT_SYMPTOM = VIT_SIM_WARNING | 1 << 4,
    /* It depends on how the module is built, so it is only a note if the panel was guessed. */
    VIT_OF_MODULE = VIT_SIM_WARNING | 1 << 5,
    /* A note that the picture looks wrong, though it may be meant. */
    VIT_SUSPICION = VIT_SIM_NOTE | 1 << 6
};

/* Something that a stream can get wrong. docs/diagnostics.md lists them all. */
typedef struct vit_rule {
    const char *id;
    unsigned kind;      /* a vit_sim_severity, or some of the kinds above */
    const char *cause;  /* for the list: when it is raised */
    const char *effect; /* what the user sees on the screen */
    const char *fix;
} vit_rule;

/* Rows of a table of rules. */
/* clang-format off */
#define VIT_WARNING(index, id, cause, effect, fix) [index] = {id, VIT_SIM_WARNING, cause, effect, fix}
#define VIT_NOTE(index, id, cause, effect, fix) [index] = {id, VIT_SIM_NOTE, cause, effect, fix}
#define VIT_CAUSE(index, id, cause, effect, fix) [index] = {id, VIT_BAD_WIRE, cause, effect, fix}
#define VIT_RULE(index, id, kind, cause, effect, fix) [index] = {id, kind, cause, effect, fix}
/* clang-format on */

static inline vit_sim_severity vit_rule_severity(const vit_rule *rule)
{
    return rule->kind & VIT_SIM_WARNING ? VIT_SIM_WARNING : VIT_SIM_NOTE;
}

typedef struct vit_rule_set {
    const char *title;
    const vit_rule *rules;
    size_t count;
} vit_rule_set;

typedef struct vit_place {
    uint64_t time;
    uint64_t mark;
} vit_place;

/* Models that share a driver's habits share a family: a list of panels and a set of rules. */
typedef struct vit_chip_family {
    const vit_panel_spec *panels;
    size_t panel_count;
    const vit_rule_set *rules;
} vit_chip_family;

typedef struct vit_command_set vit_command_set; /* chips/decoder.h */

/* Callbacks that a chip has no use for are NULL. vit_sim_now gives the start of the transfer. */
struct vit_chip_class {
    const char *name; /* as on the data sheet */
    size_t state_size;
    const void *variant; /* for chips that share their callbacks: how this one differs */
    const vit_command_set *commands; /* for the decoder and the score */
    /* Chips with the same text here take much the same streams, and their model tells them apart by
     * what happens to the picture. May be NULL. */
    const char *kin;

    unsigned buses;          /* VIT_BUS_BIT of each; the lowest is the usual one */
    uint32_t max_clock_hz;   /* on SPI */
    uint32_t known_good_hz;  /* how far past that it is known to work, or 0 */
    uint32_t min_byte_ns;    /* the fastest that it takes bytes or register accesses; never 0 */
    uint32_t reset_pulse_ns; /* the shortest reset pulse that the data sheet allows */
    bool command_when_high;  /* its pin is C/D, not D/C or RS */
    bool has_backpack;       /* on I2C, bytes set an expander's pins, with no control byte */
    uint32_t memory_address, memory_size; /* the system RAM that it can reach */

    /* `chip` is zeroed. Keep `sim` and fill RAM with noise; reset is called next. */
    void (*power_up)(void *chip, vit_sim *sim);
    void (*reset)(void *chip);

    void (*command)(void *chip, uint8_t byte);
    /* On the parallel bus, one byte at a time. */
    void (*data)(void *chip, const uint8_t *bytes, size_t count);

    /* I2C, for transactions with the panel's address. A repeated start comes after a stop. */
    void (*i2c_start)(void *chip, bool reading);
    /* Returns how many of the bytes it acknowledges at once: 0 refuses the first, and ends the
     * transaction. The rest are offered again at their own time, so a chip that minds returns 1. */
    size_t (*i2c_write)(void *chip, const uint8_t *bytes, size_t count);
    uint8_t (*i2c_read)(void *chip);
    void (*i2c_stop)(void *chip);

    /* Outputs. A read strobe: VIT_COMMAND reads the status. */
    uint8_t (*read)(void *chip, vit_byte_kind kind);
    /* Its answer on SPI, asked for after each command and again when those bits are out. Returns
     * how many of the low `bits` go out on MISO, highest first, or 0 if it is not answering. */
    unsigned (*serial_read)(void *chip, uint32_t *bits);
    /* The level of its BUSY pin. */
    bool (*busy_pin)(const void *chip);
    /* When the status or the BUSY pin next changes by itself, or VIT_SIM_NEVER. */
    uint64_t (*outputs_change_at)(const void *chip);
    /* When it can take the next byte. A stream with no timing of its own waits for that. */
    uint64_t (*ready_at)(const void *chip);

    void (*write_register)(void *chip, uint32_t address, uint32_t value);
    uint32_t (*read_register)(void *chip, uint32_t address);
    /* When it next acts by itself, as when a DMA transfer ends, or VIT_SIM_NEVER; and doing so.
     * What merely repeats, such as scrolling, is worked out from the time when it is needed. */
    uint64_t (*next_event)(const void *chip);
    void (*run_event)(void *chip);

    /* Paint the screen, or all of the chip's RAM, on vit_chip_canvas. */
    void (*render)(void *chip);
    void (*render_ram)(void *chip);
    /* A character display's, as for vit_sim_text, in at most VIT_TEXT_SIZE bytes. */
    void (*text)(void *chip, char *text);
    /* For the window: 128 is the usual setting, 0 the faintest and 255 the strongest. */
    uint8_t (*contrast)(const void *chip);

    /* Reports what is wrong with the present state, taken as the one that stays. */
    void (*check)(void *chip);
};

const vit_panel_spec *vit_chip_panel(const vit_sim *sim);

/* Pixels to paint, all of them, or NULL if memory ran out. */
uint32_t *vit_chip_canvas(vit_sim *sim, int width, int height);

/* Power-up RAM: the same noise on every run. */
void vit_chip_noise(void *bytes, size_t size);

/* Where the stream is now. Keep it to report later what an earlier command did. */
vit_place vit_chip_place(const vit_sim *sim);

/* The text names the command as the data sheet does. Repeats of a rule only add to its count. */
void vit_chip_report(vit_sim *sim, const vit_rule *rule, const char *format, ...) VIT_PRINTF(3, 4);
void vit_chip_report_at(vit_sim *sim, vit_place place, const vit_rule *rule, const char *format,
                        ...) VIT_PRINTF(4, 5);

bool vit_chip_is_listing(const vit_sim *sim);
/* A line of the listing: a whole command with its parameters, or a register access. */
void vit_chip_explain(vit_sim *sim, const uint8_t *bytes, size_t count, const char *format, ...)
    VIT_PRINTF(4, 5);
/* Likewise, but calls in a row with the same `what`, a string literal, make one line. */
void vit_chip_explain_run(vit_sim *sim, const uint8_t *bytes, size_t count, const char *what);

/* For the statistics: `bytes` of picture data covered that many pixels, and `unchanged` of them
 * stored what was there already. */
void vit_chip_count_picture(vit_sim *sim, size_t pixels, size_t bytes, size_t unchanged);

/* The same for a chip that shows its RAM only later, and counts the pixels then. */
void vit_chip_count_stored(vit_sim *sim, size_t bytes, size_t unchanged);

/* A DMA transfer of picture data takes the bus too, though no event shows it. */
void vit_chip_count_dma(vit_sim *sim, size_t bytes, uint64_t nanoseconds);

/* System RAM. Going through these lets a recording hold exactly what the chip saw. Reading gives
 * NULL, and writing false, unless every byte lies in RAM. */
const uint8_t *vit_chip_read_memory(vit_sim *sim, uint32_t address, size_t size);
bool vit_chip_write_memory(vit_sim *sim, uint32_t address, const void *bytes, size_t size);

/* For a module that switches its own backlight. Recordings need no event for that. */
void vit_chip_drive_backlight(vit_sim *sim, bool lit);

/* Pulses the interrupt line with that number, from 0 to 31. */
void vit_chip_interrupt(vit_sim *sim, unsigned line);

/* Whether the stream is known to be whole. If not, its last command may just have been cut off. */
bool vit_chip_stream_is_whole(const vit_sim *sim);
/* Whether nobody named the panel, so that it may be another. */
bool vit_chip_is_guessed(const vit_sim *sim);

/* How long the bus has been idle since power-up. */
uint64_t vit_chip_idle_time(const vit_sim *sim);
/* A run may be stopped in the middle of a command, which is then not the driver's fault. Whether
 * that is ruled out, given vit_chip_idle_time at the latest byte. */
bool vit_chip_stream_has_paused(const vit_sim *sim, uint64_t idle_before);

vit_sim_bus vit_chip_bus(const vit_sim *sim);

/* Whether that fault has been injected and has begun. */
bool vit_chip_has_fault(const vit_sim *sim, vit_sim_fault fault);

#endif
