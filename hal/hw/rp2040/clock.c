/* 125 MHz from the 12 MHz crystal. If the PLL does not lock, it runs on the crystal itself, and if
 * that does not start, on the ring oscillator, whose rate is only roughly known. */
#include "hal/hw/rp2040/rp2040.h"

typedef struct resets_registers {
    io32 reset, wdsel, reset_done;
} resets_registers;

typedef struct xosc_registers {
    io32 ctrl, status, dormant, startup;
} xosc_registers;

typedef struct pll_registers {
    io32 cs, pwr, fbdiv_int, prim;
} pll_registers;

typedef struct clock_registers {
    io32 ctrl, div, selected;
} clock_registers;

#define RESETS ((resets_registers *)0x4000C000U)
#define XOSC ((xosc_registers *)0x40024000U)
#define PLL_SYS ((pll_registers *)0x40028000U)
#define CLK_REF ((clock_registers *)0x40008030U)
#define CLK_SYS ((clock_registers *)0x4000803CU)
#define CLK_PERI ((clock_registers *)0x40008048U)

#define XOSC_STABLE 0x80000000U
#define PLL_LOCK 0x80000000U

enum { XOSC_RANGE_1_15_MHZ = 0xAA0, XOSC_ENABLE = 0xFAB << 12 };
/* In units of 256 cycles: 6 ms, since some boards' crystals are slow to start. */
enum { XOSC_DELAY = 282 };
enum { PWR_DSMPD = 1 << 2, PWR_POSTDIVPD = 1 << 3, PRIM_DIVIDE_BY_6_AND_2 = 6 << 16 | 2 << 12 };
enum { REF_SRC_XOSC = 2, SYS_SRC_REF = 0, SYS_SRC_PLL = 1, DIV_1 = 1 << 8, PERI_ENABLE = 1 << 11 };
enum { RING_HZ = 6000000, CRYSTAL_HZ = 12000000, FEEDBACK = 125 };

static uint32_t clock_hz;

void rp2040_restart(uint32_t blocks)
{
    RESETS->reset |= blocks;
    RESETS->reset &= ~blocks;
    (void)cortex_m_poll(&RESETS->reset_done, blocks, blocks);
}

static void select_source(clock_registers *clock, uint32_t source)
{
    clock->div = DIV_1;
    clock->ctrl = source;
    (void)cortex_m_poll(&clock->selected, UINT32_MAX, 1U << source);
}

static uint32_t start_pll(void)
{
    /* The boot ROM or a debugger may have left the CPU on the PLL. */
    select_source(CLK_SYS, SYS_SRC_REF);
    XOSC->startup = XOSC_DELAY;
    XOSC->ctrl = XOSC_ENABLE | XOSC_RANGE_1_15_MHZ;
    if (!cortex_m_poll(&XOSC->status, XOSC_STABLE, XOSC_STABLE)) {
        return RING_HZ;
    }
    select_source(CLK_REF, REF_SRC_XOSC);
    rp2040_restart(RESETS_PLL_SYS);
    PLL_SYS->cs = 1;
    PLL_SYS->fbdiv_int = FEEDBACK;
    PLL_SYS->pwr = PWR_DSMPD | PWR_POSTDIVPD;
    if (!cortex_m_poll(&PLL_SYS->cs, PLL_LOCK, PLL_LOCK)) {
        return CRYSTAL_HZ;
    }
    PLL_SYS->prim = PRIM_DIVIDE_BY_6_AND_2;
    PLL_SYS->pwr = PWR_DSMPD;
    select_source(CLK_SYS, SYS_SRC_PLL);
    return MCU_CLOCK_HZ;
}

uint32_t rp2040_clock_hz(void)
{
    return clock_hz;
}

void mcu_open(void (*on_tick)(void))
{
    clock_hz = start_pll();
    CLK_PERI->ctrl = PERI_ENABLE;
    rp2040_restart(RESETS_IO_BANK0 | RESETS_PADS_BANK0 | RESETS_PWM | RESETS_DMA);
    cortex_m_start_tick(clock_hz, on_tick);
}
