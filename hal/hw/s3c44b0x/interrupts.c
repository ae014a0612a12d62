#include "hal/hw/s3c44b0x/interrupts.h"

static void (*volatile handlers[INT_SOURCE_COUNT])(void);

void s3c_interrupts_start(void)
{
    REG32(INTMSK) = INTMSK_ALL;
    REG32(INTMOD) = INTMOD_ALL_IRQ;
    REG32(INTCON) = INTCON_NOT_VECTORED | INTCON_FIQ_OFF;
}

void s3c_interrupt_attach(s3c_interrupt source, void (*handler)(void))
{
    handlers[source] = handler;
    REG32(I_ISPC) = 1U << source;
    REG32(INTMSK) &= ~(1U << source | INTMSK_GLOBAL);
}

void s3c_interrupt_dispatch(void)
{
    uint32_t serving = REG32(I_ISPR);
    for (unsigned source = 0; source < INT_SOURCE_COUNT; source++) {
        if (serving == 1U << source && handlers[source]) {
            handlers[source]();
        }
    }
    REG32(I_ISPC) = serving;
}
