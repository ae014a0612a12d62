/* The watchdog, which programs also use as a stopwatch and as a timer. */
#include "sim/boot/soc/s3c44b0x/s3c44b0x.h"

enum { WTCON = 0x0, WTDAT = 0x4, WTCNT = 0x8 };
enum { WTCON_RESETS = 1 << 0, WTCON_INTERRUPTS = 1 << 2, WTCON_ENABLED = 1 << 5 };
enum { WTCON_AT_RESET = 0x8021, COUNT_AT_RESET = 0x8000 };

static void set_control(ev40_watchdog *watchdog, uint32_t wtcon)
{
    uint32_t divisor = ((wtcon >> 8 & 0xFF) + 1) * (16U << (wtcon >> 3 & 3));
    watchdog->wtcon = wtcon & UINT16_MAX;
    watchdog->counter.divisor = wtcon & WTCON_ENABLED ? divisor : 0;
}

void ev40_watchdog_reset(ev40_watchdog *watchdog, bool stopped)
{
    watchdog->counter = (boot_counter){.count = COUNT_AT_RESET, .top = COUNT_AT_RESET};
    set_control(watchdog, stopped ? 0 : WTCON_AT_RESET);
}

uint32_t ev40_watchdog_advance(boot_machine *machine, ev40_watchdog *watchdog, uint64_t clock)
{
    if (!boot_count_down(&watchdog->counter, clock)) {
        return 0;
    }
    if (watchdog->wtcon & WTCON_RESETS) {
        boot_crash(machine, "the watchdog reset the chip (WTCON is 0x%04X; write 0 to stop it)",
                   watchdog->wtcon);
        set_control(watchdog, 0);
    }
    return watchdog->wtcon & WTCON_INTERRUPTS ? 1U << EV40_INT_WATCHDOG : 0;
}

uint64_t ev40_watchdog_next(const ev40_watchdog *watchdog, uint32_t sources)
{
    bool awaited = (watchdog->wtcon & WTCON_INTERRUPTS) && (sources >> EV40_INT_WATCHDOG & 1);
    return awaited || (watchdog->wtcon & WTCON_RESETS)
               ? boot_counts_down_to_zero(&watchdog->counter)
               : BOOT_NO_CYCLE;
}

uint32_t ev40_watchdog_read(boot_machine *machine, void *state, uint32_t offset, unsigned size)
{
    (void)size;
    ev40 *board = state;
    const ev40_watchdog *watchdog = &board->watchdog;

    switch (offset) {
    case WTCON:
        return watchdog->wtcon;
    case WTDAT:
        return watchdog->counter.top;
    case WTCNT:
        boot_update(machine);
        return ev40_count(machine, board, &watchdog->counter);
    default:
        return boot_unmodelled_read(machine);
    }
}

void ev40_watchdog_write(boot_machine *machine, void *state, uint32_t offset, unsigned size,
                         uint32_t value)
{
    (void)size;
    ev40 *board = state;
    ev40_watchdog *watchdog = &board->watchdog;

    boot_update(machine);
    switch (offset) {
    case WTCON:
        set_control(watchdog, value);
        break;
    case WTDAT:
        watchdog->counter.top = value & UINT16_MAX;
        break;
    case WTCNT:
        watchdog->counter.count = value & UINT16_MAX;
        boot_write_is_idle(machine);
        break;
    default:
        boot_unmodelled_write(machine, value);
    }
    boot_update(machine);
}
