/* What the command line asks of run, boot and replay. Strings are NULL where not given. */
#ifndef VITRINE_SIM_SESSION_OPTIONS_H
#define VITRINE_SIM_SESSION_OPTIONS_H

#include "sim/target.h"

/* The values of a flag that may be given more than once. */
typedef struct flag_values {
    const char **items;
    size_t count;
} flag_values;

typedef struct options {
    /* The app or its source files, the image, or the file to replay. */
    char *const *operands;
    size_t operand_count;

    const target *target; /* NULL in a replay */
    const char *panel;
    bool panel_guessed;
    const char *bus;
    bool headless;
    uint64_t stop_at; /* VIT_SIM_NEVER without --for */
    const char *input;
    const char *date;
    const char *fault;

    const char *png, *text, *trace, *vcd, *gif, *report, *html;
    uint64_t vcd_from, vcd_to; /* 0 and VIT_SIM_NEVER without --vcd-span */
    flag_values goldens;
    const char *golden_dir;
    bool update_golden;
    bool strict;
    bool explain;
    const char *(*rule_id)(size_t index); /* the ids that exist */
    flag_values silence;                  /* each holds ids, separated by commas */

    unsigned quarter_turns; /* of every picture */
    const char *record;
    bool plain;  /* the window shows bare pixels */
    bool paused; /* it starts paused */

    /* For run. */
    const char *memory, *strip_rows, *bus_clock;
    flag_values include_dirs, defines, libraries;
    bool watch, sanitize;
    bool is_sketch;

    const char *load;    /* boot */
    flag_values python;  /* boot */
    const char *clock;   /* boot */
    const char *pins;    /* replay, boot and sketches */
    const char *answers; /* replay */
    bool assume_init;    /* replay */
} options;

#endif
