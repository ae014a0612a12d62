/* Timer Counter: three 16-bit counters on the internal clocks, with their compare flags. */
#include "sim/boot/soc/at91sam7x/sam7.h"

enum {
    CCR = 0x00,
    CMR = 0x04,
    CV = 0x10,
    RA = 0x14,
    RB = 0x18,
    RC = 0x1C,
    SR = 0x20,
    IER = 0x24,
    IDR = 0x28,
    IMR = 0x2C
};
enum { CLKEN = 1 << 0, CLKDIS = 1 << 1, SWTRG = 1 << 2, BCR = 0x00, SYNC = 1 << 0 };
enum { CPCSTOP = 1 << 6, CPCDIS = 1 << 7, CPCTRG = 1 << 14, WAVE = 1 << 15 };
enum { COVFS = 1 << 0, CPAS = 1 << 2, CPBS = 1 << 3, CPCS = 1 << 4, CLKSTA = 1 << 16 };
enum { TOP = 0xFFFF };

/* Master clock cycles a count, or 0 while it stands still. */
static uint32_t divider_of(boot_machine *machine, const sam7_tc *tc)
{
    static const uint32_t dividers[8] = {2, 8, 32, 128, 1024};
    const bool counts = tc->enabled && tc->started && sam7_is_clocked(machine, tc->id);
    return counts ? dividers[sam7_field(tc->cmr, 0, 3)] : 0;
}

static uint32_t last_value(const sam7_tc *tc)
{
    return (tc->cmr & CPCTRG) && tc->cv <= tc->rc ? tc->rc : TOP;
}

/* Counts until the next compare value or the return to 0. */
static uint32_t counts_to_milestone(const sam7_tc *tc)
{
    uint32_t next = last_value(tc) + 1;
    const uint32_t compares[] = {tc->ra, tc->rb, tc->rc};
    for (size_t i = 0; i < VIT_COUNT(compares); i++) {
        if (compares[i] > tc->cv && compares[i] < next) {
            next = compares[i];
        }
    }
    return next - tc->cv;
}

static void reach_milestone(sam7_tc *tc)
{
    const uint32_t last = last_value(tc);
    tc->cv += counts_to_milestone(tc);
    if (tc->cv > last) {
        tc->sr |= last == TOP ? COVFS : 0U;
        tc->cv = 0;
    }
    const bool wave = (tc->cmr & WAVE) != 0;
    tc->sr |= (wave && tc->cv == tc->ra ? CPAS : 0U) | (wave && tc->cv == tc->rb ? CPBS : 0U);
    if (tc->cv == tc->rc) {
        tc->sr |= CPCS;
        tc->started &= !(wave && (tc->cmr & CPCSTOP));
        tc->enabled &= !(wave && (tc->cmr & CPCDIS));
    }
}

static void advance(boot_machine *machine, sam7_tc *tc)
{
    const uint64_t now = sam7_cycles(machine);
    const uint32_t divider = divider_of(machine, tc);
    if (now <= tc->synced) {
        return;
    }
    uint64_t counts = divider != 0 ? now / divider - tc->synced / divider : 0;
    tc->synced = now;
    while (counts > 0 && tc->enabled && tc->started) {
        if (counts < counts_to_milestone(tc)) {
            tc->cv += (uint32_t)counts;
            return;
        }
        counts -= counts_to_milestone(tc);
        reach_milestone(tc);
        /* One whole period raises every flag that more would. */
        const uint32_t period = last_value(tc) + 1;
        if (tc->cv == 0 && counts > period) {
            counts = period + counts % period;
        }
    }
}

static uint64_t next_milestone(boot_machine *machine, const sam7_tc *tc)
{
    const uint32_t divider = divider_of(machine, tc);
    return divider == 0
               ? VIT_SIM_NEVER
               : sam7_time_of(machine, (tc->synced / divider + counts_to_milestone(tc)) * divider);
}

void sam7_tc_update(boot_machine *machine, void *tc)
{
    sam7_tc *channel = tc;
    advance(machine, channel);
    const bool raised = (channel->sr & channel->imr) != 0;
    sam7_aic_set_line(machine, channel->id, raised);
    boot_set_timer(machine, &channel->timer,
                   channel->imr != 0 && !raised ? next_milestone(machine, channel) : VIT_SIM_NEVER,
                   sam7_tc_update, channel);
}

static uint32_t read_status(boot_machine *machine, sam7_tc *tc)
{
    const uint32_t status = tc->sr | (tc->enabled ? CLKSTA : 0U);
    if (tc->sr != 0) {
        boot_makes_progress(machine);
    }
    tc->sr = 0;
    sam7_tc_update(machine, tc);
    boot_changes_at(machine, next_milestone(machine, tc));
    return status;
}

uint32_t sam7_tc_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    sam7_tc *tc = state;
    advance(machine, tc);
    switch (offset) {
    case CMR:
        return tc->cmr;
    case CV:
        boot_reads_counter(machine, boot_duration(divider_of(machine, tc) * (last_value(tc) / 64),
                                                  sam7_of(machine)->pmc.mck_hz));
        return tc->cv;
    case RA:
        return tc->ra;
    case RB:
        return tc->rb;
    case RC:
        return tc->rc;
    case SR:
        return read_status(machine, tc);
    case IMR:
        return tc->imr;
    default:
        return 0;
    }
}

static void write_control(sam7_tc *tc, uint32_t value)
{
    tc->enabled = !(value & CLKDIS) && (tc->enabled || (value & CLKEN));
    if ((value & SWTRG) && tc->enabled) {
        tc->cv = 0;
        tc->started = true;
    }
}

void sam7_tc_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                   uint32_t value)
{
    (void)size;
    sam7_tc *tc = state;
    advance(machine, tc);
    switch (offset) {
    case CCR:
        write_control(tc, value);
        break;
    case CMR:
        tc->cmr = value;
        break;
    case RA:
        tc->ra = value & TOP;
        break;
    case RB:
        tc->rb = value & TOP;
        break;
    case RC:
        tc->rc = value & TOP;
        break;
    case IER:
        tc->imr |= value;
        break;
    case IDR:
        tc->imr &= ~value;
        break;
    default:
        break;
    }
    sam7_tc_update(machine, tc);
}

void sam7_tc_block_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                         uint32_t value)
{
    sam7 *chip = state;
    if (offset != BCR) {
        boot_unmodelled_write(machine, value);
        return;
    }
    for (size_t i = 0; (value & SYNC) && i < VIT_COUNT(chip->tc); i++) {
        sam7_tc_write(machine, &chip->tc[i], CCR, size, SWTRG);
    }
}
