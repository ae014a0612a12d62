/* The ATmega328P, ATmega32U4 and ATmega2560, from their data sheets. They have the same
 * peripherals at the same addresses, so a chip is a row in models.c.
 *
 * Registers live in `io`. Each peripheral's `install` runs at reset, and says which registers it
 * serves and which flags interrupt. Peripherals count in CPU cycles.
 *
 * Not modelled: the boot loader, fuses and self-programming; the timers' external clocks, input
 * capture and double buffering; SPI and TWI as slaves; the USART as an SPI port; the analog
 * comparator; the clock gates; external memory; and USB, but for a serial port. */
#ifndef VITRINE_SIM_BOOT_SOC_ATMEGA_ATMEGA_H
#define VITRINE_SIM_BOOT_SOC_ATMEGA_ATMEGA_H

#include "sim/boot/cpu/avr.h"
#include "sim/boot/parts/parts.h"

enum {
    MEGA_IO_SIZE = 0x200,
    MEGA_VECTOR_LIMIT = 57,
    MEGA_PORT_LIMIT = 12, /* A to L, with no I */
    MEGA_TIMER_LIMIT = 6,
    MEGA_USART_LIMIT = 4,
    MEGA_CHANNELS = 3
};

enum { MEGA_SPI, MEGA_TWI }; /* the units of boot_link */

/* ---- Chips ---- */

typedef struct mega_timer_model {
    uint16_t address; /* of TCCRnA, or 0 if the chip lacks this timer */
    uint8_t bits;     /* 8, 16, or 10 for the 32U4's Timer 4 */
    uint8_t vector;   /* its first */
    uint8_t channels;
    uint8_t pins[MEGA_CHANNELS]; /* 0 if the channel has none */
} mega_timer_model;

typedef struct mega_model {
    const char *name;
    uint32_t flash_size;
    uint16_t ram_start, ram_size, eeprom_size;
    boot_pinout pinout;
    mega_timer_model timers[MEGA_TIMER_LIMIT];
    uint8_t usart_vectors[MEGA_USART_LIMIT]; /* 0 if the chip lacks that one */
    uint8_t pin_change_vector, watchdog_vector, spi_vector, adc_vector, twi_vector, usb_vector;
    uint8_t interrupt_pins[8];     /* of INT0 to INT7, or 0 */
    uint8_t pin_change_pins[3][8]; /* of PCINT0 to PCINT23, or 0 */
    uint8_t sck, mosi, miso, scl, sda;
} mega_model;

extern const mega_model mega_328p, mega_32u4, mega_2560;

/* ---- State ---- */

typedef struct mega mega;

/* `unit` is the number that the peripheral gave. A register with no callback is plain. */
typedef uint8_t mega_read(mega *chip, unsigned unit, uint16_t address);
typedef void mega_write(mega *chip, unsigned unit, uint16_t address, uint8_t value);

typedef struct mega_register {
    mega_read *read;
    mega_write *write;
    uint8_t unit;
} mega_register;

enum { MEGA_STAYS = 1 /* entering the handler does not clear the flag */, MEGA_WAKES = 2 };

typedef struct mega_source {
    const uint8_t *enables;
    uint8_t *flags;
    uint8_t enable, flag, traits;
} mega_source;

/* A call that a peripheral has asked for. */
typedef struct mega_alarm {
    boot_timer timer;
    mega *chip;
    void (*ring)(mega *chip, unsigned unit);
    unsigned unit;
    uint64_t cycle;
} mega_alarm;

enum {
    MEGA_ALARM_TIMER,
    MEGA_ALARM_USART = MEGA_ALARM_TIMER + MEGA_TIMER_LIMIT,
    MEGA_ALARM_SPI = MEGA_ALARM_USART + MEGA_USART_LIMIT,
    MEGA_ALARM_TWI,
    MEGA_ALARM_ADC,
    MEGA_ALARM_EEPROM,
    MEGA_ALARM_USB,
    MEGA_ALARM_COUNT
};

