#include "sim/capture/csv_row.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "sim/base/words.h"
#include "sim/capture/headings.h"

#include "sim/base/progress.h"

enum { PROGRESS_LINES = 4096 };

char csv_separator_of(const char *line)
{
    /* A comma comes last, as it may be a decimal one. */
    static const char separators[] = ";\t|,";
    size_t counts[sizeof separators] = {0};
    bool quoted = false;
    for (; *line != '\0'; line++) {
        const char *found = strchr(separators, *line);
        quoted ^= *line == '"';
        counts[found ? found - separators : 0] += found && !quoted;
    }
    size_t best = 0;
    for (size_t i = 1; separators[i] != '\0'; i++) {
        best = counts[i] > counts[best] ? i : best;
    }
    /* Tabs may only pad the fields. */
    bool padded = separators[best] == '\t' && counts[strlen(separators) - 1] == counts[best] &&
                  counts[best] > 1;
    return (char)(counts[best] == 0 || padded ? ',' : separators[best]);
}

static char *trimmed(char *start, char *end)
{
    *end = '\0';
    start = words_skip_blanks(start);
    while (end > start && (end[-1] == ' ' || end[-1] == '\t' ||
                           (end[-1] == '\xA0' && end - start > 1 && end[-2] == '\xC2'))) {
        end -= end[-1] == '\xA0' ? 2 : 1;
    }
    *end = '\0';
    return start;
}

void csv_split(char *line, char separator, csv_row *row)
{
    row->count = 0;
    for (int column = 0; line && column < CSV_COLUMN_LIMIT; column++) {
        char *start = line;
        char *end = line;
        bool quoted = false;
        for (; *line != '\0' && (quoted || *line != separator); line++) {
            if (*line != '"' || (quoted && line[1] == '"' && line++)) {
                *end++ = *line;
            } else {
                quoted = !quoted;
            }
        }
        line = *line == '\0' ? NULL : line + 1;
        row->fields[column] = trimmed(start, end);
        row->count = row->fields[column][0] != '\0' ? column + 1 : row->count;
    }
    row->cut_short = line && line[strspn(line, (char[]){separator, ' ', '\0'})] != '\0';
}

bool csv_is_comment(const char *line, char separator)
{
    /* What a spreadsheet leaves in place of a value must not hide its row. */
    static const char *const errors[] = {"#VALUE!", "#REF!",  "#DIV/0!", "#NUM!",
                                         "#NULL!",  "#NAME?", "#N/A"};
    for (size_t i = 0; line[0] == '#' && i < VIT_COUNT(errors); i++) {
        if (strncmp(line, errors[i], strlen(errors[i])) == 0) {
            return false;
        }
    }
    bool empty_first_field = separator == ';' && line[0] == ';' && isdigit((unsigned char)line[1]);
    return line[0] == '#' || (line[0] == ';' && !empty_first_field);
}

bool csv_next_row(csv_table *table)
{
    for (char *line = NULL; (line = text_next_line(table->reader));) {
        if (text_line_number(table->reader) % PROGRESS_LINES == 0) {
            progress_set(text_progress(table->reader));
        }
        bool comment = csv_is_comment(words_skip_blanks(line), table->separator);
        csv_split(line, table->separator, &table->row);
        if (table->row.count > 0 && !comment) {
            return !table->row.cut_short ||
                   text_fail(table->reader, "the row has more than the limit of %d columns",
                             CSV_COLUMN_LIMIT);
        }
    }
    return false;
}

char *csv_field(csv_table *table, int column)
{
    static char none[1];
    return column >= 0 && column < table->row.count ? table->row.fields[column] : none;
}

/* Counted from the first date, since a double cannot hold both the year and the nanosecond. */
static bool read_date(csv_table *table, const char *text, double *nanoseconds)
{
    struct tm date = {0};
    const char *rest = strptime(text, "%Y-%m-%dT%H:%M:%S", &date);
    if (!rest) {
        return false;
    }
    long long second = timegm(&date);
    table->first_second = table->has_time ? table->first_second : second;
    *nanoseconds =
        ((double)(second - table->first_second) + (*rest == '.' ? strtod(rest, NULL) : 0)) * 1e9;
    return true;
}

double csv_number(char *text, char **end)
{
    static const char minus_sign[] = "\xE2\x88\x92";
    if (strncmp(text, minus_sign, strlen(minus_sign)) == 0) {
        memmove(text + 1, text + strlen(minus_sign), strlen(text + strlen(minus_sign)) + 1);
        *text = '-';
    }
    char *comma = strchr(text, ',');
    if (comma) {
        *comma = '.';
    }
    return strtod(text, end);
}

bool csv_refuse_unit(csv_table *table, const char *heading)
{
    return text_fail(
        table->reader,
        "cannot tell the unit of the column '%.40s': name it Time [s], or with ms, us, ns or ps",
        heading);
}

bool csv_read_time(csv_table *table, int column, double unit_ns, double *nanoseconds)
{
    char *text = csv_field(table, column);
    char *end = NULL;
    const double number = csv_number(text, &end);
    if (*end != '\0') {
        const char *unit = words_skip_blanks(end);
        unit_ns = heading_time_unit(unit, strlen(unit));
    }
    *nanoseconds = number * unit_ns;
    if ((end == text || unit_ns <= 0 || !isfinite(*nanoseconds)) &&
        !read_date(table, text, nanoseconds)) {
        return text_fail(table->reader, "'%.40s' is not a time", text);
    }
    if (table->has_time && *nanoseconds < table->last_time) {
        return text_fail(table->reader, "time goes back to %.40s", text);
    }
    table->has_time = true;
    table->last_time = *nanoseconds;
    return true;
}
