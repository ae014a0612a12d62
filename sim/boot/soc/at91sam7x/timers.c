/* The Periodic Interval Timer, and the Timer Counter's three channels on the internal clocks. */
#include "sim/boot/soc/at91sam7x/sam7.h"

/* The prescalers run all the time, whether a counter does or not. */
static void set_divisor(boot_machine *machine, boot_counter *counter, uint64_t divisor)
{
    if (divisor != counter->divisor && divisor != 0) {
        counter->counted_until = sam7_cycles(machine) / divisor * divisor;
    }
    counter->divisor = divisor;
}

/* ---- PIT ---- */

enum { PIT_MR = 0x00, PIT_SR = 0x04, PIT_PIVR = 0x08 };
enum { PIV = 0xFFFFF, PITEN = 1 << 24, PITIEN = 1 << 25, PICNT_MASK = 0xFFF, PRESCALER = 16 };

static void advance_pit(boot_machine *machine, sam7_pit *pit)
{
    uint64_t periods = boot_count_up(&pit->counter, sam7_cycles(machine));
    /* Once disabled, it finishes its period and stops at 0. */
    if (!(pit->mr & PITEN) && (periods > 0 || pit->counter.count == 0)) {
        periods = periods > 0;
        pit->counter = (boot_counter){0};
    }
    pit->picnt = (uint32_t)((pit->picnt + periods) & PICNT_MASK);
    pit->pits |= periods > 0;
}

static uint64_t next_pits(boot_machine *machine, const sam7_pit *pit)
{
    return pit->pits ? VIT_SIM_NEVER : sam7_time_of(machine, boot_counts_up_to(&pit->counter, 0));
}

void sam7_pit_update(boot_machine *machine, void *pit)
{
    sam7_pit *timer = pit;
    sam7_aic *aic = &sam7_of(machine)->aic;
    advance_pit(machine, timer);
    aic->pit_line = timer->pits && (timer->mr & PITIEN);
    sam7_aic_set_line(machine, SAM7_SYS, aic->pit_line || aic->dbgu_line);
    boot_set_timer(machine, &timer->timer,
                   timer->mr & PITIEN ? next_pits(machine, timer) : VIT_SIM_NEVER, sam7_pit_update,
                   timer);
}

uint32_t sam7_pit_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    sam7_pit *pit = state;
    advance_pit(machine, pit);
    if (offset == PIT_MR) {
        return pit->mr;
    }
    if (offset == PIT_SR) {
        boot_changes_at(machine, next_pits(machine, pit));
        return pit->pits;
    }
    const uint32_t value =
        pit->picnt << 20 | boot_counter_read(machine, &pit->counter, sam7_of(machine)->pmc.mck.hz);
    if (offset == PIT_PIVR) {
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
    if (offset == PIT_MR) {
        advance_pit(machine, pit);
        pit->mr = value & (PIV | PITEN | PITIEN);
        pit->counter.top = value & PIV;
        pit->counter.highest = PIV;
        set_divisor(machine, &pit->counter, PRESCALER);
        sam7_pit_update(machine, pit);
    }
}

/* ---- TC ---- */

enum { CCR = 0x00, CV = 0x10, SR = 0x20, BCR = 0x00, SYNC = 1 << 0 };
enum { CLKEN = 1 << 0, CLKDIS = 1 << 1, SWTRG = 1 << 2 };
enum { CPCSTOP = 1 << 6, CPCDIS = 1 << 7, CPCTRG = 1 << 14, WAVE = 1 << 15 };
enum { COVFS = 1 << 0, CPAS = 1 << 2, CPBS = 1 << 3, CPCS = 1 << 4, CLKSTA = 1 << 16 };
enum { TOP = 0xFFFF };

static const boot_register tc_registers[] = {
    {BOOT_HOLDS, 0x04, offsetof(sam7_tc, cmr), UINT32_MAX},
    {BOOT_HOLDS, 0x14, offsetof(sam7_tc, ra), TOP},
    {BOOT_HOLDS, 0x18, offsetof(sam7_tc, rb), TOP},
    {BOOT_HOLDS, 0x1C, offsetof(sam7_tc, rc), TOP},
    SAM7_TRIPLET(sam7_tc, imr, 0x24, 0x28, 0x2C),
    {.kind = BOOT_IGNORED, .offset = CCR},
    {.kind = BOOT_END_OF_TABLE},
};

