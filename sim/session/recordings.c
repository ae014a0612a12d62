#include "sim/session/recordings.h"

#include <stdlib.h>

#define SAMPLE_PERIOD (40 * VIT_SIM_MS)
/* A picture that has stood still is looked at less often, and after SAMPLE_LIMIT only at the end,
 * so that a long wait stays cheap. */
#define STILL_AFTER (3 * VIT_SIM_S)
#define STILL_PERIOD (5 * SAMPLE_PERIOD)
#define SAMPLE_LIMIT (300 * VIT_SIM_S)

bool recordings_open(recordings *outputs, const options *chosen, const char *panel, vit_sim *sim,
                     failure *why)
{
    /* A trace holds the RAM that the chip has read, and it reads it to render. */
    bool scans_memory = vit_chip_panel(sim)->chip->memory_size > 0;
    bool sampled = chosen->gif || ((chosen->trace || chosen->html) && scans_memory);
    *outputs = (recordings){.next_sample = sampled ? SAMPLE_PERIOD : VIT_SIM_NEVER,
                            .quarter_turns = chosen->quarter_turns};
    return (!chosen->trace || (outputs->trace = recorder_open(chosen->trace, panel, why))) &&
           (!chosen->vcd ||
            (outputs->wires = vcd_writer_open(chosen->vcd, vit_chip_panel(sim), chosen->vcd_from,
                                              chosen->vcd_to, why))) &&
           (!chosen->html ||
            (outputs->page = html_page_open(chosen->html, sim, chosen->quarter_turns, why))) &&
           (!chosen->gif || (outputs->film = animation_open(chosen->gif, why)));
}

bool recordings_need_events(const recordings *outputs)
{
    return outputs->trace || outputs->wires;
}

void recordings_add(recordings *outputs, const vit_event *event)
{
    outputs->last_change = event->end;
    if (outputs->trace) {
        recorder_add(outputs->trace, event);
    }
    if (outputs->wires) {
        vcd_writer_add(outputs->wires, event);
    }
}

void recordings_sample(recordings *outputs, vit_sim *sim)
{
    uint64_t now = vit_sim_now(sim);
    const vit_sim_picture *picture =
        picture_turn(vit_sim_glass(sim), outputs->quarter_turns, &outputs->turned);
    if (outputs->film && animation_add(outputs->film, picture, now)) {
        outputs->last_change = now;
    }
    if (outputs->page) {
        outputs->last_change = html_page_sample(outputs->page) ? now : outputs->last_change;
    }
    uint64_t period = now > outputs->last_change + STILL_AFTER ? STILL_PERIOD : SAMPLE_PERIOD;
    outputs->next_sample = now < SAMPLE_LIMIT ? now + period : VIT_SIM_NEVER;
}

bool recordings_commit(recordings *outputs, vit_sim *sim)
{
    if (outputs->trace || outputs->film) {
        recordings_sample(outputs, sim);
    }
    failure why;
    bool written = true;
    if (outputs->trace && !recorder_commit(outputs->trace, vit_sim_now(sim), &why)) {
        written = !failure_print(&why);
    }
    if (outputs->wires && !vcd_writer_commit(outputs->wires, vit_sim_now(sim), &why)) {
        written = !failure_print(&why);
    }
    if (outputs->film && !animation_commit(outputs->film, &why)) {
        written = !failure_print(&why);
    }
    free(outputs->turned.pixels);
    *outputs = (recordings){.page = outputs->page, .next_sample = VIT_SIM_NEVER};
    return written;
}

void recordings_discard(recordings *outputs)
{
    recorder_discard(outputs->trace);
    vcd_writer_discard(outputs->wires);
    animation_discard(outputs->film);
    html_page_close(outputs->page);
    free(outputs->turned.pixels);
}
