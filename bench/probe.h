/* How a program under bench/count.c marks what is to be counted: by storing bytes to a port. */
#ifndef VITRINE_BENCH_PROBE_H
#define VITRINE_BENCH_PROBE_H

/* The Cortex-M0+ program has its code at 0. */
#define PROBE_ARM_RAM 0x20000000U
#define PROBE_ARM_RAM_SIZE 0x100000U
#define PROBE_ARM_PORT 0x40000000U

/* GPIOR0, which has no other job. */
#define PROBE_AVR_PORT 0x3EU

/* More RAM than the ATmega328P has, since the program keeps a whole buffer even for strips. */
#define PROBE_AVR_RAM_END 0xFFFU

#ifdef __AVR__
#define PROBE_PORT PROBE_AVR_PORT
#else
#define PROBE_PORT PROBE_ARM_PORT
#endif

/* Each row is the mean of this many calls. */
#define PROBE_CALLS 200

/* Any other byte is the next character of the row's name. The port then reads 0 if that row is
 * not wanted. */
enum {
    PROBE_START = 1, /* counts from here */
    PROBE_STOP,      /* to here, and adds that to the row */
    PROBE_PRINT,     /* ends the row */
    PROBE_DONE,
    PROBE_FAILED
};

#endif
