#include "hal/hw/at91sam7x/pmc.h"

enum {
    CRYSTAL_START_UP = 8,
    PLL_START_UP = 28,
    /* No timer runs yet. Even at full speed, this many polls outlast the longest start-up. */
    POLL_LIMIT = 50000
};

static bool wait_for(uint32_t flag)
{
    for (unsigned polls = 0; polls < POLL_LIMIT; polls++) {
        if (PMC_SR & flag) {
            return true;
        }
    }
    return false;
}

static bool set_master_clock(uint32_t setting)
{
    PMC_MCKR = setting;
    return wait_for(PMC_SR_MCKRDY);
}

vit_status sam7_pmc_start_pll(unsigned divider, unsigned multiplier)
{
    /* A debugger or boot loader may have left the core on the PLL that is about to change. */
    if ((PMC_MCKR & PMC_MCKR_CSS_MASK) != PMC_MCKR_CSS_SLOW &&
        !set_master_clock(PMC_MCKR & ~PMC_MCKR_CSS_MASK)) {
        return VIT_ERR_TIMEOUT;
    }
    CKGR_MOR = CKGR_MOR_MOSCEN | CKGR_MOR_OSCOUNT(CRYSTAL_START_UP);
    if (!wait_for(PMC_SR_MOSCS)) {
        return VIT_ERR_TIMEOUT;
    }
    CKGR_PLLR =
        CKGR_PLLR_DIV(divider) | CKGR_PLLR_PLLCOUNT(PLL_START_UP) | CKGR_PLLR_MUL(multiplier - 1);
    /* The prescaler goes first, or the core would briefly run at twice its rated speed. */
    const bool running = wait_for(PMC_SR_LOCK) && set_master_clock(PMC_MCKR_PRES_CLK_2) &&
                         set_master_clock(PMC_MCKR_PRES_CLK_2 | PMC_MCKR_CSS_PLL);
    return running ? VIT_OK : VIT_ERR_TIMEOUT;
}
