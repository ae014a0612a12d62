#include "hal/hw/cortex-m/cortex_m.h"

typedef struct systick_registers {
    io32 csr, rvr, cvr;
} systick_registers;

#define SYSTICK ((systick_registers *)0xE000E010U)
#define ICSR (*(io32 *)0xE000ED04U)

enum { CSR_ENABLE = 1 << 0, CSR_TICKINT = 1 << 1, CSR_CLKSOURCE_CPU = 1 << 2 };
enum { ICSR_PENDSTSET = 1 << 26, MOST_POLLS = 300000 };

static volatile uint32_t ticks;
static uint32_t cycles_a_us;
static void (*tick_listener)(void);

void cortex_m_start_tick(uint32_t cpu_hz, void (*on_tick)(void))
{
    tick_listener = on_tick;
    cycles_a_us = cpu_hz / 1000000;
    SYSTICK->rvr = cycles_a_us * MCU_TICK_US - 1;
    SYSTICK->cvr = 0;
    SYSTICK->csr = CSR_ENABLE | CSR_TICKINT | CSR_CLKSOURCE_CPU;
    __asm__ volatile("cpsie i" ::: "memory");
}

void cortex_m_stop_tick(void)
{
    SYSTICK->csr = 0;
}

void cortex_m_tick_handler(void)
{
    ticks++;
    if (tick_listener) {
        tick_listener();
    }
}

uint32_t mcu_now_us(void)
{
    uint32_t whole, left;
    bool overdue;
    do {
        whole = ticks;
        left = SYSTICK->cvr;
        overdue = ICSR & ICSR_PENDSTSET;
    } while (whole != ticks);
    /* A tick begins as the count reaches 0, but its interrupt may still be waiting. */
    const uint32_t part = left == 0 ? 0 : MCU_TICK_US - 1 - (left - 1) / cycles_a_us;
    return (whole + (overdue && part < MCU_TICK_US / 2)) * MCU_TICK_US + part;
}

void mcu_sleep(void)
{
    __asm__ volatile("wfi" ::: "memory");
}

static vit_status await(const io32 *status, uint32_t mask, uint32_t value, bool equal,
                        uint32_t timeout_ms)
{
    const uint32_t start = ticks;
    for (bool late = false; ((*status & mask) == value) != equal;
         late = ticks - start > timeout_ms * (1000 / MCU_TICK_US)) {
        if (late) {
            return VIT_ERR_TIMEOUT;
        }
    }
    return VIT_OK;
}

vit_status cortex_m_await(const io32 *status, uint32_t mask, uint32_t wanted, uint32_t timeout_ms)
{
    return await(status, mask, wanted, true, timeout_ms);
}

vit_status cortex_m_await_any(const io32 *status, uint32_t mask)
{
    return await(status, mask, 0, false, CORTEX_M_STEP_MS);
}

bool cortex_m_poll(const io32 *status, uint32_t mask, uint32_t wanted)
{
    for (uint32_t polls = 0; polls < MOST_POLLS; polls++) {
        if ((*status & mask) == wanted) {
            return true;
        }
    }
    return false;
}
