/* Watchdog Timer. It runs from reset, and its mode can be written only once. */
#ifndef VITRINE_HAL_HW_AT91SAM7X_WDT_H
#define VITRINE_HAL_HW_AT91SAM7X_WDT_H

#include "hal/hw/at91sam7x/chip.h"

#define WDT_MR SAM7_REGISTER(0xFFFFFD44U)
#define WDT_MR_WDDIS SAM7_BIT(15)

#endif
