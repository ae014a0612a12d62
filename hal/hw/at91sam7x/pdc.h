/* Peripheral DMA Controller: the transmit half, from the base of the peripheral that it serves. */
#ifndef VITRINE_HAL_HW_AT91SAM7X_PDC_H
#define VITRINE_HAL_HW_AT91SAM7X_PDC_H

#include "hal/hw/at91sam7x/chip.h"

#define PERIPH_TPR(base) SAM7_REGISTER((base) + 0x108)
#define PERIPH_TCR(base) SAM7_REGISTER((base) + 0x10C)
#define PERIPH_TNPR(base) SAM7_REGISTER((base) + 0x118)
#define PERIPH_TNCR(base) SAM7_REGISTER((base) + 0x11C)
#define PERIPH_PTCR(base) SAM7_REGISTER((base) + 0x120)

#define PERIPH_PTCR_RXTDIS SAM7_BIT(1)
#define PERIPH_PTCR_TXTEN SAM7_BIT(8)
#define PERIPH_PTCR_TXTDIS SAM7_BIT(9)

#endif
