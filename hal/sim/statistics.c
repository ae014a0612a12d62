#include "hal/sim/state.h"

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
    vit_frames_see_transfer(sim, event->end);
}

void vit_chip_count_stored(vit_sim *sim, size_t bytes, size_t unchanged)
{
    sim->statistics.picture_bytes += bytes;
    sim->statistics.unchanged_bytes += unchanged;
}

void vit_chip_count_dma(vit_sim *sim, size_t bytes, uint64_t nanoseconds)
{
    sim->statistics.busy_ns += nanoseconds;
    sim->statistics.frame_busy_ns += nanoseconds;
    sim->statistics.frame_bytes += bytes;
}

const vit_bus_statistics *vit_sim_statistics(const vit_sim *sim)
{
    return &sim->statistics;
}
