/* Checks the final display state. */
#include <stdlib.h>
#include <string.h>

#include "hal/sim/state.h"

enum { SHORT_SET_UP = 40 };

/* Whether all that shows is black, or all white. */
static bool blank(vit_sim *sim, uint32_t *colour)
{
    const vit_sim_picture *picture = vit_sim_glass(sim);
    if (!picture->pixels) {
        return false;
    }
    vit_screen_area area = sim->panel.visible;
    if (area.width == 0) {
        area = (vit_screen_area){0, 0, picture->width, picture->height};
    }
    *colour = picture->pixels[area.y * picture->width + area.x];
    for (int y = area.y; y < area.y + area.height; y++) {
        for (int x = area.x; x < area.x + area.width; x++) {
            if (picture->pixels[y * picture->width + x] != *colour) {
                return false;
            }
        }
    }
    return *colour == 0 || *colour == 0xFFFFFF;
}

bool vit_sim_blank(vit_sim *sim)
{
    uint32_t colour = 0;
    return blank(sim, &colour);
}

/* Only for a stream that has gone wrong: chips share enough commands to run each other's. */
static void look_for_another_chip(vit_sim *sim, bool nothing_shows)
{
    const vit_rule *rule = &vit_common_rules[VIT_RULE_WRONG_CHIP];
    if ((!nothing_shows && vit_sim_warning_count(sim) == 0) ||
        vit_sim_find_diagnostic(sim, rule->id)) {
        return;
    }
    const vit_chip_class *own = sim->panel.chip;
    int score = 0;
    const vit_panel_spec *best = vit_sample_best_panel(
        &sim->sample, sim->on_i2c ? VIT_BUS_BIT(VIT_SIM_I2C) : UINT32_MAX, &score);
    int own_score = vit_sample_score(&sim->sample, own);
    /* A short set-up scores little, but is telling if the panel's own chip makes nothing of it. */
    bool telling = score >= VIT_SCORE_LIKELY || (score >= SHORT_SET_UP && score >= 4 * own_score);
    if (telling && score >= own_score + VIT_SCORE_MARGIN &&
        !(own->kin && best->chip->kin && strcmp(own->kin, best->chip->kin) == 0)) {
        vit_chip_report(sim, rule, "these commands are for the %s (as in panel %s), not the %s",
                        best->chip->name, best->name, own->name);
    }
}

/* If no traffic reached the chip, report only the wiring fault. */
static bool judge_wiring(vit_sim *sim)
{
    const char *chip = sim->panel.chip->name;
    if (sim->reset_held) {
        vit_chip_report(sim, &vit_common_rules[VIT_RULE_RESET_HELD],
                        "the %s's reset pin is still low", chip);
    } else if (!sim->reached_chip && sim->stray_i2c_address >= 0) {
        vit_chip_report_at(sim, sim->stray_i2c_place, &vit_common_rules[VIT_RULE_I2C_ADDRESS],
                           "the I2C writes go to address %02X, but the %s answers to %02X",
                           (unsigned)sim->stray_i2c_address, chip,
                           (unsigned)sim->panel.i2c_address);
    } else if (!sim->reached_chip) {
        vit_chip_report(sim, &vit_common_rules[VIT_RULE_NOTHING_SENT], "nothing reached the %s",
                        chip);
    }
    return sim->reached_chip && !sim->reset_held;
}

/* Whether something is missing that transactions which were cut short would explain. */
static bool is_incomplete(vit_sim *sim)
{
    for (const vit_finding *finding = sim->findings; finding; finding = finding->next) {
        if ((finding->rule->kind & VIT_SYMPTOM) == VIT_SYMPTOM) {
            return true;
        }
    }
    return sim->i2c_lengths.commands && vit_sim_warning_count(sim) > 0 && vit_sim_blank(sim);
}

size_t vit_sim_judge(vit_sim *sim)
{
    uint32_t colour = 0;
    bool nothing_shows = blank(sim, &colour);
    /* First too, for whoever is shown the diagnostics as they arise. */
    look_for_another_chip(sim, nothing_shows);
    if (judge_wiring(sim)) {
        if (sim->panel.chip->check) {
            sim->panel.chip->check(sim->chip);
        }
        vit_mix_up_check_i2c(sim, &sim->i2c_lengths, is_incomplete(sim));
        if (sim->backlight == 0 && sim->panel.screen == VIT_SCREEN_COLOUR_LCD) {
            vit_chip_report_at(sim, sim->backlight_place, &vit_common_rules[VIT_RULE_BACKLIGHT_OFF],
                               "the backlight is off");
        }
    }
    look_for_another_chip(sim, nothing_shows);
    if (nothing_shows && vit_sim_warning_count(sim) == 0) {
        vit_chip_report(sim, &vit_common_rules[VIT_RULE_BLANK], "every visible pixel is %s",
                        colour == 0 ? "black" : "white");
    }
    vit_sim_rank(sim);
    return vit_sim_warning_count(sim);
}

void vit_sim_preview_judgement(vit_sim *sim,
                               void (*found)(void *context, const vit_sim_diagnostic *diagnostic),
                               void *context)
{
    vit_finding *kept = sim->findings;
    vit_observer *observers = sim->observers;
    sim->findings = NULL;
    sim->observers = NULL;
    vit_sim_judge(sim);
    vit_finding *finding = sim->findings;
    sim->findings = kept;
    sim->observers = observers;
    for (vit_finding *next = NULL; finding; finding = next) {
        next = finding->next;
        bool explained =
            finding->rule == &vit_common_rules[VIT_RULE_BLANK] && vit_sim_warning_count(sim) > 0;
        if (!explained && !vit_sim_find_diagnostic(sim, finding->diagnostic.id)) {
            finding->diagnostic.cause = NULL; /* it has been freed */
            found(context, &finding->diagnostic);
        }
        free(finding);
    }
}
