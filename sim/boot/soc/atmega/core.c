/* The cycle count, alarms, the table of registers and the interrupt request. */
#include "sim/boot/soc/atmega/atmega.h"

uint64_t mega_cycle(const mega *chip)
{
    return boot_clock_now(chip->machine, &chip->clock);
}

static void ring_alarm(boot_machine *machine, void *state)
{
    (void)machine;
    mega_alarm *alarm = state;
    alarm->cycle = BOOT_NO_CYCLE;
    alarm->ring(alarm->chip, alarm->unit);
}

void mega_set_alarm(mega *chip, unsigned alarm, uint64_t cycle,
                    void (*ring)(mega *chip, unsigned unit), unsigned unit)
{
    mega_alarm *it = &chip->alarms[alarm];
    it->chip = chip;
    it->ring = ring;
    it->unit = unit;
    it->cycle = cycle;
    boot_set_timer(chip->machine, &it->timer, boot_clock_time_of(&chip->clock, cycle), ring_alarm,
                   it);
}

void mega_set_clock(mega *chip, uint32_t hz)
{
    boot_clock_set(chip->machine, &chip->clock, hz);
    boot_set_clock(chip->machine, hz);
    for (unsigned i = 0; i < MEGA_ALARM_COUNT; i++) {
        const mega_alarm *alarm = &chip->alarms[i];
        if (alarm->ring) {
            mega_set_alarm(chip, i, alarm->cycle, alarm->ring, alarm->unit);
        }
    }
}

void mega_serve(mega *chip, unsigned first, unsigned count, mega_read *read, mega_write *write,
                unsigned unit)
{
    for (unsigned address = first; address < first + count; address++) {
        chip->now.registers[address] = (mega_register){read, write, (uint8_t)unit};
    }
}

uint8_t mega_ones_written(mega *chip, uint8_t value)
{
    return value & boot_avr_write_mask(chip->machine);
}

void mega_add_source(mega *chip, unsigned vector, uint8_t *flags, unsigned flag,
                     const uint8_t *enables, unsigned enable, unsigned traits)
{
    mega_source *source = &chip->now.sources[vector];
    *source = (mega_source){enables, NULL, (uint8_t)enable, (uint8_t)flag, (uint8_t)traits};
    source->flags = flags;
}

void mega_update_request(mega *chip)
{
    for (unsigned vector = 1; vector < MEGA_VECTOR_LIMIT; vector++) {
        const mega_source *source = &chip->now.sources[vector];
        if (source->flags && (*source->enables & source->enable) &&
            (*source->flags & source->flag) &&
            (!chip->now.sleeps_deeply || (source->traits & MEGA_WAKES))) {
            boot_request_interrupt(chip->machine, vector);
            return;
        }
    }
    boot_request_interrupt(chip->machine, 0);
}

uint32_t mega_acknowledge(boot_machine *machine, unsigned request)
{
    mega *chip = boot_state(machine);
    const mega_source *source = &chip->now.sources[request];
    if (!(source->traits & MEGA_STAYS)) {
        *source->flags &= (uint8_t)~source->flag;
        mega_update_request(chip);
    }
    return request;
}
