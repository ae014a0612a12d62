#include "sim/capture/headings.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool is_among(const char *word, size_t length, const char *words)
{
    char spaced[32];
    return length > 0 && length + 3 <= sizeof spaced &&
           snprintf(spaced, sizeof spaced, " %.*s ", (int)length, word) > 0 &&
           strcasestr(words, spaced);
}

double heading_time_unit(const char *word, size_t length)
{
    /* The micro sign in UTF-8 and in Latin-1, and the Greek mu. */
    static const struct {
        const char *prefix;
        double nanoseconds;
    } scales[] = {{"", 1e9},         {"milli", 1e6},    {"m", 1e6},    {"micro", 1e3}, {"u", 1e3},
                  {"\xC2\xB5", 1e3}, {"\xCE\xBC", 1e3}, {"\xB5", 1e3}, {"nano", 1},    {"n", 1},
                  {"pico", 1e-3},    {"p", 1e-3},       {"f", 1e-6}};
    for (size_t i = 0; i < sizeof scales / sizeof *scales; i++) {
        const size_t skip = strlen(scales[i].prefix);
        if (skip < length && strncasecmp(word, scales[i].prefix, skip) == 0 &&
            is_among(word + skip, length - skip, " s sec secs second seconds ")) {
            return scales[i].nanoseconds;
        }
    }
    return 0;
}

static bool is_letter(char character)
{
    return isalnum((unsigned char)character) || (unsigned char)character >= 0x80;
}

/* "timeUs" and "timestamp_us" both have two words. */
static size_t word_length(const char *text)
{
    size_t length = 0;
    if (strncasecmp(text, "time", 4) == 0 && tolower((unsigned char)text[4]) != 'r') {
        return 4;
    }
    while (is_letter(text[length])) {
        length++;
    }
    return length > 5 && strncasecmp(text, "stamp", 5) == 0 ? 5 : length;
}

heading_kind heading_kind_of(const char *heading, double *unit_ns)
{
    bool time = false, count = false, unknown = false;
    int units = 0, words = 0;
    for (size_t length = 0; *heading != '\0'; heading += length > 0 ? length : 1) {
        length = word_length(heading);
        const double unit = heading_time_unit(heading, length);
        words += length > 0;
        if (unit > 0) {
            *unit_ns = unit;
            units++;
        } else if (is_among(heading, length, " time zeit temps tiempo ") ||
                   (words == 1 && is_among(heading, length, " t x ts "))) {
            time = true;
        } else if (is_among(heading, length, " sample samples samplenum sequence index ")) {
            count = true;
        } else {
            unknown |= length > 0 && !is_among(heading, length,
                                               " stamp in start axis number no of elapsed relative "
                                               "rel absolute abs offset value date utc ");
        }
    }
    if (units == 1 && !unknown) {
        return HEADING_TIME;
    }
    if (count && units == 0 && !unknown) {
        return HEADING_COUNT;
    }
    return !time ? HEADING_OTHER : unknown || units > 0 ? HEADING_UNKNOWN_TIME : HEADING_BARE_TIME;
}

double heading_sample_period(const char *line)
{
    static const struct {
        const char *words;
        bool is_rate;
    } labels[] = {{"samplerate", true}, {"sample rate", true},      {"sampling rate", true},
                  {"tInc", false},      {"sample interval", false}, {"sample period", false}};
    static const char filler[] = " \t:=,;\"";
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++) {
        const char *at = strcasestr(line, labels[i].words);
        if (!at) {
            continue;
        }
        at += strlen(labels[i].words);
        char *unit = NULL;
        const double value = strtod(at + strspn(at, filler), &unit);
        unit += strspn(unit, filler);
        const double scale = heading_time_unit(unit, word_length(unit));
        const char *prefix = *unit != '\0' ? strchr("KMG", toupper((unsigned char)*unit)) : NULL;
        const double hertz = value * (!prefix          ? 1
                                      : *prefix == 'K' ? 1e3
                                      : *prefix == 'M' ? 1e6
                                                       : 1e9);
        const double period = labels[i].is_rate ? 1e9 / hertz : value * (scale > 0 ? scale : 1e9);
        return isfinite(period) && period > 0 ? period : 0;
    }
    return 0;
}
