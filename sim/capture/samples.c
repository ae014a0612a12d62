/* CSV with a row for each sample or change: levels, volts, or all channels packed in a number. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/base/words.h"
#include "sim/capture/csv.h"
#include "sim/capture/headings.h"

enum { PACKED_CHANNELS = 32 };

/* A voltage is high above one share of the channel's highest so far, and low below another. Until
 * the first high level, the highest is taken to be that of the lowest usual supply. */
#define LOWEST_SUPPLY 1.8
#define HIGH_SHARE 0.55
#define LOW_SHARE 0.35

typedef struct sampler {
    csv_table *table;
    const csv_preamble *head;
    int time_column; /* -1 if the rows are evenly spaced */
    double unit_ns;  /* of that column, or else of a row */
    int radix;       /* of packed channels, or 0 */
    bool analog;
    uint32_t levels, were_high;
    double volts_a_unit[VIT_WIRE_COUNT], highest[VIT_WIRE_COUNT];
} sampler;

static const char *cell(const csv_row *row, int column)
{
    return column >= 0 && column < row->count ? row->fields[column] : "";
}

/* ---- Time ---- */

/* Rigol's scopes put the period under the heading "Increment". */
static double sample_period(const csv_preamble *head)
{
    for (int column = 0; column < head->names.count; column++) {
        if (vit_names_equal(head->names.fields[column], "increment")) {
            const double period = strtod(cell(&head->units, column), NULL) * 1e9;
            return isfinite(period) && period > 0 ? period : 0;
        }
    }
    return head->period_ns;
}

/* A row of units overrules the heading above it. */
static heading_kind kind_of_column(const csv_preamble *head, int column, double *unit_ns)
{
    const heading_kind below = heading_kind_of(cell(&head->units, column), unit_ns);
    return below != HEADING_OTHER ? below : heading_kind_of(cell(&head->names, column), unit_ns);
}

/* sigrok's bare "Time" is in the largest unit that can count its samples. */
static double bare_unit(const csv_preamble *head)
{
    double unit = 1e9;
    while (head->is_sigrok && head->period_ns > 0 && unit > head->period_ns * 1.000001) {
        unit /= 1000;
    }
    return unit;
}

static bool find_time(sampler *file)
{
    const csv_preamble *head = file->head;
    heading_kind best = HEADING_OTHER;
    file->time_column = -1;
    for (int column = 0; column < head->names.count; column++) {
        double unit = 0;
        const heading_kind kind = kind_of_column(head, column, &unit);
        /* Further along, T or S is more likely a channel. */
        if (kind > best && (column == 0 || strlen(head->names.fields[column]) > 3)) {
            best = kind;
            file->time_column = column;
            file->unit_ns = kind == HEADING_BARE_TIME ? bare_unit(head) : unit;
        }
    }
    if (best == HEADING_UNKNOWN_TIME) {
        return csv_refuse_unit(file->table, cell(&head->names, file->time_column));
    }
    file->unit_ns = best <= HEADING_COUNT ? sample_period(head) : file->unit_ns;
    return file->unit_ns > 0 || text_fail(file->table->reader,
                                          "the first column, '%.40s', is not a time, and no "
                                          "comment gives the sample rate: export with timestamps",
                                          cell(&head->names, 0));
}

/* ---- Channels ---- */

static int column_of(const sampler *file, int channel)
{
    return channel + (file->time_column >= 0 && channel >= file->time_column);
}

/* Saleae Logic 1 can write every channel in one number. */
static int packed_radix(const sampler *file)
{
    const char *name = cell(&file->head->names, column_of(file, 0));
    if (file->time_column < 0 || strchr(cell(&file->head->names, column_of(file, 1)), '[')) {
        return 0;
    }
    return strcasestr(name, "[hex")   ? 16
           : strcasestr(name, "[bin") ? 2
           : strcasestr(name, "[dec") ? 10
                                      : 0;
}

/* The volts in a unit that a column's heading ends with, or that stands under it, or 0. */
static double volts_of(const csv_preamble *head, int column, size_t *name_length)
{
    const char *name = cell(&head->names, column);
    const char *bracket = strpbrk(name, "([");
    const char *unit = bracket ? bracket : cell(&head->units, column);
    unit += strspn(unit, "([");
    const size_t length = strcspn(unit, ")]");
    const double volts = length == 2 && strncasecmp(unit, "mV", length) == 0     ? 1e-3
                         : length > 0 && strncasecmp(unit, "Volts", length) == 0 ? 1
                                                                                 : 0;
    *name_length = bracket && volts > 0 ? (size_t)(bracket - name) : strlen(name);
    return volts;
}

static bool name_channels(sampler *file)
{
    const csv_preamble *head = file->head;
    decoder *state = file->table->state;
    const char *first = cell(&head->names, column_of(file, 0));
    const bool anonymous =
        (*first == '\0' || vit_names_equal(first, "logic")) && head->commented_names.count > 0;
    file->radix = packed_radix(file);
    const int count = file->radix ? PACKED_CHANNELS
                      : anonymous ? head->commented_names.count
                                  : head->names.count - (file->time_column >= 0);
    for (int channel = 0; channel < count; channel++) {
        char name[CHANNEL_NAME_SIZE];
        size_t length = 0;
        const char *heading = cell(&head->names, column_of(file, channel));
        (void)volts_of(head, column_of(file, channel), &length);
        if (file->radix) {
            (void)snprintf(name, sizeof name, "D%d", channel);
        } else {
            (void)snprintf(name, sizeof name, "%.*s", anonymous ? CHANNEL_NAME_SIZE : (int)length,
                           anonymous ? head->commented_names.fields[channel] : heading);
        }
        if (!decoder_add_channel(state, name)) {
            return false;
        }
    }
    return true;
}

