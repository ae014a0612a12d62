/* The sequence that rand has on a Linux desktop, so that a random picture matches its golden: a
 * lagged Fibonacci generator, seeded by Park and Miller's. */
#include <stdbool.h>
#include <stdint.h>

enum { LONG_LAG = 31, SHORT_LAG = 3, DISCARDED = 10 * LONG_LAG };

static uint32_t history[LONG_LAG];
static unsigned position;
static bool seeded;

static uint32_t next(void)
{
    uint32_t *oldest = &history[(position + SHORT_LAG) % LONG_LAG];
    *oldest += history[position];
    position = (position + 1) % LONG_LAG;
    return *oldest >> 1;
}

/* 16807 times the value, modulo 2^31 - 1, by Schrage's method. */
static int32_t park_miller(int32_t value)
{
    value = 16807 * (value % 127773) - 2836 * (value / 127773);
    return value < 0 ? value + INT32_MAX : value;
}

void srand(unsigned seed)
{
    history[0] = seed == 0 ? 1 : seed;
    for (int i = 1; i < LONG_LAG; i++) {
        history[i] = (uint32_t)park_miller((int32_t)history[i - 1]);
    }
    position = 0;
    seeded = true;
    for (int i = 0; i < DISCARDED; i++) {
        next();
    }
}

int rand(void)
{
    if (!seeded) {
        srand(1);
    }
    return (int)next();
}

__attribute__((weak)) void srandom(unsigned seed)
{
    srand(seed);
}

__attribute__((weak)) long random(void)
{
    return rand();
}
