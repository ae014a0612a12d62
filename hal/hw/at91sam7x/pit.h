/* Periodic Interval Timer, as the HAL's time. */
#ifndef VITRINE_HAL_HW_AT91SAM7X_PIT_H
#define VITRINE_HAL_HW_AT91SAM7X_PIT_H

#include "hal/hw/at91sam7x/chip.h"

#define PIT_MR SAM7_REGISTER(0xFFFFFD30U)
#define PIT_PIIR SAM7_REGISTER(0xFFFFFD3CU)

#define PIT_MR_PIV_MAX UINT32_C(0xFFFFF)
#define PIT_MR_PITEN SAM7_BIT(24)
#define PIT_PRESCALER 16U

/* A tick's length in units of 2^-32 microseconds, worked out by the compiler. */
#define SAM7_PIT_TICK(mck_hz) ((uint32_t)(((UINT64_C(1000000) * PIT_PRESCALER) << 32) / (mck_hz)))

typedef struct sam7_pit {
    uint32_t tick;
    uint32_t last_count;
    uint64_t elapsed; /* in the units of `tick` */
} sam7_pit;

/* MCK must be above 16 MHz. The count wraps after 23 minutes at 48 MHz, and any longer gap between
 * two looks at the time comes out short by a multiple of that. */
vit_time sam7_pit_start(sam7_pit *pit, uint32_t tick);

/* Waits until all the `flags` are set in a status register. */
vit_status sam7_pit_await(sam7_pit *pit, const volatile uint32_t *status, uint32_t flags,
                          uint32_t timeout_us);

uint32_t sam7_pit_now_us(sam7_pit *pit);

#endif
