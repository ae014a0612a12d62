#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "hal/sim/names.h"
#include "hal/sim/state.h"

void vit_sim_mark(vit_sim *sim, uint64_t mark)
{
    sim->mark = mark;
}

vit_place vit_chip_place(const vit_sim *sim)
{
    return (vit_place){.time = sim->now, .mark = sim->mark};
}

bool vit_sim_silence(vit_sim *sim, const char *id)
{
    size_t size = strlen(id) + 1;
    vit_silenced *entry = malloc(sizeof *entry + size);
    if (!entry) {
        return false;
    }
    memcpy(entry->id, id, size);
    entry->next = sim->silenced;
    sim->silenced = entry;
    return true;
}

static bool silenced(const vit_sim *sim, const char *id)
{
    for (const vit_silenced *entry = sim->silenced; entry; entry = entry->next) {
        if (vit_names_equal(entry->id, id)) {
            return true;
        }
    }
    return false;
}

void vit_sim_set_guessed(vit_sim *sim)
{
    sim->guessed = true;
}

bool vit_chip_is_guessed(const vit_sim *sim)
{
    return sim->guessed;
}

static vit_sim_severity severity_of(const vit_sim *sim, const vit_rule *rule)
{
    bool doubtful = sim->guessed && (rule->kind & VIT_OF_MODULE) == VIT_OF_MODULE;
    return doubtful ? VIT_SIM_NOTE : vit_rule_severity(rule);
}

void vit_chip_report_list(vit_sim *sim, vit_place place, const vit_rule *rule, const char *format,
                          va_list arguments)
{
    if (silenced(sim, rule->id)) {
        return;
    }
    vit_finding **link = &sim->findings;
    for (; *link; link = &(*link)->next) {
        if ((*link)->rule == rule) {
            (*link)->diagnostic.count++;
            return;
        }
    }
    vit_finding *finding = calloc(1, sizeof *finding);
    if (!finding) {
        return;
    }
    (void)vsnprintf(finding->text, sizeof finding->text, format, arguments);
    finding->rule = rule;
    finding->diagnostic = (vit_sim_diagnostic){.id = rule->id,
                                               .severity = severity_of(sim, rule),
                                               .text = finding->text,
                                               .effect = rule->effect,
                                               .fix = rule->fix,
                                               .time = place.time,
                                               .mark = place.mark,
                                               .count = 1};
    *link = finding;
    for (const vit_observer *observer = sim->observers; observer; observer = observer->next) {
        if (observer->diagnostic) {
            observer->diagnostic(observer->context, &finding->diagnostic);
        }
    }
}

void vit_chip_report(vit_sim *sim, const vit_rule *rule, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vit_chip_report_list(sim, vit_chip_place(sim), rule, format, arguments);
    va_end(arguments);
}

void vit_chip_report_at(vit_sim *sim, vit_place place, const vit_rule *rule, const char *format,
                        ...)
{
    va_list arguments;
    va_start(arguments, format);
    vit_chip_report_list(sim, place, rule, format, arguments);
    va_end(arguments);
}

const vit_sim_diagnostic *vit_sim_diagnostic_at(const vit_sim *sim, size_t index)
{
    const vit_finding *finding = sim->findings;
    for (; finding && index > 0; index--) {
        finding = finding->next;
    }
    return finding ? &finding->diagnostic : NULL;
}

const vit_sim_diagnostic *vit_sim_find_diagnostic(const vit_sim *sim, const char *id)
{
    for (const vit_finding *finding = sim->findings; finding; finding = finding->next) {
        if (vit_names_equal(finding->diagnostic.id, id)) {
            return &finding->diagnostic;
        }
    }
    return NULL;
}

size_t vit_sim_warning_count(const vit_sim *sim)
{
    size_t count = 0;
    for (const vit_finding *finding = sim->findings; finding; finding = finding->next) {
        count += finding->diagnostic.severity == VIT_SIM_WARNING;
    }
    return count;
}
