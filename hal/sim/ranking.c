/* Puts causes before their consequences, by the kinds of their rules. */
#include "hal/sim/state.h"

static bool lies_in(const vit_rule *rule, const vit_rule *rules, size_t count)
{
    return (uintptr_t)rule - (uintptr_t)rules < count * sizeof *rules;
}

static bool is_the_chips(const vit_rule *rule)
{
    const vit_rule_set *set = NULL;
    for (size_t i = 1; (set = vit_sim_rule_set_at(i)); i++) {
        if (lies_in(rule, set->rules, set->count)) {
            return true;
        }
    }
    return false;
}

static bool is_of_kind(const vit_finding *finding, unsigned kind)
{
    return (finding->rule->kind & kind) == kind;
}

/* In the order in which a byte meets them. */
typedef enum rank {
    WIRE,
    SOURCE,
    OTHER_CHIP,
    MIX_UP,
    PLAIN,
    SYMPTOM,
    SUSPICION,
    SOFTENED,
    NOTE
} rank;

static rank rank_of(const vit_finding *finding)
{
    const vit_rule *rule = finding->rule;
    if (finding->diagnostic.severity == VIT_SIM_NOTE) {
        return is_of_kind(finding, VIT_OF_MODULE)   ? SOFTENED
               : is_of_kind(finding, VIT_SUSPICION) ? SUSPICION
                                                    : NOTE;
    }
    if (rule == &vit_common_rules[VIT_RULE_WRONG_CHIP]) {
        return OTHER_CHIP;
    }
    if (is_of_kind(finding, VIT_BAD_WIRE)) {
        return WIRE;
    }
    if (!is_the_chips(rule) && !lies_in(rule, vit_common_rules, VIT_COMMON_RULE_COUNT)) {
        return SOURCE;
    }
    return is_of_kind(finding, VIT_MIX_UP)    ? MIX_UP
           : is_of_kind(finding, VIT_SYMPTOM) ? SYMPTOM
                                              : PLAIN;
}

static bool explains(const vit_finding *cause, const vit_finding *later)
{
    bool symptom = is_of_kind(later, VIT_SYMPTOM) || is_of_kind(later, VIT_SUSPICION);
    switch (rank_of(cause)) {
    case WIRE:
    case OTHER_CHIP:
    case MIX_UP:
        return symptom || is_the_chips(later->rule) || is_of_kind(later, VIT_BAD_WIRE) ||
               is_of_kind(later, VIT_MIX_UP);
    case PLAIN:
        return is_of_kind(cause, VIT_MISPLACES) && (symptom || is_of_kind(later, VIT_MISPLACES));
    case SOURCE:
    case SYMPTOM:
        return is_of_kind(later, VIT_SYMPTOM);
    default:
        return false;
    }
}

static vit_finding *take_out(vit_finding **link)
{
    vit_finding *finding = *link;
    *link = finding->next;
    finding->next = NULL;
    return finding;
}

static vit_finding *take_the_foremost(vit_finding **list)
{
    vit_finding **best = list;
    for (vit_finding **link = list; *link; link = &(*link)->next) {
        best = rank_of(*link) < rank_of(*best) ? link : best;
    }
    return take_out(best);
}

void vit_sim_rank(vit_sim *sim)
{
    vit_finding *rest = sim->findings, **end = &sim->findings;
    while (rest) {
        vit_finding *cause = *end = take_the_foremost(&rest);
        cause->diagnostic.cause = NULL;
        end = &cause->next;
        for (vit_finding **link = &rest; *link;) {
            if (explains(cause, *link)) {
                *end = take_out(link);
                (*end)->diagnostic.cause = &cause->diagnostic;
                end = &(*end)->next;
            } else {
                link = &(*link)->next;
            }
        }
    }
}

const vit_sim_diagnostic *vit_sim_first_cause(const vit_sim *sim)
{
    return sim->findings && rank_of(sim->findings) < NOTE ? &sim->findings->diagnostic : NULL;
}
