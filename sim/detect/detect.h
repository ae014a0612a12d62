/* From what a program did with its pins to a guess of the panel and how it is wired.
 *
 * A source runs once with nothing connected, and records its activity here. Pins have the source's
 * own numbers, and times are in nanoseconds. */
#ifndef VITRINE_SIM_DETECT_DETECT_H
#define VITRINE_SIM_DETECT_DETECT_H

#include "hal/sim/wires/wires.h"
#include "sim/session/options.h"

/* ---- Recording. It keeps the first 262,144 events, on the first 64 pins that appear. ---- */

typedef struct activity_log activity_log;

/* NULL if memory ran out. Release it with free. A capture may begin anywhere, and its first levels
 * are not edges. */
activity_log *activity_new(bool is_capture);

bool activity_is_full(const activity_log *log);

/* Up to 32 pins change together: bit n is pin `first` + n. Every pin starts as an input. One that
 * has been an output floats high, as an I2C line does. A capture says that all are driven. */
void activity_pins(activity_log *log, uint64_t time, int first, unsigned count, uint32_t high,
                   uint32_t driven);

/* What the program must read on those pins in order to go on: acknowledges on software I2C, and a
 * parallel bus that is not busy. Changes the levels of the inputs that it has a reason to. */
uint32_t activity_answer(const activity_log *log, int first, unsigned count, uint32_t levels);

/* The program reads that one pin. This is how BUSY is found. */
void activity_read(activity_log *log, int pin);

/* The pins that a peripheral is routed to. `in` is MISO, or VIT_NO_PIN. */
typedef struct activity_port {
    int clock, out, in;
} activity_port;

void activity_spi(activity_log *log, uint64_t start, activity_port port,
                  const vit_spi_format *format, uint32_t word);

/* The first byte after a start is the address and the direction. */
typedef enum activity_i2c_step { STEP_START, STEP_BYTE, STEP_STOP } activity_i2c_step;
void activity_i2c(activity_log *log, uint64_t time, activity_port port, activity_i2c_step step,
                  uint8_t byte);

/* Whether that module, or with NULL any module, can be strapped to that 7-bit address. While it
 * records, a source should acknowledge these, so that the program goes on. */
bool detect_is_panel_address(const vit_panel_spec *panel, unsigned address);

/* ---- Guessing ---- */

typedef struct wiring_guess {
    vit_sim_bus bus;
    int pins[VIT_WIRE_COUNT]; /* or VIT_NO_PIN */
    int i2c_address;          /* 0 if the traffic is for no address that a module can have */
    int reading; /* 0 unless the SPI bits make sense only if read in another way than a panel's */
} wiring_guess;

enum { DETECT_RUNNERS_UP = 4 };

typedef struct display_guess {
    bool found; /* if not, the rest means nothing */
    bool sure;  /* the set-up commands are that chip's */
    bool draws;
    wiring_guess wiring;
    const vit_panel_spec *panel;
    /* Nearly as good. Each list ends early with NULL or at `rival_count`. */
    const vit_panel_spec *other_panels[DETECT_RUNNERS_UP];
    wiring_guess rivals[DETECT_RUNNERS_UP];
    size_t rival_count;
} display_guess;

/* `panel` is NULL if that is to be guessed too. `buses` are those to try, as VIT_BUS_BIT. */
display_guess detect_display(const activity_log *log, const vit_panel_spec *panel, unsigned buses);

/* ---- A guess as flags ---- */

typedef struct pin_namer {
    const char *(*name)(const void *context, int pin); /* need last only until the next call */
    const void *context;
} pin_namer;

typedef struct guessed_flags {
    /* Each is empty if it was given, and stays as it was. */
    char panel[320], pins[1024], bus[16];
} guessed_flags;

/* `given_panel` is the text of --panel, or NULL. With no `names`, the wiring is left out. */
void detect_make_flags(const display_guess *guess, const char *given_panel, const pin_namer *names,
                       guessed_flags *flags);

/* Tells the user, on standard error. `board` is NULL unless that was guessed. */
void detect_announce(const display_guess *guess, const char *board, const guessed_flags *flags,
                     const pin_namer *names);

/* `chosen` then points into the flags, whose pins gain any that it had. */
void detect_apply_flags(guessed_flags *flags, options *chosen);

/* ---- A stream that makes no sense ---- */

/* After vit_wires_finish: tries other readings of the first SPI bits, and reports the one that
 * gives the chip's set-up commands, if the chip's own reading does not. */
void detect_misreading(const vit_wires *wires, vit_sim *sim);

extern const vit_rule_set detect_rule_set;

#endif
