/* The small peripherals: the EEPROM, the ADC, the watchdog, the clock's prescaler and sleep. */
#include "sim/boot/soc/atmega/atmega.h"

enum { EECR = 0x3F, EEDR = 0x40, EEARL = 0x41, EEARH = 0x42, PLLCSR = 0x49, SMCR = 0x53 };
enum { MCUSR = 0x54, SPMCSR = 0x57, WDTCSR = 0x60, CLKPR = 0x61 };
enum { ADCL = 0x78, ADCH = 0x79, ADCSRA = 0x7A, ADCSRB = 0x7B, ADMUX = 0x7C };

/* A protected change must follow its enable bit within this many cycles. */
enum { PROTECTED_CYCLES = 4 };

/* ---- EEPROM ---- */

enum { EERE = 1, EEPE = 2, EEMPE = 4, EERIE = 8, ERASE_ONLY = 0x10, WRITE_ONLY = 0x20 };

static void end_eeprom_write(mega *chip, unsigned unit)
{
    (void)unit;
    chip->now.io[EECR] &= (uint8_t)~EEPE;
    chip->now.eeprom_ready = true;
    mega_update_request(chip);
}

static void write_eeprom_control(mega *chip, unsigned unit, uint16_t address, uint8_t value)
{
    (void)unit;
    enum { STEP_US = 1700 };
    uint8_t *io = chip->now.io;
    uint8_t *cell = &chip->eeprom[(io[EEARH] << 8 | io[EEARL]) & (chip->model->eeprom_size - 1)];
    const uint8_t command = io[address] & EEPE ? 0 : mega_ones_written(chip, value);
    const uint64_t cycle = mega_cycle(chip);

    io[address] = (uint8_t)((io[address] & EEPE) | (value & (EERIE | ERASE_ONLY | WRITE_ONLY)));
    if ((command & EEPE) && cycle < chip->now.eeprom_open_until) {
        *cell =
            value & ERASE_ONLY ? UINT8_MAX : io[EEDR] & (value & WRITE_ONLY ? *cell : UINT8_MAX);
        io[address] |= EEPE;
        chip->now.eeprom_ready = false;
        const uint64_t steps = value & (ERASE_ONLY | WRITE_ONLY) ? 1 : 2;
        mega_set_alarm(chip, MEGA_ALARM_EEPROM,
                       cycle + boot_ticks(steps * STEP_US * VIT_SIM_US, chip->clock.hz),
                       end_eeprom_write, 0);
    } else if (command & EEMPE) {
        chip->now.eeprom_open_until = cycle + PROTECTED_CYCLES + 1;
    } else if (command & EERE) {
        io[EEDR] = *cell;
    }
    mega_update_request(chip);
}

/* ---- ADC ---- */

enum { ADEN = 0x80, ADSC = 0x40, ADATE = 0x20, ADIF = 0x10, ADIE = 8, ADLAR = 0x20 };

/* The internal reference is 1.1 V against a 5 V supply. The Leonardo's pins are out of order. */
static unsigned analog_input(const mega *chip)
{
    enum { BANDGAP = 225, MUX5 = 8, HIGHEST = 1023 };
    static const uint8_t leonardo[16] = {5, 4, 15, 15, 3, 2, 1, 0, 6, 11, 7, 8, 9, 10, 15, 15};
    const unsigned mux = chip->now.io[ADMUX] & 0x1FU;
    const unsigned channel =
        mux % 8 + (chip->now.io[ADCSRB] & (chip->model == &mega_32u4 ? 0x20 : MUX5) ? 8 : 0);
    if (mux >= 8) {
        return mux == (chip->model == &mega_328p ? 0x0E : 0x1E) ? BANDGAP : 0;
    }
    return boot_analog_input(chip->machine, chip->model == &mega_32u4 ? leonardo[channel] : channel,
                             HIGHEST, 0);
}

static void end_conversion(mega *chip, unsigned unit);

static void start_conversion(mega *chip)
{
    const unsigned shift = chip->now.io[ADCSRA] & 7U;
    const uint64_t clocks = chip->now.adc_is_warm ? 13 : 25;
    chip->now.adc_is_warm = true;
    chip->now.io[ADCSRA] |= ADSC;
    mega_set_alarm(chip, MEGA_ALARM_ADC, mega_cycle(chip) + (clocks << (shift > 0 ? shift : 1)),
                   end_conversion, 0);
}

static void end_conversion(mega *chip, unsigned unit)
{
    (void)unit;
    uint8_t *io = chip->now.io;
    const unsigned result = analog_input(chip) << (io[ADMUX] & ADLAR ? 6 : 0);
    io[ADCL] = (uint8_t)result;
    io[ADCH] = (uint8_t)(result >> 8);
    io[ADCSRA] = (uint8_t)((io[ADCSRA] & ~ADSC) | ADIF);
    /* Of the triggers, only free running is modelled, and it stands in for the timers' too. */
    if (io[ADCSRA] & ADATE) {
        start_conversion(chip);
    }
    mega_update_request(chip);
}

static void write_adc_control(mega *chip, unsigned unit, uint16_t address, uint8_t value)
{
    (void)unit;
    uint8_t *control = &chip->now.io[address];
    const bool has_trigger = (value & ADATE) && (chip->now.io[ADCSRB] & 7);
    *control = (uint8_t)((value & ~(ADSC | ADIF)) | (*control & (ADSC | (ADIF & ~value))));
    if (!(value & ADEN)) {
        *control &= (uint8_t)~ADSC;
        chip->now.adc_is_warm = false;
        mega_set_alarm(chip, MEGA_ALARM_ADC, BOOT_NO_CYCLE, NULL, 0);
    } else if (((value & ADSC) || has_trigger) && !(*control & ADSC)) {
        start_conversion(chip);
    }
    mega_update_request(chip);
}

