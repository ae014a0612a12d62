/* Wiring as data: which of a source's pins plays each role, and so which bus it is. */
#ifndef VITRINE_HAL_SIM_WIRES_WIRING_H
#define VITRINE_HAL_SIM_WIRES_WIRING_H

#include "hal/sim/chip.h"
#include "hal/sim/names.h"

/* A set of wires, or of their levels, has bit n for wire n. */
typedef enum vit_wire {
    VIT_WIRE_CLK,
    VIT_WIRE_MOSI,
    VIT_WIRE_SCL,
    VIT_WIRE_SDA,
    VIT_WIRE_DC, /* also called RS, A0 and C/D */
    VIT_WIRE_CS,
    VIT_WIRE_RST,
    VIT_WIRE_WR,
    VIT_WIRE_RD,
    VIT_WIRE_D0, /* to D7 */
    VIT_WIRE_E = VIT_WIRE_D0 + 8,
    VIT_WIRE_RW,
    VIT_WIRE_MISO,
    VIT_WIRE_BUSY,
    VIT_WIRE_BACKLIGHT,
    VIT_WIRE_COUNT
} vit_wire;

#define VIT_WIRE_BIT(wire) (1U << (wire))
#define VIT_WIRES_DATA (0xFFU << VIT_WIRE_D0)

enum { VIT_NO_PIN = -1, VIT_AMBIGUOUS_PIN = -2, VIT_ROLE_LIMIT = 64 };

typedef struct vit_wiring {
    /* By the source's own numbers. The source's further roles follow the wires. */
    int pins[VIT_ROLE_LIMIT];
    uint64_t named; /* the roles that the user gave, even as "none" */
} vit_wiring;

/* What only the source knows. */
typedef struct vit_pin_names {
    const void *context;
    int (*find)(const void *context, const char *name); /* 0 or more, or VIT_NO_PIN */
    const char *owner;         /* for messages: "the Micromite", "the capture" */
    const char *kind;          /* "pin", "channel" */
    const char *valid;         /* "RA0 to RA4 and RB0 to RB15" */
    vit_name_list *more_roles; /* such as the keys, or NULL */
} vit_pin_names;

/* The role's name in --pins, or NULL past the last. */
const char *vit_wire_name(size_t wire);

/* Whether that is one of the names that modules print beside the wire, such as D/C or A0. */
bool vit_wire_is_called(vit_wire wire, const char *name, size_t length);

/* Reads "ROLE=PIN,...", or NULL for none. A role that is left out is not wired. On failure, `error`
 * has the cause, and on further lines the valid roles or pins. */
bool vit_wiring_parse(vit_wiring *wiring, const char *text, const vit_pin_names *names, char *error,
                      size_t error_size);

/* The wires that have a pin. */
uint32_t vit_wiring_wired(const vit_wiring *wiring);

/* The buses that the roles imply for that chip: one VIT_BUS_BIT, or more if it cannot be told. */
unsigned vit_wiring_buses(const vit_wiring *wiring, const vit_chip_class *chip);

/* Drops the wires that the bus has no use for, and takes SCL and SDA for CLK and MOSI or the other
 * way round. Returns a wire that is lacking or ambiguous, or VIT_WIRE_COUNT if all is well. */
vit_wire vit_wiring_fit(vit_wiring *wiring, vit_sim_bus bus);

/* Both of those, for pins that the user named. `bus` is the one of --bus if `bus_given`. */
bool vit_wiring_choose_bus(vit_wiring *wiring, const vit_chip_class *chip, bool bus_given,
                           vit_sim_bus *bus, char *error, size_t error_size);

/* A value for --pins that suits one of those buses, with pins called D0, D1 and so on. */
const char *vit_wiring_example(unsigned buses);

#endif
