/* The pins of any SoC, and whatever the board wires to them: the panel, keys, an encoder, an LED.
 *
 * A SoC says what its GPIO ports drive and reads their levels. Its SPI and I2C peripherals hand
 * over whole words, which reach the panel only from the pins that it is wired to. Pin n is bit
 * n % port_width of port n / port_width. */
#ifndef VITRINE_SIM_BOOT_PINS_H
#define VITRINE_SIM_BOOT_PINS_H

#include "hal/sim/wires/wires.h"
#include "sim/boot/machine.h"

enum { BOOT_PORT_LIMIT = 16 };

typedef enum boot_signal {
    BOOT_SPI_CLOCK,
    BOOT_SPI_OUT,
    BOOT_SPI_IN,
    BOOT_SPI_SELECT,
    BOOT_I2C_CLOCK,
    BOOT_I2C_DATA
} boot_signal;

typedef enum boot_route {
    BOOT_NO_ROUTE,     /* the pin cannot carry that signal */
    BOOT_ROUTE_UNUSED, /* it can, but it is set up for something else */
    BOOT_ROUTED
} boot_route;

static inline boot_route boot_route_if(bool possible, bool chosen)
{
    return !possible ? BOOT_NO_ROUTE : chosen ? BOOT_ROUTED : BOOT_ROUTE_UNUSED;
}

/* What can be wrong between a peripheral and the panel. They follow the vit_wire_fault values. */
enum {
    BOOT_FAULT_PIN_FUNCTION = VIT_WIRE_FAULT_COUNT,
    BOOT_FAULT_OTHER_PINS,
    BOOT_FAULT_OTHER_BUS,
    BOOT_FAULT_STILL_SELECTED, /* only with a rule of the SoC's own */
    BOOT_FAULT_FONT_PIN,       /* likewise */
    BOOT_FAULT_COUNT
};

typedef struct boot_pinout {
    /* "P" and "ABC" give PA5, which may be typed as A5. With no letters, "GP" gives GP10. */
    const char *prefix, *port_letters;
    unsigned port_width;                /* at most 32 */
    uint32_t existing[BOOT_PORT_LIMIT]; /* each port's pins */
    bool floats_low;                    /* an input with no pull and nothing wired to it */
    bool whole_words;                   /* as in vit_wires_setup */

    /* Whether that pin carries a signal of the peripheral with that `unit`. Call boot_flush before
     * the answer changes. It is NULL if the pins are not for the user to wire. */
    boot_route (*route)(boot_machine *machine, unsigned unit, boot_signal signal, unsigned pin);
    /* The SoC's own rules, whose fixes name its registers; NULL for the usual ones. */
    const vit_rule *rules[BOOT_FAULT_COUNT];
} boot_pinout;

/* ---- GPIO ---- */

/* A pin that belongs to a serial peripheral is not in `driven`. */
typedef struct boot_port {
    uint32_t driven, high;
    uint32_t open_drain; /* those that let go when they are high */
    uint32_t pull_up;
    uint32_t pull_down; /* a key on such a pin closes to the supply; others close to ground */
} boot_port;

/* Every port starts with nothing driven or pulled. */
void boot_set_port(boot_machine *machine, unsigned port, const boot_port *state);

/* The same, and faster, if only `high` changes. */
void boot_move_pins(boot_machine *machine, unsigned port, uint32_t high);

/* For a source that moves pins faster than edges can be followed. If the panel takes bits, it may
 * collect the data at the rising edges of the SPI clock, until any other wire changes or until
 * `before_panel`. They fill the bytes from the top, and the clock is left at the level given. */
bool boot_takes_bits(const boot_machine *machine);
void boot_send_bits(boot_machine *machine, vit_place start, uint64_t byte_ns, const uint8_t *bytes,
                    size_t bits, bool clock_is_high);

/* For a PWM output: the share of the time that a driven pin is high, from 0 to 255, or -1 when the
 * port decides again. */
void boot_set_duty(boot_machine *machine, unsigned pin, int duty);

/* The levels of a port's pins: for the program's own read, and for edge detection. The SoC's
 * `update` is called when a key, the encoder or BUSY changes them. */
uint32_t boot_read_port(boot_machine *machine, unsigned port);
uint32_t boot_port_levels(boot_machine *machine, unsigned port);

/* The pin that one of the panel's wires is on, or VIT_NO_PIN. */
int boot_pin_of(const boot_machine *machine, vit_wire wire);
uint32_t boot_wired_pins(const boot_machine *machine, unsigned port);
bool boot_is_wired(const boot_machine *machine, unsigned pin);

/* Whether this run is only for guessing the wiring. It helps to say which one pin a read is for. */
bool boot_is_probing(const boot_machine *machine);
void boot_reads_pin(boot_machine *machine, unsigned pin);

/* A port's pins that the user can move, for `awaits_input`. */
uint32_t boot_input_pins(const boot_machine *machine, unsigned port);

/* ---- Serial peripherals. parts/parts.h has an SPI master that is built on these. ---- */

typedef struct boot_link {
    const char *name; /* "SPI1" */
    unsigned unit;    /* for `route` */
    uint32_t selects; /* bit n % 32 is set while its own select output on pin n is active */
    bool sending;     /* a word is on its way out */
} boot_link;

/* Whether the panel's clock pin is one that this peripheral can have. If not, its mistakes do not
 * bear on the picture. */
bool boot_link_serves_panel(boot_machine *machine, const boot_link *link, boot_signal clock);

/* Whether, on top of that, an SPI word that is sent now finds the panel selected. */
bool boot_link_selects_panel(boot_machine *machine, const boot_link *link);

/* Call it when an idle port starts to send, and clear `sending` when it is idle again. */
void boot_link_start(boot_machine *machine, boot_link *link);

/* As vit_wires_spi_word and vit_wires_spi_block. `sent` has their start, and the sender's PC. */
uint32_t boot_send_word(boot_machine *machine, const boot_link *link, vit_place sent,
                        const vit_spi_format *format, uint32_t word);
void boot_send_block(boot_machine *machine, const boot_link *link, vit_place sent,
                     const vit_spi_format *format, const uint8_t *bytes, size_t count,
                     uint8_t *received);

/* Call each as the step begins. A write returns whether it is acknowledged. */
void boot_i2c_start(boot_machine *machine, const boot_link *link, uint32_t clock_hz);
bool boot_i2c_write(boot_machine *machine, const boot_link *link, uint8_t byte);
uint8_t boot_i2c_read(boot_machine *machine, const boot_link *link);
void boot_i2c_stop(boot_machine *machine, const boot_link *link);

#endif
