/* The cache: chapter 6 of the user's manual. It writes through, so the LCD controller and ZDMA see
 * every store at once. The CPU must not read back what ZDMA has written. */
#ifndef VITRINE_HAL_HW_S3C44B0X_CACHE_H
#define VITRINE_HAL_HW_S3C44B0X_CACHE_H

#include "hal/hw/s3c44b0x/io.h"

#define SYSCFG 0x01C00000
#define SYSCFG_CACHE_OFF 0
#define SYSCFG_CACHE_8K (3 << 1)

#define NCACHBE0 0x01C00004
#define NCACHBE1 0x01C00008

#ifndef __ASSEMBLER__
/* Empties the cache and turns it on, for all but the devices from `start` up to `end`. */
void s3c_cache_start(uint32_t start, uint32_t end);
#endif

#endif
