/* CSV of raw digital channels, from PulseView, sigrok-cli and Saleae Logic. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/base/words.h"
#include "sim/capture/csv_row.h"

enum { PREAMBLE_LINE_LIMIT = 1000, KEPT_LINE_SIZE = 8192 };

/* What comes before the first sample. sigrok puts the channels and the rate in comments. */
typedef struct preamble {
    char header[KEPT_LINE_SIZE], channels[KEPT_LINE_SIZE];
    csv_row names, commented_names;
    uint64_t rate;
} preamble;

static void read_comment(preamble *head, const char *line)
{
    const char *channels = strcasestr(line, "Channels (");
    const char *rate = strcasestr(line, "Samplerate:");
    if (channels && (channels = strchr(channels, ':'))) {
        (void)snprintf(head->channels, sizeof head->channels, "%s", channels + 1);
        /* A spreadsheet takes the comment for cells, and quotes the first from before the colon. */
        for (char *quote = head->channels; (quote = strchr(quote, '"'));) {
            *quote = ' ';
        }
        csv_split(head->channels, csv_separator_of(head->channels), &head->commented_names);
    } else if (rate) {
        char compact[32] = "";
        size_t used = 0;
        for (rate += strlen("Samplerate:"); *rate != '\0' && used + 1 < sizeof compact; rate++) {
            compact[used] = *rate;
            used += !strchr(" \t,;\"", *rate);
        }
        compact[used] = '\0';
        if (!words_frequency(compact, &head->rate) &&
            !words_decimal(compact, UINT32_MAX, &head->rate)) {
            head->rate = 0;
        }
    }
}

static bool holds_samples(const char *line)
{
    static const char of_numbers[] = "0123456789.,;|\t \"+-:eExXTZ\xC2\xA0\xE2\x88\x92";
    size_t length = strspn(line, of_numbers);
    const char *separator = strpbrk(line, ",;|\t");
    return line[length] == '\0' && separator && strpbrk(separator, "01");
}

/* The unit of a time column with that heading, 0 if it counts samples, or -1 if it is no time. */
static double time_unit(const char *heading, uint64_t rate)
{
    static const struct {
        const char *word, *symbol;
        double nanoseconds;
    } units[] = {{"picos", "ps", 1e-3},        {"nanos", "ns", 1},    {"micros", "us", 1e3},
                 {"micros", "\xC2\xB5s", 1e3}, {"millis", "ms", 1e6}, {"seconds", "s", 1e9}};
    const char *symbol = heading + strcspn(heading, "[(_");
    symbol += *symbol != '\0';
    for (size_t i = 0; i < VIT_COUNT(units); i++) {
        size_t length = strlen(units[i].symbol);
        if (strcasestr(heading, units[i].word) ||
            (strncasecmp(symbol, units[i].symbol, length) == 0 && strchr("])", symbol[length]))) {
            return units[i].nanoseconds;
        }
    }
    if (strncasecmp(heading, "sample", 6) == 0) {
        return 0;
    }
    if (!strcasestr(heading, "time") && !vit_names_equal(heading, "t")) {
        return -1;
    }
    /* sigrok's bare "Time" is in the largest unit that can count its samples. */
    double unit = 1e9;
    for (uint64_t counted = 1; counted < rate; counted *= 1000) {
        unit /= 1000;
    }
    return unit;
}

/* A row of levels under a header is a sample even with a note beside it, or a spoilt time. */
static bool follows_header(const csv_table *table, const preamble *head, const char *line)
{
    if (head->names.count == 0 || time_unit(head->names.fields[0], 0) < 0) {
        return false;
    }
    char copy[KEPT_LINE_SIZE];
    csv_row row;
    (void)snprintf(copy, sizeof copy, "%s", line);
    csv_split(copy, table->separator, &row);
    int levels = 0;
    for (int column = 1; column < row.count; column++) {
        levels += strcmp(row.fields[column], "0") == 0 || strcmp(row.fields[column], "1") == 0;
    }
    return levels >= 2 && !strcasestr(row.fields[0], "time");
}

/* Stops before the first row of samples, or after an analyser's header. Of the other rows, the
 * last is the header and the rest are titles. */