typedef struct mega_timer {
    uint16_t count, capture, compare[MEGA_CHANNELS], top, max;
    uint8_t high_byte, top_flags;
    int shift; /* of the prescaler, or -1 while it is stopped */
    bool two_way, falling;
    uint64_t counted_until;
    uint32_t quiet_ticks; /* until a flag is set or the count turns */
} mega_timer;

typedef struct mega_usart {
    uint64_t sent_at;
    bool sending;
} mega_usart;

typedef struct mega_usb {
    uint8_t kinds[8], interrupt_enables; /* UECFG0X of each endpoint, and endpoint 0's UEIENX */
    uint8_t flags, step, setup_at;
} mega_usb;

/* What a reset clears. */
typedef struct mega_peripherals {
    uint8_t io[MEGA_IO_SIZE];
    mega_register registers[MEGA_IO_SIZE];
    mega_source sources[MEGA_VECTOR_LIMIT];
    bool sleeps_deeply;
    mega_timer timers[MEGA_TIMER_LIMIT];
    mega_usart usarts[MEGA_USART_LIMIT];
    boot_spi spi;
    uint8_t seen_spi_flags, twi_status;
    mega_usb usb;
    uint8_t taken_pins[MEGA_PORT_LIMIT]; /* by SPI or TWI */
    uint8_t levels[MEGA_PORT_LIMIT];     /* as the external interrupts last saw them */
    uint8_t low_level_flags, eeprom_ready, watchdog_interrupts;
    uint64_t eeprom_open_until, watchdog_open_until, clock_open_until;
    bool adc_is_warm;
} mega_peripherals;

struct mega {
    boot_machine *machine;
    const mega_model *model;
    boot_avr_chip cpu;
    uint8_t *eeprom;
    uint32_t crystal_hz;
    boot_clock clock;
    mega_alarm alarms[MEGA_ALARM_COUNT];
    boot_timer watchdog;
    uint8_t reset_flags;
    mega_peripherals now;
};

/* ---- core.c: what the peripherals build on ---- */

void mega_set_clock(mega *chip, uint32_t hz);
uint64_t mega_cycle(const mega *chip);
/* Replaces that alarm. BOOT_NO_CYCLE cancels it. */
void mega_set_alarm(mega *chip, unsigned alarm, uint64_t cycle,
                    void (*ring)(mega *chip, unsigned unit), unsigned unit);

void mega_serve(mega *chip, unsigned first, unsigned count, mega_read *read, mega_write *write,
                unsigned unit);
/* The bits that this write sets to 1, for flags that are cleared that way. */
uint8_t mega_ones_written(mega *chip, uint8_t value);

void mega_add_source(mega *chip, unsigned vector, uint8_t *flags, unsigned flag,
                     const uint8_t *enables, unsigned enable, unsigned traits);
/* After a flag or an enable bit has changed. */
void mega_update_request(mega *chip);
uint32_t mega_acknowledge(boot_machine *machine, unsigned request);

/* ---- Peripherals ---- */

void mega_install_ports(mega *chip);
/* Gives two pins of one port to a peripheral, or takes them back. */
void mega_take_pins(mega *chip, unsigned first, unsigned second, bool taken);
bool mega_is_output(const mega *chip, unsigned pin);
void mega_sense_pins(mega *chip);
bool mega_pins_can_interrupt(const mega *chip);

void mega_install_timers(mega *chip);

void mega_install_serial(mega *chip);
/* Delivers a byte that has ended. */
void mega_update_spi(boot_machine *machine);
boot_route mega_route(boot_machine *machine, unsigned unit, boot_signal signal, unsigned pin);

void mega_install_usarts(mega *chip);
void mega_update_usarts(mega *chip);
bool mega_usarts_can_interrupt(const mega *chip);
void mega_install_usb(mega *chip);

void mega_install_system(mega *chip);
bool mega_sleep(boot_machine *machine);
void mega_wake(boot_machine *machine);
void mega_feed_watchdog(boot_machine *machine);

/* ---- loading.c ---- */

bool mega_load(mega *chip, const boot_image *image, failure *why);
/* The last address of the RAM that the image was built for, or 0 if it does not say. */
unsigned mega_ram_end_of(const boot_image *image);

#endif
