#include "sim/boot/parts/parts.h"

void boot_clock_set(boot_machine *machine, boot_clock *clock, uint32_t hz)
{
    if (hz != clock->hz) {
        *clock = (boot_clock){hz, boot_now(machine), boot_clock_now(machine, clock)};
    }
}

uint64_t boot_clock_time_of(const boot_clock *clock, uint64_t cycle)
{
    if (cycle == BOOT_NO_CYCLE) {
        return VIT_SIM_NEVER;
    }
    return boot_after(clock->changed_at, boot_later(cycle, clock->cycles_then) - clock->cycles_then,
                      clock->hz);
}

static uint64_t take_counts(boot_counter *counter, uint64_t cycle)
{
    if (counter->divisor == 0) {
        counter->counted_until = cycle;
    }
    if (cycle <= counter->counted_until) {
        return 0;
    }
    const uint64_t counts = (cycle - counter->counted_until) / counter->divisor;
    counter->counted_until += counts * counter->divisor;
    return counts;
}

static uint64_t cycle_after(const boot_counter *counter, uint64_t counts)
{
    return counter->divisor == 0 ? BOOT_NO_CYCLE
                                 : counter->counted_until + counts * counter->divisor;
}

static uint64_t counts_to_wrap(const boot_counter *counter)
{
    const uint32_t last = counter->count > counter->top ? counter->highest : counter->top;
    return boot_later(last, counter->count) - counter->count + 1;
}

uint64_t boot_count_up(boot_counter *counter, uint64_t cycle)
{
    const uint64_t counts = take_counts(counter, cycle);
    if (counts < counts_to_wrap(counter)) {
        counter->count += (uint32_t)counts;
        return 0;
    }
    const uint64_t beyond = counts - counts_to_wrap(counter);
    const uint64_t period = (uint64_t)counter->top + 1;
    counter->count = (uint32_t)(beyond % period);
    return 1 + beyond / period;
}

uint64_t boot_counts_up_to(const boot_counter *counter, uint32_t value)
{
    if (value > counter->count && value - counter->count < counts_to_wrap(counter)) {
        return cycle_after(counter, value - counter->count);
    }
    return value > counter->top ? BOOT_NO_CYCLE
                                : cycle_after(counter, counts_to_wrap(counter) + value);
}

static uint64_t counts_to_zero(const boot_counter *counter)
{
    return counter->count > 0 ? counter->count : (uint64_t)counter->top + 1;
}

uint64_t boot_count_down(boot_counter *counter, uint64_t cycle)
{
    const uint64_t counts = take_counts(counter, cycle);
    const uint64_t first = counts_to_zero(counter);
    if (counts == 0 || (counter->one_shot && counter->count == 0)) {
        return 0;
    }
    if (counts < first) {
        counter->count = (uint32_t)(first - counts);
        return 0;
    }
    const uint64_t beyond = counter->one_shot ? 0 : counts - first;
    const uint64_t period = (uint64_t)counter->top + 1;
    counter->count = (uint32_t)((period - beyond % period) % period);
    return 1 + beyond / period;
}

uint64_t boot_counts_down_to_zero(const boot_counter *counter)
{
    return counter->one_shot && counter->count == 0 ? BOOT_NO_CYCLE
                                                    : cycle_after(counter, counts_to_zero(counter));
}

uint32_t boot_counter_read(boot_machine *machine, const boot_counter *counter, uint32_t hz)
{
    /* A loop may be watching for the count to wrap, so it has to see every period. */
    enum { LOOKS_A_PERIOD = 16 };
    if (counter->divisor != 0) {
        const uint64_t period = ((uint64_t)counter->top + 1) * counter->divisor;
        boot_reads_counter(machine, boot_duration(period / LOOKS_A_PERIOD, hz));
    }
    return counter->count;
}
