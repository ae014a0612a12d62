/* Clock and power management: chapter 5 of the user's manual. */
#ifndef VITRINE_HAL_HW_S3C44B0X_CLOCK_H
#define VITRINE_HAL_HW_S3C44B0X_CLOCK_H

#define PLLCON 0x01D80000
/* MCLK = crystal x (mdiv + 8) / ((pdiv + 2) x 2^sdiv) */
#define PLLCON_DIVIDERS(mdiv, pdiv, sdiv) (((mdiv) << 12) | ((pdiv) << 4) | (sdiv))

#define CLKCON 0x01D80004
#define CLKCON_ALL_BLOCKS 0x7FF8

#define LOCKTIME 0x01D8000C
#define LOCKTIME_LONGEST 0xFFF

#endif
