#include "hal/hw/pic32mx/timer.h"

#include "hal/hw/pic32mx/sfr.h"

typedef struct timer_registers {
    pic32_sfr con, tmr, pr;
} timer_registers;

#define TIMER2 ((timer_registers *)0xBF800800U)

enum { TCON_ON = 1 << 15, TCON_TCKPS_8 = 3 << 4, TCON_T32 = 1 << 3 };
enum { PRESCALER = 8, US_A_SECOND = 1000000, LONGEST_STEP_US = 60 * US_A_SECOND };

static uint32_t now_us(void *context)
{
    pic32_timer *timer = context;
    uint32_t elapsed_us = (TIMER2->tmr.value - timer->counted_ticks) / timer->ticks_a_us;
    timer->counted_ticks += elapsed_us * timer->ticks_a_us;
    timer->microseconds += elapsed_us;
    return timer->microseconds;
}

static void delay_us(void *context, uint32_t microseconds)
{
    const pic32_timer *timer = context;
    while (microseconds > 0) {
        uint32_t step_us = microseconds < LONGEST_STEP_US ? microseconds : LONGEST_STEP_US;
        uint32_t ticks = step_us * timer->ticks_a_us;
        uint32_t start = TIMER2->tmr.value;
        while (TIMER2->tmr.value - start <= ticks) {
        }
        microseconds -= step_us;
        now_us(context); /* so that no wrap of the counter goes unseen */
    }
}

vit_time pic32_timer_start(pic32_timer *timer, uint32_t pbclk_hz)
{
    *timer = (pic32_timer){.ticks_a_us = pbclk_hz / PRESCALER / US_A_SECOND};
    TIMER2->con.value = TCON_TCKPS_8 | TCON_T32;
    TIMER2->tmr.value = 0;
    TIMER2->pr.value = UINT32_MAX;
    TIMER2->con.set = TCON_ON;
    return (vit_time){.context = timer, .delay_us = delay_us, .now_us = now_us};
}
