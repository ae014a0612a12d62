/* Periodic Interval Timer. */
#include "sim/boot/soc/at91sam7x/sam7.h"

enum { MR = 0x00, SR = 0x04, PIVR = 0x08 };
enum { PIV = 0xFFFFF, PITEN = 1 << 24, PITIEN = 1 << 25, PICNT_MASK = 0xFFF, PRESCALER = 16 };

/* A counter that is already past a new PIV has to wrap round to reach it. */
static uint32_t ticks_to_overflow(const sam7_pit *pit)
{
    return ((pit->mr - pit->cpiv) & PIV) + 1;
}

static void advance(boot_machine *machine, sam7_pit *pit)
{
    const uint64_t now = sam7_cycles(machine) / PRESCALER;
    uint64_t ticks = now > pit->synced ? now - pit->synced : 0;
    pit->synced += ticks;
    /* Once disabled, it finishes its period and stops at 0. */
    if (!(pit->mr & PITEN) && pit->cpiv == 0) {
        return;
    }
    if (ticks < ticks_to_overflow(pit)) {
        pit->cpiv = (pit->cpiv + (uint32_t)ticks) & PIV;
        return;
    }
    ticks = pit->mr & PITEN ? ticks - ticks_to_overflow(pit) : 0;
    const uint32_t period = (pit->mr & PIV) + 1;
    pit->picnt = (uint32_t)((pit->picnt + 1 + ticks / period) & PICNT_MASK);
    pit->cpiv = (uint32_t)(ticks % period);
    pit->pits = true;
}

static uint64_t next_overflow(boot_machine *machine, const sam7_pit *pit)
{
    if (!(pit->mr & PITEN) && pit->cpiv == 0) {
        return VIT_SIM_NEVER;
    }
    return sam7_time_of(machine, (pit->synced + ticks_to_overflow(pit)) * PRESCALER);
}

void sam7_pit_update(boot_machine *machine, void *pit)
{
    sam7_pit *timer = pit;
    sam7_aic *aic = &sam7_of(machine)->aic;
    advance(machine, timer);
    aic->pit_line = timer->pits && (timer->mr & PITIEN);
    sam7_aic_set_line(machine, SAM7_SYS, aic->pit_line || aic->dbgu_line);
    const bool will_interrupt = !timer->pits && (timer->mr & PITIEN);
    boot_set_timer(machine, &timer->timer,
                   will_interrupt ? next_overflow(machine, timer) : VIT_SIM_NEVER, sam7_pit_update,
                   timer);
}

uint32_t sam7_pit_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    sam7_pit *pit = state;
    advance(machine, pit);
    if (offset == MR) {
        return pit->mr;
    }
    if (offset == SR) {
        boot_changes_at(machine, pit->pits ? VIT_SIM_NEVER : next_overflow(machine, pit));
        return pit->pits;
    }
    const uint32_t value = pit->picnt << 20 | pit->cpiv;
    /* A loop may be watching for the count to wrap, so it has to see every period. */
    const uint64_t period = (uint64_t)((pit->mr & PIV) + 1) * PRESCALER;
    boot_reads_counter(machine, boot_duration(period / 8, sam7_of(machine)->pmc.mck_hz));
    if (offset == PIVR) {
        pit->picnt = 0;
        pit->pits = false;
        sam7_pit_update(machine, pit);
    }
    return value;
}

void sam7_pit_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                    uint32_t value)
{
    (void)size;
    sam7_pit *pit = state;
    if (offset == MR) {
        advance(machine, pit);
        pit->mr = value & (PIV | PITEN | PITIEN);
        sam7_pit_update(machine, pit);
    }
}
