/* What is wired to a SoC's pins: the board's own table, changed by --pins. */
#ifndef VITRINE_SIM_BOOT_WIRING_H
#define VITRINE_SIM_BOOT_WIRING_H

#include "sim/boot/pins.h"
#include "sim/session/options.h"

/* The roles that follow the panel's wires. The keys come first, in the order of vit_key. */
enum {
    ROLE_FIRST_KEY = VIT_WIRE_COUNT,
    ROLE_ENCODER_A = ROLE_FIRST_KEY + VIT_KEY_BUTTON2 + 1,
    ROLE_ENCODER_B,
    ROLE_LED,
    ROLE_INVERTED_LED,
    ROLE_FONT_SELECT,
    ROLE_COUNT
};

typedef struct boot_wiring {
    vit_sim_bus bus;
    vit_wiring roles;
    uint64_t pulled_up; /* the roles that have a resistor outside the chip */
    bool dark_until_driven;
} boot_wiring;

/* `pinout` is NULL for a SoC whose display is not on pins. */
bool boot_wiring_choose(const options *chosen, const boot_pinout *pinout, boot_wiring *wired,
                        failure *why);

/* Whether --pins names any of the panel's wires but BUSY and the backlight, or cannot be read. */
bool boot_wiring_is_given(const options *chosen, const boot_pinout *pinout);

/* The set of keys that have a pin. */
uint32_t boot_wiring_keys(const boot_wiring *wired);

typedef struct boot_pin_name {
    char text[16];
} boot_pin_name;

boot_pin_name boot_name_pin(const boot_pinout *pinout, unsigned pin);

/* The SoC's number for a pin that is named as in --pins, or VIT_NO_PIN. */
int boot_find_pin(const target *board, const boot_pinout *pinout, const char *name);

#endif