/* ---- Watchdog ---- */

enum { WDIF = 0x80, WDIE = 0x40, WDP3 = 0x20, WDCE = 0x10, WDE = 8, WDP = WDP3 | 7, WDRF = 8 };

static void time_out(boot_machine *machine, void *state)
{
    mega *chip = state;
    uint8_t *control = &chip->now.io[WDTCSR];
    if (*control & WDIE) {
        /* With WDE as well, the next time-out resets the chip. */
        *control = (uint8_t)((*control | WDIF) & ~(*control & WDE ? WDIE : 0));
        chip->now.watchdog_interrupts = true;
        mega_feed_watchdog(machine);
        mega_update_request(chip);
    } else {
        boot_report(machine, &boot_avr_rules[BOOT_AVR_WATCHDOG], "the watchdog reset the chip");
        chip->reset_flags = WDRF;
        boot_avr_reset(machine, &chip->cpu);
    }
}

void mega_feed_watchdog(boot_machine *machine)
{
    mega *chip = boot_state(machine);
    const unsigned control = chip->now.io[WDTCSR];
    const uint64_t period = 16 * VIT_SIM_MS << ((control & 7) | (control & WDP3 ? 8 : 0));
    boot_set_timer(machine, &chip->watchdog,
                   control & (WDE | WDIE) ? boot_now(machine) + period : VIT_SIM_NEVER, time_out,
                   chip);
}

static void write_watchdog(mega *chip, unsigned unit, uint16_t address, uint8_t value)
{
    (void)unit;
    uint8_t *control = &chip->now.io[address];
    const uint64_t cycle = mega_cycle(chip);
    const unsigned guarded = cycle < chip->now.watchdog_open_until
                                 ? value & (WDE | WDP)
                                 : (*control & (WDE | WDP)) | (value & WDE);
    *control = (uint8_t)(guarded | (value & WDIE) | (*control & WDIF & ~value));
    chip->now.watchdog_interrupts = (value & WDIE) != 0;
    chip->now.watchdog_open_until =
        (value & WDCE) && (value & WDE) ? cycle + PROTECTED_CYCLES + 1 : 0;
    mega_feed_watchdog(chip->machine);
    mega_update_request(chip);
}

/* ---- The clock and sleep ---- */

static void write_prescaler(mega *chip, unsigned unit, uint16_t address, uint8_t value)
{
    (void)unit;
    enum { CLKPCE = 0x80, LARGEST_SHIFT = 8 };
    if (value == CLKPCE) {
        chip->now.clock_open_until = mega_cycle(chip) + PROTECTED_CYCLES + 1;
    } else if (mega_cycle(chip) < chip->now.clock_open_until && value <= LARGEST_SHIFT) {
        chip->now.io[address] = value;
        mega_set_clock(chip, chip->crystal_hz >> value);
    }
}

/* The PLL locks at once, and self-programming ends at once. */
static void write_at_once(mega *chip, unsigned unit, uint16_t address, uint8_t value)
{
    (void)unit;
    chip->now.io[address] = address == PLLCSR ? (uint8_t)((value & ~1) | (value >> 1 & 1)) : 0;
}

bool mega_sleep(boot_machine *machine)
{
    enum { SE = 1, IDLE = 0, ADC_NOISE_REDUCTION = 1 };
    mega *chip = boot_state(machine);
    const uint8_t *io = chip->now.io;
    const unsigned mode = io[SMCR] >> 1 & 7;
    if (!(io[SMCR] & SE)) {
        return false;
    }
    if (mode == ADC_NOISE_REDUCTION && (io[ADCSRA] & (ADEN | ADSC)) == ADEN) {
        start_conversion(chip);
    }
    if (mode != IDLE) {
        chip->now.sleeps_deeply = true;
        mega_update_request(chip);
    }
    return true;
}

void mega_wake(boot_machine *machine)
{
    mega *chip = boot_state(machine);
    if (chip->now.sleeps_deeply) {
        chip->now.sleeps_deeply = false;
        mega_update_request(chip);
    }
}

void mega_install_system(mega *chip)
{
    mega_peripherals *now = &chip->now;
    const mega_model *model = chip->model;
    now->io[MCUSR] = chip->reset_flags;
    now->eeprom_ready = true;
    mega_serve(chip, EECR, 1, NULL, write_eeprom_control, 0);
    mega_serve(chip, ADCSRA, 1, NULL, write_adc_control, 0);
    mega_serve(chip, WDTCSR, 1, NULL, write_watchdog, 0);
    mega_serve(chip, CLKPR, 1, NULL, write_prescaler, 0);
    mega_serve(chip, PLLCSR, 1, NULL, write_at_once, 0);
    mega_serve(chip, SPMCSR, 1, NULL, write_at_once, 0);
    mega_add_source(chip, model->adc_vector, &now->io[ADCSRA], ADIF, &now->io[ADCSRA], ADIE,
                    MEGA_WAKES);
    mega_add_source(chip, model->adc_vector + 1U, &now->eeprom_ready, 1, &now->io[EECR], EERIE,
                    MEGA_STAYS);
    mega_add_source(chip, model->watchdog_vector, &now->io[WDTCSR], WDIF, &now->watchdog_interrupts,
                    1, MEGA_WAKES);
    mega_feed_watchdog(chip->machine);
}
