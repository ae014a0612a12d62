/* What the headings and comments of a CSV file say about time. */
#ifndef VITRINE_SIM_CAPTURE_HEADINGS_H
#define VITRINE_SIM_CAPTURE_HEADINGS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum heading_kind {
    HEADING_OTHER,
    HEADING_COUNT,        /* it numbers the samples */
    HEADING_BARE_TIME,    /* with no unit */
    HEADING_UNKNOWN_TIME, /* with words that may be a unit, but none that is known */
    HEADING_TIME
} heading_kind;

/* For HEADING_TIME, gives the unit too. */
heading_kind heading_kind_of(const char *heading, double *unit_ns);

/* The nanoseconds in a unit such as "us" or "Milliseconds", or 0 if it is none. */
double heading_time_unit(const char *word, size_t length);

/* The nanoseconds between samples, if the line states that or the sample rate, and otherwise 0. */
double heading_sample_period(const char *line);

#endif
