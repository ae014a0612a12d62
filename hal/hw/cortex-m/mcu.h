/* Every Cortex-M's part of hal/hw/mcu.h. */
#ifndef VITRINE_HAL_HW_CORTEX_M_MCU_H
#define VITRINE_HAL_HW_CORTEX_M_MCU_H

/* Short enough for a wait of a millisecond to sleep instead of polling. */
enum { MCU_TICK_US = 250 };

#endif
