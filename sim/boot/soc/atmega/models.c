/* What differs between the chips. */
#include "sim/boot/soc/atmega/atmega.h"

#define WHOLE(port)                                                                                \
    {                                                                                              \
        (port) + 0, (port) + 1, (port) + 2, (port) + 3, (port) + 4, (port) + 5, (port) + 6,        \
            (port) + 7                                                                             \
    }
#define PINOUT(...)                                                                                \
    {                                                                                              \
        .prefix = "P", .port_letters = "ABCDEFGHIJKL", .port_width = 8, .existing = {__VA_ARGS__}, \
        .floats_low = true, .route = mega_route                                                    \
    }

/* Each port's first pin. */
enum { B = 8, C = 16, D = 24, E = 32, G = 48, H = 56, J = 72, K = 80, L = 88 };

const mega_model mega_328p = {
    .name = "ATmega328P",
    .flash_size = 0x8000,
    .ram_start = 0x100,
    .ram_size = 0x800,
    .eeprom_size = 0x400,
    .pinout = PINOUT(0, 0xFF, 0x7F, 0xFF),
    .timers = {{0x44, 8, 14, 2, {D + 6, D + 5}},
               {0x80, 16, 10, 2, {B + 1, B + 2}},
               {0xB0, 8, 7, 2, {B + 3, D + 3}}},
    .usart_vectors = {18},
    .pin_change_vector = 3,
    .watchdog_vector = 6,
    .spi_vector = 17,
    .adc_vector = 21,
    .twi_vector = 24,
    .interrupt_pins = {D + 2, D + 3},
    .pin_change_pins = {WHOLE(B), WHOLE(C), WHOLE(D)},
    .sck = B + 5,
    .mosi = B + 3,
    .miso = B + 4,
    .scl = C + 5,
    .sda = C + 4,
};

const mega_model mega_32u4 = {
    .name = "ATmega32U4",
    .flash_size = 0x8000,
    .ram_start = 0x100,
    .ram_size = 0xA00,
    .eeprom_size = 0x400,
    .pinout = PINOUT(0, 0xFF, 0xC0, 0xFF, 0x44, 0xF3),
    .timers = {[0] = {0x44, 8, 21, 2, {B + 7, D + 0}},
               [1] = {0x80, 16, 16, 3, {B + 5, B + 6, B + 7}},
               [3] = {0x90, 16, 31, 3, {C + 6}},
               [4] = {0xC0, 10, 38, 3, {C + 7, B + 6, D + 7}}},
    .usart_vectors = {[1] = 25},
    .pin_change_vector = 9,
    .usb_vector = 10,
    .watchdog_vector = 12,
    .spi_vector = 24,
    .adc_vector = 29,
    .twi_vector = 36,
    .interrupt_pins = {D + 0, D + 1, D + 2, D + 3, [6] = E + 6},
    .pin_change_pins = {WHOLE(B)},
    .sck = B + 1,
    .mosi = B + 2,
    .miso = B + 3,
    .scl = D + 0,
    .sda = D + 1,
};

const mega_model mega_2560 = {
    .name = "ATmega2560",
    .flash_size = 0x40000,
    .ram_start = 0x200,
    .ram_size = 0x2000,
    .eeprom_size = 0x1000,
    .pinout = PINOUT(0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x3F, 0xFF, 0, 0xFF, 0xFF, 0xFF),
    .timers = {{0x44, 8, 21, 2, {B + 7, G + 5}},
               {0x80, 16, 16, 3, {B + 5, B + 6, B + 7}},
               {0xB0, 8, 13, 2, {B + 4, H + 6}},
               {0x90, 16, 31, 3, {E + 3, E + 4, E + 5}},
               {0xA0, 16, 41, 3, {H + 3, H + 4, H + 5}},
               {0x120, 16, 46, 3, {L + 3, L + 4, L + 5}}},
    .usart_vectors = {25, 36, 51, 54},
    .pin_change_vector = 9,
    .watchdog_vector = 12,
    .spi_vector = 24,
    .adc_vector = 29,
    .twi_vector = 39,
    .interrupt_pins = {D + 0, D + 1, D + 2, D + 3, E + 4, E + 5, E + 6, E + 7},
    .pin_change_pins = {WHOLE(B),
                        {E + 0, J + 0, J + 1, J + 2, J + 3, J + 4, J + 5, J + 6},
                        WHOLE(K)},
    .sck = B + 1,
    .mosi = B + 2,
    .miso = B + 3,
    .scl = D + 0,
    .sda = D + 1,
};
