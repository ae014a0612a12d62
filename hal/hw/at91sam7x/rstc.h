/* Reset Controller. */
#ifndef VITRINE_HAL_HW_AT91SAM7X_RSTC_H
#define VITRINE_HAL_HW_AT91SAM7X_RSTC_H

#include "hal/hw/at91sam7x/chip.h"

#define RSTC_MR SAM7_REGISTER(0xFFFFFD08U)
#define RSTC_MR_URSTEN SAM7_BIT(0)
#define RSTC_KEY (UINT32_C(0xA5) << 24)

#endif
