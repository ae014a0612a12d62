/* The pins that have names. They are the Uno's, unless --target is another Arduino. */
#ifndef Pins_Arduino_h
#define Pins_Arduino_h

#include <stdint.h>

#if defined(VITRINE_BOARD_mega)
static const uint8_t A0 = 54, SS = 53, MOSI = 51, MISO = 50, SCK = 52, SDA = 20, SCL = 21;
#define NUM_DIGITAL_PINS 70
#define NUM_ANALOG_INPUTS 16
#elif defined(VITRINE_BOARD_leonardo) || defined(VITRINE_BOARD_arduboy)
static const uint8_t A0 = 18, SS = 17, MOSI = 16, MISO = 14, SCK = 15, SDA = 2, SCL = 3;
#define NUM_DIGITAL_PINS 31
#define NUM_ANALOG_INPUTS 12
#else
static const uint8_t A0 = 14, SS = 10, MOSI = 11, MISO = 12, SCK = 13, SDA = 18, SCL = 19;
#define NUM_DIGITAL_PINS 20
#define NUM_ANALOG_INPUTS 8
#ifndef VITRINE_BOARD_uno
/* The sketch may be for any board, so SPI and Wire are not tied to these pins. */
#define VITRINE_PORTS_ANYWHERE 1
#endif
#endif

#ifndef VITRINE_PORTS_ANYWHERE
#define VITRINE_PORTS_ANYWHERE 0
#endif

#define LED_BUILTIN 13

#ifdef __cplusplus
static const uint8_t A1 = A0 + 1, A2 = A0 + 2, A3 = A0 + 3, A4 = A0 + 4, A5 = A0 + 5, A6 = A0 + 6,
                     A7 = A0 + 7;
#if NUM_ANALOG_INPUTS > 8
static const uint8_t A8 = A0 + 8, A9 = A0 + 9, A10 = A0 + 10, A11 = A0 + 11, A12 = A0 + 12,
                     A13 = A0 + 13, A14 = A0 + 14, A15 = A0 + 15;
#endif
#endif

/* As on the Uno, interrupts 0 and 1 are pins 2 and 3. Any other number is the pin's own. */
#define NOT_AN_INTERRUPT (-1)
#define digitalPinToInterrupt(pin) ((pin) < 2 ? (pin) + 128 : (pin))
#define digitalPinToBitMask(pin) (1UL << (pin) % 32)
#define analogInputToDigitalPin(channel) ((channel) + A0)

#endif