static void follow_settings(boot_machine *machine, sam7_tc *tc)
{
    static const uint32_t divisors[8] = {2, 8, 32, 128, 1024};
    const bool counts = tc->enabled && tc->started && sam7_is_clocked(machine, tc->id);
    set_divisor(machine, &tc->counter, counts ? divisors[boot_field(tc->cmr, 0, 3)] : 0);
    tc->counter.top = tc->cmr & CPCTRG ? tc->rc : TOP;
    tc->counter.highest = TOP;
}

/* The cycle of the next compare value, or of the return to 0. */
static uint64_t next_milestone(const sam7_tc *tc)
{
    const boot_counter *counter = &tc->counter;
    return boot_earlier(
        boot_earlier(boot_counts_up_to(counter, tc->ra), boot_counts_up_to(counter, tc->rb)),
        boot_earlier(boot_counts_up_to(counter, tc->rc), boot_counts_up_to(counter, 0)));
}

static void advance_tc(boot_machine *machine, sam7_tc *tc)
{
    /* Two periods raise every flag that more would. */
    enum { MILESTONE_LIMIT = 8 };
    const uint64_t now = sam7_cycles(machine);
    const bool wave = (tc->cmr & WAVE) != 0;
    for (unsigned i = 0; i < MILESTONE_LIMIT && next_milestone(tc) <= now; i++) {
        const bool to_the_top = tc->counter.top == TOP || tc->counter.count > tc->counter.top;
        tc->sr |= boot_count_up(&tc->counter, next_milestone(tc)) && to_the_top ? COVFS : 0U;
        const uint32_t count = tc->counter.count;
        tc->sr |= (wave && count == tc->ra ? CPAS : 0U) | (wave && count == tc->rb ? CPBS : 0U);
        if (count == tc->rc) {
            tc->sr |= CPCS;
            tc->started &= !(wave && (tc->cmr & CPCSTOP));
            tc->enabled &= !(wave && (tc->cmr & CPCDIS));
            follow_settings(machine, tc);
        }
    }
    boot_count_up(&tc->counter, now);
}

void sam7_tc_update(boot_machine *machine, void *tc)
{
    sam7_tc *channel = tc;
    advance_tc(machine, channel);
    follow_settings(machine, channel);
    const bool raised = (channel->sr & channel->imr) != 0;
    sam7_aic_set_line(machine, channel->id, raised);
    boot_set_timer(machine, &channel->timer,
                   channel->imr != 0 && !raised ? sam7_time_of(machine, next_milestone(channel))
                                                : VIT_SIM_NEVER,
                   sam7_tc_update, channel);
}

uint32_t sam7_tc_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    sam7_tc *tc = state;
    advance_tc(machine, tc);
    if (offset == CV) {
        return boot_counter_read(machine, &tc->counter, sam7_of(machine)->pmc.mck.hz);
    }
    if (offset != SR) {
        return boot_table_read(machine, tc_registers, tc, offset);
    }
    const uint32_t status = tc->sr | (tc->enabled ? CLKSTA : 0U);
    if (tc->sr != 0) {
        boot_makes_progress(machine);
    }
    tc->sr = 0;
    sam7_tc_update(machine, tc);
    boot_changes_at(machine, sam7_time_of(machine, next_milestone(tc)));
    return status;
}

void sam7_tc_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                   uint32_t value)
{
    sam7_tc *tc = state;
    advance_tc(machine, tc);
    if (offset != CCR) {
        boot_table_write(machine, tc_registers, tc, offset, size, value);
    } else {
        tc->enabled = !(value & CLKDIS) && (tc->enabled || (value & CLKEN));
        if ((value & SWTRG) && tc->enabled) {
            tc->counter.count = 0;
            tc->started = true;
        }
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
