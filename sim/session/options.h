/* What the command line asks of run, boot and replay. Strings are NULL where not given. */
#ifndef VITRINE_SIM_SESSION_OPTIONS_H
#define VITRINE_SIM_SESSION_OPTIONS_H

#include "sim/target.h"

typedef struct options {
    /* The app or its source files, the image, or the file to replay. */
    char *const *operands;
    size_t operand_count;

    const target *target; /* NULL in a replay */
    const char *panel;
    const char *bus;
    bool headless;
    uint64_t stop_at; /* VIT_SIM_NEVER without --for */
    const char *input;
    const char *date;
    const char *fault;

    const char *png, *golden, *trace, *vcd, *gif, *report;
    bool update_golden;
    bool strict;
    bool explain;
    const char *silence; /* ids, separated by commas */

    bool plain;  /* the window shows bare pixels */
    bool paused; /* it starts paused */

    const char *memory; /* run */
    bool watch;         /* run */
    const char *load;   /* boot */
    const char *clock;  /* boot */
    const char *pins;   /* replay */
    bool assume_init;   /* replay */
} options;

#endif
