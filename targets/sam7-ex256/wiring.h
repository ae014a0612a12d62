/* The Olimex SAM7-EX256, for both HALs. Pins are numbers on port A unless they say B. */
#ifndef VITRINE_TARGETS_SAM7_EX256_WIRING_H
#define VITRINE_TARGETS_SAM7_EX256_WIRING_H

#include <vitrine/hal.h>

#define SAM7_EX256_NAME "sam7-ex256"

enum {
    CRYSTAL_HZ = 18432000,
    PLL_DIVIDER = 14,
    PLL_MULTIPLIER = 73,
    MCK_HZ = CRYSTAL_HZ * PLL_MULTIPLIER / PLL_DIVIDER / 2,
    SPI_MIN_DIVIDER = 3, /* 16 MHz */
    CONSOLE_BAUD = 115200,
    /* Of 64 KiB: enough for 128x160 at 16 bits. */
    BUFFER_SIZE = 40 * 1024
};

/* The board's own LCD, on SPI0. It has no D/C line. */
enum {
    LCD_RESET_PIN = 2,
    LCD_CS_PIN = 12,
    LCD_MOSI_PIN = 17,
    LCD_CLOCK_PIN = 18,
    LCD_BACKLIGHT_PWM_CHANNEL = 1 /* PB20 */
};

/* Any other panel, on SPI1 at the UEXT header. */
enum {
    UEXT_DC_PIN = 10,
    UEXT_RESET_PIN = 11,
    UEXT_CS_PIN = 21,
    UEXT_CLOCK_PIN = 22,
    UEXT_MOSI_PIN = 23
};

/* X(key, port, pin). Each is low while pressed. */
#define SAM7_EX256_KEYS(X)                                                                         \
    X(VIT_KEY_LEFT, A, 7)                                                                          \
    X(VIT_KEY_DOWN, A, 8)                                                                          \
    X(VIT_KEY_UP, A, 9)                                                                            \
    X(VIT_KEY_RIGHT, A, 14)                                                                        \
    X(VIT_KEY_PUSH, A, 15)                                                                         \
    X(VIT_KEY_BUTTON1, B, 24)                                                                      \
    X(VIT_KEY_BUTTON2, B, 25)

#define SAM7_EX256_KEY_SET (VIT_KEYS_JOYSTICK | VIT_KEYS_BUTTONS)

#endif
