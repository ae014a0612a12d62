/* A 16-bit down counter, as in the PWM timers and the watchdog. Its time is counted in MCLKs. */
#ifndef VITRINE_SIM_BOOT_SOC_S3C44B0X_COUNTER_H
#define VITRINE_SIM_BOOT_SOC_S3C44B0X_COUNTER_H

#include <stdbool.h>
#include <stdint.h>

#define EV40_NEVER UINT64_MAX

/* Unconfirmed: the count stays at 0 for this many ticks before it reloads, as the manual's timing
 * figure shows, so a period is the reload value and one. */
enum { EV40_TICKS_AT_ZERO = 1 };

typedef struct ev40_counter {
    uint32_t divisor; /* MCLKs a tick, or 0 while it is stopped */
    bool reloads;
    uint32_t count, reload;
    uint64_t counted_until;
} ev40_counter;

/* Counts up to that clock. Returns whether it reached 0 on the way. */
bool ev40_counter_advance(ev40_counter *counter, uint64_t clock);

/* The clock at which it next reaches 0, or EV40_NEVER. */
uint64_t ev40_counter_next_zero(const ev40_counter *counter);

#endif
