/* 72 MHz from an 8 MHz crystal. Without a crystal it is 64 MHz from the internal oscillator, and
 * without the PLL, 8 MHz. */
#include "hal/hw/stm32f103/stm32.h"

#define FLASH_ACR (*(io32 *)0x40022000U)
#define AFIO_MAPR (*(io32 *)0x40010004U)
#define VTOR (*(io32 *)0xE000ED08U)

enum { ACR_TWO_WAIT_STATES = 2, ACR_PRFTBE = 1 << 4, MAPR_SWD_WITHOUT_JTAG = 2 << 24 };
enum { CR_HSEON = 1 << 16, CR_HSERDY = 1 << 17, CR_PLLON = 1 << 24, CR_PLLRDY = 1 << 25 };
enum {
    CFGR_SW_PLL = 2 << 0,
    CFGR_SWS = 3 << 2,
    CFGR_SWS_PLL = 2 << 2,
    CFGR_PPRE1_HALF = 4 << 8,
    CFGR_PLLSRC_HSE = 1 << 16,
    CFGR_PLLMUL_9 = 7 << 18,
    CFGR_PLLMUL_16 = 14 << 18
};

static uint32_t clock_hz;

static uint32_t start_pll(void)
{
    RCC->cr |= CR_HSEON;
    const bool has_crystal = cortex_m_poll(&RCC->cr, CR_HSERDY, CR_HSERDY);
    FLASH_ACR = ACR_PRFTBE | ACR_TWO_WAIT_STATES;
    RCC->cfgr = CFGR_PPRE1_HALF | (has_crystal ? CFGR_PLLSRC_HSE | CFGR_PLLMUL_9 : CFGR_PLLMUL_16);
    RCC->cr |= CR_PLLON;
    if (!cortex_m_poll(&RCC->cr, CR_PLLRDY, CR_PLLRDY)) {
        return 8000000;
    }
    RCC->cfgr |= CFGR_SW_PLL;
    (void)cortex_m_poll(&RCC->cfgr, CFGR_SWS, CFGR_SWS_PLL);
    return has_crystal ? MCU_CLOCK_HZ : 64000000;
}

uint32_t stm32_clock_hz(void)
{
    return clock_hz;
}

/* The debug port's bits do not read back. Giving up JTAG frees PA15, PB3 and PB4. */
void stm32_remap(uint32_t remaps)
{
    AFIO_MAPR = (AFIO_MAPR & 0xFFFFFF) | remaps | MAPR_SWD_WITHOUT_JTAG;
}

void mcu_open(void (*on_tick)(void))
{
    /* The serial boot loader starts a program with its own ROM still at address 0. */
    VTOR = 0x08000000;
    clock_hz = start_pll();
    RCC->apb2enr |= APB2_AFIO | APB2_PORTS_A_TO_C;
    stm32_remap(0);
    cortex_m_start_tick(clock_hz, on_tick);
}
