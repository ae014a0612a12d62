/* The system timer: a count of microseconds that runs from power-up. */
#ifndef VITRINE_HAL_HW_BCM2835_SYSTEM_TIMER_H
#define VITRINE_HAL_HW_BCM2835_SYSTEM_TIMER_H

#include "hal/hw/bcm2835/mmio.h"

#define SYSTEM_TIMER_BASE (PERIPHERAL_BASE + 0x3000)
#define SYSTEM_TIMER_CLO (SYSTEM_TIMER_BASE + 0x04)

/* These two suit vit_time, and ignore the context. */
uint32_t system_timer_now_us(void *context);
void system_timer_delay_us(void *context, uint32_t microseconds);

#endif
