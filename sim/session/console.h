/* The board's console: it goes to standard output, and is how firmware says that it has failed. */
#ifndef VITRINE_SIM_SESSION_CONSOLE_H
#define VITRINE_SIM_SESSION_CONSOLE_H

#include "hal/sim/chip.h"

/* Zero it, and set `sim`. */
typedef struct console {
    vit_sim *sim;
    size_t matched; /* the bytes of "vitrine: " seen so far */
    char message[200];
    size_t length;
} console;

/* A board's print callback. */
void console_print(void *context, const char *text, size_t length);

/* Takes an unfinished line as a whole one. */
void console_finish(console *output);

#endif
