#include "hal/hw/at91sam7x/pit.h"

uint32_t sam7_pit_now_us(sam7_pit *pit)
{
    /* With the longest period, the overflow count extends the counter to a full 32 bits. */
    const uint32_t count = PIT_PIIR;
    pit->elapsed += (uint64_t)(count - pit->last_count) * pit->tick;
    pit->last_count = count;
    return (uint32_t)(pit->elapsed >> 32);
}

static uint32_t now_us(void *context)
{
    return sam7_pit_now_us(context);
}

static void delay_us(void *context, uint32_t microseconds)
{
    /* The first microsecond is partly gone, so it does not count. */
    uint64_t waited = 0;
    for (uint32_t last = now_us(context); waited <= microseconds;) {
        const uint32_t now = now_us(context);
        waited += now - last;
        last = now;
    }
}

vit_time sam7_pit_start(sam7_pit *pit, uint32_t tick)
{
    PIT_MR = PIT_MR_PIV_MAX | PIT_MR_PITEN;
    *pit = (sam7_pit){.tick = tick, .last_count = PIT_PIIR};
    return (vit_time){.context = pit, .delay_us = delay_us, .now_us = now_us};
}

vit_status sam7_pit_await(sam7_pit *pit, const volatile uint32_t *status, uint32_t flags,
                          uint32_t timeout_us)
{
    if ((*status & flags) == flags) {
        return VIT_OK;
    }
    const uint32_t start = sam7_pit_now_us(pit);
    for (bool late = false; !late;) {
        late = sam7_pit_now_us(pit) - start > timeout_us;
        if ((*status & flags) == flags) {
            return VIT_OK;
        }
    }
    return VIT_ERR_TIMEOUT;
}
