/* Finding the header of a CSV file among its titles and comments. */
#include "sim/capture/csv.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim/capture/headings.h"

enum { PREAMBLE_LINE_LIMIT = 1000, KEPT_LINE_SIZE = 8192 };

/* The rows point into these lines. */
typedef struct preamble {
    csv_preamble rows;
    char header[KEPT_LINE_SIZE], units[KEPT_LINE_SIZE], channels[KEPT_LINE_SIZE];
} preamble;

static void read_comment(preamble *head, const char *line)
{
    const char *channels = strcasestr(line, "Channels (");
    if (channels && (channels = strchr(channels, ':'))) {
        (void)snprintf(head->channels, sizeof head->channels, "%s", channels + 1);
        /* A spreadsheet takes the comment for cells, and quotes the first from before the colon. */
        for (char *quote = head->channels; (quote = strchr(quote, '"'));) {
            *quote = ' ';
        }
        csv_split(head->channels, csv_separator_of(head->channels), &head->rows.commented_names);
    }
}

static bool holds_samples(const char *line)
{
    static const char of_numbers[] = "0123456789.,;|\t \"+-:eExXTZ\xC2\xA0\xE2\x88\x92";
    size_t length = strspn(line, of_numbers);
    return line[length] == '\0' && strpbrk(line, ",;|\t") && strpbrk(line, "0123456789") &&
           !strchr("xXT", line[0]);
}

static bool starts_with_number(const char *field)
{
    char *end = NULL;
    (void)strtod(field, &end);
    return end > field && strchr("0123456789+-.", field[0]);
}

/* A row under a header is a sample even with a note beside it, or a spoilt time. */
static bool follows_header(const csv_row *header, const csv_row *row)
{
    double unit = 0;
    if (header->count == 0 || row->count == 0 ||
        heading_kind_of(row->fields[0], &unit) != HEADING_OTHER) {
        return false;
    }
    int levels = 0;
    for (int column = 0; column < row->count; column++) {
        levels += strcmp(row->fields[column], "0") == 0 || strcmp(row->fields[column], "1") == 0;
    }
    for (int column = 0; column < header->count; column++) {
        if (heading_kind_of(header->fields[column], &unit) != HEADING_OTHER ||
            strcmp(header->fields[column], "logic") == 0) {
            return levels >= 2 || (column == 0 && starts_with_number(row->fields[0]));
        }
    }
    return false;
}

/* As "s,,," or "(ms),(V),(V)", or an oscilloscope's "Sequence,Volt,Volt" and two numbers. A note
 * may follow. */
static bool holds_units(const csv_row *row)
{
    int units = 0;
    for (int column = 0; column < row->count; column++) {
        const char *word = row->fields[column] + strspn(row->fields[column], "([");
        const size_t length = strcspn(word, ")]");
        char spaced[16];
        (void)snprintf(spaced, sizeof spaced, " %.*s ", (int)length, word);
        if (heading_time_unit(word, length) > 0 ||
            strcasestr(" v mv volt volts value sequence bit bool - ", spaced)) {
            units++;
        } else if (length > 0 && !starts_with_number(word) &&
                   !(units > 0 && column + 1 == row->count && column > 2)) {
            return false;
        }
    }
    return units > 0;
}

/* Of the rows that are no samples, the last is the header, or its units. The rest are titles. */
static bool take_row(csv_table *table, preamble *head, const char *line)
{
    char copy[KEPT_LINE_SIZE];
    (void)snprintf(copy, sizeof copy, "%s", line);
    csv_split(copy, table->separator, &table->row);
    const bool has_header = head->rows.names.count > 0;
    if (has_header && head->rows.units.count == 0 && holds_units(&table->row)) {
        (void)snprintf(head->units, sizeof head->units, "%s", line);
        csv_split(head->units, table->separator, &head->rows.units);
        return true;
    }
    if (follows_header(&head->rows.names, &table->row)) {
        return false;
    }
    (void)snprintf(head->header, sizeof head->header, "%s", line);
    table->separator = csv_separator_of(line);
    csv_split(head->header, table->separator, &head->rows.names);
    head->rows.units.count = 0;
    return true;
}

/* Stops before the first row of samples, or after an analyser's header. */
static bool read_preamble(csv_table *table, preamble *head)
{
    char *line = NULL;
    for (int count = 0; count < PREAMBLE_LINE_LIMIT && (line = text_next_line(table->reader));
         count++) {
        const char *start = line + strspn(line, " \t\"");
        const double period = heading_sample_period(start);
        head->rows.period_ns = period > 0 ? period : head->rows.period_ns;
        head->rows.is_sigrok |= strcasestr(start, "samplerate:") || strstr(start, "libsigrok");
        if (csv_is_comment(start, table->separator) || strncmp(start, "META ", 5) == 0) {
            read_comment(head, start);
        } else if (start[strspn(start, ",;|\t \"")] == '\0') {
            continue;
        } else if (holds_samples(start) || !take_row(table, head, line)) {
            if (head->rows.names.count == 0) {
                table->separator = csv_separator_of(line);
            }
            text_unread_line(table->reader);
            return true;
        } else if (analyser_recognises(&head->rows.names)) {
            return true;
        }
    }
    if (line) {
        return text_fail(table->reader, "found no samples within the limit of %d rows",
                         PREAMBLE_LINE_LIMIT);
    }
    return text_fail(table->reader,
                     "found no rows of samples: a time, then a 0 or 1 for each channel");
}

bool capture_play_csv(capture_request *request, text_reader *reader)
{
    csv_table table = {.reader = reader, .state = decoder_new(request), .separator = ','};
    if (!table.state) {
        return false;
    }
    preamble head = {.rows.period_ns = request->period_ns};
    if (read_preamble(&table, &head)) {
        analyser_recognises(&head.rows.names) ? analyser_play(&table, &head.rows.names)
                                              : samples_play(&table, &head.rows);
    }
    return decoder_finish(table.state, !text_failed(reader));
}
