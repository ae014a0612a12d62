#include "sim/session/checks.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "hal/sim/names.h"
#include "sim/base/words.h"

#define HEADLESS_DATE "2026-01-01T12:00:00"
#define UNIX_TIME_OF_2000 946684800

static bool silence(const options *chosen, const char *ids, vit_sim *sim, failure *why)
{
    while (*ids != '\0') {
        size_t length = strcspn(ids, ",");
        char id[64];
        char error[200];
        size_t index = 0;
        (void)snprintf(id, sizeof id, "%.*s", (int)length, ids);
        if (!vit_names_find(chosen->rule_id, "diagnostic", id, &index, error, sizeof error)) {
            return fail(why, "--silence: %s", error);
        }
        if (!vit_sim_silence(sim, id)) {
            return fail(why, "out of memory");
        }
        ids += length + (ids[length] == ',');
    }
    return true;
}

static bool inject(const char *fault, vit_sim *sim, failure *why)
{
    if (!fault) {
        return true;
    }
    size_t length = strcspn(fault, "@");
    char kind[64];
    char error[200];
    size_t index = 0;
    uint64_t after = 0;
    (void)snprintf(kind, sizeof kind, "%.*s", (int)length, fault);
    if (!vit_names_find(vit_names_of_faults, "fault", kind, &index, error, sizeof error)) {
        return fail(why, "--fault: %s", error);
    }
    if (fault[length] == '@' && !words_decimal(fault + length + 1, INT64_MAX, &after)) {
        return fail(why, "--fault: '%s' is not a number of bus operations", fault + length + 1);
    }
    vit_sim_inject(sim, (vit_sim_fault)index, after);
    return true;
}

static bool read_date(const char *text, struct tm *date)
{
    const char *end = strptime(text, "%Y-%m-%d", date);
    if (end && (*end == 'T' || *end == 't' || *end == ' ')) {
        end = strptime(end + 1, "%H:%M:%S", date);
    }
    /* timegm carries a day that the month lacks into the next. */
    struct tm carried = *date;
    return end && *end == '\0' && timegm(&carried) != -1 && carried.tm_mday == date->tm_mday &&
           date->tm_year >= 100 && date->tm_year < 200;
}

static bool set_date(const options *chosen, vit_sim_board *board, failure *why)
{
    struct tm date = {0};
    if (!chosen->date && !chosen->headless) {
        time_t now = time(NULL);
        localtime_r(&now, &date);
    } else if (!read_date(chosen->date ? chosen->date : HEADLESS_DATE, &date)) {
        return fail(why,
                    "--date takes a date from 2000 to 2099, such as " HEADLESS_DATE ", not '%s'",
                    chosen->date);
    }
    board->wall_clock = (int64_t)timegm(&date) - UNIX_TIME_OF_2000;
    return true;
}

bool settings_apply(const options *chosen, vit_sim_board *board, failure *why)
{
    if (chosen->panel_guessed) {
        vit_sim_set_guessed(board->sim);
    }
    for (size_t i = 0; i < chosen->silence.count; i++) {
        if (!silence(chosen, chosen->silence.items[i], board->sim, why)) {
            return false;
        }
    }
    return inject(chosen->fault, board->sim, why) && set_date(chosen, board, why);
}

static bool is_file(const char *identity, const char *path)
{
    char *other = path && strcmp(path, "-") != 0 ? output_identity(path) : NULL;
    bool same = other && strcmp(identity, other) == 0;
    free(other);
    return same;
}

bool settings_check_files(const options *chosen, const goldens *checks, failure *why)
{
    const char *outputs[] = {chosen->png,    chosen->trace,  chosen->vcd,  chosen->gif,
                             chosen->report, chosen->record, chosen->text, chosen->html};
    for (size_t i = 0; i < VIT_COUNT(outputs); i++) {
        bool named = outputs[i] && strcmp(outputs[i], "-") != 0;
        char *identity = named ? output_identity(outputs[i]) : NULL;
        if (!identity) {
            continue;
        }
        bool clash = is_file(identity, chosen->input);
        for (size_t j = 0; j < i; j++) {
            clash |= is_file(identity, outputs[j]);
        }
        for (size_t j = 0; j < chosen->operand_count; j++) {
            clash |= is_file(identity, chosen->operands[j]);
        }
        for (size_t j = 0; j < checks->count; j++) {
            clash |= is_file(identity, checks->checks[j].path);
        }
        free(identity);
        if (clash) {
            return fail_in(why, outputs[i], 0,
                           "it is named twice, and one use would overwrite the other");
        }
    }
    return true;
}
