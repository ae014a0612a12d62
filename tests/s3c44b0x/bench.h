/* An S3C44B0X that is set up by hand, from the values in its manual. */
#ifndef VITRINE_TESTS_S3C44B0X_BENCH_H
#define VITRINE_TESTS_S3C44B0X_BENCH_H

#include "tests/support/panel.h"
#include "tests/support/suite.h"

/* Events of a trace, each to be followed by its value. */
#define LCDCON1 "; write 01F00000 "
#define LCDCON2 "; write 01F00004 "
#define LCDSADDR1 "; write 01F00008 "
#define LCDSADDR2 "; write 01F0000C "
#define LCDSADDR3 "; write 01F00010 "
#define REDLUT "; write 01F00014 "
#define GREENLUT "; write 01F00018 "
#define BLUELUT "; write 01F0001C "
#define ZDCON "; write 01E80000 "
#define ZDISRC "; write 01E80004 "
#define ZDIDES "; write 01E80008 "
#define ZDICNT "; write 01E8000C "

#define VIDEO_OFF LCDCON1 "0001C020"
#define VIDEO_ON LCDCON1 "0001C021"

#define GRAY(level) (0xFFFFFFU - 0x111111U * (level))

/* 16 grays at 59 Hz from 0x0C100000, with BSWP set and 256 KiB cleared. Then those events. */
vit_sim *new_bench(const char *panel, const char *events);

/* The same after a reset, which is much quicker than powering up the SDRAM again. */
void restart_bench(vit_sim *sim, const char *events);

#endif
