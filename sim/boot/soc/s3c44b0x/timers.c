/* The six PWM timers, as counters and interrupt sources. */
#include "sim/boot/soc/s3c44b0x/s3c44b0x.h"

enum { TCFG0 = 0x00, TCFG1 = 0x04, TCON = 0x08, FIRST_TIMER = 0x0C, TIMER_SPACING = 12 };
enum { TCNTB = 0, TCMPB = 4, TCNTO = 8 };
enum { TCON_START = 1, TCON_MANUAL_UPDATE = 2, LAST_TIMER = EV40_TIMER_COUNT - 1 };

uint32_t ev40_timers_advance(ev40_timers *timers, uint64_t clock)
{
    uint32_t raised = 0;
    for (unsigned n = 0; n < EV40_TIMER_COUNT; n++) {
        if (boot_count_down(&timers->counters[n], clock)) {
            raised |= 1U << (EV40_INT_TIMER0 - n);
        }
    }
    return raised;
}

uint64_t ev40_timers_next(const ev40_timers *timers, uint32_t sources)
{
    uint64_t next = BOOT_NO_CYCLE;
    for (unsigned n = 0; n < EV40_TIMER_COUNT; n++) {
        if (sources >> (EV40_INT_TIMER0 - n) & 1) {
            next = boot_earlier(next, boot_counts_down_to_zero(&timers->counters[n]));
        }
    }
    return next;
}

/* 0 for the external clocks of timers 4 and 5, which the board does not drive. */
static uint32_t divisor_of(const ev40_timers *timers, unsigned n)
{
    uint32_t prescaler = timers->tcfg0 >> 8 * (n / 2) & 0xFF;
    uint32_t mux = timers->tcfg1 >> 4 * n & 0xF;
    if (mux >= 4) {
        return n < 4 ? (prescaler + 1) * 32 : 0;
    }
    return (prescaler + 1) * (2U << mux);
}

static void apply_control(ev40_timers *timers)
{
    for (unsigned n = 0; n < EV40_TIMER_COUNT; n++) {
        boot_counter *counter = &timers->counters[n];
        uint32_t bits = timers->tcon >> (n == 0 ? 0 : 4 + 4 * n);
        bool runs = (bits & (TCON_START | TCON_MANUAL_UPDATE)) == TCON_START;

        /* The last timer has no output, and so no inverter bit. */
        counter->one_shot = !(bits >> (n == LAST_TIMER ? 2 : 3) & 1);
        counter->divisor = runs ? divisor_of(timers, n) : 0;
        if (bits & TCON_MANUAL_UPDATE) {
            counter->count = counter->top;
        }
    }
}

/* Which of its timer's registers that is. The last timer has no TCMPB. */
static uint32_t register_at(uint32_t offset, unsigned *n)
{
    uint32_t which = (offset - FIRST_TIMER) % TIMER_SPACING;
    *n = (offset - FIRST_TIMER) / TIMER_SPACING;
    return *n == LAST_TIMER && which == TCMPB ? TCNTO : which;
}

uint32_t ev40_timers_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    ev40 *board = state;
    ev40_timers *timers = &board->timers;
    if (offset < FIRST_TIMER) {
        const uint32_t values[] = {timers->tcfg0, timers->tcfg1, timers->tcon};
        return values[offset / 4] >> 8 * (offset % 4);
    }

    unsigned n = 0;
    switch (register_at(offset, &n)) {
    case TCNTB:
        return timers->counters[n].top;
    case TCMPB:
        return timers->tcmpb[n];
    case TCNTO:
        board->interrupts.pending |= ev40_timers_advance(timers, ev40_clock_now(machine, board));
        return ev40_count(machine, board, &timers->counters[n]);
    default:
        return boot_unmodelled_read(machine);
    }
}

void ev40_timers_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                       uint32_t value)
{
    (void)size;
    ev40 *board = state;
    ev40_timers *timers = &board->timers;
    unsigned n = 0;

    boot_update(machine);
    if (offset == TCFG0) {
        timers->tcfg0 = value;
    } else if (offset == TCFG1) {
        timers->tcfg1 = value;
    } else if (offset == TCON) {
        timers->tcon = value;
    } else if (offset >= FIRST_TIMER && register_at(offset, &n) == TCNTB) {
        timers->counters[n].top = value & UINT16_MAX;
    } else if (offset >= FIRST_TIMER && register_at(offset, &n) == TCMPB) {
        timers->tcmpb[n] = value & UINT16_MAX;
    } else {
        boot_unmodelled_write(machine, value);
    }
    apply_control(timers);
    boot_update(machine);
}
