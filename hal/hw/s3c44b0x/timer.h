/* Time from PWM timers 0 and 1: chapter 9 of the user's manual. */
#ifndef VITRINE_HAL_HW_S3C44B0X_TIMER_H
#define VITRINE_HAL_HW_S3C44B0X_TIMER_H

#include "hal/hw/s3c44b0x/io.h"

#define TCFG0 0x01D50000
#define TCFG1 0x01D50004
#define TCFG1_ALL_BY_2 0U
#define TCON 0x01D50008
#define TCON_START 1U
#define TCON_MANUAL_UPDATE 2U
#define TCON_AUTO_RELOAD 8U
#define TCON_TIMERS_0_AND_1(bits) ((bits) | (bits) << 8)
#define TCNTB(timer) (0x01D5000C + 12 * (timer))
#define TCNTO(timer) (0x01D50014 + 12 * (timer))

/* MCLK must be a multiple of 2 MHz. It attaches timer 1's interrupt, and stops the other timers. */
vit_time s3c_timer_start(uint32_t mclk_hz);

uint32_t s3c_now_us(void);

#endif
