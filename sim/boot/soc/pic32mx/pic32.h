/* The PIC32MX170F256B as its firmware sees it, with a display on the Micromite's pins.
 *
 * Not modelled:
 * - interrupts and exception handlers: an exception ends the run
 * - clock switching, the watchdog, DMA, the ADC, flash programming, SPI2, I2C2 and UART2
 * - SPI and I2C as a slave, I2C reception, and anything on the SPI's input pin
 * - UART overruns: typed text waits in the terminal */
#ifndef VITRINE_SIM_BOOT_SOC_PIC32MX_PIC32_H
#define VITRINE_SIM_BOOT_SOC_PIC32MX_PIC32_H

#include "sim/boot/cpu/mips.h"

enum {
    PIC_RULE_CONFIGURATION,
    PIC_RULE_WATCHDOG,
    PIC_RULE_PIN,
    PIC_RULE_ANALOG_PIN,
    PIC_RULE_LOCKED,
    PIC_RULE_ALIAS_READ,
    PIC_RULE_SPI_SET_UP,
    PIC_RULE_SPI_BUSY,
    PIC_RULE_SPI_OVERFLOW,
    PIC_RULE_STILL_SELECTED,
    PIC_RULE_WRONG_BUS,
    PIC_RULE_I2C_SEQUENCE,
    PIC_RULE_CONSOLE,
    PIC_RULE_COUNT
};

extern const vit_rule pic_rules[PIC_RULE_COUNT];

#define PIC_REPORT(machine, rule, ...)                                                             \
    boot_report(machine, &pic_rules[PIC_RULE_##rule], __VA_ARGS__)
#define BIT(n) (UINT32_C(1) << (n))

/* A pin is its port's number times 16, plus its bit. */
enum { PIC_PORTS = 2, PIC_PORT_PINS = 16 };
enum {
    PIN_MOSI = 1,
    PIN_RX = 4,
    PIN_TX = PIC_PORT_PINS + 4,
    PIN_CS = PIC_PORT_PINS + 6,
    PIN_DC = PIC_PORT_PINS + 10,
    PIN_RES = PIC_PORT_PINS + 11,
    PIN_SCK = PIC_PORT_PINS + 14
};

typedef struct pic_system {
    uint32_t sysclk_hz, pbclk_hz;
    uint32_t osccon, cfgcon;
    bool jtag_fuse, secondary_oscillator;
    unsigned keys_given;
} pic_system;

typedef struct pic_port {
    uint32_t ansel, tris, lat, odc, cnpu, cnpd;
} pic_port;

enum { PIC_PPS_REGISTERS = 128 };

/* What the display has seen of its pins. */
typedef struct pic_display {
    bool selected, data, in_reset, clock_high;
    unsigned bits, bit_count;
    uint32_t clock_hz;
    uint64_t last_edge, word_began;
} pic_display;

enum { PIC_SPI_FIFO_BYTES = 16 };

typedef struct pic_spi_word {
    uint32_t value, pc;
} pic_spi_word;

typedef struct pic_spi {
    uint32_t con, con2, brg;
    /* The first is in the shift register, from `began` until `ends`. */
    pic_spi_word queue[PIC_SPI_FIFO_BYTES + 1];
    unsigned queued, received;
    uint64_t began, ends;
    bool overflow;
} pic_spi;

enum { PIC_I2C_TRANSACTION_LIMIT = 4096 };

typedef struct pic_i2c {
    uint32_t con, stat, brg;
    uint64_t busy_until;
    bool started, addressed, acknowledged;
    uint8_t address;
    uint8_t bytes[PIC_I2C_TRANSACTION_LIMIT];
    size_t count;
    uint64_t began;
    uint32_t pc;
} pic_i2c;

typedef struct pic_uart {
    uint32_t mode, sta, brg;
    uint64_t sent_at; /* when the last queued character is out */
} pic_uart;

enum { PIC_TIMERS = 5 };

typedef struct pic_timer {
    uint32_t con, period;
    uint32_t count; /* at `since` */
    uint64_t since;
} pic_timer;

typedef struct micromite {
    pic_system system;
    mips_core_timer core_timer;
    pic_port ports[PIC_PORTS];
    uint8_t pps[PIC_PPS_REGISTERS];
    pic_display display;
    pic_spi spi;
    pic_i2c i2c;
    pic_uart uart;
    pic_timer timers[PIC_TIMERS];
} micromite;

/* soc.c. A register takes 16 bytes: itself, then its CLR, SET and INV aliases. */
enum { SFR_SIZE = 16 };
/* What a write at that offset makes of the register's value. */
uint32_t pic_sfr_write(uint32_t old, uint32_t offset, unsigned size, uint32_t value);
/* What a read at that offset gets of it. */
uint32_t pic_sfr_read(boot_machine *machine, uint32_t value, uint32_t offset);

/* Each peripheral's pair of callbacks. The state is the whole board's. */
#define PIC_DEVICE(name)                                                                           \
    uint32_t pic_##name##_read(boot_machine *machine, void *state, uint32_t offset,                \
                               unsigned size);                                                     \
    void pic_##name##_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,    \
                            uint32_t value)

PIC_DEVICE(system);
PIC_DEVICE(ports);
PIC_DEVICE(pps);
PIC_DEVICE(spi);
PIC_DEVICE(i2c);
PIC_DEVICE(uart);
PIC_DEVICE(timers);

/* system.c: applies the configuration words, DEVCFG3 first. */
void pic_system_power_up(boot_machine *machine, const uint8_t *words);
bool pic_pps_is_locked(const micromite *board);
bool pic_jtag_is_on(const micromite *board);

/* ports.c */
void pic_ports_power_up(micromite *board);
/* Whether the pin's latch drives it, and its level: high if nothing does. */
bool pic_pin_is_latched(const micromite *board, unsigned pin);
bool pic_pin_level(const micromite *board, unsigned pin);
bool pic_pin_is_analog(const micromite *board, unsigned pin);
/* Its RPnR, and U1RXR. */
unsigned pic_pin_function(const micromite *board, unsigned pin);
unsigned pic_u1rx_source(const micromite *board);

/* display.c */
void pic_display_pins_changed(boot_machine *machine);
/* The low `count` bits of the value arrive, the highest first. They began at `start`. */
void pic_display_shift(boot_machine *machine, pic_spi_word word, unsigned count, uint32_t clock_hz,
                       uint64_t start);

/* spi.c: delivers the words that have ended by then. */
void pic_spi_catch_up(boot_machine *machine, uint64_t time);
bool pic_spi_is_on(const micromite *board);

/* i2c.c: delivers what has been sent since the start condition. */
void pic_i2c_deliver(boot_machine *machine);

/* timers.c */
void pic_timers_power_up(micromite *board);

#endif
