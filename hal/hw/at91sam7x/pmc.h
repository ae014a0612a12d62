/* Power Management Controller and Clock Generator. */
#ifndef VITRINE_HAL_HW_AT91SAM7X_PMC_H
#define VITRINE_HAL_HW_AT91SAM7X_PMC_H

#include "hal/hw/at91sam7x/chip.h"

#define PMC_BASE 0xFFFFFC00U
#define PMC_PCER SAM7_REGISTER(PMC_BASE + 0x10)
#define CKGR_MOR SAM7_REGISTER(PMC_BASE + 0x20)
#define CKGR_PLLR SAM7_REGISTER(PMC_BASE + 0x2C)
#define PMC_MCKR SAM7_REGISTER(PMC_BASE + 0x30)
#define PMC_SR SAM7_REGISTER(PMC_BASE + 0x68)

#define CKGR_MOR_MOSCEN SAM7_BIT(0)
#define CKGR_MOR_OSCOUNT(eights_of_slow_clocks) ((uint32_t)(eights_of_slow_clocks) << 8)
#define CKGR_PLLR_DIV(divider) ((uint32_t)(divider))
#define CKGR_PLLR_PLLCOUNT(slow_clocks) ((uint32_t)(slow_clocks) << 8)
#define CKGR_PLLR_MUL(multiplier_less_one) ((uint32_t)(multiplier_less_one) << 16)
#define PMC_MCKR_CSS_SLOW UINT32_C(0)
#define PMC_MCKR_CSS_PLL UINT32_C(3)
#define PMC_MCKR_CSS_MASK UINT32_C(3)
#define PMC_MCKR_PRES_CLK_2 (UINT32_C(1) << 2)
#define PMC_SR_MOSCS SAM7_BIT(0)
#define PMC_SR_LOCK SAM7_BIT(2)
#define PMC_SR_MCKRDY SAM7_BIT(3)

/* Runs the master clock at crystal / divider x multiplier / 2. The flash must have its wait state
 * already. It uses no static data, so it can come first, while the core is on the slow clock. */
vit_status sam7_pmc_start_pll(unsigned divider, unsigned multiplier);

static inline void sam7_pmc_enable(sam7_peripheral_id id)
{
    PMC_PCER = SAM7_BIT(id);
}

#endif
