/* Time, from Timer2 and Timer3 as one 32-bit counter. */
#ifndef VITRINE_HAL_HW_PIC32MX_TIMER_H
#define VITRINE_HAL_HW_PIC32MX_TIMER_H

#include <vitrine/hal.h>

typedef struct pic32_timer {
    uint32_t ticks_a_us;
    uint32_t counted_ticks, microseconds;
} pic32_timer;

/* Starts the counter. pbclk_hz must be a multiple of 8 MHz. Time that passes between two calls of
 * the result is lost beyond 2^32 ticks, which is 14 minutes at 40 MHz. */
vit_time pic32_timer_start(pic32_timer *timer, uint32_t pbclk_hz);

#endif
