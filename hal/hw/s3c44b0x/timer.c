/* Timer 0 counts microseconds, but in only 16 bits. Timer 1 interrupts twice in each of its rounds
 * to carry the count on, so nothing depends on just when a timer interrupts or reloads. */
#include "hal/hw/s3c44b0x/timer.h"

#include "hal/hw/s3c44b0x/interrupts.h"

enum { TICK_HZ = 1000000, DIVIDER = 2, FULL_COUNT = 0xFFFF };

/* A recent time, whose low half is what timer 0 had counted then. */
static volatile uint32_t recent_us;

uint32_t s3c_now_us(void)
{
    uint32_t recent = recent_us;
    uint32_t counted = FULL_COUNT - REG32(TCNTO(0));
    return recent + ((counted - recent) & FULL_COUNT);
}

static void carry(void)
{
    recent_us = s3c_now_us();
}

static uint32_t now_us(void *context)
{
    (void)context;
    return s3c_now_us();
}

static void delay_us(void *context, uint32_t microseconds)
{
    (void)context;
    /* In two halves, so that the longest delay cannot be stepped over. Each waits a tick more,
     * since it starts inside one. */
    const uint32_t halves[] = {microseconds / 2, microseconds - microseconds / 2};
    for (size_t i = 0; i < VIT_COUNT(halves); i++) {
        uint32_t start = s3c_now_us();
        while (s3c_now_us() - start <= halves[i]) {
        }
    }
}

vit_time s3c_timer_start(uint32_t mclk_hz)
{
    REG32(TCON) = 0;
    REG32(TCFG0) = mclk_hz / DIVIDER / TICK_HZ - 1;
    REG32(TCFG1) = TCFG1_ALL_BY_2;
    REG32(TCNTB(0)) = FULL_COUNT;
    REG32(TCNTB(1)) = FULL_COUNT / 2;
    REG32(TCON) = TCON_TIMERS_0_AND_1(TCON_MANUAL_UPDATE);
    REG32(TCON) = TCON_TIMERS_0_AND_1(TCON_START | TCON_AUTO_RELOAD);
    s3c_interrupt_attach(INT_TIMER1, carry);
    return (vit_time){.delay_us = delay_us, .now_us = now_us};
}
