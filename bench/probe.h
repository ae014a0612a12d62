/* How a program under bench/count.c marks what is to be counted. */
#ifndef VITRINE_BENCH_PROBE_H
#define VITRINE_BENCH_PROBE_H

/* The program is loaded here and starts at its first byte. */
#define PROBE_LOAD 0x8000U
#define PROBE_RAM_SIZE 0x400000U

/* Registers. */
#define PROBE_BASE 0x10000000U
#define PROBE_NAME 0x0U  /* the address of the row's name */
#define PROBE_START 0x4U /* starts counting; the value is what to divide by */
#define PROBE_STOP 0x8U  /* prints the row */
#define PROBE_EXIT 0xCU  /* the exit status */

#endif
