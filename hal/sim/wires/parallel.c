/* The parallel buses. An 8080's has a strobe each for writing and reading, WR and RD, active low. A
 * 6800's has one, E, active high, and R/W gives the direction. On a 4-bit bus D0 to D3 are not
 * wired, and it is the chip that joins the halves of a byte. */
#include "hal/sim/wires/state.h"

/* Which of WR and RD are active, or would be on an 8080's bus. */
static uint32_t strobes(const vit_wires *wires, uint32_t levels, uint32_t driven)
{
    if (levels & WIRE(CS)) {
        return 0;
    }
    if (!(wires->setup.wired & WIRE(E))) {
        return ~levels & (WIRE(WR) | WIRE(RD));
    }
    return !(levels & driven & WIRE(E)) ? 0 : levels & WIRE(RW) ? WIRE(RD) : WIRE(WR);
}

static vit_byte_kind kind_of(const vit_wires *wires, uint32_t levels)
{
    return ((levels & WIRE(DC)) != 0) == wires->chip->command_when_high ? VIT_COMMAND : VIT_DATA;
}

static void begin_access(vit_wires *wires)
{
    /* A chip that is mostly serial is modelled as serial. */
    unsigned buses = wires->chip->buses;
    vit_sim_bus bus = buses & VIT_BUS_BIT(VIT_SIM_PARALLEL) ? VIT_SIM_PARALLEL
                                                            : (vit_sim_bus)__builtin_ctz(buses);
    vit_sim_wait_until(wires->sim, wires->time);
    vit_sim_set_bus(wires->sim, bus, 0, wires->setup.strobe_ns > 0 ? wires->setup.strobe_ns : 1);
}

static void read_panel(vit_wires *wires, uint32_t levels)
{
    begin_access(wires);
    wires->read_data = vit_sim_get(wires->sim, kind_of(wires, levels));
    wires->strobe_was_read = true;
}

/* The chip latches as the strobe ends, so it gets the levels from before that. */
void vit_parallel_change(vit_wires *wires, uint32_t before, uint32_t driven_before)
{
    const uint32_t were = strobes(wires, before, driven_before);
    const uint32_t are = strobes(wires, wires->levels, wires->driven);
    const uint32_t ended = were & ~are;
    /* Pins that become outputs one by one are all low at first. */
    if (are == (WIRE(WR) | WIRE(RD)) && are != were &&
        (wires->reached_panel || wires->setup.rules[VIT_WIRE_BOTH_STROBES])) {
        vit_wires_report(wires, VIT_WIRE_BOTH_STROBES, "RD and WR are both low");
    }
    if (ended && (before ^ wires->levels) & WIRE(DC)) {
        vit_wires_report(wires, VIT_WIRE_DC_HOLD_TIME, "%s changes just as a strobe ends",
                         wires->chip->command_when_high ? "C/D" : "D/C");
    }
    if (ended & WIRE(WR)) {
        uint8_t byte = (uint8_t)(before >> VIT_WIRE_D0);
        begin_access(wires);
        vit_sim_put(wires->sim, kind_of(wires, before), &byte, 1);
        wires->reached_panel |= were == WIRE(WR);
    } else if (ended && !wires->strobe_was_read) {
        read_panel(wires, before);
    }
    wires->strobe_was_read &= !ended;
}

/* An 8080's status is live for as long as the strobe lasts. Any other read happens once a strobe,
 * because it moves the chip on to the next byte or half byte. */
uint32_t vit_parallel_outputs(vit_wires *wires, uint32_t *levels)
{
    if (strobes(wires, wires->levels, wires->driven) != WIRE(RD)) {
        return 0;
    }
    bool live = kind_of(wires, wires->levels) == VIT_COMMAND && !(wires->setup.wired & WIRE(E));
    if (live || !wires->strobe_was_read) {
        read_panel(wires, wires->levels);
    }
    *levels = (uint32_t)wires->read_data << VIT_WIRE_D0;
    return VIT_WIRES_DATA;
}
