/* The reset and backlight lines. */
#include <inttypes.h>

#include "hal/sim/state.h"

static void announce(vit_sim *sim, vit_event_kind kind, uint32_t value)
{
    vit_event event = {.kind = kind, .start = sim->now, .end = sim->now, .value = value};
    vit_sim_notify(sim, &event);
}

static void reset_chip(vit_sim *sim)
{
    if (sim->panel.chip->reset) {
        sim->panel.chip->reset(sim->chip);
    }
}

void vit_sim_reset(vit_sim *sim)
{
    if (sim->halted) {
        return;
    }
    sim->reset_held = false;
    vit_chip_explain(sim, NULL, 0, "reset pulse");
    reset_chip(sim);
    announce(sim, VIT_EVENT_RESET, 0);
}

void vit_sim_hold_reset(vit_sim *sim, bool held)
{
    if (sim->halted || held == sim->reset_held) {
        return;
    }
    const vit_chip_class *chip = sim->panel.chip;
    uint64_t pulse = sim->now - sim->reset_since;
    if (!held && pulse < chip->reset_pulse_ns) {
        vit_common_rule rule =
            sim->reached_chip ? VIT_RULE_RESET_SHORT : VIT_RULE_FIRST_RESET_SHORT;
        vit_chip_report(sim, &vit_common_rules[rule],
                        "the reset pulse lasts %" PRIu64 " ns, and the %s needs %" PRIu32 " ns",
                        pulse, chip->name, chip->reset_pulse_ns);
    }
    sim->reset_held = held;
    sim->reset_since = sim->now;
    vit_chip_explain(sim, NULL, 0, "reset pin %s", held ? "low" : "high");
    /* On both edges: the screen goes dark at once, and the chip's delays count from the release. */
    reset_chip(sim);
    announce(sim, VIT_EVENT_RESET_LINE, held);
}

void vit_sim_set_backlight(vit_sim *sim, uint8_t level)
{
    if (sim->halted || level == sim->backlight) {
        return;
    }
    sim->backlight = level;
    sim->backlight_place = vit_chip_place(sim);
    vit_chip_explain(sim, NULL, 0, "backlight %d of 255", level);
    announce(sim, VIT_EVENT_BACKLIGHT, level);
}

void vit_chip_drive_backlight(vit_sim *sim, bool lit)
{
    sim->backlight = lit ? UINT8_MAX : 0;
}
