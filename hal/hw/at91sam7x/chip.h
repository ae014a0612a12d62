/* The AT91SAM7X256: register access and peripheral identifiers. */
#ifndef VITRINE_HAL_HW_AT91SAM7X_CHIP_H
#define VITRINE_HAL_HW_AT91SAM7X_CHIP_H

#include <vitrine/hal.h>

#define SAM7_REGISTER(address) (*(volatile uint32_t *)(uintptr_t)(address))
#define SAM7_BIT(number) (UINT32_C(1) << (number))

/* Each is a bit in the PMC and the AIC. */
typedef enum sam7_peripheral_id {
    SAM7_ID_PIOA = 2,
    SAM7_ID_PIOB = 3,
    SAM7_ID_SPI0 = 4,
    SAM7_ID_SPI1 = 5,
    SAM7_ID_PWMC = 10
} sam7_peripheral_id;

#endif