static bool read_preamble(csv_table *table, preamble *head)
{
    char *line = NULL;
    for (int count = 0; count < PREAMBLE_LINE_LIMIT && (line = text_next_line(table->reader));
         count++) {
        const char *start = line + strspn(line, " \t\"");
        if (csv_is_comment(start, table->separator)) {
            read_comment(head, start);
        } else if (holds_samples(start) || follows_header(table, head, line)) {
            if (head->names.count == 0) {
                table->separator = csv_separator_of(line);
            }
            text_unread_line(table->reader);
            return true;
        } else if (start[strspn(start, ",;|\t \"")] != '\0') {
            (void)snprintf(head->header, sizeof head->header, "%s", line);
            table->separator = csv_separator_of(line);
            csv_split(head->header, table->separator, &head->names);
            if (analyser_recognises(&head->names)) {
                return true;
            }
        }
    }
    if (line) {
        return text_fail(table->reader, "found no samples within the limit of %d rows",
                         PREAMBLE_LINE_LIMIT);
    }
    return text_fail(table->reader,
                     "found no rows of samples: a time, then a 0 or 1 for each channel");
}

typedef struct columns {
    int first_channel; /* 1 after a time column */
    double unit_ns;    /* of that column, or else of a row */
} columns;

static bool name_channels(csv_table *table, const preamble *head, columns *layout)
{
    const csv_row *names = &head->names;
    if (names->count == 0 && head->commented_names.count == 0) {
        return text_fail(table->reader,
                         "the header row is missing: Time [s], then the channels' names");
    }
    double unit = names->count > 0 ? time_unit(names->fields[0], head->rate) : -1;
    if (unit <= 0 && head->rate == 0) {
        return text_fail(table->reader,
                         "the first column, '%.40s', is no time, and no comment gives the "
                         "sample rate: export with timestamps",
                         names->count > 0 ? names->fields[0] : "");
    }
    *layout = (columns){.first_channel = unit >= 0,
                        .unit_ns = unit > 0 ? unit : 1e9 / (double)head->rate};
    int first = layout->first_channel;
    bool anonymous = names->count <= first || vit_names_equal(names->fields[first], "logic");
    if (anonymous && head->commented_names.count > 0) {
        names = &head->commented_names;
        first = 0;
    }
    for (int column = first; column < names->count; column++) {
        decoder_add_channel(table->state, names->fields[column]);
    }
    return true;
}

static bool read_levels(csv_table *table, int first_channel, uint32_t *levels)
{
    *levels = 0;
    for (size_t i = 0; i < table->state->connection_count; i++) {
        int channel = table->state->connections[i].channel;
        const char *field = csv_field(table, first_channel + channel);
        const char *digit = words_skip_hex_prefix(field);
        digit += digit[0] == '0' && (digit[1] == '0' || digit[1] == '1');
        if ((*digit != '0' && *digit != '1') ||
            (digit[1] != '\0' &&
             (!strchr(".,", digit[1]) || digit[2 + strspn(digit + 2, "0")] != '\0'))) {
            return text_fail(
                table->reader,
                "channel %s is '%.40s', not 0 or 1: export digital channels, one to a column",
                table->state->channel_names[channel], field);
        }
        *levels |= *digit == '1' ? table->state->connections[i].wire_bit : 0;
    }
    return true;
}

static void play_samples(csv_table *table, const preamble *head)
{
    columns layout = {0};
    if (!name_channels(table, head, &layout) || !pins_connect(table->state)) {
        return;
    }
    int width = layout.first_channel + table->state->channel_count;
    for (uint64_t row = 0; csv_next_row(table); row++) {
        double time = (double)row * layout.unit_ns;
        uint32_t levels = 0;
        if (table->row.count > width) {
            text_fail(table->reader, "the row has %d fields, but the header has %d",
                      table->row.count, width);
        }
        if (text_failed(table->reader) ||
            (layout.first_channel > 0 && !csv_read_time(table, 0, layout.unit_ns, &time)) ||
            !read_levels(table, layout.first_channel, &levels) ||
            !decoder_set_time(table->state, time)) {
            return;
        }
        decoder_set_levels(table->state, levels);
    }
}

bool capture_play_csv(capture_request *request, text_reader *reader)
{
    csv_table table = {.reader = reader, .state = decoder_new(request)};
    if (!table.state) {
        return false;
    }
    preamble head = {0};
    if (read_preamble(&table, &head)) {
        analyser_recognises(&head.names) ? analyser_play(&table, &head.names)
                                         : play_samples(&table, &head);
    }
    return decoder_finish(table.state, !text_failed(reader));
}
