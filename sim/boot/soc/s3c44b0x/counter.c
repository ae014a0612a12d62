#include "sim/boot/soc/s3c44b0x/counter.h"

bool ev40_counter_advance(ev40_counter *counter, uint64_t clock)
{
    if (counter->divisor == 0) {
        counter->counted_until = clock;
        return false;
    }
    if (clock < counter->counted_until) {
        return false;
    }
    bool reaches_zero = ev40_counter_next_zero(counter) <= clock;
    uint64_t ticks = (clock - counter->counted_until) / counter->divisor;
    uint64_t period = counter->reload + EV40_TICKS_AT_ZERO;

    counter->counted_until += ticks * counter->divisor;
    if (ticks <= counter->count) {
        counter->count -= (uint32_t)ticks;
    } else if (counter->reloads) {
        counter->count = (uint32_t)((period - (ticks - counter->count) % period) % period);
    } else {
        counter->count = 0;
    }
    return reaches_zero;
}

uint64_t ev40_counter_next_zero(const ev40_counter *counter)
{
    if (counter->divisor == 0 || (counter->count == 0 && !counter->reloads)) {
        return EV40_NEVER;
    }
    uint64_t ticks = counter->count > 0 ? counter->count : counter->reload + EV40_TICKS_AT_ZERO;
    return counter->counted_until + ticks * counter->divisor;
}
