/* Counting a time-out in milliseconds, on a clock of microseconds that wraps. */
#ifndef VITRINE_CORE_INPUT_WAIT_H
#define VITRINE_CORE_INPUT_WAIT_H

#include <vitrine/input.h>

#define VIT_US_PER_MS UINT32_C(1000)

static inline uint32_t vit_hal_now_us(const vit_hal *hal)
{
    return hal->time.now_us(hal->time.context);
}

/* Takes the whole milliseconds since then, and leaves the fraction for the next call. */
static inline uint32_t vit_take_elapsed_ms(const vit_hal *hal, uint32_t *since_us)
{
    const uint32_t elapsed_ms = (vit_hal_now_us(hal) - *since_us) / VIT_US_PER_MS;
    *since_us += elapsed_ms * VIT_US_PER_MS;
    return elapsed_ms;
}

/* Waits a millisecond before the next poll, or returns false if no time is left. */
static inline bool vit_pause_within(const vit_hal *hal, uint32_t *counted_us, uint32_t *left_ms)
{
    if (*left_ms != VIT_FOREVER) {
        const uint32_t elapsed_ms = vit_take_elapsed_ms(hal, counted_us);
        if (elapsed_ms >= *left_ms) {
            return false;
        }
        *left_ms -= elapsed_ms;
    }
    hal->time.delay_us(hal->time.context, VIT_US_PER_MS);
    return true;
}

#endif
