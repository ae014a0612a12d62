/* The S3CEV40's HAL on real registers. */
#ifndef VITRINE_TARGETS_S3CEV40_BOARD_H
#define VITRINE_TARGETS_S3CEV40_BOARD_H

#include <vitrine/hal.h>

/* Starts the cache, the interrupts, the timers, the console and the pins. */
vit_hal s3cev40_start(void);

#endif