/* ---- Levels ---- */

/* 0 or 1 in any way that a spreadsheet writes them, or else -1. */
static int level_of(const char *field)
{
    const char *digit = words_skip_hex_prefix(field);
    digit += digit[0] == '0' && (digit[1] == '0' || digit[1] == '1');
    const bool whole =
        digit[0] != '\0' &&
        (digit[1] == '\0' || (strchr(".,", digit[1]) && digit[2 + strspn(digit + 2, "0")] == '\0'));
    return whole && (*digit == '0' || *digit == '1') ? *digit - '0' : -1;
}

/* By the units, or by the first row. */
static void decide_on_volts(sampler *file)
{
    const decoder *state = file->table->state;
    for (size_t i = 0; i < state->connection_count && !file->radix; i++) {
        size_t length = 0;
        const int column = column_of(file, state->connections[i].channel);
        const char *field = csv_field(file->table, column);
        const double volts = volts_of(file->head, column, &length);
        file->analog |= volts > 0 || (level_of(field) < 0 && strpbrk(field, ".,eE"));
        file->volts_a_unit[i] = volts > 0 ? volts : 1;
        file->highest[i] = LOWEST_SUPPLY;
    }
}

static int level_of_volts(sampler *file, size_t index, char *field)
{
    char *end = NULL;
    const double volts = csv_number(field, &end) * file->volts_a_unit[index];
    if (end == field || *end != '\0' || !isfinite(volts)) {
        return -1;
    }
    file->highest[index] = fmax(file->highest[index], volts);
    const bool was_high = file->levels & file->table->state->connections[index].wire_bit;
    return volts > file->highest[index] * (was_high ? LOW_SHARE : HIGH_SHARE);
}

static bool read_packed(sampler *file, unsigned long long *word)
{
    const char *field = csv_field(file->table, column_of(file, 0));
    const char *digits = file->radix == 2 && strncasecmp(field, "0b", 2) == 0 ? field + 2 : field;
    char *end = NULL;
    *word = strtoull(digits, &end, file->radix);
    return (end > digits && *end == '\0' && *digits != '-') ||
           text_fail(file->table->reader, "'%.40s' is not a number in base %d", field, file->radix);
}

static bool read_levels(sampler *file)
{
    const decoder *state = file->table->state;
    unsigned long long word = 0;
    if (file->radix && !read_packed(file, &word)) {
        return false;
    }
    for (size_t i = 0; i < state->connection_count; i++) {
        const connection *wire = &state->connections[i];
        char *field = csv_field(file->table, column_of(file, wire->channel));
        const int level = file->radix    ? (int)(word >> wire->channel & 1)
                          : file->analog ? level_of_volts(file, i, field)
                                         : level_of(field);
        if (level < 0) {
            return text_fail(file->table->reader, "channel %s is '%.40s', not %s",
                             state->channels[wire->channel].name, field,
                             file->analog ? "a voltage"
                                          : "0 or 1: export digital channels, one to a column");
        }
        file->levels = level ? file->levels | wire->wire_bit : file->levels & ~wire->wire_bit;
    }
    file->were_high |= file->levels;
    return true;
}

static void check_swing(const sampler *file)
{
    const uint32_t clocks = VIT_WIRE_BIT(VIT_WIRE_CLK) | VIT_WIRE_BIT(VIT_WIRE_SCL);
    decoder *state = file->table->state;
    for (size_t i = 0; i < state->connection_count && file->analog; i++) {
        if (state->connections[i].wire_bit & clocks & ~file->were_high) {
            decoder_fail(state, "channel %s never rises above 1 V: check the probe's attenuation",
                         state->channels[state->connections[i].channel].name);
        }
    }
}

void samples_play(csv_table *table, const csv_preamble *head)
{
    sampler file = {.table = table, .head = head};
    if (head->names.count == 0 && head->commented_names.count == 0) {
        text_fail(table->reader, "the header row is missing: Time [s], then the channels' names");
        return;
    }
    if (!find_time(&file) || !name_channels(&file) || !pins_connect(table->state)) {
        return;
    }
    const int named = file.radix ? 0 : table->state->channel_count + (file.time_column >= 0);
    const int width = named > head->names.count ? named : head->names.count;
    for (uint64_t row = 0; csv_next_row(table); row++) {
        double time = (double)row * file.unit_ns;
        const uint32_t before = file.levels;
        if (row == 0) {
            decide_on_volts(&file);
        }
        if (table->row.count > width) {
            text_fail(table->reader, "the row has %d fields, but the header has %d",
                      table->row.count, width);
        }
        if (text_failed(table->reader) ||
            (file.time_column >= 0 &&
             !csv_read_time(table, file.time_column, file.unit_ns, &time)) ||
            !read_levels(&file) || !decoder_set_time(table->state, time)) {
            return;
        }
        if (row == 0 || file.levels != before) {
            decoder_set_levels(table->state, file.levels);
        }
    }
    if (!text_failed(table->reader)) {
        check_swing(&file);
    }
}
