#include "hal/hw/bcm2835/system_timer.h"

uint32_t system_timer_now_us(void *context)
{
    (void)context;
    return bcm2835_read(SYSTEM_TIMER_CLO);
}

/* The first tick may be nearly over, so this waits for one more than was asked. */
static void wait_ticks(uint32_t ticks)
{
    uint32_t start = bcm2835_read(SYSTEM_TIMER_CLO);
    while (bcm2835_read(SYSTEM_TIMER_CLO) - start <= ticks) {
    }
}

void system_timer_delay_us(void *context, uint32_t microseconds)
{
    (void)context;
    /* In parts, so that the end of a wait is never so near the wrap that a read can miss it. */
    const uint32_t longest = UINT32_MAX / 2;
    for (; microseconds > longest; microseconds -= longest) {
        wait_ticks(longest);
    }
    wait_ticks(microseconds);
}
