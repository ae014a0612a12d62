/* Memory Controller and its Embedded Flash Controller. */
#ifndef VITRINE_HAL_HW_AT91SAM7X_MC_H
#define VITRINE_HAL_HW_AT91SAM7X_MC_H

#include "hal/hw/at91sam7x/chip.h"

#define MC_FMR SAM7_REGISTER(0xFFFFFF60U)
#define MC_FMR_FWS(wait_states) ((uint32_t)(wait_states) << 8)
#define MC_FMR_FMCN(cycles_a_microsecond) ((uint32_t)(cycles_a_microsecond) << 16)

#endif
