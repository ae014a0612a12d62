/* The I/O ports, with the external and pin-change interrupts. */
#include <string.h>

#include "sim/boot/soc/atmega/atmega.h"

enum { PIN, DDR, PORT }; /* from PINx */
enum { PCIFR = 0x3B, EIFR = 0x3C, EIMSK = 0x3D, MCUCR = 0x55, PUD = 0x10 };
enum { PCICR = 0x68, EICRA = 0x69, PCMSK0 = 0x6B, PIN_CHANGE_GROUPS = 3 };
enum { ON_LOW, ON_CHANGE, ON_FALL, ON_RISE };

/* Ports A to G, then H to L with no I. */
static unsigned address_of(unsigned port)
{
    return port < 7 ? 0x20 + 3 * port : 0x100 + 3 * (port == 7 ? 0 : port - 8);
}

static bool has_port(const mega *chip, unsigned port)
{
    return chip->model->pinout.existing[port] != 0;
}

static bool level_of(const uint8_t *levels, unsigned pin)
{
    return levels[pin / 8] >> pin % 8 & 1;
}

bool mega_pins_can_interrupt(const mega *chip)
{
    return chip->now.io[EIMSK] || chip->now.io[PCICR];
}

static void sense_external(mega *chip, const uint8_t *levels, unsigned number)
{
    uint8_t *io = chip->now.io;
    const unsigned pin = chip->model->interrupt_pins[number];
    const unsigned sense = io[EICRA + number / 4] >> number % 4 * 2 & 3;
    const bool was = level_of(chip->now.levels, pin);
    const bool is = level_of(levels, pin);
    const uint8_t bit = (uint8_t)(1U << number);

    /* A low level interrupts for as long as it lasts, and sets no flag. */
    mega_add_source(chip, 1 + number, sense == ON_LOW ? &chip->now.low_level_flags : &io[EIFR], bit,
                    &io[EIMSK], bit, MEGA_WAKES | (sense == ON_LOW ? MEGA_STAYS : 0));
    chip->now.low_level_flags = (uint8_t)((chip->now.low_level_flags & ~bit) | (is ? 0 : bit));
    if (sense != ON_LOW && was != is && (sense == ON_CHANGE || is == (sense == ON_RISE))) {
        io[EIFR] |= bit;
    }
}

void mega_sense_pins(mega *chip)
{
    const mega_model *model = chip->model;
    uint8_t levels[MEGA_PORT_LIMIT] = {0};
    for (unsigned port = 0; port < MEGA_PORT_LIMIT; port++) {
        levels[port] = has_port(chip, port) ? (uint8_t)boot_port_levels(chip->machine, port) : 0;
    }
    for (unsigned number = 0; number < VIT_COUNT(model->interrupt_pins); number++) {
        if (model->interrupt_pins[number] != 0) {
            sense_external(chip, levels, number);
        }
    }
    for (unsigned number = 0; number < 8 * PIN_CHANGE_GROUPS; number++) {
        const unsigned pin = model->pin_change_pins[number / 8][number % 8];
        if (pin != 0 && level_of(&chip->now.io[PCMSK0], number) &&
            level_of(levels, pin) != level_of(chip->now.levels, pin)) {
            chip->now.io[PCIFR] |= (uint8_t)(1U << number / 8);
        }
    }
    memcpy(chip->now.levels, levels, sizeof levels);
    mega_update_request(chip);
}

static void drive(mega *chip, unsigned port)
{
    const uint8_t *registers = &chip->now.io[address_of(port)];
    const boot_port state = {
        .driven = registers[DDR] & ~(uint32_t)chip->now.taken_pins[port],
        .high = registers[PORT],
        .pull_up = chip->now.io[MCUCR] & PUD ? 0 : registers[PORT] & ~(uint32_t)registers[DDR]};
    boot_set_port(chip->machine, port, &state);
}

void mega_take_pins(mega *chip, unsigned first, unsigned second, bool taken)
{
    const unsigned pins[] = {first, second};
    for (size_t i = 0; i < VIT_COUNT(pins); i++) {
        uint8_t *port = &chip->now.taken_pins[pins[i] / 8];
        *port = (uint8_t)((*port & ~(1U << pins[i] % 8)) | (unsigned)taken << pins[i] % 8);
    }
    drive(chip, first / 8);
}

bool mega_is_output(const mega *chip, unsigned pin)
{
    return chip->now.io[address_of(pin / 8) + DDR] >> pin % 8 & 1;
}

static uint8_t read_pins(mega *chip, unsigned port, uint16_t address)
{
    (void)address;
    return (uint8_t)(boot_read_port(chip->machine, port) & chip->model->pinout.existing[port]);
}

static void write_port(mega *chip, unsigned port, uint16_t address, uint8_t value)
{
    if (address == address_of(port)) {
        chip->now.io[address + PORT] ^= mega_ones_written(chip, value);
    } else {
        chip->now.io[address] = value;
    }
    drive(chip, port);
    if (mega_pins_can_interrupt(chip)) {
        mega_sense_pins(chip);
    }
}

/* Pins are not followed while nothing can interrupt, so look before the change as well. */
static void write_interrupt_setting(mega *chip, unsigned unit, uint16_t address, uint8_t value)
{
    (void)unit;
    uint8_t *io = chip->now.io;
    mega_sense_pins(chip);
    io[address] = address == PCIFR || address == EIFR
                      ? io[address] & (uint8_t)~mega_ones_written(chip, value)
                      : value;
    mega_sense_pins(chip);
}

void mega_install_ports(mega *chip)
{
    uint8_t *io = chip->now.io;
    for (unsigned port = 0; port < MEGA_PORT_LIMIT; port++) {
        if (has_port(chip, port)) {
            mega_serve(chip, address_of(port), PORT + 1, NULL, write_port, port);
            mega_serve(chip, address_of(port), 1, read_pins, write_port, port);
            drive(chip, port);
        }
    }
    mega_serve(chip, PCIFR, EIMSK + 1 - PCIFR, NULL, write_interrupt_setting, 0);
    mega_serve(chip, PCICR, PCMSK0 + PIN_CHANGE_GROUPS - PCICR, NULL, write_interrupt_setting, 0);
    for (unsigned group = 0; group < PIN_CHANGE_GROUPS; group++) {
        if (chip->model->pin_change_pins[group][0] != 0) {
            mega_add_source(chip, chip->model->pin_change_vector + group, &io[PCIFR], 1U << group,
                            &io[PCICR], 1U << group, MEGA_WAKES);
        }
    }
    mega_sense_pins(chip);
}
