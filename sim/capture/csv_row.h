/* Rows of CSV as spreadsheets and analysers write it. */
#ifndef VITRINE_SIM_CAPTURE_CSV_ROW_H
#define VITRINE_SIM_CAPTURE_CSV_ROW_H

#include "sim/capture/decoder.h"

enum { CSV_COLUMN_LIMIT = 512 };

typedef struct csv_row {
    char *fields[CSV_COLUMN_LIMIT]; /* unquoted and trimmed, in the line itself */
    int count;                      /* without the empty ones at the end */
    bool cut_short;                 /* there were more than the limit */
} csv_row;

typedef struct csv_table {
    decoder *state;
    text_reader *reader;
    char separator;
    csv_row row;
    int time_column; /* of an analyser's table */
    double unit_ns;
    bool has_time;
    double last_time;
    long long first_second; /* of times that are dates */
} csv_table;

/* Comma, semicolon, tab or bar: whichever the line has most of outside quotes. */
char csv_separator_of(const char *line);

void csv_split(char *line, char separator, csv_row *row);

/* `line` has no indent. */
bool csv_is_comment(const char *line, char separator);

/* Reads the next row that is not blank or a comment into table->row. */
bool csv_next_row(csv_table *table);

/* A field of table->row; "" if the column is -1 or the row is too short. */
char *csv_field(csv_table *table, int column);

/* Reads the time in that column, in units of unit_ns, with a unit of its own, or as an ISO 8601
 * date. */
bool csv_read_time(csv_table *table, int column, double unit_ns, double *nanoseconds);

/* Fails for a heading of time whose unit is not known. */
bool csv_refuse_unit(csv_table *table, const char *heading);

/* Like strtod, with a decimal comma and Unicode's minus sign too. It may change the text. */
double csv_number(char *text, char **end);

#endif
