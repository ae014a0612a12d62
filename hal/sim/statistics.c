#include "hal/sim/state.h"

/* Longer than the gaps inside a flush, shorter than any app's pause between frames. */
#define FRAME_GAP (2 * VIT_SIM_MS)

static uint64_t bytes_on_the_wire(const vit_event *event)
{
    switch (event->kind) {
    case VIT_EVENT_I2C:
        return event->count + 1;
    case VIT_EVENT_WRITE_REGISTER:
        return sizeof event->value;
    default:
        return event->count;
    }
}

void vit_sim_count_transfer(vit_sim *sim, const vit_event *event)
{
    if (event->end == event->start) {
        return;
    }
    vit_bus_statistics *totals = &sim->statistics;
    if (event->kind == VIT_EVENT_WRITE || event->kind == VIT_EVENT_I2C) {
        bool command = event->kind == VIT_EVENT_WRITE && event->byte_kind == VIT_COMMAND;
        *(command ? &totals->command_bytes : &totals->data_bytes) += bytes_on_the_wire(event);
    } else {
        *(event->kind == VIT_EVENT_READ ? &totals->reads : &totals->register_accesses) += 1;
    }
    totals->busy_ns += event->end - event->start;
    if (totals->frames > 0) {
        totals->frame_bytes += bytes_on_the_wire(event);
        totals->frame_busy_ns += event->end - event->start;
    }
    if (event->start > sim->last_transfer_end + FRAME_GAP && event->start != sim->frame_start) {
        sim->frame_dots_left = 0;
    }
    sim->last_transfer_end = event->end;
}

void vit_chip_count_picture(vit_sim *sim, size_t dots, size_t bytes, size_t unchanged)
{
    bool after_pause =
        sim->now > sim->last_transfer_end + FRAME_GAP && sim->now != sim->frame_start;
    if (sim->frame_dots_left == 0 || after_pause) {
        vit_glass_area visible = vit_panel_spec_visible(&sim->panel);
        sim->frame_dots_left = (size_t)visible.width * (size_t)visible.height;
        sim->frame_start = sim->now;
        sim->statistics.frames++;
    }
    sim->frame_dots_left -= dots < sim->frame_dots_left ? dots : sim->frame_dots_left;
    sim->statistics.picture_bytes += bytes;
    sim->statistics.unchanged_bytes += unchanged;
}

const vit_bus_statistics *vit_sim_statistics(const vit_sim *sim)
{
    return &sim->statistics;
}
