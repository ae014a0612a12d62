/* Resets a chip, and passes register accesses to its peripherals. */
#include <string.h>

#include "sim/base/words.h"
#include "sim/boot/soc/atmega/atmega.h"

enum { USUAL_CRYSTAL_HZ = 16000000, SLOWEST_HZ = 32000, FASTEST_HZ = 32000000, PORF = 1 };

static uint32_t read_io(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)machine, (void)size;
    mega *chip = state;
    const mega_register *it = &chip->now.registers[offset];
    return it->read ? it->read(chip, it->unit, (uint16_t)offset) : chip->now.io[offset];
}

static void write_io(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                     uint32_t value)
{
    (void)size;
    mega *chip = state;
    const mega_register *it = &chip->now.registers[offset];
    const uint8_t byte = (uint8_t)(value | (chip->now.io[offset] & ~boot_avr_write_mask(machine)));
    if (it->write) {
        it->write(chip, it->unit, (uint16_t)offset, byte);
    } else {
        chip->now.io[offset] = byte;
    }
}

static const boot_device devices[] = {{"I/O", BOOT_AVR_DATA, MEGA_IO_SIZE, read_io, write_io, 0}};

static void reset(boot_machine *machine)
{
    mega *chip = boot_state(machine);
    for (unsigned i = 0; i < MEGA_ALARM_COUNT; i++) {
        mega_set_alarm(chip, i, BOOT_NO_CYCLE, NULL, 0);
    }
    memset(&chip->now, 0, sizeof chip->now);
    mega_set_clock(chip, chip->crystal_hz);
    mega_install_system(chip);
    mega_install_serial(chip);
    mega_install_timers(chip);
    mega_install_usarts(chip);
    mega_install_ports(chip);
    if (chip->model->usb_vector != 0 && !boot_choices_of(machine).runs_on_battery) {
        mega_install_usb(chip);
    }
}

static bool power_up(boot_machine *machine, const boot_image *image, failure *why)
{
    const boot_soc *soc = boot_soc_of(machine);
    const char *clock = boot_choices_of(machine).clock;
    uint64_t hz = USUAL_CRYSTAL_HZ;
    if (clock && (!words_frequency(clock, &hz) || hz < SLOWEST_HZ || hz > FASTEST_HZ)) {
        return fail(why, "--clock takes a speed from 32kHz to 32MHz, such as 8MHz, not '%s'",
                    clock);
    }
    mega *chip = boot_state(machine);
    const mega_model *model = soc->variant;
    chip->machine = machine;
    chip->model = model;
    chip->cpu = (boot_avr_chip){.flash_size = model->flash_size,
                                .ram_start = model->ram_start,
                                .ram_size = model->ram_size,
                                .reset = reset,
                                .sleep = mega_sleep,
                                .wake = mega_wake,
                                .feed_watchdog = mega_feed_watchdog};
    chip->crystal_hz = (uint32_t)hz;
    chip->reset_flags = PORF;
    if (!mega_load(chip, image, why)) {
        return false;
    }
    boot_avr_reset(machine, &chip->cpu);
    return true;
}

static void update(boot_machine *machine)
{
    mega_sense_pins(boot_state(machine));
    mega_update_usarts(boot_state(machine));
}

static bool awaits_input(boot_machine *machine)
{
    const mega *chip = boot_state(machine);
    return mega_pins_can_interrupt(chip) || mega_usarts_can_interrupt(chip);
}

static bool recognises(const boot_soc *soc, const boot_image *image)
{
    const mega_model *model = soc->variant;
    return mega_ram_end_of(image) + 1 == model->ram_start + model->ram_size;
}

#define ATMEGA(soc_name, model)                                                                    \
    .name = (soc_name), .variant = &(model), .pinout = &(model).pinout, .cpu = &boot_avr,          \
    .state_size = sizeof(mega), .devices = devices, .device_count = VIT_COUNT(devices),            \
    .power_up = power_up, .acknowledge = mega_acknowledge, .before_panel = mega_update_spi,        \
    .update = update, .awaits_input = awaits_input, .recognises = recognises

const boot_soc boot_soc_atmega328p = {ATMEGA("atmega328p", mega_328p), .rules = &boot_avr_rule_set};
const boot_soc boot_soc_atmega32u4 = {ATMEGA("atmega32u4", mega_32u4)};
const boot_soc boot_soc_atmega2560 = {ATMEGA("atmega2560", mega_2560)};
