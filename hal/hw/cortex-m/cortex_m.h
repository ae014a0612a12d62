/* What every Cortex-M has: SysTick, which keeps the time and bounds each wait. */
#ifndef VITRINE_HAL_HW_CORTEX_M_CORTEX_M_H
#define VITRINE_HAL_HW_CORTEX_M_CORTEX_M_H

#include "hal/hw/cortex-m/mcu.h"
#include "hal/hw/mcu.h"

typedef volatile uint32_t io32;

/* Enough for any one byte or state change. */
enum { CORTEX_M_STEP_MS = 20 };

void cortex_m_start_tick(uint32_t cpu_hz, void (*on_tick)(void));
void cortex_m_stop_tick(void);
void cortex_m_tick_handler(void);

/* Waits until the masked bits are as wanted, or with cortex_m_await_any, until one is set. */
vit_status cortex_m_await(const io32 *status, uint32_t mask, uint32_t wanted, uint32_t timeout_ms);
vit_status cortex_m_await_any(const io32 *status, uint32_t mask);

/* For the clocks, before the tick runs. It gives up after a tenth of a second or more at 12 MHz. */
bool cortex_m_poll(const io32 *status, uint32_t mask, uint32_t wanted);

/* A time-out for sending that many bytes at 250 kHz or more. */
static inline uint32_t cortex_m_transfer_ms(size_t count)
{
    return CORTEX_M_STEP_MS + (uint32_t)count / 16;
}

#endif
