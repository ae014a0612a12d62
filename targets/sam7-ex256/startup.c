/* From the reset vector to main(). */
#include "hal/hw/at91sam7x/mc.h"
#include "hal/hw/at91sam7x/pmc.h"
#include "hal/hw/at91sam7x/rstc.h"
#include "hal/hw/at91sam7x/wdt.h"
#include "hal/hw/runtime/sections.h"
#include "targets/sam7-ex256/wiring.h"

/* The flash keeps up with 30 MHz unaided. */
enum { FLASH_WAIT_STATES = 1, CYCLES_A_MICROSECOND = MCK_HZ / 1000000 + 1 };

int main(void);

/* Called from vectors.S, with a stack. */
void start_up(void)
{
    MC_FMR = MC_FMR_FWS(FLASH_WAIT_STATES) | MC_FMR_FMCN(CYCLES_A_MICROSECOND);
    WDT_MR = WDT_MR_WDDIS;
    RSTC_MR = RSTC_KEY | RSTC_MR_URSTEN;
    /* Without the PLL, no delay or baud rate would be right, and there is nothing to say so with.
     */
    if (sam7_pmc_start_pll(PLL_DIVIDER, PLL_MULTIPLIER) == VIT_OK) {
        runtime_init_sections();
        main();
    }
}
