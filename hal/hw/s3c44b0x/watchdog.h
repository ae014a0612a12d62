/* The watchdog, which reset leaves armed: chapter 15 of the user's manual. */
#ifndef VITRINE_HAL_HW_S3C44B0X_WATCHDOG_H
#define VITRINE_HAL_HW_S3C44B0X_WATCHDOG_H

#define WTCON 0x01D30000
#define WTCON_STOPPED 0

#endif
