/* The Raspberry Pi 1 and Zero. The display needs no pins: it is the GPU's. */
#ifndef VITRINE_TARGETS_RASPBERRY_PI_WIRING_H
#define VITRINE_TARGETS_RASPBERRY_PI_WIRING_H

#include <vitrine/base.h>

#define PI_NAME "raspberry-pi"

enum {
    PI_CONSOLE_TX_PIN = 14,
    PI_CONSOLE_RX_PIN = 15,
    PI_CONSOLE_BAUD = 115200,
    /* As config.txt sets it. It counts only if the firmware does not say. */
    PI_UART_CLOCK_HZ = 48000000
};

typedef struct pi_led {
    uint8_t pin;
    bool lit_when_high;
} pi_led;

/* The ACT LED of the board with that revision code. An unknown one, 0, counts as a Model B. */
static inline pi_led pi_act_led(uint32_t revision)
{
    enum { NEW_STYLE = 1 << 23, OLD_CODE_MASK = 0xFFFF, OLD_CODE_B_PLUS = 0x10 };
    enum { TYPE_SHIFT = 4, TYPE_MASK = 0xFF, TYPE_B = 1, TYPE_ZERO = 9, TYPE_ZERO_W = 12 };

    bool new_style = (revision & NEW_STYLE) != 0;
    uint32_t type = revision >> TYPE_SHIFT & TYPE_MASK;
    if (new_style ? type <= TYPE_B : (revision & OLD_CODE_MASK) < OLD_CODE_B_PLUS) {
        return (pi_led){.pin = 16, .lit_when_high = false};
    }
    bool zero = new_style && (type == TYPE_ZERO || type == TYPE_ZERO_W);
    return (pi_led){.pin = 47, .lit_when_high = !zero};
}

#endif
