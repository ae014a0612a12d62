/* The two kinds of CSV file: a row for each sample, or a protocol analyser's table. */
#ifndef VITRINE_SIM_CAPTURE_CSV_H
#define VITRINE_SIM_CAPTURE_CSV_H

#include "sim/capture/csv_row.h"

/* What comes before the first sample. Any of the rows may be empty. */
typedef struct csv_preamble {
    csv_row names, units;
    csv_row commented_names; /* sigrok's */
    bool is_sigrok;
    double period_ns; /* 0 if it is not stated */
} csv_preamble;

/* samples.c */
void samples_play(csv_table *table, const csv_preamble *head);

/* analyser.c: whether a header is that of such a table, and playing the rest. */
bool analyser_recognises(const csv_row *header);
void analyser_play(csv_table *table, const csv_row *header);

#endif
