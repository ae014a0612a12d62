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

static void end_burst_after_a_pause(vit_sim *sim)
{
    if (sim->now > sim->last_transfer_end + FRAME_GAP) {
        sim->burst_pixels = sim->burst_frames = 0;
        sim->last_transfer_end = sim->now;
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
    end_burst_after_a_pause(sim);
    totals->last_transfer = sim->last_transfer_end = event->end > sim->now ? event->end : sim->now;
}

void vit_chip_count_picture(vit_sim *sim, size_t pixels, size_t bytes, size_t unchanged)
{
    end_burst_after_a_pause(sim);
    /* Rounded, so that hidden borders and spare pixels do not make a frame of their own. */
    vit_glass_area visible = vit_panel_spec_visible(&sim->panel);
    uint64_t screen = (uint64_t)visible.width * (uint64_t)visible.height;
    sim->burst_pixels += pixels;
    while (sim->burst_frames == 0 ||
           (screen > 0 && sim->burst_pixels > sim->burst_frames * screen + screen / 2)) {
        sim->burst_frames++;
        sim->statistics.frames++;
    }
    sim->statistics.pixels += pixels;
    sim->statistics.last_transfer = sim->statistics.last_pixel = sim->now;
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
