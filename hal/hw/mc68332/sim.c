#include "hal/hw/mc68332/sim.h"

#include "hal/hw/mc68332/cpu32.h"

#define US_PER_S 1000000U
#define TICK_PITM 4U
#define TICKS_PER_S (MC68332_CRYSTAL_HZ / (PITR_CYCLES_PER_COUNT * TICK_PITM))
#define TICK_US (US_PER_S / TICKS_PER_S)
#define TICK_LEVEL 6U

/* A new period starts only when the monitor's has run out, which can take 16 s. */
#define FIRST_TICK_TIMEOUT_MS 16000U

static cpu32_handler vectors[CPU32_VECTOR_COUNT];
static volatile uint32_t microseconds; /* read in one instruction, so never torn */
static uint32_t remainder_us;          /* in units of 1 / TICKS_PER_S */
static uint32_t laps_per_us;

__attribute__((cold, noinline)) uint32_t mc68332_clock_hz(void)
{
    const uint32_t control = SYNCR;
    const uint32_t modulus = ((control & SYNCR_Y) >> SYNCR_Y_SHIFT) + 1;
    return MC68332_CRYSTAL_HZ * 4 * modulus * (control & SYNCR_W ? 4 : 1) *
           (control & SYNCR_X ? 2 : 1);
}

/* SYPCR can be written once after reset, so a watchdog that the monitor left on stays on. */
static void feed_watchdog(void)
{
    SWSR = SWSR_FIRST_KEY;
    SWSR = SWSR_SECOND_KEY;
}

void mc68332_pit_tick(void)
{
    remainder_us += US_PER_S;
    microseconds += remainder_us / TICKS_PER_S;
    remainder_us %= TICKS_PER_S;
    feed_watchdog();
}

static uint32_t now_us(void *context)
{
    (void)context;
    return microseconds;
}

static void delay_us(void *context, uint32_t duration)
{
    (void)context;
    if (duration < TICK_US) {
        cpu32_spin(duration * laps_per_us + 1);
        return;
    }
    /* The tick under way may be all but over, so it does not count. */
    const uint32_t before = microseconds;
    while (microseconds == before) {
        cpu32_wait_for_interrupt();
    }
    for (uint32_t last = microseconds; duration > 0;) {
        cpu32_wait_for_interrupt();
        const uint32_t passed = microseconds - last;
        last += passed;
        duration -= passed < duration ? passed : duration;
    }
}

__attribute__((cold)) vit_status mc68332_time_start(vit_time *time)
{
    laps_per_us = mc68332_clock_hz() / (US_PER_S * CPU32_SPIN_MIN_CLOCKS) + 1;
    for (size_t number = 0; number < CPU32_VECTOR_COUNT; number++) {
        vectors[number] = cpu32_trap_handler;
    }
    vectors[CPU32_FIRST_USER_VECTOR] = cpu32_pit_handler;
    cpu32_set_vbr(vectors);

    /* A module with arbitration number 0 never wins an interrupt acknowledge cycle. */
    SIMCR |= SIMCR_IARB;
    PITR = TICK_PITM;
    PICR = TICK_LEVEL << PICR_PIRQL_SHIFT | CPU32_FIRST_USER_VECTOR;
    cpu32_enable_interrupts();

    *time = (vit_time){.delay_us = delay_us, .now_us = now_us};
    for (uint32_t waited_ms = 0; waited_ms < FIRST_TICK_TIMEOUT_MS; waited_ms++) {
        cpu32_spin(1000 * laps_per_us);
        if (microseconds != 0) {
            return VIT_OK;
        }
    }
    return VIT_ERR_TIMEOUT;
}

void mc68332_time_stop(void)
{
    PICR = 0;
    PITR = 0;
}
