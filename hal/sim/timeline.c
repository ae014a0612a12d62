/* Virtual time: the chip's own events and the alarm, in order. */
#include "hal/sim/state.h"

/* Far beyond any run, and far enough from the top that models can add to the time freely. */
#define END_OF_TIME (UINT64_C(1) << 62)

static uint64_t chip_event(const vit_sim *sim)
{
    return sim->panel.chip->next_event ? sim->panel.chip->next_event(sim->chip) : VIT_SIM_NEVER;
}

uint64_t vit_sim_next_event(const vit_sim *sim)
{
    uint64_t chip = chip_event(sim);
    return chip < sim->alarm_at ? chip : sim->alarm_at;
}

void vit_sim_wait_until(vit_sim *sim, uint64_t time)
{
    time = time < END_OF_TIME ? time : END_OF_TIME;
    while (!sim->halted) {
        uint64_t due = vit_sim_next_event(sim);
        uint64_t reached = due < time ? due : time;
        sim->now = reached > sim->now ? reached : sim->now;
        if (due > time) {
            return;
        }
        if (chip_event(sim) == due) {
            sim->panel.chip->run_event(sim->chip);
        } else {
            sim->alarm_at = VIT_SIM_NEVER;
            sim->alarm_ring(sim->alarm_context);
        }
    }
}

void vit_sim_wait(vit_sim *sim, uint64_t nanoseconds)
{
    vit_sim_wait_until(sim, nanoseconds < END_OF_TIME ? sim->now + nanoseconds : END_OF_TIME);
}

uint64_t vit_sim_now(const vit_sim *sim)
{
    return sim->now;
}

void vit_sim_set_alarm(vit_sim *sim, uint64_t at, void (*ring)(void *context), void *context)
{
    sim->alarm_at = at;
    sim->alarm_ring = ring;
    sim->alarm_context = context;
}

bool vit_sim_halted(const vit_sim *sim)
{
    return sim->halted;
}

void vit_sim_end_stream(vit_sim *sim)
{
    sim->stream_is_whole = !sim->halted && sim->byte_ns == 0;
}

bool vit_chip_stream_is_whole(const vit_sim *sim)
{
    return sim->stream_is_whole;
}

uint64_t vit_chip_idle_time(const vit_sim *sim)
{
    return sim->now - vit_sim_statistics(sim)->busy_ns;
}

bool vit_chip_stream_has_paused(const vit_sim *sim, uint64_t idle_before)
{
    return sim->stream_is_whole ||
           (int64_t)(vit_chip_idle_time(sim) - idle_before) >= (int64_t)VIT_SIM_MS;
}

vit_sim_bus vit_chip_bus(const vit_sim *sim)
{
    return sim->on_i2c ? VIT_SIM_I2C : sim->bus;
}

void vit_chip_interrupt(vit_sim *sim, unsigned line)
{
    sim->interrupts |= UINT32_C(1) << line;
}

uint32_t vit_sim_take_interrupts(vit_sim *sim)
{
    uint32_t lines = sim->interrupts;
    sim->interrupts = 0;
    return lines;
}
