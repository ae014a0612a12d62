/* The pins that every bus has: reset, backlight and BUSY. The rest go to the bus's own file. */
#include <stdlib.h>

#include "hal/sim/wires/state.h"

enum { IDLE_HIGH = WIRE(RST) | WIRE(WR) | WIRE(RD) };

vit_wires *vit_wires_new(vit_sim *sim, const vit_wires_setup *setup)
{
    vit_wires *wires = calloc(1, sizeof *wires);
    if (wires) {
        wires->sim = sim;
        wires->chip = vit_chip_panel(sim)->chip;
        wires->setup = *setup;
        wires->levels = IDLE_HIGH;
        wires->driven = UINT32_MAX;
        wires->spi.aligned = !setup->recorded;
    }
    return wires;
}

void vit_wires_free(vit_wires *wires)
{
    free(wires);
}

static bool is_spi(const vit_wires *wires)
{
    return wires->setup.bus <= VIT_SIM_SPI9;
}

void vit_wires_finish(vit_wires *wires)
{
    is_spi(wires) ? vit_spi_finish(wires) : vit_wires_i2c_stop(wires);
}

void vit_wires_set_resolution(vit_wires *wires, uint64_t nanoseconds)
{
    wires->resolution = nanoseconds;
}

void vit_wires_set_backlight(vit_wires *wires, uint64_t time, uint8_t level)
{
    vit_sim_wait_until(wires->sim, time);
    vit_sim_set_backlight(wires->sim, level);
}

/* A pin that becomes an output is low until it is raised. That is too short for a reset, but
 * harmless to a chip that has yet to be sent anything. */
static void follow_reset(vit_wires *wires, uint32_t driven_before)
{
    bool held = !(wires->levels & WIRE(RST));
    vit_sim_wait_until(wires->sim, wires->time);
    if (held) {
        bool dip = !(driven_before & WIRE(RST)) && !wires->reached_panel;
        wires->dip_until = dip ? wires->time + wires->chip->reset_pulse_ns : 0;
    }
    if (!held && wires->time < wires->dip_until) {
        vit_sim_reset(wires->sim);
    } else {
        vit_sim_hold_reset(wires->sim, held);
    }
}

void vit_wires_set(vit_wires *wires, uint64_t time, uint32_t levels, uint32_t driven)
{
    const uint32_t wired = wires->setup.wired;
    uint32_t before = wires->levels;
    const uint32_t driven_before = wires->driven;
    wires->time = time;
    wires->levels = levels = (levels & wired) | (IDLE_HIGH & ~wired);
    wires->driven = driven | ~wired;
    const bool first = !wires->has_levels;
    if (first) {
        wires->has_levels = true;
        before = levels | WIRE(RST) | (wired & WIRE(BACKLIGHT));
    }

    if (is_spi(wires)) {
        vit_spi_change(wires, before);
    } else if (wires->setup.bus == VIT_SIM_I2C) {
        vit_i2c_change(wires, before);
    } else {
        vit_parallel_change(wires, before, first ? wires->driven : driven_before);
    }
    if ((before ^ levels) & WIRE(RST)) {
        follow_reset(wires, driven_before);
    }
    if ((before ^ levels) & WIRE(BACKLIGHT)) {
        vit_wires_set_backlight(wires, time, levels & WIRE(BACKLIGHT) ? UINT8_MAX : 0);
    }
}

uint32_t vit_wires_outputs(vit_wires *wires, uint64_t time, uint32_t *levels)
{
    wires->time = time;
    *levels = 0;
    uint32_t outputs = is_spi(wires)                     ? vit_spi_outputs(wires, levels)
                       : wires->setup.bus == VIT_SIM_I2C ? vit_i2c_outputs(wires)
                                                         : vit_parallel_outputs(wires, levels);
    if (wires->setup.wired & WIRE(BUSY) && wires->chip->busy_pin) {
        vit_sim_wait_until(wires->sim, time);
        outputs |= WIRE(BUSY);
        *levels |= wires->chip->busy_pin(vit_sim_chip(wires->sim)) ? WIRE(BUSY) : 0;
    }
    outputs &= wires->setup.wired;
    *levels &= outputs;
    return outputs;
}

uint64_t vit_wires_outputs_change_at(const vit_wires *wires)
{
    const vit_chip_class *chip = wires->chip;
    return chip->outputs_change_at ? chip->outputs_change_at(vit_sim_chip(wires->sim))
                                   : VIT_SIM_NEVER;
}
